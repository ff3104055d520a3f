/** An estimator as native entries take it. */
import { packGrid, type PixelGrid } from "../geometry/grid.ts";
import { flatRegion, type Region } from "../geometry/region.ts";
import { EDGES, type Smoother } from "./smoother.ts";

export interface Estimator {
  region: Region;
  smoother: Pick<Smoother, "shape" | "edge">;
  /** The standard error is wanted, not the estimate. */
  isError?: boolean;
}

export interface WeightedPoints {
  x: Float64Array;
  y: Float64Array;
  weights: Float64Array | null;
}

export type Job = readonly [job: Float64Array, region: Float64Array, regionLength: number];

/** What `Job::new` reads in Rust. Only planned images need the last two. */
export function packJob(
  { region, smoother, isError }: Estimator,
  grid?: PixelGrid,
  count = 0,
  precision = 0,
): Job {
  const job = new Float64Array(14), flat = flatRegion(region);
  job.set([...smoother.shape, EDGES.indexOf(smoother.edge), isError ? 1 : 0]);
  if (grid) job.set([...packGrid(grid), count, precision], 6);
  return [job, flat, flat.length];
}

export const isSameList = (a: Float64Array, b: Float64Array): boolean =>
  a === b || (a.length === b.length && a.every((value, i) => Object.is(value, b[i])));

export const isSameJob = (a: Job, b: Job): boolean => isSameList(a[0], b[0]) && isSameList(a[1], b[1]);

export function packPoints(
  { x, y, weights }: WeightedPoints,
): readonly [Float64Array, Float64Array, number, Float64Array | null] {
  return [x, y, x.length, weights];
}
