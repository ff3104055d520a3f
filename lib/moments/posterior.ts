import {
  badArgument,
  counted,
  finite,
  finiteFloat64s,
  knownOptions,
  oneOf,
  optionalFunction,
  sameLength,
  wholeNumber,
} from "../checks.ts";
import { LimitError } from "../errors.ts";
import type { Numbers, ProgressOptions } from "../types.ts";
import { checkedTarget, type Differentiable, type ScalarFunction } from "./callbacks.ts";
import { doubtsAbout } from "./doubts.ts";
import { type Fit, fits } from "./fit.ts";
import { brief } from "./floats.ts";
import { checkedNodes, integrateAround } from "./hermite.ts";
import { type Marginal, marginalOf } from "./marginal.ts";
import { inverseFromFactor } from "./matrices.ts";
import { findMode } from "./mode.ts";
import { checkInverses, makeTransformation, type Transformation, UNCHANGED } from "./transformation.ts";

const MAX_DIMENSION = 100;

/** The options of {@linkcode aghq}. */
export interface AghqOptions extends ProgressOptions {
  /** Where the search for the mode starts, on the scale of theta. Its length is the number of parameters. */
  start: number | Numbers;
  /** Quadrature points per parameter; 1 is Laplace's approximation. Default: 5. */
  nodes?: number;
  /** The scale on which marginals and moments by order are reported. Default: that of theta. */
  transformation?: Transformation;
  /** What the summary and the tables call the parameters. Default: `theta[0]`, `theta[1]`, … */
  names?: readonly string[];
}

/** One parameter's line of a summary, on the scale of the transformation's `fromTheta`. */
export interface ParameterSummary {
  /** The parameter's name. */
  name: string;
  /** Its posterior mean, or NaN if a tail is too heavy for it to be found. */
  mean: number;
  /** Its posterior standard deviation, or NaN likewise. */
  sd: number;
  /** The lower end of its equal-tailed credible interval. */
  lower: number;
  /** Its posterior median. */
  median: number;
  /** The upper end of the interval. */
  upper: number;
}

/** A posterior, normalised by adaptive Gauss–Hermite quadrature. */
export interface Posterior {
  /** Where the log posterior is highest, on the scale of theta. */
  readonly mode: Float64Array;
  /** The rows of the second derivatives of minus the log posterior at the mode. */
  readonly hessian: number[][];
  /** The logarithm of the integral of exp(log posterior). */
  readonly logNormalizingConstant: number;
  /** Quadrature points per parameter. */
  readonly nodes: number;
  /** The parameters' names. */
  readonly names: readonly string[];
  /** What makes the approximation doubtful: another mode, or too few nodes for the shape. */
  readonly warnings: readonly string[];
  /** The distribution of one parameter, given by its name or its position from 0. */
  marginal(index: number | string): Marginal;
  /** Each parameter's mean, standard deviation, median and credible interval. `level` defaults to 0.95. */
  summary(options?: { level?: number }): ParameterSummary[];
  /** The summary as a table to print, with the warnings. */
  toString(): string;
}

function checkedNames(names: unknown, dimension: number, stem: string): readonly string[] {
  if (names === undefined) return Object.freeze(Array.from({ length: dimension }, (_, i) => `${stem}[${i}]`));
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) {
    throw badArgument("names", names, "an array of strings");
  }
  sameLength("names", names, dimension, "entry of start");
  return Object.freeze([...names]);
}

function described(posterior: Posterior): string {
  const { names, nodes, logNormalizingConstant, warnings } = posterior;
  const rows = [
    ["", "mean", "sd", "2.5%", "median", "97.5%"],
    ...posterior.summary().map(({ name, mean, sd, lower, median, upper }) => {
      // Show the digits that the spread makes meaningful, however far from zero it lies.
      const digits = Math.min(15, 4 + Math.max(0, Math.ceil(Math.log10(Math.abs(median) / (upper - lower)))));
      const [centre, ...places] = [mean, lower, median, upper].map((value) =>
        brief(Math.abs(value) < 1e-7 * (upper - lower) ? 0 : value, digits)
      );
      return [name, centre, brief(sd, 4), ...places];
    }),
  ];
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return [
    `Posterior of ${counted(names.length, "parameter")}, with ${counted(nodes, "node")} each`,
    `Log normalizing constant: ${brief(logNormalizingConstant, 9)}`,
    ...rows.map((row) =>
      row.map((cell, j) => j ? cell.padStart(widths[j]) : cell.padEnd(widths[j])).join("  ")
    ),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ].join("\n");
}

