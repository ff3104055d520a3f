/** The default quadrature: more and more dummy points, until their own noise is small beside the standard errors. */
import { counted } from "../checks.ts";
import type { Problem } from "./problem.ts";
import {
  givenScheme,
  type Quadrature,
  type Scheme,
  stratifiedDummies,
  stratifiedScheme,
} from "./quadrature.ts";
import { NoMaximum, type Solution, solve } from "./solve.ts";

/** Coefficients are to be within this many standard errors of the exact integral's. */
const PROMISED_ERROR = 0.1;
/** The standard deviation to aim for, and how many of them a warning allows for. */
const TARGET = PROMISED_ERROR / 4, DEVIATIONS = 2.5;
/** Where refining stops, over all types: dummy points, those times the coefficients, and distances. */
const BUDGET = { dummies: 2 ** 22, values: 2 ** 26, pairs: 5e8 };
const FEWEST_DUMMIES = 2 ** 10, FIRST_DUMMIES = 2 ** 14;
/** How often a fit without a maximum is tried again, in case the dummy points missed something small. */
const RETRIES = 2;

/** Whole powers keep the choice from depending on rounding, or on the order of the points. */
const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** The dummy points per type that the budget allows. */
export function mostDummies({ neighbours, pattern, names, trend }: Problem): number {
  let pairsEach = 0;
  if (neighbours) {
    const sample = stratifiedDummies(pattern.region, FEWEST_DUMMIES);
    pairsEach = neighbours.workload(sample) / sample.x.length;
  }
  const affordable = Math.min(BUDGET.dummies, BUDGET.values / names.length, BUDGET.pairs / pairsEach);
  return Math.max(FEWEST_DUMMIES, 2 ** Math.floor(Math.log2(affordable / trend.typeCount)));
}

function firstDummies(problem: Problem, most = mostDummies(problem)): number {
  const wanted = Math.min(4 * problem.pattern.length, problem.neighbours ? Infinity : BUDGET.dummies / 16);
  return Math.min(most, powerOfTwo(Math.max(FIRST_DUMMIES, wanted)));
}

export interface Refined {
  readonly scheme: Scheme;
  readonly solution: Solution;
  /** The dummy points per type, if `stratifiedScheme` can make the scheme again from them. */
  readonly count?: number;
}

function refine(problem: Problem, onProgress?: (fraction: number) => void): Refined {
  const { neighbours, trend, border } = problem, most = mostDummies(problem);
  // A flat intensity over the whole region is integrated exactly, since the weights sum to its area.
  const exact = !neighbours && !trend.spatial && border === 0;
  for (let round = 0, count = firstDummies(problem, most);; round++) {
    onProgress?.(1 - 0.7 ** round);
    const scheme = stratifiedScheme(problem, count);
    let solution: Solution;
    try {
      solution = solve(problem, scheme);
    } catch (error) {
      if (!(error instanceof NoMaximum) || round >= RETRIES || count === most) throw error;
      count = Math.min(most, 4 * count);
      continue;
    }
    const error = exact ? 0 : solution.quadratureError;
    if (error > TARGET && count < most) {
      // Across a jump in the intensity, the error of stratified points falls as their number to the power −3/4.
      count = Math.min(most, powerOfTwo(count * (error / TARGET) ** (4 / 3)));
      continue;
    }
    const warning =
      `The quadrature stops at ${
        counted(count * trend.typeCount, "dummy point")
      }, where the coefficients may be ` +
      `off by about ${
        (DEVIATIONS * error).toPrecision(2)
      } standard errors: if that matters, pass a finer quadrature: { nx, ny }`;
    return {
      scheme: { ...scheme, warnings: DEVIATIONS * error > PROMISED_ERROR ? [warning] : [] },
      solution,
      count,
    };
  }
}

/** The scheme with each data point weighing as much as a dummy point, and the same total. */
function withDataWeights({ observed, observedCount }: Problem, scheme: Scheme): Scheme {
  const rows = scheme.x.length - observed.length + observedCount;
  const each = scheme.weights.reduce((sum, weight) => sum + weight) / rows;
  const weights = scheme.weights.map((weight, row) =>
    row < observed.length ? observed[row] * each : weight * (1 - observedCount / rows)
  );
  const warning =
    "The quadrature decides this fit, whose error may be many standard errors: the data points have neighbours " +
    "unlike those of any other place, so with the exact integral there may be no maximum. Try another interaction distance";
  return { ...scheme, weights, warnings: [warning] };
}

/** Solves on the user's quadrature or, without one, on the default. */
export function solveOn(
  problem: Problem,
  quadrature: Quadrature | undefined,
  onProgress?: (fraction: number) => void,
): Refined {
  const solved = (scheme: Scheme): Refined => ({ scheme, solution: solve(problem, scheme) });
  try {
    return quadrature === undefined ? refine(problem, onProgress) : solved(givenScheme(problem, quadrature));
  } catch (error) {
    if (!(error instanceof NoMaximum) || !problem.neighbours || (quadrature && "weights" in quadrature)) {
      throw error;
    }
    // In a very regular pattern, no gap is as wide as the one that each point leaves. Only its own weight shows that gap.
    const scheme = quadrature
      ? givenScheme(problem, quadrature)
      : stratifiedScheme(problem, firstDummies(problem));
    return solved(withDataWeights(problem, scheme));
  }
}
