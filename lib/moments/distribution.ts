import { finite, knownOptions, oneOf, positive } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { Pair } from "../types.ts";
import { type Elementwise, elementwise } from "./elementwise.ts";
import {
  type Family,
  gamma,
  generalizedHyperbolic,
  generalizedInverseGaussian,
  inverseGamma,
} from "./families.ts";

/** The parameters of the generalized hyperbolic distribution. */
export interface GeneralizedHyperbolicParameters {
  /** The index. Default: 1. */
  lambda?: number;
  /** The tails' steepness, above the size of `beta`. Default: 1. */
  alpha?: number;
  /** The skew. Default: 0. */
  beta?: number;
  /** The scale, above 0. Default: 1. */
  delta?: number;
  /** The location. Default: 0. */
  mu?: number;
}

/** The parameters of the hyperbolic distribution. */
export interface HyperbolicParameters extends Pick<GeneralizedHyperbolicParameters, "delta" | "mu"> {
  /** The skew. Default: 0. */
  pi?: number;
  /** The shape, above 0. Default: 1. */
  zeta?: number;
}

/** The parameters of the generalized inverse Gaussian, whose density is proportional to x^(λ−1) exp(−(χ/x + ψx)/2). */
export interface GeneralizedInverseGaussianParameters {
  /** The index. Default: 1. */
  lambda?: number;
  /** Above 0. Default: 1. */
  chi?: number;
  /** Above 0. Default: 1. */
  psi?: number;
}

/** The parameters of the gamma distribution and of the inverse gamma. */
export interface GammaParameters {
  /** Above 0. Default: 1. */
  shape?: number;
  /** Above 0. For both families the scale is 1 / rate. Default: 1. */
  rate?: number;
}

/** Each name that {@linkcode distribution} knows, with its parameters. */
export interface DistributionParameters {
  /** The generalized hyperbolic. */
  ghyp: GeneralizedHyperbolicParameters;
  /** The same as `ghyp`. */
  "generalized hyperbolic": GeneralizedHyperbolicParameters;
  /** The hyperbolic. */
  hyperb: HyperbolicParameters;
  /** The same as `hyperb`. */
  hyperbolic: HyperbolicParameters;
  /** The generalized inverse Gaussian. */
  gig: GeneralizedInverseGaussianParameters;
  /** The same as `gig`. */
  "generalized inverse gaussian": GeneralizedInverseGaussianParameters;
  /** The gamma. */
  gamma: GammaParameters;
  /** The inverse gamma. */
  invgamma: GammaParameters;
  /** The same as `invgamma`. */
  "inverse gamma": GammaParameters;
}

/** A member of a built-in family. */
export interface Distribution {
  /** The density, which is 0 outside the support. */
  readonly pdf: Elementwise;
  /** Its logarithm, which stays exact where the density underflows. */
  readonly logPdf: Elementwise;
  /** The least and the greatest value, possibly infinite. */
  readonly support: Pair;
  /** The mean; `Infinity` if it diverges. */
  readonly mean: number;
  /** The variance; `Infinity` if it diverges. */
  readonly variance: number;
}

type Values = Record<string, number>;

const POSITIVE = ["alpha", "delta", "zeta", "chi", "psi", "shape", "rate"];

function ghyp({ lambda, alpha, beta, delta, mu }: Values): Family {
  if (Math.abs(beta) >= alpha) {
    const message = `beta cannot be ${beta} when alpha is ${alpha}: pass a beta between -alpha and alpha`;
    throw new ArgumentError("out-of-range", message);
  }
  const gamma = beta === 0 ? alpha : Math.sqrt(alpha - beta) * Math.sqrt(alpha + beta);
  return generalizedHyperbolic({ lambda, alpha, beta, gamma, delta, mu });
}

function hyperb({ pi, zeta, delta, mu }: Values): Family {
  const gamma = zeta / delta;
  return generalizedHyperbolic({
    lambda: 1,
    alpha: gamma * Math.hypot(1, pi),
    beta: gamma * pi,
    gamma,
    delta,
    mu,
  });
}

const DEFINITIONS: { names: string[]; defaults: Values; make: (values: Values) => Family }[] = [
  {
    names: ["ghyp", "generalized hyperbolic"],
    defaults: { lambda: 1, alpha: 1, beta: 0, delta: 1, mu: 0 },
    make: ghyp,
  },
  { names: ["hyperb", "hyperbolic"], defaults: { pi: 0, zeta: 1, delta: 1, mu: 0 }, make: hyperb },
  {
    names: ["gig", "generalized inverse gaussian"],
    defaults: { lambda: 1, chi: 1, psi: 1 },
    make: ({ lambda, chi, psi }) => generalizedInverseGaussian(lambda, chi, psi),
  },
  { names: ["gamma"], defaults: { shape: 1, rate: 1 }, make: ({ shape, rate }) => gamma(shape, rate) },
  {
    names: ["invgamma", "inverse gamma"],
    defaults: { shape: 1, rate: 1 },
    make: ({ shape, rate }) => inverseGamma(shape, rate),
  },
];

const families = new WeakMap<object, Family>();

/** The family behind a built-in distribution, or undefined for anything else. */
export const familyOf = (value: unknown): Family | undefined => families.get(value as object);

function distributionOf(family: Family): Distribution {
  const { origin, density, logAtStart } = family, [low, high] = density.support;
  const logAt = (x: number): number => {
    if (x === low) return logAtStart;
    return x > low && x < high ? density.logAt(x - origin, 0) : -Infinity;
  };
  let mean: number | undefined, variance: number | undefined;
  const made: Distribution = Object.freeze({
    pdf: elementwise("x", (x) => Math.exp(logAt(x))),
    logPdf: elementwise("x", logAt),
    support: Object.freeze([low, high] as const),
    get mean() {
      return mean ??= family.mean();
    },
    get variance() {
      return variance ??= family.variance();
    },
  });
  families.set(made, family);
  return made;
}

/**
 * A distribution of one of five families: generalized hyperbolic, hyperbolic, generalized inverse
 * Gaussian, gamma or inverse gamma. Every parameter has a default.
 * @example The log density stays exact far out in a tail
 * ```ts
 * import { ok, strictEqual } from "node:assert";
 * import { distribution } from "pointfield";
 * const exponential = distribution("gamma", { rate: 2 });
 * strictEqual(exponential.mean, 0.5);
 * ok(Math.abs(exponential.logPdf(1000) - (Math.log(2) - 2000)) < 1e-9);
 * ```
 */
export function distribution<Name extends keyof DistributionParameters>(
  name: Name,
  parameters: DistributionParameters[Name] = {},
): Distribution {
  oneOf("distribution", name, DEFINITIONS.flatMap(({ names }) => names));
  const { defaults, make } = DEFINITIONS.find(({ names }) => names.includes(name))!;
  knownOptions(name, parameters, Object.keys(defaults));
  const values = Object.entries(defaults).map(([key, fallback]) => {
    const given = (parameters as Record<string, unknown>)[key];
    return [key, (POSITIVE.includes(key) ? positive : finite)(key, given === undefined ? fallback : given)];
  });
  return distributionOf(make(Object.fromEntries(values)));
}
