import { flag, knownOptions } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { type PixelGrid, resolveGrid } from "../geometry/grid.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import { ABRAMSON_OPTIONS, type AbramsonOptions, resolveBandwidths } from "./abramson.ts";
import type { LeaveOutOptions } from "./at_points.ts";
import { checkGroupImages, eachPattern, type Member } from "./groups.ts";
import { packJob, packPoints } from "./job.ts";
import { weightsOf } from "./per_point.ts";
import { checkedEdge } from "./smoother.ts";
import type {
  DensityImage,
  DensityValues,
  EdgeCorrection,
  GridOptions,
  Groups,
  PerGroup,
  PerPoint,
  ShapedLike,
} from "./types.ts";
import { duplicateWarnings, estimateImage, withDetails } from "./warnings.ts";

/** What defines an estimate in which each point has its own Gaussian. */
export interface AdaptiveOptions<Each = PerPoint, Weights = Each> extends AbramsonOptions<Each> {
  /** Each point's sigma. Default: by {@linkcode abramsonBandwidths}, from the other options. */
  bandwidths?: Each;
  /** What each point counts for. Default: 1. */
  weights?: Weights;
  /** Default: `"uniform"`. */
  edge?: EdgeCorrection;
}

const ADAPTIVE_OPTIONS = [...ABRAMSON_OPTIONS, "bandwidths", "weights", "edge", "onProgress"];

/** Settles the bandwidths, and gives what sums them: on `grid`, or without one at the points. */
function prepare(
  { pattern, own, progress }: Member,
  options: AdaptiveOptions<unknown>,
  grid?: PixelGrid,
): [DensityValues, (weights: Float64Array | null, leaveOut?: boolean) => Float64Array] {
  const { x, y, region } = pattern,
    smoother = { shape: [-1, 1, 1, 0], edge: checkedEdge(options.edge) } as const;
  const given = {
    ...options,
    bandwidths: own("bandwidths", options.bandwidths),
    pilot: own("pilot", options.pilot),
  };
  const bandwidths = resolveBandwidths(pattern, given, progress), job = packJob({ region, smoother }, grid);
  return [bandwidths, (weights, leaveOut) => {
    const values = allocate(Float64Array, grid ? grid.nx * grid.ny : x.length),
      what = grid ? 0 : leaveOut ? 2 : 1;
    check(
      native().pf_adaptive(...job, ...packPoints({ x, y, weights }), bandwidths, what, values, values.length),
    );
    return values;
  }];
}

/** Settles everything but the weights, so that several sets of them share one pilot. */
export function adaptiveMapper(
  member: Member,
  options: AdaptiveOptions<unknown> & GridOptions,
): (weights: Float64Array | null) => DensityImage {
  const { pattern } = member, grid = resolveGrid(options.grid, pattern.region);
  const [bandwidths, sum] = prepare(member, options, grid), warnings = duplicateWarnings(pattern);
  return (weights) => estimateImage(sum(weights), grid, pattern, bandwidths, warnings);
}

/**
 * The adaptive estimate of intensity on pixels: sharp where points are dense, smooth where they are few.
 * Its `sigma` is `h0`, or the geometric mean of the given bandwidths.
 * @example Give each point its own sigma
 * ```ts
 * import { ok } from "node:assert";
 * import { adaptiveDensity, PointPattern, Region } from "pointfield";
 * const fixes = new PointPattern({ x: [3, 7], y: [5, 5], marks: { error: [0.3, 1] }, region: Region.rectangle([0, 10], [0, 10]) });
 * const map = adaptiveDensity(fixes, { bandwidths: "error" });
 * ok(map.at(3, 5) > 10 * map.at(7, 5));
 * ```
 */
export function adaptiveDensity<Input extends PointPattern | Groups>(
  pattern: Input,
  options: AdaptiveOptions<Input extends PointPattern ? PerPoint : PerGroup> & GridOptions = {},
): ShapedLike<Input, DensityImage> {
  knownOptions("adaptiveDensity", options, [...ADAPTIVE_OPTIONS, "grid"]);
  checkGroupImages(pattern, options.grid);
  return eachPattern(pattern, options, (member) => {
    const weights = weightsOf(member.own("weights", options.weights), member.pattern);
    return adaptiveMapper(member, options)(weights);
  }) as ShapedLike<Input, DensityImage>;
}

/** The estimate of {@linkcode adaptiveDensity} at each point of the pattern, or of each of several patterns. */
export function adaptiveDensityAtPoints<Input extends PointPattern | Groups>(
  pattern: Input,
  options: AdaptiveOptions<Input extends PointPattern ? PerPoint : PerGroup> & LeaveOutOptions = {},
): ShapedLike<Input, DensityValues> {
  knownOptions("adaptiveDensityAtPoints", options, [...ADAPTIVE_OPTIONS, "leaveOneOut"]);
  const leaveOut = flag("leaveOneOut", options.leaveOneOut, true);
  return eachPattern(pattern, options, (member) => {
    const weights = weightsOf(member.own("weights", options.weights), member.pattern);
    const [bandwidths, sum] = prepare(member, options);
    return withDetails(sum(weights, leaveOut), bandwidths, duplicateWarnings(member.pattern));
  }) as ShapedLike<Input, DensityValues>;
}