function posteriorOf(fit: Fit): Posterior {
  const { peak, nodes, names } = fit, marginals: Marginal[] = [];
  let warnings: readonly string[] | undefined;
  const marginal = (which: number | string): Marginal => {
    const index = typeof which === "string"
      ? names.indexOf(oneOf("parameter", which, names))
      : wholeNumber("index", which, 0, names.length - 1);
    return marginals[index] ??= marginalOf(fit, index);
  };
  const posterior: Posterior = {
    mode: Float64Array.from(peak.theta),
    hessian: inverseFromFactor(peak.factor),
    logNormalizingConstant: peak.value + fit.logVolume,
    nodes,
    names,
    get warnings() {
      return warnings ??= Object.freeze(doubtsAbout(fit));
    },
    marginal,
    summary(options = {}) {
      knownOptions("summary", options, ["level"]);
      const level = finite("level", options.level ?? 0.95);
      if (level <= 0 || level >= 1) {
        throw badArgument("level", level, "a probability between 0 and 1, such as 0.95");
      }
      return names.map((name, index) => {
        const { mean, sd, quantile } = marginal(index);
        const [lower, median, upper] = quantile([(1 - level) / 2, 0.5, (1 + level) / 2]);
        return { name, mean, sd, lower, median, upper };
      });
    },
    toString: () => described(posterior),
  };
  fits.set(posterior, fit);
  return posterior;
}

/**
 * Normalises a posterior by adaptive Gauss–Hermite quadrature: finds the mode, and lays a product
 * rule along the normal approximation there. It costs `nodes` to the power of the dimension in calls.
 * @example A Poisson rate, fitted on the log scale
 * ```ts
 * import { ok } from "node:assert";
 * import { aghq } from "pointfield";
 * const posterior = aghq(([t]) => 6 * t - 4 * Math.exp(t), {
 *   start: [0],
 *   transformation: { toTheta: Math.log, fromTheta: Math.exp },
 * });
 * ok(Math.abs(posterior.marginal(0).mean - 6 / 4) < 1e-6);
 * ```
 */
export function aghq(logPosterior: ScalarFunction | Differentiable, options: AghqOptions): Posterior {
  const target = checkedTarget("the log posterior", "logPosterior", logPosterior);
  knownOptions("aghq", options, ["start", "nodes", "transformation", "names", "onProgress"]);
  const start = finiteFloat64s("start", typeof options.start === "number" ? [options.start] : options.start);
  if (start.length === 0) throw badArgument("start", options.start, "a number for each parameter");
  if (start.length > MAX_DIMENSION) {
    const message = `start has ${counted(start.length, "parameter")}, past the limit of ${MAX_DIMENSION}`;
    throw new LimitError("too-large", `${message}: integrate some of them out first`);
  }
  const nodes = checkedNodes(options.nodes, start.length);
  const transformation = options.transformation === undefined
    ? UNCHANGED
    : makeTransformation(options.transformation);
  const names = checkedNames(
    options.names,
    start.length,
    transformation === UNCHANGED ? "theta" : "parameter",
  );
  const onProgress = optionalFunction("onProgress", options.onProgress);

  const peak = findMode(target, Array.from(start));
  peak.factor.forEach((row, i) => checkInverses(transformation, peak.theta[i], Math.hypot(...row)));
  return posteriorOf({
    target,
    peak,
    nodes,
    transformation,
    names,
    ...integrateAround(target, peak, nodes, onProgress),
  });
}
