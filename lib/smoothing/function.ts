import { badArgument, counted, flag, float64s, knownOptions, show } from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { type Grid, resolveGrid } from "../geometry/grid.ts";
import { planarPattern, PointPattern } from "../geometry/pattern.ts";
import { locatePlaces } from "../geometry/region.ts";
import { valuesAt } from "./at_points.ts";
import { DENSITY_OPTIONS } from "./density.ts";
import { progressOf } from "./groups.ts";
import { type Estimator, packJob, packPoints, type WeightedPoints } from "./job.ts";
import { densityFunctions, weightsOf } from "./per_point.ts";
import { accurateImage } from "./pixel_sums.ts";
import { resolveSmoother, type Smoother } from "./smoother.ts";
import type {
  DensityFunction,
  DensityImage,
  DensityOptions,
  DropOptions,
  MaybeWithError,
  PerPoint,
} from "./types.ts";
import { duplicateWarnings, estimateImage, rounded, withDetails } from "./warnings.ts";

/** Copies of the weights, with Diggle's correction put in once instead of at every call. */
function settle(
  pattern: PointPattern,
  smoother: Smoother,
  weights: Float64Array | null,
): [Smoother, Float64Array | null] {
  if (smoother.edge !== "diggle") return [smoother, weights?.slice() ?? null];
  const { x, y, region } = pattern, corrected = allocate(Float64Array, pattern.length);
  check(
    native().pf_corrected_weights(
      ...packJob({ region, smoother }),
      ...packPoints({ x, y, weights }),
      corrected,
    ),
  );
  return [{ ...smoother, edge: "none" }, corrected];
}

function atMany(
  estimator: Estimator,
  points: WeightedPoints,
  x: Float64Array,
  y: Float64Array,
  options: DropOptions = {},
): Float64Array {
  knownOptions("DensityFunction", options, ["drop"]);
  const drop = flag("drop", options.drop, true), { inside, outside } = locatePlaces(estimator.region, x, y);
  if (outside === 0) return valuesAt(estimator, points, { x, y }, false);
  const isInside = (_: number, i: number): boolean => inside[i] === 1;
  const values = valuesAt(estimator, points, { x: x.filter(isInside), y: y.filter(isInside) }, false);
  let next = 0;
  return drop ? values : x.map((_, i) => inside[i] ? values[next++] : NaN);
}

function describe(pattern: PointPattern, { kernel, sigma, edge }: Smoother, isError: boolean): string {
  const width = show(typeof sigma === "number" ? rounded(sigma) : sigma.map(rounded));
  return `DensityFunction: ${isError ? "standard error of the " : ""}intensity of ${
    counted(pattern.length, "point")
  }, ` +
    `${kernel} kernel, sigma ${width}, edge ${edge}\n${pattern.region}`;
}

/**
 * The kernel estimate of intensity as a function of place. Plots and `weights` take it like an image.
 * @example Ask at one place, or at many
 * ```ts
 * import { ok, strictEqual } from "node:assert";
 * import { densityFunction, PointPattern, Region } from "pointfield";
 * const wells = new PointPattern({ x: [2, 3], y: [2, 4], region: Region.rectangle([0, 10], [0, 10]) });
 * const intensity = densityFunction(wells, { sigma: 1 });
 * ok(intensity(2, 3) > intensity(8, 8));
 * strictEqual(intensity([2, 99], [3, 99]).length, 1);
 * ```
 */
export function densityFunction<Se extends boolean = false>(
  pattern: PointPattern,
  options: DensityOptions<PerPoint, Se> = {},
): MaybeWithError<Se, DensityFunction> {
  knownOptions("densityFunction", options, DENSITY_OPTIONS);
  const { region } = planarPattern("pattern", pattern),
    se = flag("se", options.se, false),
    progress = progressOf(options);
  const givenWeights = weightsOf(options.weights, pattern),
    given = resolveSmoother(options, region, pattern, progress);
  const [smoother, weights] = settle(pattern, given, givenWeights), warnings = duplicateWarnings(pattern);
  const points = (): WeightedPoints => ({ x: planarPattern("pattern", pattern).x, y: pattern.y, weights });

  const make = (isError: boolean): DensityFunction => {
    const estimator = { region, smoother, isError }, text = describe(pattern, given, isError);
    const intensity = (x: unknown, y?: unknown, more?: DropOptions): number | Float64Array => {
      if (x instanceof PointPattern) {
        return atMany(estimator, points(), planarPattern("pattern", x).x, x.y, y as DropOptions);
      }
      if (typeof x !== "number") return atMany(estimator, points(), float64s("x", x), float64s("y", y), more);
      if (typeof y !== "number") throw badArgument("y", y, "a number, like x");
      const place = { x: Float64Array.of(x), y: Float64Array.of(y) };
      return region.contains(x, y) ? valuesAt(estimator, points(), place, false)[0] : NaN;
    };
    const toImage = (grid?: Grid): DensityImage => {
      const pixels = resolveGrid(grid, region);
      return estimateImage(accurateImage(estimator, pixels, points()), pixels, pattern, given, warnings);
    };
    const print = (): string => text;
    densityFunctions.add(intensity);
    Object.assign(intensity, { region, toImage, toString: print, [Symbol.for("Deno.customInspect")]: print });
    return withDetails(intensity, given, warnings) as DensityFunction;
  };
  progress(1);
  return (se ? { estimate: make(false), se: make(true) } : make(false)) as MaybeWithError<
    Se,
    DensityFunction
  >;
}
