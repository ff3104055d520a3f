/** The places and weights that stand for the integral over the region. */
import {
  badArgument,
  finiteFloat64s,
  isPlainObject,
  knownOptions,
  sameLength,
  wholeNumber,
} from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate, native, takeBytes } from "../ffi/call.ts";
import { centres, type PixelGrid } from "../geometry/grid.ts";
import { flatRegion, locatePixels, locatePlaces, type Region } from "../geometry/region.ts";
import type { Numbers } from "../types.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { checkPairCount } from "./neighbours.ts";
import type { Places } from "./places.ts";
import { countKept, keptByBorder, type Problem } from "./problem.ts";

/**
 * Dummy points of your choice: `{ nx, ny }`, the centres of a grid over the region's bounding box; or
 * `{ x, y, weights }`, with a weight for each data point and then for each dummy point.
 */
export type Quadrature =
  | { readonly nx: number; readonly ny: number }
  | { readonly x: Numbers; readonly y: Numbers; readonly weights: Numbers };

/** All data points, then the dummy points that the border keeps. */
export interface Scheme extends Places {
  /** Data points have none unless it was given: they lie where the intensity is high, and would bias the integral. */
  readonly weights: Float64Array;
  /** The dummy points' strata, if they were drawn in pairs. */
  readonly strata: Uint32Array;
  readonly warnings: readonly string[];
}

interface Dummies {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly weights?: Float64Array;
  readonly strata?: Float64Array;
}

/** A given quadrature is doubted if it misses the region's area by more than this share. */
const AREA_TOLERANCE = 0.02;
const COARSE_SIDE = 128;

function checkSize({ data, names, trend }: Problem, dummiesPerType: number): void {
  const rows = data.x.length + dummiesPerType * trend.typeCount;
  checkLimit("The quadrature", rows, LIMITS.quadraturePoints, "data and dummy points", "use fewer");
  checkLimit(
    "The fit",
    rows * names.length,
    LIMITS.designValues,
    "values (points times coefficients)",
    "use a coarser quadrature or fewer terms",
  );
}

function copyKept(
  source: Float64Array,
  kept: Uint8Array,
  target: Float64Array | Uint32Array,
  start: number,
): void {
  for (let from = 0; from < kept.length;) {
    const dropped = kept.indexOf(0, from), end = dropped < 0 ? kept.length : dropped;
    if (end > from) target.set(source.subarray(from, end), start);
    start += end - from, from = end + 1;
  }
}

/** `room` may be the arrays whose ends are the dummy points: touching fresh memory costs more than a fit. */
function assemble({ data, pattern, border }: Problem, byType: readonly Dummies[], room?: Dummies): Scheme {
  const kept = byType.map(({ x, y }) => keptByBorder(pattern.region, border, x, y)),
    counts = kept.map(countKept);
  const points = data.x.length, rows = counts.reduce((sum, count) => sum + count, points);
  const [x, y, weights] = [room?.x, room?.y, undefined].map((old) =>
    old?.subarray(0, rows) ?? allocate(Float64Array, rows)
  );
  const types = allocate(Uint32Array, rows);
  const strata = allocate(Uint32Array, byType[0].strata ? rows - points : 0);
  x.set(data.x), y.set(data.y), types.set(data.types);
  let start = points;
  for (const [type, dummies] of byType.entries()) {
    copyKept(dummies.x, kept[type], x, start);
    copyKept(dummies.y, kept[type], y, start);
    if (dummies.weights) copyKept(dummies.weights, kept[type], weights, start);
    if (dummies.strata) copyKept(dummies.strata, kept[type], strata, start - points);
    if (type > 0) types.fill(type, start, start + counts[type]);
    start += counts[type];
  }
  return { x, y, types, weights, strata, warnings: [] };
}

/** About `count` places spread evenly but irregularly over the region, always the same ones. */
export function stratifiedDummies(region: Region, count: number, type = 0): Required<Dummies> {
  const flat = flatRegion(region);
  const fields = new Float64Array(
    takeBytes(native().pf_gibbs_dummies(flat, flat.length, count, type)).buffer,
  );
  const [x, y, weights, strata] = [0, 1, 2, 3].map((k) =>
    fields.subarray(k * fields.length / 4, (k + 1) * fields.length / 4)
  );
  return { x, y, weights, strata };
}

export function stratifiedScheme(problem: Problem, dummiesPerType: number): Scheme {
  checkSize(problem, dummiesPerType);
  const dummiesOf = (_: unknown, type: number): Dummies =>
    stratifiedDummies(problem.pattern.region, dummiesPerType, type);
  return assemble(problem, Array.from({ length: problem.trend.typeCount }, dummiesOf));
}

