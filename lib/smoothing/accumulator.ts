import { badArgument, counted, flag, isList, knownOptions, oneOf, sameLength } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import { type PixelGrid, resolveGrid } from "../geometry/grid.ts";
import { planarPattern, PointPattern, type PointPatternOptions } from "../geometry/pattern.ts";
import { checkedRegion, type Region } from "../geometry/region.ts";
import type { Numbers, Pair } from "../types.ts";
import { density, type DensityImageOptions } from "./density.ts";
import { type Estimator, isSameJob, isSameList, packJob, type WeightedPoints } from "./job.ts";
import { finitePerPoint, weightsOf } from "./per_point.ts";
import { accurateImage, FINE, PixelSums, STANDARD } from "./pixel_sums.ts";
import { KERNEL_OPTIONS, resolveSmoother, type Smoother } from "./smoother.ts";
import type { DensityImage, GridOptions, PerPoint } from "./types.ts";
import { duplicateWarnings, estimateImage } from "./warnings.ts";

/** What a {@linkcode DensityAccumulator} takes. */
export interface AccumulatorOptions
  extends
    Pick<DensityImageOptions, "covariance" | "adjust" | "kernel" | "edge" | "method">,
    Pick<PointPatternOptions, "unit" | "crs" | "outside">,
    GridOptions {
  /** The kernel's standard deviation. Default: an eighth of the region's shorter side. */
  sigma?: number | Pair;
  /** A number, image or function that weights every point, on top of the weights given to `add`. */
  weights?: Exclude<PerPoint, Numbers>;
  /** It gives no standard errors. */
  se?: false;
}

/** Small chunks wait here, since each native call has a fixed cost. */
const WAITING_ROOM = 2 ** 17;
/** The count is not known in advance; this picks the route that suits many points. */
const PLANNED_COUNT = 1e8;

function addTo(sum: Float64Array, more: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += more[i];
}

/**
 * The map of `density` for points that come in chunks, in memory that does not grow with their number.
 * @example Two chunks
 * ```ts
 * import { ok } from "node:assert";
 * import { DensityAccumulator, Region } from "pointfield";
 * const calls = new DensityAccumulator(Region.rectangle([0, 10], [0, 10]), { sigma: 1, edge: "diggle" });
 * calls.add([1, 2], [3, 3]).add([8], [9]);
 * ok(Math.abs(calls.toImage().integral() - 3) < 0.01);
 * ```
 */
export class DensityAccumulator {
  readonly #estimator: Estimator & { smoother: Smoother };
  readonly #grid: PixelGrid;
  readonly #frame: Pick<PointPatternOptions, "region" | "unit" | "crs" | "outside">;
  readonly #weights: unknown;
  /** By precision. Weights may cancel those of a later chunk, so weighted points get the finer one. */
  readonly #sums = new Map<number, PixelSums>();
  /** With the binned method, whose maps add up: what makes one, and their sum so far. */
  readonly #binned: { options: DensityImageOptions<never, false>; sum: Float64Array } | undefined;
  readonly #waiting = [0, 1, 2].map(() => new Float64Array(WAITING_ROOM));
  #waitingCount = 0;
  #isWeighted = false;
  #count = 0;
  #warnings: string[] = [];

  /** Starts with no points. */
  constructor(region: Region, options: AccumulatorOptions = {}) {
    knownOptions("DensityAccumulator", options, [
      ...KERNEL_OPTIONS,
      "weights",
      "grid",
      "method",
      "se",
      "unit",
      "crs",
      "outside",
    ]);
    if (flag("se", options.se, false)) {
      throw new ArgumentError(
        "invalid-argument",
        "se cannot be true for a DensityAccumulator: use density on the whole pattern",
      );
    }
    if (isList(options.weights)) {
      throw badArgument("weights", options.weights, "each chunk's weights to add instead");
    }
    const empty = new PointPattern({
      x: [],
      y: [],
      region: checkedRegion("region", region),
      unit: options.unit,
      crs: options.crs,
    });
    weightsOf(this.#weights = options.weights, planarPattern("region", empty));
    this.#frame = {
      region,
      unit: empty.unit,
      crs: empty.crs,
      outside: oneOf("outside", options.outside ?? "error", ["error", "drop"] as const),
    };
    this.#grid = resolveGrid(options.grid, region);
    this.#estimator = { region, smoother: resolveSmoother(options, region) };
    if (oneOf("method", options.method ?? "accurate", ["accurate", "binned"]) === "binned") {
      const { covariance, kernel, edge } = this.#estimator.smoother, grid = this.#grid;
      const sum = allocate(Float64Array, grid.nx * grid.ny);
      this.#binned = { options: { covariance, kernel, edge, grid, method: "binned" }, sum };
    }
  }

  /** How many points it holds, without those dropped as outside. */
  get count(): number {
    return this.#count;
  }

