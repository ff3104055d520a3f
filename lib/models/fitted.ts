/** What a fitted model keeps, and the intensities that follow from it. */
import { badArgument, oneOf } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import { checkedPattern } from "../geometry/pattern.ts";
import type { Progress } from "../smoothing/groups.ts";
import type { Field } from "./covariates.ts";
import { applied } from "./matrix.ts";
import { checkPairCount } from "./neighbours.ts";
import { type Places, slicePlaces } from "./places.ts";
import { logFactor } from "./potential.ts";
import type { Problem } from "./problem.ts";
import { type Scheme, stratifiedScheme } from "./quadrature.ts";
import type { Coefficients, Solution } from "./solve.ts";
import { trendAt } from "./trend.ts";

export interface Fitted {
  readonly problem: Problem;
  readonly solution: Omit<Solution, "masses">;
  readonly warnings: readonly string[];
  readonly dummyCount: number;
  /** The user's quadrature, or the default one's dummy points per type. */
  readonly scheme: Scheme | number;
}

/** Covariates in place of the fitted ones: a field, or a value for each place. */
export type Replacements = ReadonlyMap<string, Field | Float64Array>;

const BLOCK = 2 ** 16;

export const fits = new WeakMap<object, Fitted>();

export function fittedOf(model: unknown): Fitted {
  const fitted = fits.get(model as object);
  if (!fitted) throw badArgument("The model", model, "the result of fitModel");
  checkedPattern("the model's pattern", fitted.problem.pattern);
  return fitted;
}

/** The quadrature that the fit used. */
export function schemeOf({ problem, scheme }: Fitted): Scheme {
  return typeof scheme === "number" ? stratifiedScheme(problem, scheme) : scheme;
}

/** The working coefficients for other named ones, of which the trend's come first. */
export function workingFor({ problem, solution }: Fitted, named: readonly number[]): number[] {
  // Going by the changes keeps the digits that the working coefficients have and the named ones lose.
  const changes = solution.working.map((_, i) => named[i] - solution.estimates[i]);
  return applied(problem.trend.toWorking, changes).map((change, i) => solution.working[i] + change);
}

/** The number of the type that the option `mark` names. */
export function typeNumber({ types }: Problem, mark: unknown): number {
  if (types) {
    return types.levels.indexOf(oneOf("mark", typeof mark === "number" ? String(mark) : mark, types.levels));
  }
  if (mark === undefined) return 0;
  throw new ArgumentError(
    "conflicting-arguments",
    "This model has no types: leave mark out, or fit it with by",
  );
}

/** The logarithm of the trend; NaN where a covariate is missing. */
export function logTrend(
  { trend, fields }: Problem,
  { working }: Coefficients,
  places: Places,
  replaced?: Replacements,
): Float64Array {
  const all = allocate(Float64Array, places.x.length), column = new Float64Array(Math.min(BLOCK, all.length));
  for (let start = 0; start < all.length; start += BLOCK) {
    const block = slicePlaces(places, start, start + BLOCK), sums = all.subarray(start, start + BLOCK);
    const read = (name: string): [string, Float64Array] => {
      const source = replaced?.get(name) ?? fields.get(name)!;
      return [
        name,
        source instanceof Float64Array ? source.subarray(start, start + BLOCK) : source.at(block.x, block.y),
      ];
    };
    const values = trendAt(trend, block, new Map(trend.covariates.map(read)));
    sums.set(values.offset() ?? []);
    working.forEach((coefficient, index) => {
      values.writeColumn(index, column.subarray(0, sums.length));
      for (let i = 0; i < sums.length; i++) sums[i] += coefficient * column[i];
    });
  }
  return all;
}

/** The trend or, with `conditional`, the intensity given the data points, less one that lies exactly at the place. */
export function intensityAt(
  { problem, solution }: Fitted,
  places: Places,
  conditional: boolean,
  replaced?: Replacements,
  progress?: Progress,
): Float64Array {
  const neighbours = conditional ? problem.neighbours : undefined, { interaction } = solution;
  checkPairCount("The conditional intensity", neighbours?.workload(places) ?? 0);
  const values = logTrend(problem, solution, places, replaced);
  for (let start = 0; neighbours && start < values.length; start += BLOCK) {
    const block = slicePlaces(places, start, start + BLOCK), sums = neighbours.sums(block, BLOCK);
    for (let i = 0; i < block.x.length; i++) {
      values[start + i] += logFactor(sums, i * interaction.length, interaction);
    }
    progress?.((start + block.x.length) / values.length);
  }
  for (let i = 0; i < values.length; i++) values[i] = Math.exp(values[i]);
  progress?.(1);
  return values;
}
