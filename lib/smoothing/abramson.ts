/** Each point's own bandwidth: given, or by Abramson's square-root law. */
import { badArgument, knownOptions, oneOf, positive } from "../checks.ts";
import { planarPattern, type PointPattern } from "../geometry/pattern.ts";
import type { ProgressOptions } from "../types.ts";
import { valuesAt } from "./at_points.ts";
import { type Progress, progressOf } from "./groups.ts";
import { perPoint } from "./per_point.ts";
import { checkedScale, scaleLimits } from "./scale.ts";
import { selectOrFallBack, SELECTORS } from "./select.ts";
import { resolveSmoother } from "./smoother.ts";
import type { DensityValues, PerPoint, Selector, Sigma } from "./types.ts";
import { withDetails } from "./warnings.ts";

/** What {@linkcode abramsonBandwidths} takes. */
export interface AbramsonOptions<Pilot = PerPoint> extends ProgressOptions {
  /** The bandwidth where the pilot equals its geometric mean, or a selector for it. Default: `"ppl"`. */
  h0?: number | Selector;
  /** The sigma of the pilot estimate. Default: `h0`. */
  pilotSigma?: Sigma;
  /** The pilot intensity at each point, in place of an estimate. */
  pilot?: Pilot;
  /** No bandwidth is above `trim × h0`. Default: 5. */
  trim?: number;
}

export const ABRAMSON_OPTIONS = ["h0", "pilotSigma", "pilot", "trim"];

function meanLog(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.log(values[i]);
  return sum / values.length;
}

/** Bandwidths with `sigma` as their typical value. */
function described(bandwidths: Float64Array, sigma: number, warnings: readonly string[]): DensityValues {
  return withDetails(bandwidths, { sigma, covariance: [[sigma ** 2, 0], [0, sigma ** 2]], warnings });
}

function globalBandwidth(
  h0: unknown,
  pattern: PointPattern,
  progress?: Progress,
): { sigma: number; warnings: readonly string[] } {
  if (typeof h0 !== "string") {
    return { sigma: checkedScale("h0", positive("h0", h0), pattern.region), warnings: [] };
  }
  const { sigma, warnings } = selectOrFallBack(pattern, oneOf("h0", h0, SELECTORS), progress);
  return { sigma: typeof sigma === "number" ? sigma : Math.sqrt(sigma[0] * sigma[1]), warnings };
}

function squareRootLaw(
  pattern: PointPattern,
  options: AbramsonOptions<unknown>,
  progress?: Progress,
): DensityValues {
  const { x, y, region } = pattern, { trim = 5, pilot, pilotSigma } = options;
  if (!(typeof trim === "number" && trim > 0)) {
    throw badArgument("trim", trim, "a number above 0, or Infinity");
  }
  if (typeof pilotSigma === "number") checkedScale("pilotSigma", positive("pilotSigma", pilotSigma), region);
  const { sigma, warnings } = globalBandwidth(options.h0 ?? "ppl", pattern, progress);
  const smoother = resolveSmoother(
    { sigma: pilot === undefined ? pilotSigma ?? sigma : sigma },
    region,
    pattern,
  );
  const intensities = pilot === undefined
    ? valuesAt({ region, smoother }, { x, y, weights: null }, pattern, false)
    : perPoint("pilot", pilot, pattern, [Number.MIN_VALUE, Number.MAX_VALUE], "an intensity above 0");
  const typical = Math.exp(meanLog(intensities) / 2);
  const bandwidths = intensities.map((intensity) => sigma * Math.min(typical / Math.sqrt(intensity), trim));
  const unused = pilot !== undefined && pilotSigma !== undefined
    ? ["pilotSigma is not used, since pilot is given"]
    : [];
  return described(bandwidths, sigma, [...warnings, ...smoother.warnings, ...unused]);
}

/** The checked bandwidths that `bandwidths` gives or, without it, the other options. */
export function resolveBandwidths(
  pattern: PointPattern,
  options: AbramsonOptions<unknown> & { bandwidths?: unknown },
  progress: Progress,
): DensityValues {
  const limits = scaleLimits(pattern.region);
  const expected = `a distance above 0 (on this region, from ${
    limits.map((limit) => limit.toPrecision(1)).join(" to ")
  })`;
  if (options.bandwidths === undefined) {
    const bandwidths = squareRootLaw(pattern, options, progress);
    progress(0.5);
    perPoint("The bandwidth from the pilot", bandwidths, pattern, limits, expected);
    return bandwidths;
  }
  const bandwidths = perPoint("bandwidths", options.bandwidths, pattern, limits, expected).slice();
  const unused = ABRAMSON_OPTIONS.filter((name) => options[name as keyof AbramsonOptions] !== undefined);
  return described(
    bandwidths,
    Math.exp(meanLog(bandwidths)),
    unused.map((name) => `${name} is not used, since bandwidths is given`),
  );
}

/**
 * A bandwidth for each point, in inverse proportion to the square root of a pilot intensity there.
 * @example Lonely points get wider kernels
 * ```ts
 * import { ok } from "node:assert";
 * import { abramsonBandwidths, PointPattern, Region } from "pointfield";
 * const homes = new PointPattern({ x: [4, 4.2, 4.1, 7], y: [4, 4.1, 4.3, 7], region: Region.rectangle([0, 10], [0, 10]) });
 * const [inVillage, , , alone] = abramsonBandwidths(homes, { h0: 1 });
 * ok(inVillage < 1 && alone > 1);
 * ```
 */
export function abramsonBandwidths(pattern: PointPattern, options: AbramsonOptions = {}): DensityValues {
  knownOptions("abramsonBandwidths", options, [...ABRAMSON_OPTIONS, "onProgress"]);
  const progress = progressOf(options),
    bandwidths = squareRootLaw(planarPattern("pattern", pattern), options, progress);
  progress(1);
  return bandwidths;
}
