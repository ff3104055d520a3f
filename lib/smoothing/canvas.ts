/** What the ratio estimators share: a Gaussian, a grid, and the pixels on it that are wanted. */
import { badArgument } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { type PixelGrid, resolveGrid } from "../geometry/grid.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import type { ProgressOptions } from "../types.ts";
import { type Job, packJob } from "./job.ts";
import { BANDWIDTH_OPTIONS, resolveSmoother, type Smoother } from "./smoother.ts";
import type { BandwidthOptions, DensityImage, GridOptions } from "./types.ts";
import { duplicateWarnings, estimateImage } from "./warnings.ts";

/** What every ratio of two Gaussian estimates takes. */
export interface RatioOptions extends BandwidthOptions, GridOptions, ProgressOptions {
  /** Pixels with fewer points than this within 2 sigma are missing. Default: 0. */
  minCount?: number;
}

export const RATIO_OPTIONS = [...BANDWIDTH_OPTIONS, "grid", "minCount", "onProgress"];

export class Canvas {
  readonly #pattern: PointPattern;
  readonly #grid: PixelGrid;
  readonly #smoother: Smoother;
  readonly #job: Job;
  readonly #wanted: Uint8Array;
  readonly #warnings: string[];

  constructor(pattern: PointPattern, options: RatioOptions, warnings: readonly string[] = []) {
    const { x, y, region, length } = pattern, { minCount = 0 } = options;
    if (!(Number.isFinite(minCount) && minCount >= 0)) {
      throw badArgument("minCount", minCount, "a number of points, 0 or more");
    }
    this.#pattern = pattern;
    this.#grid = resolveGrid(options.grid, region);
    this.#smoother = resolveSmoother(options, region, pattern);
    this.#job = packJob({ region, smoother: this.#smoother }, this.#grid);
    this.#wanted = allocate(Uint8Array, this.#grid.nx * this.#grid.ny);
    check(native().pf_ratio_pixels(...this.#job, x, y, length, minCount, this.#wanted, this.#wanted.length));
    this.#warnings = [...warnings, ...duplicateWarnings(pattern)];
    if (minCount > 0 && !this.#wanted.includes(1)) {
      this.#warnings.push(
        `No pixel has ${minCount} points within 2 sigma, so the map is blank: lower minCount or raise sigma`,
      );
    }
  }

  blank(): Float64Array {
    return allocate(Float64Array, this.#wanted.length);
  }

  /** The first arguments of a native entry that sums `points`. */
  pack(
    { x, y, length }: PointPattern,
  ): readonly [...Job, Float64Array, Float64Array, number, Uint8Array, number] {
    return [...this.#job, x, y, length, this.#wanted, this.#wanted.length];
  }

  /** The logarithm of the summed kernels of `points`, or of their squares. */
  logSums(points: PointPattern, squared = false): Float64Array {
    const sums = this.blank();
    check(native().pf_ratio_log_sums(...this.pack(points), squared, sums));
    return sums;
  }

  image(values: Float64Array): DensityImage {
    return estimateImage(values, this.#grid, this.#pattern, this.#smoother, this.#warnings);
  }
}
