import { badArgument, finite, flag, isList, isPlainObject, knownOptions, oneOf, show } from "../checks.ts";
import { ArgumentError, ComputationError } from "../errors.ts";
import type { Numbers } from "../types.ts";
import { scalarResult, type Target, vectorResult } from "./callbacks.ts";
import {
  averageFromLogarithm,
  averageOverNodes,
  checkConverges,
  ratio,
  ratioFromLogarithm,
} from "./expectation.ts";
import { type Fit, fitOf } from "./fit.ts";
import type { Vector } from "./matrices.ts";
import { logarithmOf, type MomentFunction } from "./moment_function.ts";
import type { Posterior } from "./posterior.ts";

/** How {@linkcode computeMoment} integrates. */
export interface MomentMethodOptions {
  /**
   * `"correct"` adapts a second rule to the posterior times g, and divides. `"reuse"` averages g over
   * the posterior's own nodes, which is quicker and less accurate. Default: `"correct"`.
   */
  method?: "correct" | "reuse";
}

/** A moment of every parameter, on the scale of the transformation's `fromTheta`. */
export interface MomentOrder extends MomentMethodOptions {
  /** The power. */
  order: number;
  /** Whether to take it about the mean. Default: false. */
  central?: boolean;
}

/** How many values of a long g are kept. */
const MAX_REMEMBERED = 4e6;

const METHODS = {
  correct: { plain: ratio, logarithmic: ratioFromLogarithm },
  reuse: { plain: averageOverNodes, logarithmic: averageFromLogarithm },
};

interface Method {
  plain: (fit: Fit, g: Target["fn"]) => number;
  logarithmic: (fit: Fit, logG: Target) => number;
}

function methodNamed(name: unknown = "correct"): Method {
  const { plain, logarithmic } = METHODS[oneOf("method", name, ["correct", "reuse"])];
  return {
    plain(fit, g) {
      checkConverges(fit, (theta) => Math.log(Math.abs(g(theta))));
      return representable(plain(fit, g));
    },
    logarithmic(fit, logG) {
      checkConverges(fit, logG.fn);
      return representable(logarithmic(fit, logG));
    },
  };
}

function representable(moment: number): number {
  if (Number.isFinite(moment)) return moment;
  throw new ComputationError(
    "out-of-range",
    "The moment diverges or is too large for a number: scale g down",
  );
}

function byOrder(fit: Fit, which: MomentOrder, options: MomentMethodOptions): Float64Array {
  knownOptions("computeMoment", which, ["order", "central", "method"]);
  if (which.method && options.method && which.method !== options.method) {
    const both = `${show(which.method)} and ${show(options.method)}`;
    throw new ArgumentError("conflicting-arguments", `method is both ${both}: pass it once`);
  }
  const order = finite("order", which.order), central = flag("central", which.central, false);
  if (central && !(Number.isInteger(order) && order >= 0)) {
    throw badArgument("order", order, "a whole number of at least 0 for a central moment");
  }
  const { plain } = methodNamed(which.method ?? options.method);
  return Float64Array.from(fit.names, (_, j) => {
    if (central && order === 1) return 0;
    const parameter = (theta: Vector): number => fit.transformation.fromTheta(theta[j]);
    const centre = central ? plain(fit, parameter) : 0;
    return plain(fit, (theta) => (parameter(theta) - centre) ** order);
  });
}

function ofFunction(fit: Fit, g: (theta: number[]) => unknown, { plain }: Method): number | Float64Array {
  const first = g([...fit.peak.theta]);
  if (!isList(first)) return plain(fit, (theta) => scalarResult("g", g([...theta]), theta));
  // Every entry asks for g at the posterior's nodes, so a long g is worth remembering.
  const { length } = first, remembered = new Map<string, Vector>();
  const entriesAt = (theta: Vector): Vector => vectorResult("g", g([...theta]), theta, length);
  const recalled = (theta: Vector): Vector => {
    const key = theta.join(), entries = remembered.get(key) ?? entriesAt(theta);
    if (remembered.size * length < MAX_REMEMBERED) remembered.set(key, entries);
    return entries;
  };
  const at = length > 16 ? recalled : entriesAt;
  return new Float64Array(length).map((_, k) => plain(fit, (theta) => at(theta)[k]));
}

/**
 * The posterior expectation of g. A plain function is g itself, of any sign; a moment function holds
 * its logarithm.
 * @example The mean and variance of a rate fitted on the log scale
 * ```ts
 * import { ok } from "node:assert";
 * import { aghq, computeMoment } from "pointfield";
 * const transformation = { toTheta: Math.log, fromTheta: Math.exp };
 * const posterior = aghq(([t]) => 60 * t - 40 * Math.exp(t), { start: [0], nodes: 9, transformation });
 * ok(Math.abs(computeMoment(posterior, ([t]) => Math.exp(t)) - 60 / 40) < 1e-6);
 * ok(Math.abs(computeMoment(posterior, { order: 2, central: true })[0] - 60 / 40 ** 2) < 1e-6);
 * ```
 */
export function computeMoment(
  posterior: Posterior,
  g: MomentFunction | ((theta: number[]) => number),
  options?: MomentMethodOptions,
): number;
/** One expectation for each entry of g, or one moment of the given order for each parameter. */
export function computeMoment(
  posterior: Posterior,
  g: MomentOrder | ((theta: number[]) => Numbers),
  options?: MomentMethodOptions,
): Float64Array;
export function computeMoment(
  posterior: Posterior,
  g: unknown,
  options: MomentMethodOptions = {},
): number | Float64Array {
  const fit = fitOf(posterior), logG = logarithmOf(g);
  knownOptions("computeMoment", options, ["method"]);
  if (logG) return methodNamed(options.method).logarithmic(fit, logG);
  if (typeof g === "function") return ofFunction(fit, g as () => unknown, methodNamed(options.method));
  if (isPlainObject(g) && ("order" in g || "central" in g)) {
    return byOrder(fit, g as unknown as MomentOrder, options);
  }
  throw badArgument("g", g, "g itself as a function, { order }, or its logarithm through makeMomentFunction");
}
