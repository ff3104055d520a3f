import { knownOptions, optionalFunction } from "../checks.ts";
import { ComputationError } from "../errors.ts";
import { check, native } from "../ffi/call.ts";
import { type ScalarFunction, scalarResult } from "../moments/callbacks.ts";
import { checkedNodes } from "../moments/hermite.ts";
import { aghq, type AghqOptions, type Posterior } from "../moments/posterior.ts";
import { makeDesign, packDesign } from "./design.ts";
import { fittedOf, schemeOf, workingFor } from "./fitted.ts";
import { applied, fromColumns, mapped, transpose, widened } from "./matrix.ts";
import type { Model } from "./model.ts";

/** The options of {@linkcode modelPosterior}. */
export interface ModelPosteriorOptions extends Pick<AghqOptions, "nodes" | "onProgress"> {
  /** The log prior density of the coefficients, in the order of `model.coefficients`. Default: 0, a flat prior. */
  logPrior?: ScalarFunction;
}

/**
 * The posterior of a model's coefficients, by {@linkcode aghq} of its log likelihood plus a log prior.
 * For a Gibbs model that is the pseudolikelihood, whose posterior is usually too narrow.
 * @example The expected number of points
 * ```ts
 * import { ok } from "node:assert";
 * import { computeMoment, fitModel, modelPosterior, randomUniform, Region } from "pointfield";
 * const model = fitModel(randomUniform(50, Region.rectangle([0, 1], [0, 1]), { seed: 1 }));
 * const intensity = computeMoment(modelPosterior(model), ([intercept]) => Math.exp(intercept));
 * ok(Math.abs(intensity - 50) < 0.01);
 * ```
 */
export function modelPosterior(model: Model, options: ModelPosteriorOptions = {}): Posterior {
  const fitted = fittedOf(model), { problem, solution: { names, estimates } } = fitted;
  knownOptions("modelPosterior", options, ["logPrior", "nodes", "onProgress"]);
  const logPrior = optionalFunction("logPrior", options.logPrior);
  const infinite = Object.keys(model.coefficients).find((name) => !names.includes(name));
  if (infinite || names.length === 0) {
    const cause = infinite
      ? `the coefficient ${infinite} is -Infinity: fit a hard core in its place`
      : "it has no coefficient: add a term";
    throw new ComputationError("no-solution", `This model has no posterior mode, as ${cause}`);
  }

  const nodes = checkedNodes(options.nodes, names.length);
  const design = packDesign(makeDesign(problem, schemeOf(fitted))), width = names.length;
  const fromWorking = transpose(widened(problem.trend.toWorking, width));
  /** The value and, if `size` leaves room, the gradient and the information, all for the working columns. */
  const expansion = (theta: number[], size: number): Float64Array => {
    const working = Float64Array.from(theta), out = new Float64Array(size);
    working.set(workingFor(fitted, theta));
    check(native().pf_gibbs_likelihood(...design, working, width, out, size));
    // Far out, the integral overflows.
    if (Number.isNaN(out[0])) out[0] = -Infinity;
    return out;
  };
  const fn = (theta: number[]): number => expansion(theta, 1)[0];
  const derivatives = (theta: number[]): Float64Array => expansion(theta, 1 + width + width ** 2).subarray(1);
  const target = logPrior
    ? { fn: (theta: number[]) => fn(theta) + scalarResult("logPrior", logPrior(theta), theta) }
    : {
      fn,
      gr: (theta: number[]) => applied(fromWorking, derivatives(theta)),
      he: (theta: number[]) =>
        mapped(fromWorking, fromColumns(derivatives(theta).subarray(width).map((entry) => -entry), width)),
    };
  return aghq(target, { start: estimates, names, nodes, onProgress: options.onProgress });
}
