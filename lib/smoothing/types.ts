/** The options and results that the intensity estimators share. */
import type { Grid } from "../geometry/grid.ts";
import type { Point, PointPattern } from "../geometry/pattern.ts";
import type { Region } from "../geometry/region.ts";
import type { PixelImage } from "../image/image.ts";
import type { Numbers, Pair, ProgressOptions } from "../types.ts";

/** A rule that chooses sigma from the points. */
export type Selector = "scott" | "diggle" | "ppl" | "cvl";

/** A standard deviation in the coordinates' unit, one for each axis, a selector, or a function that gives one. */
export type Sigma = number | Pair | Selector | ((pattern: PointPattern) => number | Pair);

/** A kernel's covariance matrix. */
export type Covariance = readonly [Pair, Pair];

/** A kernel in the plane. `"biweight"` is `"quartic"`. */
export type DensityKernel = "gaussian" | "epanechnikov" | "quartic" | "biweight" | "disc";

/** Whose mass inside the region divides a term: the kernel's around the place, around the point, or none. */
export type EdgeCorrection = "uniform" | "diggle" | "none";

/** A number for each point: one for all, a list, a mark's name, an image, an intensity, or a function. */
export type PerPoint =
  | number
  | Numbers
  | string
  | PixelImage<"real" | "integer" | "logical">
  // A `DensityFunction` without its calls, which would leave a callback's parameter without a type.
  | Pick<DensityFunction, "region" | "toImage" | "sigma">
  | ((point: Point) => number);

/** Several patterns, each treated alone. */
export type Groups = ReadonlyMap<string, PointPattern> | readonly PointPattern[];

/** A {@linkcode PerPoint} for all groups, or a Map or array with one for each. */
export type PerGroup = PerPoint | ReadonlyMap<string, PerPoint> | readonly PerPoint[];

/** One `Result` for a pattern; for a Map or an array of patterns, a Map or an array of them. */
export type ShapedLike<Input, Result> = Input extends PointPattern ? Result
  : Input extends readonly PointPattern[] ? Result[]
  : Map<string, Result>;

/** An estimate and its standard error. */
export interface WithError<Result> {
  /** The estimate. */
  estimate: Result;
  /** Its standard error. */
  se: Result;
}

/** `Result`, with its standard error if `Se` is true. */
export type MaybeWithError<Se, Result> = Se extends true ? WithError<Result> : Result;

/** How wide a kernel is. */
export interface BandwidthOptions {
  /** The kernel's standard deviation, not its radius. Default: an eighth of the region's shorter side. */
  sigma?: Sigma;
  /** In place of `sigma`, for a kernel that is stretched at a slant. */
  covariance?: Covariance;
  /** Multiplies the standard deviations. Default: 1. */
  adjust?: number;
}

/** What defines an estimate with one kernel for all points. */
export interface DensityOptions<Weights = PerPoint, Se extends boolean = boolean>
  extends BandwidthOptions, ProgressOptions {
  /** Default: `"gaussian"`. */
  kernel?: DensityKernel;
  /** What each point counts for. Default: 1. */
  weights?: Weights;
  /** Default: `"uniform"`. */
  edge?: EdgeCorrection;
  /** If true, the result is `{ estimate, se }`. */
  se?: Se;
}

/** What an estimate on pixels adds to its options. */
export interface GridOptions {
  /** The pixels. Default: square ones, 512 along the region's longer side. */
  grid?: Grid;
}

/** What made an estimate, and what to beware of. */
export interface EstimateDetails {
  /** The standard deviation after `adjust`: one number for a round kernel, else along x and y. */
  readonly sigma: number | Pair;
  /** The kernel's covariance after `adjust`. */
  readonly covariance: Covariance;
  /** Sentences for the user; empty if there is nothing to beware of. */
  readonly warnings: readonly string[];
}

/** An estimate on pixels, NaN outside the region. */
export type DensityImage = PixelImage & EstimateDetails;

/** An estimate at places. Its details are not enumerable. */
export type DensityValues = Float64Array & EstimateDetails;

/** What a {@linkcode DensityFunction} takes with many places. */
export interface DropOptions {
  /** Whether places outside the region are left out; if false they give NaN. Default: true. */
  drop?: boolean;
}

/** An intensity that can be asked anywhere in its region. */
export interface DensityFunction extends EstimateDetails {
  /** The intensity at one place; NaN outside the region. */
  (x: number, y: number): number;
  /** The intensity at many places, which is far faster than one at a time. */
  (x: Numbers, y: Numbers, options?: DropOptions): Float64Array;
  /** The intensity at a pattern's points, leaving nothing out. */
  (pattern: PointPattern, options?: DropOptions): Float64Array;
  /** Where it is defined. */
  readonly region: Region;
  /** The intensity on pixels. */
  toImage(grid?: Grid): DensityImage;
}
