import { flag, knownOptions, oneOf } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { type PixelGrid, resolveGrid } from "../geometry/grid.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import { SharedGains } from "./gains.ts";
import { checkGroupImages, eachPattern, type Member, partErrors, type Progress, stepOf } from "./groups.ts";
import { type Estimator, packJob, packPoints, type WeightedPoints } from "./job.ts";
import { weightsOf } from "./per_point.ts";
import { accurateImage } from "./pixel_sums.ts";
import { KERNEL_OPTIONS, resolveSmoother } from "./smoother.ts";
import type {
  DensityImage,
  DensityOptions,
  GridOptions,
  Groups,
  MaybeWithError,
  PerGroup,
  PerPoint,
  ShapedLike,
  WithError,
} from "./types.ts";
import { duplicateWarnings, estimateImage } from "./warnings.ts";

/** What {@linkcode density} takes. */
export interface DensityImageOptions<Weights = PerPoint, Se extends boolean = boolean>
  extends DensityOptions<Weights, Se>, GridOptions {
  /** `"accurate"` (default) is the definition at the pixel centres; `"binned"` first moves each point to one. */
  method?: "accurate" | "binned";
}

export const DENSITY_OPTIONS = [...KERNEL_OPTIONS, "weights", "se", "onProgress"];

function binnedImage(estimator: Estimator, grid: PixelGrid, points: WeightedPoints): Float64Array {
  const values = allocate(Float64Array, grid.nx * grid.ny);
  check(native().pf_image_binned(...packJob(estimator, grid), ...packPoints(points), values, values.length));
  return values;
}

export type Mapper = (
  weights: Float64Array | null,
  progress: Progress,
) => DensityImage | WithError<DensityImage>;

/** Settles everything but the weights, so that several sets of them share one selected sigma. */
export function fixedMapper(
  { pattern, progress }: Member,
  options: DensityImageOptions<unknown>,
  gains: SharedGains,
): Mapper {
  const { x, y, region } = pattern,
    grid = resolveGrid(options.grid, region),
    se = flag("se", options.se, false);
  const method = oneOf("method", options.method ?? "accurate", ["accurate", "binned"]);
  const smoother = resolveSmoother(options, region, pattern, progress), warnings = duplicateWarnings(pattern);
  return (weights, progress) => {
    const image = (isError: boolean, progress: Progress): DensityImage => {
      const estimator = { region, smoother, isError }, points = { x, y, weights };
      const values = method === "binned"
        ? binnedImage(estimator, grid, points)
        : accurateImage(estimator, grid, points, progress, gains.of(estimator, grid));
      return estimateImage(values, grid, pattern, smoother, warnings);
    };
    return se
      ? { estimate: image(false, stepOf(progress, 0, 2)), se: image(true, stepOf(progress, 1, 2)) }
      : image(false, progress);
  };
}

/**
 * The kernel estimate of intensity on pixels, in events per unit area; NaN outside the region.
 * Given a Map or an array of patterns, it gives a Map or an array of images.
 * @example With Diggle's correction the map adds up to the points
 * ```ts
 * import { ok } from "node:assert";
 * import { density, PointPattern, Region } from "pointfield";
 * const nests = new PointPattern({ x: [1, 4, 9], y: [2, 5, 1], region: Region.rectangle([0, 10], [0, 6]) });
 * const map = density(nests, { sigma: 1.5, edge: "diggle" });
 * ok(Math.abs(map.integral() - 3) < 0.01);
 * ```
 */
export function density<Input extends PointPattern | Groups, Se extends boolean = false>(
  pattern: Input,
  options: DensityImageOptions<Input extends PointPattern ? PerPoint : PerGroup, Se> = {},
): MaybeWithError<Se, ShapedLike<Input, DensityImage>> {
  knownOptions("density", options, [...DENSITY_OPTIONS, "grid", "method"]);
  checkGroupImages(pattern, options.grid);
  const gains = new SharedGains();
  const results = eachPattern(pattern, options, (member) => {
    const weights = weightsOf(member.own("weights", options.weights), member.pattern);
    return fixedMapper(member, options, gains)(weights, member.progress);
  });
  return (options.se ? partErrors(results) : results) as MaybeWithError<Se, ShapedLike<Input, DensityImage>>;
}
