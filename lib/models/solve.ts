/** One fit on one quadrature: the maximum, and the variances of its coefficients. */
import { ComputationError } from "../errors.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { type Design, makeDesign, packDesign, type Role } from "./design.ts";
import {
  applied,
  fromColumns,
  mapped,
  type Matrix,
  product,
  solveUpper,
  square,
  transpose,
  widened,
} from "./matrix.ts";
import type { Problem } from "./problem.ts";
import type { Scheme } from "./quadrature.ts";

/** The numbers that a prediction needs. */
export interface Coefficients {
  /** Those of the trend's working columns. */
  readonly working: readonly number[];
  /** One for each entry of the potential. */
  readonly interaction: Float64Array;
}

export interface Solution extends Coefficients {
  readonly roles: readonly Role[];
  /** The trend's columns and the fitted entries, to which `estimates` and `covariance` refer. */
  readonly names: readonly string[];
  readonly estimates: readonly number[];
  readonly covariance: Matrix;
  readonly logLikelihood: number;
  /** What stands for the number of coefficients in the AIC. */
  readonly penalty: number;
  /** The largest standard deviation that the choice of dummy points gives a coefficient, in standard errors. */
  readonly quadratureError: number;
  readonly missingShare: number;
  /** The expected number of points that each place of the scheme stands for, where a check needs it. */
  readonly masses: Float64Array | null;
}

/** The first number that `pf_gibbs_fit` writes. */
const OUTCOMES = ["fitted", "collinear", "unbounded"] as const;

/** A fit without a maximum, which more dummy points might give it. */
export class NoMaximum extends ComputationError {
  constructor(cause: string) {
    super("no-solution", `The fit does not converge: ${cause}`);
  }
}

function refusal(
  outcome: "collinear" | "unbounded",
  names: readonly string[],
  column: number,
): ComputationError {
  if (outcome === "unbounded") {
    return new NoMaximum(
      `the likelihood keeps rising as the coefficient of ${
        names[column]
      } runs off to infinity. That happens when the ` +
        "points all lie at one extreme of a term, or the dummy points miss where they lie: drop or change the term, or use a finer quadrature",
    );
  }
  const cause = column > 0
    ? `0 or a combination of the terms before it (${names.slice(0, column).join(", ")})`
    : "0";
  return new ComputationError(
    "no-solution",
    `The terms are collinear: all over the region, ${names[column]} is ${cause}. Drop one of them`,
  );
}

/** B of Coeurjolly and Rubak (2013): what the dependence between neighbours adds to the variance of the score. */
function pairProducts(
  { neighbours, data }: Problem,
  design: Design,
  theta: Float64Array,
  width: number,
): Matrix {
  const half = new Float64Array(width * width), entries = design.roles.length;
  for (const { ends, distances, rows } of theta.length > 0 ? neighbours!.pairs(data, data.x.length) : []) {
    const fitted = theta.length === entries
      ? rows
      : rows.filter((_, i) => design.roles[i % entries] === "fitted");
    check(
      native().pf_gibbs_pair_products(
        ...packDesign(design),
        theta,
        theta.length,
        ends,
        fitted,
        distances.length,
        half,
        half.length,
      ),
    );
  }
  return square(width, (i, j) => half[i * width + j] + half[j * width + i]);
}

function sandwich(inverse: Matrix, pairs: Matrix): { variance: Matrix; penalty: number } {
  const added = product(inverse, pairs), spread = product(added, inverse);
  return {
    variance: square(inverse.length, (i, j) => inverse[i][j] + spread[i][j]),
    penalty: added.reduce((trace, row, i) => trace + 1 + row[i], 0),
  };
}

export function solve(problem: Problem, scheme: Scheme): Solution {
  const design = makeDesign(problem, scheme), { roles, missingShare } = design;
  if (design.weights.findLastIndex((weight) => weight > 0) < 0) {
    throw new NoMaximum(
      "the border, hard cores and missing covariates leave no dummy point: use a finer quadrature or a narrower border",
    );
  }
  const trendWidth = problem.trend.names.length;
  const names = problem.names.filter((_, index) =>
    index < trendWidth || roles[index - trendWidth] === "fitted"
  );
  const width = names.length, out = new Float64Array(2 + width + 4 * width ** 2);
  const masses = problem.neighbours && scheme.strata.length === 0
    ? null
    : allocate(Float64Array, scheme.x.length);
  check(
    native().pf_gibbs_fit(
      ...packDesign(design),
      trendWidth,
      scheme.strata,
      scheme.strata.length,
      masses,
      out,
      out.length,
    ),
  );
  const outcome = OUTCOMES[out[0]];
  if (outcome !== "fitted") throw refusal(outcome, names, out[1]);

  const theta = out.subarray(2, 2 + width), fitted = theta.subarray(trendWidth);
  const [basis, inverseInformation, inverseProducts, noise] = [0, 1, 2, 3].map((k) =>
    fromColumns(out.subarray(2 + width + k * width ** 2), width)
  );
  const { variance, penalty } = problem.neighbours
    ? sandwich(inverseProducts, pairProducts(problem, design, fitted, width))
    : { variance: inverseInformation, penalty: width };

  const toWorking = widened(problem.trend.toWorking, width);
  const toNamed = transpose(transpose(basis).map((column) => solveUpper(toWorking, column)));
  const [covariance, naive, error] = [variance, inverseInformation, noise].map((matrix) =>
    mapped(toNamed, matrix)
  );
  // A Gibbs variance can come out near 0 or below, which must not drive the quadrature to its limit.
  const errors = names.map((_, i) =>
    Math.sqrt(error[i][i] / Math.max(covariance[i][i] || 0, naive[i][i] / 4))
  );
  let next = 0;
  return {
    working: applied(basis, theta).slice(0, trendWidth),
    interaction: Float64Array.from(
      roles,
      (role) => role === "fitted" ? fitted[next++] : role === "absent" ? -Infinity : 0,
    ),
    roles,
    names,
    estimates: applied(toNamed, theta),
    covariance,
    logLikelihood: out[1],
    penalty,
    quadratureError: Math.max(0, ...errors),
    missingShare,
    masses,
  };
}
