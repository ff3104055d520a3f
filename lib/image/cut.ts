import { badArgument, float64s, show, wholeNumber } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import type { Numbers } from "../types.ts";
import { frameOf } from "./frame.ts";
import { checkedImage, PixelImage } from "./image.ts";
import type { NumericKind } from "./kinds.ts";
import { numericValues } from "./pixels.ts";
import { countBelow, extremesOf } from "./statistics.ts";
import { evenlySpaced } from "./table.ts";

const MAX_BANDS = 100_000;

const isRising = (breaks: Float64Array): boolean =>
  breaks.every((limit, i) => i === 0 || limit > breaks[i - 1]);

function checkedBreaks(given: Numbers): Float64Array {
  const breaks = float64s("breaks", given);
  if (breaks.length >= 2 && breaks.length <= MAX_BANDS + 1 && isRising(breaks)) return breaks;
  throw badArgument("breaks", given, `from 2 to ${MAX_BANDS + 1} numbers, each above the one before`);
}

function equalBreaks(values: Float64Array, count: number): Float64Array {
  const [low, high] = extremesOf(values, { finite: true });
  // A flat image has no range to divide, so it gets a narrow one around its value.
  const margin = low === high ? Math.abs(low) / 1000 || 0.001 : 0;
  const breaks = evenlySpaced([low - margin, high + margin], count + 1);
  if (isRising(breaks)) return breaks;
  const cause = Number.isNaN(low)
    ? "The image has no finite pixel"
    : `The range ${show([low, high])} cannot be divided`;
  throw new ArgumentError("out-of-range", `${cause}, so breaks cannot be ${count}: pass a list of breaks`);
}

/** The breaks with as few digits as show each to within a hundredth of the bands beside it. */
function breakLabels(breaks: Float64Array): string[] {
  return Array.from(breaks, (limit, i) => {
    const gap = Math.min(limit - (breaks[i - 1] ?? -Infinity), (breaks[i + 1] ?? Infinity) - limit);
    const rounded = (digits: number): number => Number(limit.toPrecision(digits));
    let digits = 4;
    while (digits < 17 && Math.abs(rounded(digits) - limit) > gap / 100) digits++;
    return String(Number.isInteger(limit) || rounded(6) === limit ? limit : rounded(digits));
  });
}

/**
 * Sorts pixels into bands, as a categorical image. Level i is `(breaks[i], breaks[i + 1]]`, and other values
 * are missing. A count in place of `breaks` divides the range equally, and includes both extremes.
 * @example Two bands
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { cut, PixelImage } from "pointfield";
 * const bands = cut(PixelImage.fromRows([[1, 2, 5, 9]]), [0, 2, 5]);
 * deepStrictEqual(bands.toRows(), [["(0, 2]", "(0, 2]", "(2, 5]", null]]);
 * ```
 */
export function cut(image: PixelImage<NumericKind>, breaks: number | Numbers): PixelImage<"categorical"> {
  const pixels = numericValues(checkedImage("image", image), "cut"), equal = typeof breaks === "number";
  const limits = equal
    ? equalBreaks(pixels, wholeNumber("breaks", breaks, 1, MAX_BANDS))
    : checkedBreaks(breaks);
  const labels = breakLabels(limits), values = allocate(Float64Array, pixels.length);
  const levels = labels.slice(1).map((end, i) => `${equal && i === 0 ? "[" : "("}${labels[i]}, ${end}]`);
  for (let i = 0; i < values.length; i++) {
    const band = equal && pixels[i] === limits[0] ? 0 : countBelow(limits, pixels[i]) - 1;
    values[i] = band >= 0 && band < levels.length ? band : NaN;
  }
  return new PixelImage({ ...frameOf(image), values, levels });
}
