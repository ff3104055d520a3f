/** Relative risk between the types of a pattern, and its significance. */
import { checkedSeed, flag, knownOptions, oneOf, show, wholeNumber } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { check, native } from "../ffi/call.ts";
import { markNamed } from "../geometry/marks.ts";
import { planarPattern, type PointPattern } from "../geometry/pattern.ts";
import { Canvas, RATIO_OPTIONS, type RatioOptions } from "./canvas.ts";
import { checkImageCount, partErrors, progressOf } from "./groups.ts";
import type { DensityImage, MaybeWithError, WithError } from "./types.ts";

/** What {@linkcode relativeRisk} takes. */
export interface RelativeRiskOptions<Se extends boolean = boolean> extends RatioOptions {
  /** The mark that holds each point's type. */
  by: string;
  /** If true, each type's intensity over the control's; otherwise over that of all types, a probability. */
  relative?: boolean;
  /** With `relative`, the type to compare with. Default: the first. */
  control?: string | number;
  /** If true, the result is `{ estimate, se }`. */
  se?: Se;
}

/** What {@linkcode riskSignificance} takes. */
export interface RiskSignificanceOptions extends RatioOptions {
  /** The mark that holds each point's type. */
  by: string;
  /** The type whose risk may be raised. All others are controls. */
  case: string | number;
  /** How often the labels are shuffled. The least p-value is 1 / (simulations + 1). Default: 199. */
  simulations?: number;
  /** The same seed gives the same p-values. */
  seed: number;
}

const MAX_SIMULATIONS = 1_000_000;

function typesOf(pattern: PointPattern, by: string): Map<string, PointPattern> {
  markNamed(planarPattern("pattern", pattern).marks, "by", by);
  return pattern.split(by);
}

function typeNamed(name: string, type: unknown, types: Map<string, PointPattern>): string {
  return oneOf(name, typeof type === "number" ? String(type) : type, [...types.keys()]);
}

/** Logarithms of the summed kernels, and of their squares if standard errors are wanted. */
type LogSums = readonly [Float64Array, Float64Array | null];

function added(a: LogSums, b: LogSums): LogSums {
  const total = (part: 0 | 1): Float64Array => {
    const logs = a[part]!.slice();
    check(native().pf_ratio_add_logs(logs, b[part], logs.length));
    return logs;
  };
  return [total(0), a[1] && total(1)];
}

/** For each type in turn, the sums of all the others. Taking its own from the total would cancel. */
function* othersOf(all: LogSums[]): Generator<LogSums> {
  const nothing = all[0][0].map(() => -Infinity);
  let before: LogSums = [nothing, all[0][1] && nothing];
  const after = [before];
  for (const sums of all.slice(1).reverse()) after.push(added(after.at(-1)!, sums));
  for (const [i, sums] of all.entries()) {
    yield i === 0 ? after.pop()! : added(before, after.pop()!);
    before = i === 0 ? sums : added(before, sums);
  }
}

/**
 * For each type, the probability that a point at a pixel has that type or, with `relative`, its intensity
 * over the control's. Far from all points a ratio is exact but means nothing: set `minCount`.
 * @example Probabilities add up to 1
 * ```ts
 * import { ok } from "node:assert";
 * import { PointPattern, relativeRisk } from "pointfield";
 * const homes = new PointPattern({ x: [0, 1, 4, 5], y: [0, 2, 1, 3], marks: { type: ["ill", "ill", "well", "well"] } });
 * const risk = relativeRisk(homes, { by: "type", sigma: 1 });
 * ok(risk.get("ill")!.at(1, 1) > 0.9);
 * ok(Math.abs(risk.get("ill")!.at(3, 1) + risk.get("well")!.at(3, 1) - 1) < 1e-9);
 * ```
 */
export function relativeRisk<Se extends boolean = false>(
  pattern: PointPattern,
  options: RelativeRiskOptions<Se>,
): MaybeWithError<Se, Map<string, DensityImage>> {
  knownOptions("relativeRisk", options, [...RATIO_OPTIONS, "by", "relative", "control", "se"]);
  const types = typesOf(pattern, options.by), names = [...types.keys()], progress = progressOf(options);
  const se = flag("se", options.se, false), relative = flag("relative", options.relative, false);
  const control = options.control === undefined
    ? 0
    : names.indexOf(typeNamed("control", options.control, types));
  const unused = options.control !== undefined && options.relative === undefined
    ? [
      `control ${
        show(options.control)
      } is not used, since these are probabilities: for ratios, add relative: true`,
    ]
    : [];
  checkImageCount(types.size, options.grid, pattern.region);
  const canvas = new Canvas(pattern, options, unused);
  const sums = Array.from(types.values(), (points, i): LogSums => {
    progress(i / types.size);
    return [canvas.logSums(points), se ? canvas.logSums(points, true) : null];
  });
  const others = othersOf(sums);
  const results = new Map(sums.map((own, i): [string, DensityImage | WithError<DensityImage>] => {
    const base: LogSums = relative ? sums[control] : others.next().value;
    const risk = canvas.blank(), error = se ? canvas.blank() : null;
    // The control over itself is 1, without error.
    const isControl = relative && i === control;
    check(native().pf_ratio_risk(...own, ...base, risk.length, relative, risk, isControl ? null : error));
    if (isControl) error?.set(risk.map((value) => value * 0));
    return [names[i], error ? { estimate: canvas.image(risk), se: canvas.image(error) } : canvas.image(risk)];
  }));
  progress(1);
  return (se ? partErrors(results) : results) as MaybeWithError<Se, Map<string, DensityImage>>;
}

/**
 * At each pixel, the one-sided Monte Carlo p-value of a raised risk: the share of random labellings, the
 * real one included, whose risk there is at least the real one's. Pixels are not corrected for their number.
 * @example A cluster of cases among evenly spread controls
 * ```ts
 * import { ok } from "node:assert";
 * import { PointPattern, riskSignificance } from "pointfield";
 * const x = Array.from({ length: 100 }, (_, i) => i % 10), y = x.map((_, i) => Math.floor(i / 10));
 * const type = x.map((_, i) => x[i] < 3 && y[i] < 3 ? "case" : "control");
 * const p = riskSignificance(new PointPattern({ x, y, marks: { type } }), { by: "type", case: "case", sigma: 1, seed: 1, grid: 9 });
 * ok(p.at(1, 1) < 0.05 && p.at(8, 8) > 0.5);
 * ```
 */
export function riskSignificance(pattern: PointPattern, options: RiskSignificanceOptions): DensityImage {
  knownOptions("riskSignificance", options, [...RATIO_OPTIONS, "by", "case", "simulations", "seed"]);
  const types = typesOf(pattern, options.by), cases = types.get(typeNamed("case", options.case, types))!;
  const simulations = wholeNumber("simulations", options.simulations ?? 199, 1, MAX_SIMULATIONS);
  const seed = checkedSeed(options.seed), progress = progressOf(options);
  if (types.size < 2) {
    const cause = `Every point's "${options.by}" is ${
      show(options.case)
    }, so there is nothing to compare with`;
    throw new ArgumentError("invalid-argument", `${cause}: pass a pattern that has controls too`);
  }
  const canvas = new Canvas(pattern, options), observed = canvas.logSums(cases), reached = canvas.blank();
  for (let number = 0; number < simulations; number++) {
    check(native().pf_ratio_relabel(...canvas.pack(pattern), cases.length, seed, number, observed, reached));
    progress((number + 1) / simulations);
  }
  return canvas.image(
    reached.map((count, i) => Number.isNaN(observed[i]) ? NaN : (count + 1) / (simulations + 1)),
  );
}