  /** Adds a chunk, whose arrays may then be reused. If the chunk is refused, none of it is added. */
  add(x: Numbers, y: Numbers, weights?: number | Numbers): this {
    const isPerPoint = isList(weights);
    if (isPerPoint && isList(x)) sameLength("weights", weights, x.length, "point");
    const chunk = new PointPattern({ ...this.#frame, x, y, marks: isPerPoint ? { weights } : {} });
    const own = weightsOf(isPerPoint ? chunk.marks.weights : weights, chunk),
      shared = weightsOf(this.#weights, chunk);
    const both = own && shared
      ? finitePerPoint("weights", own.map((weight, i) => weight * shared[i]), chunk)
      : own ?? shared;
    // Judging only while the count doubles keeps the cost off long streams.
    if (chunk.length > Math.max(100, this.#count) || this.#count === 0) {
      this.#warnings = duplicateWarnings(chunk);
    }
    this.#take({ x: chunk.x, y: chunk.y, weights: both });
    this.#count += chunk.length;
    return this;
  }

  #take(points: WeightedPoints): void {
    const { x, y, weights } = points;
    if (x.length > WAITING_ROOM) return this.#sum(points);
    if (this.#waitingCount + x.length > WAITING_ROOM) this.#flush();
    const start = this.#waitingCount;
    this.#waitingCount += x.length;
    this.#waiting[0].set(x, start), this.#waiting[1].set(y, start);
    if (weights) this.#waiting[2].set(weights, start);
    else this.#waiting[2].fill(1, start, this.#waitingCount);
    this.#isWeighted ||= weights !== null;
  }

  #waitingPoints(): WeightedPoints {
    const [x, y, weights] = this.#waiting.map((column) => column.subarray(0, this.#waitingCount));
    return { x, y, weights: this.#isWeighted ? weights : null };
  }

  #flush(): void {
    this.#sum(this.#waitingPoints());
    this.#waitingCount = 0;
    this.#isWeighted = false;
  }

  #sumsAt(precision: number): PixelSums {
    if (!this.#sums.has(precision)) {
      this.#sums.set(precision, new PixelSums(this.#estimator, this.#grid, PLANNED_COUNT, precision));
    }
    return this.#sums.get(precision)!;
  }

  #imageOf(points: WeightedPoints): Float64Array {
    if (!this.#binned) return accurateImage(this.#estimator, this.#grid, points);
    const { x, y, weights } = points, chunk = new PointPattern({ ...this.#frame, x, y });
    return density(chunk, { ...this.#binned.options, weights: weights ?? undefined }).values;
  }

  #sum(points: WeightedPoints): void {
    if (this.#binned) addTo(this.#binned.sum, this.#imageOf(points));
    else this.#sumsAt(points.weights ? FINE : STANDARD).add(points);
  }

  /** Adds everything that `other` holds, and leaves `other` as it is. Both need the same region, kernel and grid. */
  merge(other: DensityAccumulator): this {
    if (!(other instanceof DensityAccumulator)) {
      throw badArgument("The argument of merge", other, "a DensityAccumulator");
    }
    const job = packJob(this.#estimator, this.#grid), otherJob = packJob(other.#estimator, other.#grid);
    if (!isSameJob(job, otherJob) || !this.#binned !== !other.#binned) {
      const cause = `Cannot merge accumulators that differ in ${
        isSameList(job[1], otherJob[1]) ? "sigma, kernel, edge, method or grid" : "region"
      }`;
      throw new ArgumentError("grid-mismatch", `${cause}: make both with the same region and options`);
    }
    // Copies, since `other` may be this one.
    const { x, y, weights } = other.#waitingPoints(),
      waiting = { x: x.slice(), y: y.slice(), weights: weights?.slice() ?? null };
    for (const [precision, sums] of other.#sums) this.#sumsAt(precision).merge(sums);
    if (this.#binned && other.#binned) addTo(this.#binned.sum, other.#binned.sum);
    this.#take(waiting);
    if (other.#count > this.#count) this.#warnings = other.#warnings;
    this.#count += other.#count;
    return this;
  }

  /** The map of all points so far. More can be added afterwards. */
  toImage(): DensityImage {
    const parts = Array.from(this.#sums.values(), (sums) => sums.finish(true));
    if (parts.length === 0 || this.#waitingCount > 0) {
      parts.push({ values: this.#imageOf(this.#waitingPoints()), isWithinBounds: true });
    }
    const [{ values }, ...others] = parts;
    for (const other of others) addTo(values, other.values);
    if (this.#binned) addTo(values, this.#binned.sum);
    const doubt = parts.every((part) => part.isWithinBounds) ? [] : [
      "The pixels hold only tails or cancelled weights, so the error may pass the usual share of their peak: use density on the whole pattern",
    ];
    return estimateImage(values, this.#grid, this.#frame, this.#estimator.smoother, [
      ...this.#warnings,
      ...doubt,
    ]);
  }

  /** What `console.log` prints. */
  [Symbol.for("Deno.customInspect")](): string {
    return `DensityAccumulator: ${
      counted(this.#count, "point")
    } on ${this.#grid.nx} × ${this.#grid.ny} pixels`;
  }
}
