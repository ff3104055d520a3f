/** What the raster formats share. */
import { ArgumentError } from "../errors.ts";
import type { PixelGrid } from "../geometry/grid.ts";
import { checkedImage, type PixelImage } from "../image/image.ts";
import type { ImageKind } from "../image/kinds.ts";
import { numericValues } from "../image/pixels.ts";
import type { Pair, Unit } from "../types.ts";

/** An image with its pixels as numbers: 0 and 1 if it is logical, and level numbers if it is categorical. */
export interface Raster {
  image: PixelImage<ImageKind>;
  values: Float64Array;
}

/** What the reader of a raster format finds. */
export interface FoundRaster extends PixelGrid {
  /** Lowest row first. */
  values: Float64Array;
  /** Names the system. It is called only if the user names none, as the file's may be unreadable. */
  crs: () => string | undefined;
  unit?: Unit;
  kind?: ImageKind;
  levels?: string[];
}

export function rasterOf(value: unknown): Raster {
  const image = checkedImage("image", value);
  if (image.kind === "string" || image.kind === "complex") {
    const mend = image.kind === "string"
      ? 'image.map((text) => text, { kind: "categorical" })'
      : "image.map((z) => z.re)";
    throw new ArgumentError("wrong-type", `A ${image.kind} image has no raster form: write ${mend} instead`);
  }
  return {
    image,
    values: image.values instanceof Float64Array ? image.values : numericValues(image, "write"),
  };
}

/** How far rounding may have moved the ends of a range. */
export function roundingOf([low, high]: Pair): number {
  return 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
}

/** The shortest decimal that spans `range` in `count` steps: 0.1, where the quotient is 0.10000000000000142. */
export function pixelSizeOf(count: number, range: Pair): number {
  const span = range[1] - range[0];
  for (let digits = 1; digits < 17; digits++) {
    const size = Number((span / count).toPrecision(digits));
    if (Math.abs(size * count - span) <= roundingOf(range)) return size;
  }
  return span / count;
}

/** Programs write the largest 32-bit float, a usual no-data value, with any number of digits: -3.40282e+38. */
export function isLargestSingle(value: number): boolean {
  return Math.abs(Math.abs(value) / 3.4028235e38 - 1) < 1e-5;
}

export function blankNoData(values: Float64Array, noData: number): void {
  if (Number.isNaN(noData)) return;
  const slack = isLargestSingle(noData) ? 2e-5 * Math.abs(noData) : 0,
    [low, high] = [noData - slack, noData + slack];
  for (let i = 0; i < values.length; i++) if (values[i] >= low && values[i] <= high) values[i] = NaN;
}
