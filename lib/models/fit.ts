import { knownOptions, optionalFunction } from "../checks.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import type { ProgressOptions } from "../types.ts";
import type { Covariate } from "./covariates.ts";
import type { Interaction } from "./interaction.ts";
import { makeModel, type Model } from "./model.ts";
import { poseProblem } from "./problem.ts";
import type { Quadrature } from "./quadrature.ts";
import { solveOn } from "./refine.ts";
import { warningsOf } from "./warnings.ts";

/** The options of {@linkcode fitModel}. */
export interface FitOptions extends ProgressOptions {
  /** A formula for the log intensity, as in R, over `x`, `y`, the covariates and the `by` mark. Default: `"~ 1"`. */
  trend?: string;
  /** The images and functions that the trend names. */
  covariates?: Readonly<Record<string, Covariate>>;
  /** How points act on each other. Default: `poisson()`, not at all. */
  interaction?: Interaction;
  /** The mark whose values are the points' types. Without it, marks are ignored. */
  by?: string;
  /** Points nearer than this to the boundary serve only as neighbours. Default: the interaction's reach, or 0. */
  border?: number;
  /** The dummy points. Default: as many as bring each coefficient within 0.1 standard errors of the exact fit. */
  quadrature?: Quadrature;
}

/**
 * Fits a Poisson model by maximum likelihood, or a Gibbs model by maximum pseudolikelihood.
 * @example Recover a slope
 * ```ts
 * import { ok } from "node:assert";
 * import { fitModel, randomPoisson, Region } from "pointfield";
 * const plants = randomPoisson((x) => Math.exp(5 + 2 * x), Region.rectangle([0, 1], [0, 1]), { seed: 1 });
 * const model = fitModel(plants, { trend: "~ x" });
 * ok(Math.abs(model.coefficients.x - 2) < 3 * model.standardErrors.x);
 * ```
 */
export function fitModel(pattern: PointPattern, options: FitOptions = {}): Model {
  knownOptions("fitModel", options, [
    "trend",
    "covariates",
    "interaction",
    "by",
    "border",
    "quadrature",
    "onProgress",
  ]);
  const onProgress = optionalFunction("onProgress", options.onProgress);
  const problem = poseProblem(pattern, options);
  const { scheme, solution, count } = solveOn(problem, options.quadrature, onProgress);
  const warnings = warningsOf(problem, scheme, solution);
  onProgress?.(1);
  // The model keeps neither the masses nor the default scheme, which can take hundreds of megabytes.
  const { masses: _, ...kept } = solution;
  return makeModel({
    problem,
    solution: kept,
    warnings,
    dummyCount: scheme.x.length - pattern.length,
    scheme: count ?? scheme,
  });
}
