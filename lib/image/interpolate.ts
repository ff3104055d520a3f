import { badArgument, float64s, knownOptions, oneOf, sameLength } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { packGrid } from "../geometry/grid.ts";
import { checkedPattern, PointPattern } from "../geometry/pattern.ts";
import type { Numbers } from "../types.ts";
import { checkSameCrs } from "./frame.ts";
import { checkedImage, type PixelImage } from "./image.ts";
import type { Complex, NumericKind } from "./kinds.ts";
import { numericValues } from "./pixels.ts";

/** How to {@linkcode interpolate}. */
export interface InterpolateOptions {
  /** `"bilinear"` (the default), or `"legacy"`: linear on the two triangles of each square, as in spatstat. */
  rule?: "bilinear" | "legacy";
}

function interpolateNumbers(
  image: PixelImage<NumericKind>,
  x: Float64Array,
  y: Float64Array,
  options: InterpolateOptions = {},
): Float64Array {
  const pixels = numericValues(image, "interpolate");
  knownOptions("interpolate", options, ["rule"]);
  const legacy = oneOf("rule", options.rule ?? "bilinear", ["bilinear", "legacy"]) === "legacy";
  sameLength("y", y, x.length, "x");
  const values = allocate(Float64Array, x.length);
  check(
    native().pf_image_interpolate(packGrid(image), pixels, pixels.length, x, y, x.length, values, legacy),
  );
  return values;
}

function interpolateAt(
  image: PixelImage<NumericKind | "complex">,
  x: Float64Array,
  y: Float64Array,
  options?: InterpolateOptions,
): Float64Array | (Complex | null)[] {
  if (image.kind !== "complex") return interpolateNumbers(image as PixelImage<NumericKind>, x, y, options);
  const [re, im] = (["re", "im"] as const).map((part) =>
    interpolateNumbers((image as PixelImage<"complex">).map((value) => value[part]), x, y, options)
  );
  return Array.from(re, (re, i) => Number.isNaN(re + im[i]) ? null : { re, im: im[i] });
}

/**
 * The value at a place, from the four centres around it. It is missing where the image is, and where a centre
 * that has weight is missing. A centre beyond the grid takes the value of the pixel that holds the place.
 * @example Halfway between two centres
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { interpolate, PixelImage } from "pointfield";
 * strictEqual(interpolate(PixelImage.fromRows([[10, 20]]), 1.5, 1), 15);
 * ```
 */
export function interpolate(
  image: PixelImage<NumericKind>,
  x: number,
  y: number,
  options?: InterpolateOptions,
): number;
/** The values at many places. */
export function interpolate(
  image: PixelImage<NumericKind>,
  x: Numbers,
  y: Numbers,
  options?: InterpolateOptions,
): Float64Array;
/** The values at the points of a pattern. */
export function interpolate(
  image: PixelImage<NumericKind>,
  pattern: PointPattern,
  options?: InterpolateOptions,
): Float64Array;
/** The value of a complex image at a place, or null where it is missing. */
export function interpolate(
  image: PixelImage<"complex">,
  x: number,
  y: number,
  options?: InterpolateOptions,
): Complex | null;
/** The values of a complex image at many places, or at the points of a pattern. */
export function interpolate(
  image: PixelImage<"complex">,
  ...places: [x: Numbers, y: Numbers, options?: InterpolateOptions] | [
    pattern: PointPattern,
    options?: InterpolateOptions,
  ]
): (Complex | null)[];
export function interpolate(
  image: PixelImage<NumericKind | "complex">,
  x: number | Numbers | PointPattern,
  y?: number | Numbers | InterpolateOptions,
  options?: InterpolateOptions,
): number | Float64Array | Complex | null | (Complex | null)[] {
  checkedImage("image", image);
  if (x instanceof PointPattern) {
    checkSameCrs("The pattern", checkedPattern("pattern", x).crs, "the image", image.crs);
    return interpolateAt(image, x.x, x.y, (y as InterpolateOptions | undefined) ?? options);
  }
  if (typeof x !== "number") return interpolateAt(image, float64s("x", x), float64s("y", y), options);
  if (typeof y !== "number") throw badArgument("y", y, "a number, as x is one");
  return interpolateAt(image, Float64Array.of(x), Float64Array.of(y), options)[0];
}
