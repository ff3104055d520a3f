/** Images of one call that share a region, kernel and grid share their edge correction too. */
import { allocate, check, native } from "../ffi/call.ts";
import type { PixelGrid } from "../geometry/grid.ts";
import { type Estimator, isSameJob, type Job, packJob } from "./job.ts";

export class SharedGains {
  #job?: Job;
  #gains: Float64Array | null = null;

  /** What the correction multiplies each pixel by, once the same is asked for twice in a row. */
  of({ region, smoother }: Estimator, grid: PixelGrid): Float64Array | null {
    const [power, , , shear] = smoother.shape;
    // An upright Gaussian's correction on a rectangle costs less than reading one.
    if (region.kind === "rectangle" && power < 0 && shear === 0) return null;
    const job = packJob({ region, smoother }, grid);
    if (!this.#job || !isSameJob(job, this.#job)) {
      this.#job = job;
      return this.#gains = null;
    }
    if (!this.#gains) {
      const gains = allocate(Float64Array, grid.nx * grid.ny);
      check(native().pf_image_gains(...job, gains, gains.length));
      this.#gains = gains;
    }
    return this.#gains;
  }
}
