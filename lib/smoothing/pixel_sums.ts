/** The accurate image: points are added to a native plan's state, which is then read at the pixels. */
import { allocate, check, native } from "../ffi/call.ts";
import type { PixelGrid } from "../geometry/grid.ts";
import type { Progress } from "./groups.ts";
import { type Estimator, type Job, packJob, packPoints, type WeightedPoints } from "./job.ts";

/** The order of `Precision` in Rust. */
export const STANDARD = 0, FINE = 1;
const TERM_BY_TERM = 3;

/** Points per native call. It never depends on `onProgress`, which would change the order of sums. */
const STEP = 2 ** 24;

export class PixelSums {
  readonly #job: Job;
  readonly #pixels: number;
  /** The state is the sums at the pixels, not a lattice. */
  readonly #isDirect: boolean;
  readonly #state: Float64Array;
  /** The summed positive and negative weights, which bound the error. */
  readonly #totals = new Float64Array(2);

  /** Plans for about `count` points. */
  constructor(estimator: Estimator, grid: PixelGrid, count: number, precision: number) {
    const nodes = new Float64Array(1);
    this.#job = packJob(estimator, grid, count, precision);
    check(native().pf_image_plan(...this.#job, nodes));
    this.#pixels = grid.nx * grid.ny;
    this.#isDirect = nodes[0] === 0;
    this.#state = allocate(Float64Array, nodes[0] || this.#pixels);
  }

  add({ x, y, weights }: WeightedPoints, progress?: Progress): void {
    for (let start = 0; start < x.length; start += STEP) {
      const part = (values: Float64Array): Float64Array => values.subarray(start, start + STEP);
      const points = packPoints({ x: part(x), y: part(y), weights: weights && part(weights) });
      check(native().pf_image_add(...this.#job, ...points, this.#state, this.#state.length, this.#totals));
      progress?.(Math.min(1, (start + STEP) / x.length));
    }
  }

  /** `other` has the same plan. */
  merge(other: PixelSums): void {
    for (const [own, more] of [[this.#state, other.#state], [this.#totals, other.#totals]]) {
      for (let i = 0; i < own.length; i++) own[i] += more[i];
    }
  }

  /** The image, and whether it is known to be within the error bounds. Unless `keep`, this is the last use. */
  finish(
    keep: boolean,
    gains: Float64Array | null = null,
  ): { values: Float64Array; isWithinBounds: boolean } {
    const values = this.#isDirect && !keep ? this.#state : allocate(Float64Array, this.#pixels);
    if (this.#isDirect && keep) values.set(this.#state);
    const nodes = this.#isDirect ? null : this.#state,
      verdict = new Uint8Array(1),
      [positive, negative] = this.#totals;
    check(
      native().pf_image_finish(
        ...this.#job,
        nodes,
        nodes?.length ?? 0,
        positive,
        negative,
        gains,
        values,
        values.length,
        verdict,
      ),
    );
    return { values, isWithinBounds: verdict[0] === 1 };
  }
}

function hasNegative(weights: Float64Array | null): boolean {
  for (let i = 0; weights && i < weights.length; i++) if (weights[i] < 0) return true;
  return false;
}

/** The image at the least precision that proves to be enough. */
export function accurateImage(
  estimator: Estimator,
  grid: PixelGrid,
  points: WeightedPoints,
  progress?: Progress,
  gains?: Float64Array | null,
): Float64Array {
  const first = estimator.isError || hasNegative(points.weights) ? FINE : STANDARD;
  for (let precision = first;; precision++) {
    const sums = new PixelSums(estimator, grid, points.x.length, precision);
    // A second try is rare, and reports nothing so that progress never falls.
    sums.add(points, precision === first ? progress : undefined);
    const { values, isWithinBounds } = sums.finish(false, gains);
    if (isWithinBounds || precision === TERM_BY_TERM) return values;
  }
}
