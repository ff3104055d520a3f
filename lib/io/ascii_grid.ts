/** ESRI ASCII grids. */
import { show } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { checkGridSize } from "../geometry/grid.ts";
import type { Pair } from "../types.ts";
import { malformed, truncated } from "./failures.ts";
import { decodeText } from "./formats.ts";
import { crsOfPrj } from "./shapefile.ts";
import { blankNoData, type FoundRaster, pixelSizeOf, type Raster, roundingOf } from "./raster.ts";

const HEADER_BYTES = 2048;
const HEADER_LINE =
  /\s*(ncols|nrows|[xy]llcorner|[xy]llcent(?:er|re)|cellsize|d[xy]|nodata(?:_value)?)[ \t]+(\S+)/giy;

function readHeader(bytes: Uint8Array): { fields: Map<string, string>; length: number } {
  const text = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES)).replace(/^\xef\xbb\xbf/, "   ");
  const fields = new Map<string, string>();
  let length = 0;
  for (const [line, name, value] of text.matchAll(HEADER_LINE)) {
    fields.set(name.toLowerCase().replace("centre", "center").replace("_value", ""), value);
    length += line.length;
  }
  return { fields, length };
}

export function decodeAsciiGrid(given: Uint8Array, prj: Uint8Array | undefined): FoundRaster {
  const bytes = given.subarray(0, 4).includes(0) ? new TextEncoder().encode(decodeText(given)) : given;
  const { fields, length } = readHeader(bytes);
  const field = (name: string, expected: string, holds: (value: number) => boolean): number => {
    const value = Number(fields.get(name)?.replace(",", "."));
    if (holds(value)) return value;
    const fault = fields.has(name) ? `has ${name} ${show(fields.get(name))}` : `lacks ${name}`;
    throw malformed(`its header ${fault}: it needs ${expected} there`);
  };
  const [nx, ny] = ["ncols", "nrows"].map((name) =>
    field(name, "a whole number above 0", (n) => Number.isInteger(n) && n > 0)
  );
  const range = (axis: string, count: number): Pair => {
    const size = field(fields.has(`d${axis}`) ? `d${axis}` : "cellsize", "a size above 0", (n) => n > 0);
    const isCentre = fields.has(`${axis}llcenter`);
    const low = field(`${axis}ll${isCentre ? "center" : "corner"}`, "a number", Number.isFinite) -
      (isCentre ? size / 2 : 0);
    return [low, low + count * size];
  };
  const xRange = range("x", nx), yRange = range("y", ny), cells = bytes.subarray(length);
  checkGridSize(nx, ny);
  if (cells.length < 2 * nx * ny) throw truncated(`it is too short for ${nx} × ${ny} values`);
  const values = allocate(Float64Array, nx * ny);
  check(native().pf_ascii_grid_cells(cells, cells.length, nx, values, values.length));
  blankNoData(values, Number(fields.get("nodata")?.replace(",", ".")));
  return { nx, ny, xRange, yRange, values, crs: () => crsOfPrj(prj) };
}

export function* asciiGrid({ image: { nx, ny, xRange, yRange }, values }: Raster): Generator<string> {
  const [dx, dy] = [pixelSizeOf(nx, xRange), pixelSizeOf(ny, yRange)];
  // `dx` and `dy` are GDAL's way to write pixels that are not square.
  const size = Math.abs(dx - dy) * ny <= roundingOf(yRange) ? `cellsize ${dx}` : `dx ${dx}\ndy ${dy}`;
  let noData = -9999;
  while (values.includes(noData)) noData = 10 * noData - 9;
  yield `ncols ${nx}\nnrows ${ny}\nxllcorner ${xRange[0]}\nyllcorner ${
    yRange[0]
  }\n${size}\nNODATA_value ${noData}\n`;
  for (let row = ny - 1; row >= 0; row--) {
    const cells = values.slice(row * nx, (row + 1) * nx).map((value) => Number.isNaN(value) ? noData : value);
    yield `${cells.join(" ")}\n`;
  }
}
