import { badArgument, knownOptions, oneOf, risingPair } from "../checks.ts";
import { ComputationError } from "../errors.ts";
import { evenlySpaced, FunctionTable } from "../image/table.ts";
import type { Pair } from "../types.ts";
import { unusable } from "./callbacks.ts";
import { derivativesAt } from "./derivatives.ts";
import { type Elementwise, elementwise } from "./elementwise.ts";
import type { Fit } from "./fit.ts";
import { Profile } from "./profile.ts";
import { logMarginal } from "./slices.ts";
import { UNCHANGED } from "./transformation.ts";

/** What {@linkcode Marginal.toTable} tabulates. */
export interface MarginalTableOptions {
  /** The range of the parameter. Default: from the quantile at 0.0005 to that at 0.9995. */
  range?: Pair;
  /** How many evenly spaced places. Default: 256. */
  samples?: number;
  /** The density or the distribution function. Default: `"pdf"`. */
  curve?: "pdf" | "cdf";
}

/** The posterior distribution of one parameter, on the scale of the transformation's `fromTheta`. */
export interface Marginal {
  /** The density. */
  readonly pdf: Elementwise;
  /** The probability of a value at or below the argument. */
  readonly cdf: Elementwise;
  /** The inverse of `cdf`. */
  readonly quantile: Elementwise;
  /** The mean, or NaN if a tail is too heavy for it to be found. */
  readonly mean: number;
  /** The standard deviation, or NaN if a tail is too heavy for it to be found. */
  readonly sd: number;
  /** The density or the distribution function as a curve, which `plotTable` draws. */
  toTable(options?: MarginalTableOptions): FunctionTable;
}

export function marginalOf({ target, peak, nodes, transformation, names }: Fit, index: number): Marginal {
  const { toTheta, fromTheta } = transformation;
  const mode = peak.theta[index], unit = Math.hypot(...peak.factor[index]);
  const parameterAt = (z: number): number => fromTheta(mode + z * unit);
  const centre = parameterAt(0), spread = (parameterAt(1) - parameterAt(-1)) / 2, falling = spread < 0;

  const logDensity = logMarginal(target, peak, nodes, index), logTop = logDensity(mode);
  const failures = new Map<number, Error>();
  // A far slice may have no mode, or may leave the domain. That is a refusal only if its mass matters.
  const logAt = (z: number): number => {
    try {
      const value = logDensity(mode + z * unit) - logTop;
      return value < Infinity ? value : NaN;
    } catch (error) {
      if (!(error instanceof ComputationError)) throw error;
      failures.set(z, error);
      return NaN;
    }
  };
  const profile = new Profile({
    logAt,
    logEmphasis: (z) => Math.log1p(Math.min(((parameterAt(z) - centre) / spread) ** 2, 1e300)) || 0,
    failure: (z) => failures.get(z) ?? unusable(target.name, NaN, "a marginal's node", [mode + z * unit]),
  });

  /** Standard deviations from the mode; infinite for a value that the transformation never takes. */
  const standardised = (x: number): number => {
    const theta = toTheta(x), missed = Math.abs(fromTheta(theta) - x);
    const reached = missed <= 1e-6 * (Math.abs(x) + Math.abs(spread)) &&
      theta > mode === (x > centre !== falling);
    if (reached || Math.abs(theta - mode) < 1e-3 * unit) return (theta - mode) / unit;
    return x > centre !== falling ? Infinity : -Infinity;
  };
  const stretch = (z: number): number =>
    transformation === UNCHANGED ? 1 : Math.abs(
      derivativesAt({ name: "fromTheta", fn: ([t]) => fromTheta(t) }, [mode + z * unit]).gradient()[0],
    );

  const pdf = elementwise("x", (x) => {
    const z = standardised(x);
    if (!Number.isFinite(z)) return 0;
    // Beyond the polynomials' reach, the tail is worth a slice of its own.
    const density = profile.densityAt(z) ?? (Math.exp(logAt(z)) || 0);
    return density === 0 ? 0 : density / (profile.total * unit * stretch(z));
  });
  const cdf = elementwise("x", (x) => profile.tail(standardised(x), falling));
  const quantile = elementwise("p", (p) => {
    if (p < 0 || p > 1) throw badArgument("p", p, "a probability from 0 to 1");
    if (p > 0 && p < 1) return parameterAt(profile.place(p, falling));
    const end = parameterAt((p === 1) === falling ? -Infinity : Infinity);
    return Number.isNaN(end)
      ? parameterAt(profile.place(Number.MIN_VALUE * 1e10, (p === 1) !== falling))
      : end;
  });
  const mean = centre + spread * profile.expectation((z) => (parameterAt(z) - centre) / spread);
  const sd = Math.abs(spread) *
    Math.sqrt(profile.expectation((z) => ((parameterAt(z) - mean) / spread) ** 2));

  const toTable = (options: MarginalTableOptions = {}): FunctionTable => {
    knownOptions("toTable", options, ["range", "samples", "curve"]);
    const { range = quantile([0.0005, 0.9995]), samples = 256, curve = "pdf" } = options;
    const [f, valueName] = oneOf("curve", curve, ["pdf", "cdf"]) === "pdf"
      ? [pdf, "density"]
      : [cdf, "probability"];
    const argument = evenlySpaced(risingPair("range", range), samples), argumentName = names[index];
    const description = `Posterior ${valueName} of ${argumentName}`;
    return new FunctionTable({ argument, values: f(argument), argumentName, valueName, description });
  };
  return Object.freeze({ pdf, cdf, quantile, mean, sd, toTable });
}
