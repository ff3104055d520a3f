/** Writing CSV, as in RFC 4180 but with Unix line ends. */
import { portablePlaces } from "../crs/geojson.ts";
import { isGeographic } from "../crs/system.ts";
import { ArgumentError } from "../errors.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import { textCell } from "../image/table.ts";
import type { Raster } from "./raster.ts";

const ROWS_PER_PIECE = 4096;

/** Undoes the apostrophe by which `textCell` keeps a spreadsheet from seeing a formula. */
export function unguardText(text: string): string {
  return /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text;
}

const numberCell = (value: number): string => Number.isNaN(value) ? "" : String(value);

/** Names for the coordinates that no mark has, and that a reader prefers to any pair among the marks. */
function coordinateNames(crs: string | undefined, marks: readonly string[]): string[] {
  const taken = marks.map((name) => name.trim().toLowerCase()),
    isTaken = (name: string): boolean => taken.includes(name);
  const pairs = [["x", "y"], ["easting", "northing"], ["lon", "lat"], ["lng", "lat"], ["long", "lat"]];
  const saysDegrees = isGeographic(crs) && !pairs.some((pair) => pair.every(isTaken));
  const choices = saysDegrees ? [["longitude", "latitude"], pairs[0]] : pairs.slice(0, 2);
  const free = choices.find((pair) => !pair.some(isTaken));
  if (free && !pairs[0].every(isTaken)) return free;
  const message =
    "The marks named x and y would pass for the coordinates in a CSV file: rename them, or write GeoJSON";
  throw new ArgumentError("conflicting-arguments", message);
}

/** A system without an EPSG code, which nobody could name again, is written as longitude and latitude. */
export function* pointsCsv(pattern: PointPattern): Generator<string> {
  const { x, y, crs } = portablePlaces(pattern), { length } = pattern;
  const names = Object.keys(pattern.marks), marks = Object.values(pattern.marks);
  yield `${[...coordinateNames(crs, names), ...names.map(textCell)]}\n`;
  for (let start = 0; start < length; start += ROWS_PER_PIECE) {
    let piece = "";
    for (let i = start; i < Math.min(length, start + ROWS_PER_PIECE); i++) {
      piece += `${x[i]},${y[i]}`;
      for (const mark of marks) {
        piece += `,${mark instanceof Float64Array ? numberCell(mark[i]) : textCell(mark[i])}`;
      }
      piece += "\n";
    }
    yield piece;
  }
}

/** `x,y,value` for each pixel that is not missing, lowest row first. A categorical pixel is its label. */
export function* imageCsv({ image, values }: Raster): Generator<string> {
  const columns = Array.from(image.xCentres, String), labels = image.levels?.map(textCell);
  yield "x,y,value\n";
  for (let row = 0; row < image.ny; row++) {
    const y = `,${image.yCentres[row]},`;
    let piece = "";
    for (let column = 0; column < image.nx; column++) {
      const value = values[row * image.nx + column];
      if (!Number.isNaN(value)) piece += `${columns[column]}${y}${labels ? labels[value] : value}\n`;
    }
    yield piece;
  }
}
