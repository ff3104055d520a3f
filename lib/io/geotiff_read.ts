/** Reading GeoTIFF: the native library gives tags and pixels, and this places them. */
import { wholeNumber } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate, check, native, takeText } from "../ffi/call.ts";
import { checkGridSize } from "../geometry/grid.ts";
import type { Pair } from "../types.ts";
import { truncated, unsupported, type Warn } from "./failures.ts";
import { crsOfGeoKeys, isPixelPoint, unpackGeoKeys } from "./geokeys.ts";
import { withNotes } from "./geotiff_notes.ts";
import { blankNoData, type FoundRaster, isLargestSingle } from "./raster.ts";

type Tags = Record<string, number[] | string | undefined>;

const numbersIn = (tag: Tags[string]): number[] | undefined => Array.isArray(tag) ? tag : undefined;
const textIn = (tag: Tags[string]): string | undefined => typeof tag === "string" ? tag : undefined;

const FLOATS = 3;
/** The kinds of extra sample that are transparency. */
const ALPHAS = [1, 2];

/** Where the first pixel is, and the steps to the next column and row. */
function placement(tags: Tags): { origin: Pair; steps: Pair } | undefined {
  const [scale, ties, matrix] = [tags.pixelScale, tags.tiepoints, tags.transformation].map(numbersIn);
  const mend = "make it north up with gdalwarp";
  if (scale && ties) {
    const [column, row, , x, y] = ties, steps = [scale[0], -scale[1]] as const;
    return { origin: [x - column * steps[0], y - row * steps[1]], steps };
  }
  if (!matrix && ties) throw unsupported(`it is placed by control points, not as a grid: ${mend}`);
  if (!matrix) return undefined;
  const [dx, xPerRow, , x, yPerColumn, dy, , y] = matrix;
  if (Math.abs(xPerRow) > 1e-12 * Math.abs(dx) || Math.abs(yPerColumn) > 1e-12 * Math.abs(dy)) {
    throw unsupported(`its grid is rotated: ${mend}`);
  }
  return { origin: [x, y], steps: [dx, dy] };
}

/** The band to read and the band of transparency, from 0. */
function chosenBands(tags: Tags, band: number | undefined): { index: number; alpha?: number } {
  const [bands = 1] = numbersIn(tags.samplesPerPixel) ?? [];
  const hasAlpha = bands > 1 && ALPHAS.includes(numbersIn(tags.extraSamples)?.at(-1) ?? 0);
  if (band === undefined && bands > (hasAlpha ? 2 : 1)) {
    throw new ArgumentError("missing-argument", `it has ${bands} bands: set band to one of 1 to ${bands}`);
  }
  const index = wholeNumber("band", band ?? 1, 1, bands) - 1;
  return { index, alpha: hasAlpha && index < bands - 1 ? bands - 1 : undefined };
}

/** The no-data value as the pixels hold it, or NaN. */
function noDataOf(tags: Tags): number {
  const value = Number.parseFloat(textIn(tags.noData)?.replace(/inf\w*/i, "Infinity") ?? "");
  const isSingle = numbersIn(tags.sampleFormat)?.[0] === FLOATS && numbersIn(tags.bitsPerSample)?.[0] === 32;
  return isSingle && !isLargestSingle(value) ? Math.fround(value) : value;
}

function flipRows(values: Float64Array, nx: number): void {
  const row = new Float64Array(nx);
  for (let low = 0, high = values.length - nx; low < high; low += nx, high -= nx) {
    row.set(values.subarray(low, low + nx));
    values.copyWithin(low, high, high + nx).set(row, high);
  }
}

export function decodeGeoTiff(bytes: Uint8Array, band: number | undefined, warn: Warn): FoundRaster {
  const tags: Tags = JSON.parse(takeText(native().pf_tiff_describe(bytes, bytes.length)));
  const [nx, ny] = [tags.width, tags.height].map((tag) => numbersIn(tag)?.[0] ?? 0), noData = noDataOf(tags);
  const keys = unpackGeoKeys(numbersIn(tags.geoKeys), numbersIn(tags.geoDoubles), textIn(tags.geoText));
  const placed = placement(tags), { origin, steps } = placed ?? { origin: [0, ny], steps: [1, -1] };
  const [xRange, yRange] = [nx, ny].map((count, axis): Pair => {
    const start = origin[axis] - (placed && isPixelPoint(keys) ? steps[axis] / 2 : 0),
      end = start + count * steps[axis];
    if (!Number.isFinite(end - start) || start === end) throw truncated("its pixels have no size");
    return [Math.min(start, end), Math.max(start, end)];
  });
  const { index, alpha } = chosenBands(tags, band);
  checkGridSize(nx, ny);

  const readBand = (band: number, absent: number): Float64Array => {
    const pixels = allocate(Float64Array, nx * ny);
    check(native().pf_tiff_read_band(bytes, bytes.length, band, absent, pixels, pixels.length));
    return pixels;
  };
  const values = readBand(index, tags.noData === undefined ? 0 : NaN);
  blankNoData(values, noData);
  if (alpha !== undefined) {
    readBand(alpha, 0).forEach((shown, i) => values[i] = shown === 0 ? NaN : values[i]);
  }
  if (steps[0] < 0) values.reverse();
  if (steps[0] < 0 !== steps[1] < 0) flipRows(values, nx);
  if (!placed) {
    warn("nothing places the pixels, so each is one unit wide: export it as a GeoTIFF to place it");
  }
  if (/role="(scale">(?!1<)|offset">(?!0<))/.test(textIn(tags.metadata) ?? "")) {
    warn(
      "the values are read as stored, without their scale and offset: apply them with gdal_translate -unscale",
    );
  }
  return withNotes({ nx, ny, xRange, yRange, values, crs: () => crsOfGeoKeys(keys) }, textIn(tags.metadata));
}
