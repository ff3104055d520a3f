import { counted, knownOptions, oneOf, positive, risingPair } from "../checks.ts";
import { ComputationError } from "../errors.ts";
import { check, native } from "../ffi/call.ts";
import { planarPattern, type PointPattern } from "../geometry/pattern.ts";
import { flatRegion } from "../geometry/region.ts";
import { FunctionTable } from "../image/table.ts";
import type { Numbers, Pair, ProgressOptions } from "../types.ts";
import { type Progress, progressOf } from "./groups.ts";
import { checkedScale, defaultSigma, scaleLimits, shorterSide } from "./scale.ts";
import { geometric, type Sample, searchMinimum } from "./search.ts";
import type { Selector } from "./types.ts";
import { duplicateShare, MANY_DUPLICATES, rounded } from "./warnings.ts";

/** What {@linkcode selectBandwidth} takes. */
export interface SelectOptions extends ProgressOptions {
  /** The least and greatest sigma to try. Scott's rule searches nothing, and warns if given one. */
  range?: Numbers;
}

/** A chosen bandwidth, and the evidence for it. */
export interface BandwidthChoice<Width extends number | Pair = number | Pair> {
  /** The choice. Scott's rule gives one for x and one for y. */
  readonly sigma: Width;
  /** The criterion at each sigma that was tried. `"ppl"` takes its highest point, the others their lowest. */
  readonly curve: FunctionTable;
  /** Whether the choice is an end of the range, so that a better one may lie beyond. */
  readonly atLimit: boolean;
  /** What to do if it is, or if duplicate points may have pulled it down. */
  readonly warnings: readonly string[];
}

export const SELECTORS = ["scott", "diggle", "ppl", "cvl"] as const;

/** In the order of `pf_bandwidth_criterion`. */
const CRITERIA = {
  ppl: "cross-validated log likelihood",
  cvl: "squared error of the area",
  diggle: "mean square error, less a constant",
};
type Searched = keyof typeof CRITERIA;

/** Diggle's curve is jagged, so it is tried everywhere instead of searched. */
const DIGGLE_SAMPLES = 2048;

function deviation(values: Float64Array): number {
  let sum = 0, squares = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  for (let i = 0; i < values.length; i++) squares += (values[i] - values[0] - sum / values.length) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** Why a selector has nothing to go on, if so. */
function obstacle({ x, y, length }: PointPattern, selector: Selector): string | undefined {
  const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);
  const cause = !varies(x) && !varies(y)
    ? "fewer than two distinct places"
    : selector === "scott" && !(varies(x) && varies(y))
    ? `no spread in ${varies(x) ? "y" : "x"}`
    : undefined;
  return cause && `"${selector}" cannot choose sigma from ${counted(length, "point")} with ${cause}`;
}

function curveOf(
  samples: Sample[],
  { unit }: PointPattern,
  selector: Selector,
  valueName: string,
): FunctionTable {
  const argument = samples.map(({ sigma }) => sigma), values = samples.map(({ value }) => value);
  return new FunctionTable({
    argument,
    values,
    argumentName: "sigma",
    argumentUnit: unit,
    valueName,
    description: selector,
  });
}

/** The curve is the error that the rule minimises, were the points normal, against the pair's geometric mean. */
function scott(pattern: PointPattern): Omit<BandwidthChoice<Pair>, "warnings"> {
  const n = pattern.length, [x, y] = [deviation(pattern.x), deviation(pattern.y)], shrink = n ** (-1 / 6);
  const samples = Array.from(geometric([shrink / 3, shrink * 3], 65), (share) => ({
    sigma: share * Math.sqrt(x * y),
    value: (2 / (n * share ** 2) + share ** 4) / (8 * Math.PI * x * y),
  }));
  const curve = curveOf(samples, pattern, "scott", "integrated square error for normal points");
  return { sigma: [x * shrink, y * shrink], curve, atLimit: false };
}

function defaultRange({ x, y, region, length }: PointPattern, selector: Searched): Pair {
  const [least] = scaleLimits(region), flat = flatRegion(region), found = new Float64Array(2);
  if (selector === "diggle") {
    const high = Math.min(shorterSide(region) / 4, Math.sqrt(1000 * region.area / (Math.PI * length))) / 4;
    return [Math.max(least, high / 512), Math.max(least, high)];
  }
  check(native().pf_bandwidth_range(flat, flat.length, x, y, length, found));
  const ends = [Math.max(least, found[0]), found[1] / 2];
  return [Math.min(...ends), Math.max(...ends)];
}

