/** The default quadrature: more and more dummy points, until their own noise is small beside the standard errors. */
import { counted } from "../checks.ts";
import { placesOfType } from "./places.ts";
import type { Problem } from "./problem.ts";
import { type Scheme, stratifiedDummies, stratifiedScheme } from "./quadrature.ts";
import { NoMaximum, type Solution, solve } from "./solve.ts";

/** Coefficients are to be within this many standard errors of the exact integral's. */
const PROMISED_ERROR = 0.1;
/** The standard deviation to aim for, and the largest that needs no warning. */
const TARGET = PROMISED_ERROR / 4, TOLERATED = PROMISED_ERROR / 2.5;
/** Where refining stops, over all types: dummy points, those times the coefficients, and distances. */
const BUDGET = { dummies: 2 ** 22, values: 2 ** 26, pairs: 5e8 };
const FEWEST_DUMMIES = 2 ** 10, FIRST_DUMMIES = 2 ** 14;
/** How often a fit without a maximum is tried again, in case the dummy points missed something small. */
const RETRIES = 2;

/** Whole powers keep the choice from depending on rounding, or on the order of the points. */
const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

function mostDummies({ neighbours, pattern, names, trend }: Problem): number {
  let pairsEach = 0;
  if (neighbours) {
    const { x, y } = stratifiedDummies(pattern.region, FEWEST_DUMMIES);
    pairsEach = neighbours.workload(placesOfType(x, y, 0)) / x.length;
  }
  const affordable = Math.min(BUDGET.dummies, BUDGET.values / names.length, BUDGET.pairs / pairsEach);
  return Math.max(FEWEST_DUMMIES, 2 ** Math.floor(Math.log2(affordable / trend.typeCount)));
}

export interface Refined {
  readonly scheme: Scheme;
  readonly solution: Solution;
  readonly dummiesPerType: number;
}

export function refine(problem: Problem, onProgress?: (fraction: number) => void): Refined {
  const { neighbours, trend, border, pattern } = problem, most = mostDummies(problem);
  // A flat intensity over the whole region is integrated exactly, since the weights sum to its area.
  const exact = !neighbours && !trend.spatial && border === 0;
  const first = Math.min(4 * pattern.length, neighbours ? Infinity : BUDGET.dummies / 16);
  let count = Math.min(most, powerOfTwo(Math.max(FIRST_DUMMIES, first)));
  for (let round = 0;; round++) {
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
      `off by about ${(2 * error).toPrecision(2)} standard errors, not within ${PROMISED_ERROR}: ` +
      "if that matters, pass a finer quadrature: { nx, ny }";
    return {
      scheme: { ...scheme, warnings: error > TOLERATED ? [warning] : [] },
      solution,
      dummiesPerType: count,
    };
  }
}
