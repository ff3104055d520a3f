/** What a GeoTIFF has no tags for, kept as an item of GDAL's metadata so that an image is read back whole. */
import { isPlainObject } from "../checks.ts";
import type { PixelImage } from "../image/image.ts";
import type { ImageKind } from "../image/kinds.ts";
import type { Pair } from "../types.ts";
import { type FoundRaster, roundingOf } from "./raster.ts";

/** GDAL unescapes items twice, so the JSON escapes whatever XML would have to. */
const escaped = (text: string): string =>
  text.replace(/[^ -~]|[<>&]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);

export function notesOf({ kind, levels, unit, xRange, yRange }: PixelImage<ImageKind>): string {
  const json = escaped(JSON.stringify({ kind, levels, unit, xRange, yRange }));
  return `<GDALMetadata><Item name="POINTFIELD">${json}</Item></GDALMetadata>`;
}

function parseNotes(metadata: string): Record<string, unknown> {
  const json = /<Item name="POINTFIELD">([^<]*)</.exec(metadata)?.[1].replace(/&(amp;)?quot;/g, '"');
  try {
    const notes = JSON.parse(json ?? "{}");
    return isPlainObject(notes) ? notes : {};
  } catch {
    return {};
  }
}

const areTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

/** `raster` with what the notes add. Other programs copy them when they crop or compute, so each must still fit. */
export function withNotes(raster: FoundRaster, metadata = ""): FoundRaster {
  const { kind, levels, unit, xRange, yRange } = parseNotes(metadata);
  const fits = (noted: unknown, range: Pair): noted is Pair =>
    Array.isArray(noted) && noted.length === 2 &&
    range.every((end, i) => Math.abs(end - noted[i]) <= 2 * roundingOf(range));
  const holdsWhole = (low: number, high: number): boolean =>
    raster.values.every((value) =>
      Number.isNaN(value) || (Number.isInteger(value) && value >= low && value <= high)
    );
  const noted = { ...raster };
  if (fits(xRange, raster.xRange) && fits(yRange, raster.yRange)) {
    Object.assign(noted, { xRange, yRange });
    if (typeof unit === "string" || (areTexts(unit) && unit.length === 2)) {
      noted.unit = unit as FoundRaster["unit"];
    }
  }
  if (kind === "categorical" && areTexts(levels) && holdsWhole(0, levels.length - 1)) {
    return { ...noted, kind, levels };
  }
  if (kind === "logical" ? holdsWhole(0, 1) : kind === "integer" && holdsWhole(-Infinity, Infinity)) {
    noted.kind = kind as ImageKind;
  }
  return noted;
}
