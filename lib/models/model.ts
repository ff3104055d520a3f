import type { PointPattern } from "../geometry/pattern.ts";
import type { PixelImage } from "../image/image.ts";
import type { FunctionTable } from "../image/table.ts";
import type { Numbers, Pair } from "../types.ts";
import { interactionCurves, residualImage, type ResidualOptions } from "./diagnostics.ts";
import { fits, type Fitted, fittedOf } from "./fitted.ts";
import type { Interaction } from "./interaction.ts";
import { predict, predictAt, type PredictAtOptions, type PredictOptions } from "./predict.ts";
import { byName, estimatesOf, type ModelSummary, summaryData, summaryText } from "./summary.ts";

/** A fitted point-process model, from {@linkcode fitModel}. */
export interface Model {
  /** The data. */
  readonly pattern: PointPattern;
  /** The trend's formula. */
  readonly trend: string;
  /** How points act on each other. */
  readonly interaction: Interaction;
  /** The sorted types of a multitype model. */
  readonly types: readonly string[] | undefined;
  /** Points nearer than this to the boundary served only as neighbours. */
  readonly border: number;
  /** The trend's coefficients in R's order, then the interaction's. */
  readonly coefficients: Readonly<Record<string, number>>;
  /** Their standard errors, which in a Gibbs model allow for the interaction. NaN where there is none. */
  readonly standardErrors: Readonly<Record<string, number>>;
  /** Their 95% confidence intervals. */
  readonly intervals: Readonly<Record<string, Pair>>;
  /** Their covariance matrix, in the same order. */
  readonly covariance: readonly (readonly number[])[];
  /** The interaction's coefficients as they are usually reported, such as Strauss's `gamma`. */
  readonly interactionParameters: Readonly<Record<string, number>>;
  /** The log likelihood at its maximum; for a Gibbs model, the log pseudolikelihood. */
  readonly logLikelihood: number;
  /** Akaike's criterion: lower is better. It compares only models with the same data and border. */
  readonly aic: number;
  /** What makes the fit doubtful. */
  readonly warnings: readonly string[];

  /** The trend or the conditional intensity at the centres of pixels, in points per unit area. */
  predict(options?: PredictOptions): PixelImage;
  /** The same at given places, inside the region or not. NaN where a covariate is missing. */
  predictAt(x: Numbers, y: Numbers, options?: PredictAtOptions): Float64Array;
  /** The factor that a pair of points gives the density, against their distance: under `"all"`, or `"a.b"` for two types. */
  interactionCurves(): Map<string, FunctionTable>;
  /** The smoothed data less the smoothed fitted intensity, inside the border: above 0 where the model expects too few. */
  residualImage(options?: ResidualOptions): PixelImage;
  /** The summary: the model's form, a table of coefficients, and the warnings. It is what `console.log` prints. */
  toString(): string;
  /** The summary as plain data, for `JSON.stringify`. */
  toJSON(): ModelSummary;
}

export function makeModel(fitted: Fitted): Model {
  const { problem, solution } = fitted, estimates = estimatesOf(fitted), { freeze } = Object;
  const model: Model = {
    pattern: problem.pattern,
    trend: problem.trend.source,
    interaction: problem.interaction,
    types: freeze(problem.types?.levels),
    border: problem.border,
    coefficients: freeze(byName(estimates.coefficients, ({ value }) => value)),
    standardErrors: freeze(byName(estimates.coefficients, ({ error }) => error)),
    intervals: freeze(byName(estimates.coefficients, ({ interval }) => freeze(interval))),
    covariance: estimates.covariance,
    interactionParameters: freeze(byName(estimates.usual, ({ value }) => value)),
    logLikelihood: solution.logLikelihood,
    aic: estimates.aic,
    warnings: freeze(fitted.warnings),
    predict: (options = {}) => predict(fittedOf(model), options),
    predictAt: (x, y, options = {}) => predictAt(fittedOf(model), x, y, options),
    interactionCurves: () => interactionCurves(fitted),
    residualImage: (options = {}) => residualImage(fittedOf(model), options),
    toString: () => summaryText(fitted, estimates),
    toJSON: () => summaryData(fitted, estimates),
  };
  fits.set(model, fitted);
  return freeze(Object.defineProperty(model, Symbol.for("Deno.customInspect"), { value: model.toString }));
}