/** The centres of the pixels that `inside` flags, lowest row first, after `lead` entries that are left free. */
export function centresInside(
  grid: PixelGrid,
  inside: Uint8Array,
  lead = 0,
): { x: Float64Array; y: Float64Array } {
  const columns = centres(grid.nx, grid.xRange),
    rows = centres(grid.ny, grid.yRange),
    count = lead + countKept(inside);
  const x = allocate(Float64Array, count), y = allocate(Float64Array, count);
  for (let row = 0, pixel = 0, next = lead; row < rows.length; row++) {
    for (let column = 0; column < columns.length; column++) {
      if (inside[pixel++]) x[next] = columns[column], y[next++] = rows[row];
    }
  }
  return { x, y };
}

/** Refuses a pass over a grid's centres that would measure too many distances, judging by a coarse copy of it. */
export function checkGridPairs(
  job: string,
  { neighbours, data }: Problem,
  grid: PixelGrid,
  region: Region,
  { border = 0, passes = 1 } = {},
): void {
  const places = passes * grid.nx * grid.ny;
  if (!neighbours || places * data.x.length <= LIMITS.pairs) return;
  const coarse = { ...grid, nx: Math.min(grid.nx, COARSE_SIDE), ny: Math.min(grid.ny, COARSE_SIDE) };
  const all = centresInside(coarse, locatePixels(region, coarse)),
    kept = keptByBorder(region, border, all.x, all.y);
  const [x, y] = [all.x, all.y].map((list) => list.filter((_, i) => kept[i]));
  checkPairCount(job, neighbours.workload({ x, y }) * places / (coarse.nx * coarse.ny));
}

function gridScheme(problem: Problem, given: Record<string, unknown>): Scheme {
  knownOptions("quadrature", given, ["nx", "ny"]);
  const nx = wholeNumber("quadrature.nx", given.nx, 1), ny = wholeNumber("quadrature.ny", given.ny, 1);
  checkSize(problem, nx * ny);
  const { border, pattern: { region, length: points }, trend: { typeCount } } = problem;
  const grid = { nx, ny, xRange: region.xRange, yRange: region.yRange };
  checkGridPairs(`The fit on ${nx} × ${ny} dummy points`, problem, grid, region, {
    border,
    passes: typeCount,
  });
  const all = centresInside(grid, locatePixels(region, grid), points);
  const dummies = { x: all.x.subarray(points), y: all.y.subarray(points) };
  const scheme = assemble(problem, Array(typeCount).fill(dummies), typeCount === 1 ? all : undefined);
  // Whole pixels miss the area inside the border by up to half a pixel all round, which biases the intercept.
  const [width, height] = [region.xRange, region.yRange].map(([low, high]) => high - low - 2 * border);
  const weight = region.kind === "rectangle"
    ? typeCount * width * height / (scheme.x.length - points)
    : region.area / dummies.x.length;
  scheme.weights.fill(weight, points);
  return scheme;
}

function listedScheme(problem: Problem, given: Record<string, unknown>): Scheme {
  knownOptions("quadrature", given, ["x", "y", "weights"]);
  if (problem.types) {
    throw new ArgumentError(
      "conflicting-arguments",
      "quadrature.weights cannot go with by: pass { nx, ny }, or leave quadrature out",
    );
  }
  const [x, y, weights] = ["x", "y", "weights"].map((key) => finiteFloat64s(`quadrature.${key}`, given[key]));
  const { length: points, region } = problem.pattern, negative = weights.findIndex((weight) => weight < 0);
  sameLength("quadrature.y", y, x.length, "x");
  sameLength("quadrature.weights", weights, points + x.length, "data point and then each dummy point");
  if (negative >= 0) {
    throw badArgument(`quadrature.weights[${negative}]`, weights[negative], "an area of at least 0");
  }
  checkSize(problem, x.length);
  const scheme = assemble(problem, [{ x, y, weights: weights.subarray(points) }]);
  problem.observed.forEach((kept, i) => scheme.weights[i] = kept * weights[i]);

  const { inside } = locatePlaces(region, x, y);
  const total = weights.reduce((sum, weight) => sum + weight),
    outside = inside.reduce((sum, flag, j) => flag ? sum : sum + weights[points + j], 0);
  if (Math.abs(total - region.area) + outside <= AREA_TOLERANCE * region.area) return scheme;
  const found = `The quadrature's weights sum to ${total}, of which ${outside} lies outside the region`;
  return {
    ...scheme,
    warnings: [`${found}, whose area is ${region.area}: the fitted intensity is off by as much`],
  };
}

export function givenScheme(problem: Problem, given: unknown): Scheme {
  if (!isPlainObject(given)) throw badArgument("quadrature", given, "{ nx, ny } or { x, y, weights }");
  return "nx" in given || "ny" in given ? gridScheme(problem, given) : listedScheme(problem, given);
}
