import { knownOptions } from "../checks.ts";
import { check, native } from "../ffi/call.ts";
import { numericMark } from "../geometry/marks.ts";
import { planarPattern, type PointPattern } from "../geometry/pattern.ts";
import { Canvas, RATIO_OPTIONS, type RatioOptions } from "./canvas.ts";
import { progressOf } from "./groups.ts";
import { finitePerPoint, weightsOf } from "./per_point.ts";
import type { DensityImage, PerPoint } from "./types.ts";

/** What {@linkcode smoothMarks} takes. */
export interface SmoothMarksOptions extends RatioOptions {
  /** What each point counts for in the mean. Default: 1. */
  weights?: PerPoint;
}

/**
 * The mean of a mark around each pixel, weighted by a Gaussian (Nadaraya–Watson).
 * Far from every point it tends to the nearest point's mark.
 * @example Halfway between two gauges
 * ```ts
 * import { ok } from "node:assert";
 * import { PointPattern, Region, smoothMarks } from "pointfield";
 * const gauges = new PointPattern({ x: [1, 9], y: [5, 5], marks: { rain: [20, 40] }, region: Region.rectangle([0, 10], [0, 10]) });
 * ok(Math.abs(smoothMarks(gauges, "rain", { sigma: 2, grid: 5 }).at(5, 5) - 30) < 1e-6);
 * ```
 */
export function smoothMarks(
  pattern: PointPattern,
  mark: string,
  options: SmoothMarksOptions = {},
): DensityImage {
  knownOptions("smoothMarks", options, [...RATIO_OPTIONS, "weights"]);
  const marks = numericMark(planarPattern("pattern", pattern).marks, "smoothMarks", mark),
    progress = progressOf(options);
  finitePerPoint(`The mark "${mark}"`, marks, pattern);
  const weights = weightsOf(options.weights, pattern),
    canvas = new Canvas(pattern, options),
    values = canvas.blank();
  check(native().pf_ratio_mean(...canvas.pack(pattern), weights, marks, values));
  progress(1);
  return canvas.image(values);
}