function limitWarning(pattern: PointPattern, selector: Selector, sigma: number, isLow: boolean): string {
  const advice = !isLow
    ? "The points may be too evenly spread to show a trend; otherwise pass a higher range"
    : duplicateShare(pattern) > 0
    ? 'Duplicate points drive it there: set sigma from what you know of the subject, use "cvl" or "scott", ' +
      "or move duplicates apart within their rounding"
    : "Pass a lower range, or look for duplicate or nearly equal points";
  return `"${selector}" chose the ${isLow ? "lower" : "upper"} limit of its range, sigma ${
    rounded(sigma)
  }. ${advice}`;
}

function pullWarnings(pattern: PointPattern, selector: Searched): string[] {
  return selector === "cvl" || duplicateShare(pattern) < MANY_DUPLICATES ? [] : [
    `Duplicate points pull "${selector}" towards a small sigma: compare it with the rounding of the places, and with "cvl"`,
  ];
}

function search(
  pattern: PointPattern,
  selector: Searched,
  range: Pair,
  progress: Progress,
): BandwidthChoice<number> {
  const { x, y, length } = pattern, flat = flatRegion(pattern.region), sign = selector === "ppl" ? -1 : 1;
  const criterion = (sigmas: Float64Array): Float64Array => {
    const values = new Float64Array(sigmas.length), number = Object.keys(CRITERIA).indexOf(selector);
    check(
      native().pf_bandwidth_criterion(flat, flat.length, x, y, length, number, sigmas, sigmas.length, values),
    );
    return values.map((value) => sign * value);
  };
  const everywhere = (sigmas: Float64Array): Sample[] =>
    Array.from(criterion(sigmas), (value, i) => ({ sigma: sigmas[i], value }));
  const samples = selector === "diggle"
    ? everywhere(geometric(range, DIGGLE_SAMPLES))
    : searchMinimum((sigma) => criterion(Float64Array.of(sigma))[0], range, progress);
  const { sigma } = samples.reduce((best, sample) => sample.value < best.value ? sample : best),
    atLimit = range.includes(sigma);
  const curve = curveOf(
    samples.map((sample) => ({ ...sample, value: sign * sample.value })),
    pattern,
    selector,
    CRITERIA[selector],
  );
  return {
    sigma,
    curve,
    atLimit,
    warnings: atLimit
      ? [limitWarning(pattern, selector, sigma, sigma === range[0])]
      : pullWarnings(pattern, selector),
  };
}

/**
 * Chooses sigma for an unweighted Gaussian estimate: by Scott's rule, Diggle's mean square error,
 * likelihood cross-validation (`"ppl"`), or Cronie and van Lieshout's criterion (`"cvl"`).
 * @example A choice at the end of its range says so
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { PointPattern, Region, selectBandwidth } from "pointfield";
 * const corners = new PointPattern({ x: [2, 8, 2, 8], y: [2, 2, 8, 8], region: Region.rectangle([0, 10], [0, 10]) });
 * const { sigma, atLimit } = selectBandwidth(corners, "ppl", { range: [0.5, 2] });
 * strictEqual(sigma, 2);
 * strictEqual(atLimit, true);
 * ```
 */
export function selectBandwidth<Rule extends Selector>(
  pattern: PointPattern,
  selector: Rule,
  options: SelectOptions = {},
): BandwidthChoice<Rule extends "scott" ? Pair : number> {
  knownOptions("selectBandwidth", options, ["range", "onProgress"]);
  const { region } = planarPattern("pattern", pattern),
    rule = oneOf("selector", selector, SELECTORS),
    progress = progressOf(options);
  const range = options.range === undefined ? undefined : risingPair("range", options.range);
  range?.forEach((end, i) => checkedScale(`range[${i}]`, positive(`range[${i}]`, end), region));
  const cause = obstacle(pattern, rule);
  if (cause) throw new ComputationError("no-solution", `${cause}: pass a number for sigma`);
  const choice = rule === "scott"
    ? { ...scott(pattern), warnings: range ? ['range is not used, since "scott" is a formula'] : [] }
    : search(pattern, rule, range ?? defaultRange(pattern, rule), progress);
  progress(1);
  return choice as BandwidthChoice<Rule extends "scott" ? Pair : number>;
}

/** For estimators, which must finish on every group however small. */
export function selectOrFallBack(
  pattern: PointPattern,
  selector: Selector,
  progress?: Progress,
): Pick<BandwidthChoice, "sigma" | "warnings"> {
  const cause = obstacle(pattern, selector), sigma = defaultSigma(pattern.region);
  return cause
    ? { sigma, warnings: [`${cause}, so the default, ${rounded(sigma)}, is used`] }
    : selectBandwidth(pattern, selector, {
      onProgress: (fraction) => selector === "scott" || progress?.(0.9 * fraction),
    });
}
