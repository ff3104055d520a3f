import { badArgument, knownOptions } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { checkSameCrs, describeGrid, frameOf, sameGrid } from "./frame.ts";
import { checkedImage, PixelImage } from "./image.ts";
import type { ChosenKind, ImageKind, KindOfPixel, KindOptions, MaybePixel, Pixel } from "./kinds.ts";
import { collectPixels, pixelReader } from "./pixels.ts";
import { checkCallback, KIND_OPTIONS, resultNamer } from "./sources.ts";

/**
 * A function of several images on one grid, pixel by pixel. Where any is missing, the function is not called
 * and the result is missing. The result's kind follows what the function returns.
 * @example Cases per head
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { combine, PixelImage } from "pointfield";
 * const cases = PixelImage.fromRows([[2, 6]]), people = PixelImage.fromRows([[100, NaN]]);
 * deepStrictEqual(combine([cases, people], (count, heads) => count / heads).toRows(), [[0.02, NaN]]);
 * ```
 */
export function combine<
  const Images extends readonly PixelImage<ImageKind>[],
  Value extends MaybePixel,
  Asked extends ImageKind | undefined = undefined,
  Levels extends readonly string[] | undefined = undefined,
>(
  images: Images,
  operation: (...values: { [Index in keyof Images]: Pixel<Images[Index]["kind"]> }) => Value,
  options?: KindOptions<Asked, Levels>,
): PixelImage<ChosenKind<Asked, Levels, KindOfPixel<Value>>>;
export function combine(
  images: readonly PixelImage<ImageKind>[],
  operation: (...values: Pixel[]) => unknown,
  options: KindOptions = {},
): PixelImage<ImageKind> {
  if (!Array.isArray(images) || images.length === 0) {
    throw badArgument("images", images, "an array of images");
  }
  checkCallback("The second argument of combine", operation, "(a, b) => a / b");
  knownOptions("combine", options, KIND_OPTIONS);
  const frame = frameOf(checkedImage("images[0]", images[0]));
  const readers = Array.from(images, (image, i) => {
    checkSameCrs(`images[${i}]`, checkedImage(`images[${i}]`, image).crs, "an earlier one", frame.crs);
    if (!sameGrid(frame, image)) {
      const cause = `images[${i}] has ${describeGrid(image)}, but images[0] has ${describeGrid(frame)}`;
      const mend =
        "make them on one grid, or resample with PixelImage.fromFunction((x, y) => b.at(x, y), region, a)";
      throw new ArgumentError("grid-mismatch", `${cause}: ${mend}`);
    }
    frame.crs ??= image.crs, frame.unit ??= image.unit;
    return pixelReader(image);
  });
  const inputs: Pixel[] = [];
  const combined = (index: number): unknown => {
    for (let i = 0; i < readers.length; i++) {
      const value = readers[i](index);
      if (value === null) return null;
      inputs[i] = value;
    }
    return operation(...inputs);
  };
  return new PixelImage({
    ...frame,
    ...collectPixels(frame.nx * frame.ny, combined, options, resultNamer(frame)),
  });
}
