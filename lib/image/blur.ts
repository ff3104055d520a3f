import { finitePair, flag, isList, knownOptions, positive } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { packGrid } from "../geometry/grid.ts";
import type { Numbers } from "../types.ts";
import { frameOf } from "./frame.ts";
import { checkedImage, PixelImage } from "./image.ts";
import type { NumericKind } from "./kinds.ts";
import { numericValues } from "./pixels.ts";

/** How to {@linkcode blur}. */
export interface BlurOptions {
  /** The Gaussian's standard deviation in the coordinates' unit, or one along x and one along y. */
  sigma: number | Numbers;
  /** Whether to divide by the weight that falls on pixels with values, so that edges do not fade. Default: false. */
  normalize?: boolean;
}

/**
 * Smooths an image with a Gaussian, in a time that does not grow with `sigma`. Missing pixels and everything
 * beyond the frame count as zero, and missing pixels stay missing.
 * @example Normalizing keeps a flat image flat
 * ```ts
 * import { ok } from "node:assert";
 * import { blur, PixelImage } from "pointfield";
 * const flat = PixelImage.fromRows([[3, 3], [3, NaN]]);
 * ok(blur(flat, { sigma: 1 }).at(1, 1) < 2);
 * ok(Math.abs(blur(flat, { sigma: 1, normalize: true }).at(1, 1) - 3) < 1e-9);
 * ```
 */
export function blur(image: PixelImage<NumericKind>, options: BlurOptions): PixelImage {
  const pixels = numericValues(checkedImage("image", image), "blur");
  knownOptions("blur", options, ["sigma", "normalize"]);
  const { sigma } = options, normalize = flag("normalize", options.normalize, false);
  const [alongX, alongY] = (isList(sigma) ? finitePair("sigma", sigma) : [sigma, sigma]).map((s) =>
    positive("sigma", s)
  );
  const values = allocate(Float64Array, pixels.length);
  check(native().pf_image_blur(packGrid(image), pixels, pixels.length, values, alongX, alongY, normalize));
  return new PixelImage({ ...frameOf(image), values });
}
