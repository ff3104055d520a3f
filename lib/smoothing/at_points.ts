import { flag, knownOptions } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import { DENSITY_OPTIONS } from "./density.ts";
import { eachPattern, partErrors } from "./groups.ts";
import { type Estimator, packJob, packPoints, type WeightedPoints } from "./job.ts";
import { weightsOf } from "./per_point.ts";
import { resolveSmoother } from "./smoother.ts";
import type {
  DensityOptions,
  DensityValues,
  Groups,
  MaybeWithError,
  PerGroup,
  PerPoint,
  ShapedLike,
} from "./types.ts";
import { duplicateWarnings, withDetails } from "./warnings.ts";

/** What an estimate at the points themselves adds to its options. */
export interface LeaveOutOptions {
  /** Whether each point's own kernel is left out of its value. Its duplicates stay in. Default: true. */
  leaveOneOut?: boolean;
}

/** The estimate at places in the region. With `leaveOut`, they are the points themselves. */
export function valuesAt(
  estimator: Estimator,
  points: WeightedPoints,
  { x, y }: Pick<WeightedPoints, "x" | "y">,
  leaveOut: boolean,
): Float64Array {
  const values = allocate(Float64Array, x.length);
  if (x.length > 0) {
    check(
      native().pf_at_places(...packJob(estimator), ...packPoints(points), x, y, x.length, leaveOut, values),
    );
  }
  return values;
}

/**
 * The kernel estimate of intensity at each point of the pattern, or of each of several patterns.
 * @example A lone point has no intensity but its own
 * ```ts
 * import { ok, strictEqual } from "node:assert";
 * import { densityAtPoints, PointPattern, Region } from "pointfield";
 * const lone = new PointPattern({ x: [5], y: [5], region: Region.rectangle([0, 10], [0, 10]) });
 * strictEqual(densityAtPoints(lone, { sigma: 1 })[0], 0);
 * const [own] = densityAtPoints(lone, { sigma: 1, edge: "none", leaveOneOut: false });
 * ok(Math.abs(own - 1 / (2 * Math.PI)) < 1e-9);
 * ```
 */
export function densityAtPoints<Input extends PointPattern | Groups, Se extends boolean = false>(
  pattern: Input,
  options: DensityOptions<Input extends PointPattern ? PerPoint : PerGroup, Se> & LeaveOutOptions = {},
): MaybeWithError<Se, ShapedLike<Input, DensityValues>> {
  knownOptions("densityAtPoints", options, [...DENSITY_OPTIONS, "leaveOneOut"]);
  const se = flag("se", options.se, false), leaveOut = flag("leaveOneOut", options.leaveOneOut, true);
  const results = eachPattern(pattern, options, ({ pattern, own, progress }) => {
    const { x, y, region } = pattern, weights = weightsOf(own("weights", options.weights), pattern);
    const smoother = resolveSmoother(options, region, pattern, progress),
      warnings = duplicateWarnings(pattern);
    const values = (isError: boolean): DensityValues =>
      withDetails(
        valuesAt({ region, smoother, isError }, { x, y, weights }, pattern, leaveOut),
        smoother,
        warnings,
      );
    return se ? { estimate: values(false), se: values(true) } : values(false);
  });
  return (se ? partErrors(results) : results) as MaybeWithError<Se, ShapedLike<Input, DensityValues>>;
}
