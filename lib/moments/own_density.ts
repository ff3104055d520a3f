/** A user's log density, made fit for the integrator. */
import { badArgument, finiteFloat64s, isList, show } from "../checks.ts";
import { ComputationError, LimitError } from "../errors.ts";
import type { Numbers, Pair } from "../types.ts";
import { scalarResult } from "./callbacks.ts";
import { type Density, NEAREST, powerWeight, type Weight } from "./density.ts";
import { spacing } from "./floats.ts";
import { integrate, valueOf } from "./integrate.ts";
import { failedAt, type Survey, survey } from "./survey.ts";

/** What {@linkcode moment} takes: a built-in `Distribution`, or a density of your own. */
export interface LogDensity {
  /** The logarithm of the density, which is not renormalised; `-Infinity` where the density is 0. */
  logPdf: (x: number) => number;
  /** `[low, high]`, either of which may be infinite. */
  support: Pair | Numbers;
  /** Places of narrow peaks or poles that a search could miss, such as a mixture's centres. */
  peaks?: Numbers;
}

/** The scan's steps over the distance from zero: at first, and when mass seems to be missing. */
const [QUICK, THOROUGH] = [1 / 64, 1 / 4096];
const MAX_GIVEN_PEAKS = 1000;

type LogPdf = LogDensity["logPdf"];

/** The parabola through three points, at `x`. */
function parabola(xs: readonly number[], [y0, y1, y2]: readonly number[], x: number): number {
  const first = (y1 - y0) / (xs[1] - xs[0]), second = (y2 - y1) / (xs[2] - xs[1]);
  return y1 + (x - xs[1]) * (first + (x - xs[0]) / (xs[2] - xs[0]) * (second - first));
}

/**
 * `logPdf` takes only doubles, which far from zero are too coarse for a narrow peak or a pole. So this
 * interpolates between them: over the distance from a smooth anchor, and over its logarithm from any other.
 */
function between(logPdf: LogPdf, support: Pair, { anchors, excused }: Survey): Density {
  const smoothness = [new Map<number, boolean>(), new Map<number, boolean>()];
  const isSmooth = (anchor: number, direction: number): boolean => {
    const known = smoothness[+(direction > 0)];
    if (!known.has(anchor)) {
      const [a, b, c, d] = [1, 2, 3, 4].map((k) => logPdf(anchor + direction * k * spacing(anchor)));
      const straight = Math.abs((d - a) - 3 * (c - b)) < 1e-11 + 32 * Number.EPSILON * Math.abs(a);
      known.set(anchor, straight && Math.abs(b - a) < 1);
    }
    return known.get(anchor)!;
  };
  const checked = (x: number, anchor: number): number => {
    const value = logPdf(x);
    if (value < Infinity) return value;
    const forgiven = Math.abs(x - anchor) < 9 * spacing(anchor) ||
      excused.some(([from, to]) => x > from && x < to);
    if (forgiven) return NaN;
    throw failedAt(x, value);
  };
  return {
    support,
    anchors,
    resolution: (anchor, direction) =>
      Math.max(NEAREST, (isSmooth(anchor, direction) ? 1e-30 : 4) * spacing(anchor)),
    logAt(anchor, offset) {
      const x = anchor + offset, direction = Math.sign(offset), distance = Math.abs(offset);
      if (Math.abs(offset - (x - anchor)) <= 4e-15 * distance) return checked(x, anchor);
      const gap = direction * spacing(x), middle = distance < 2 * Math.abs(gap) ? anchor + 2 * gap : x;
      const places = [middle - gap, middle, middle + gap], values = places.map(logPdf);
      if (!(Math.abs(values[0] - 2 * values[1] + values[2]) < 5)) return checked(middle, anchor);
      const smooth = isSmooth(anchor, direction);
      const fromMiddle = places.map((place) => direction * (place - middle));
      const scale = smooth
        ? (d: number): number => d
        : (d: number): number => Math.log1p(d / Math.abs(middle - anchor));
      return parabola(fromMiddle.map(scale), values, scale(distance - Math.abs(middle - anchor)));
    },
  };
}

function checkedSupport(support: unknown): Pair {
  if (isList(support) && support.length === 2) {
    const [low, high] = [support[0], support[1]];
    if (typeof low === "number" && typeof high === "number" && low < high) return [low, high];
  }
  throw badArgument("support", support, "[low, high] with low below high, such as [0, Infinity]");
}

export function checkedLogDensity(given: unknown): { logPdf: LogPdf; support: Pair; peaks: number[] } {
  const own = given as LogDensity;
  if (typeof own?.logPdf !== "function") {
    throw badArgument("distribution", given, "the result of distribution(), or { logPdf, support }");
  }
  const support = checkedSupport(own.support), peaks = finiteFloat64s("peaks", own.peaks ?? []);
  if (peaks.length > MAX_GIVEN_PEAKS) {
    const message =
      `peaks has ${peaks.length} places, past the limit of ${MAX_GIVEN_PEAKS}: keep the narrow ones`;
    throw new LimitError("too-large", message);
  }
  const logPdf = (x: number): number =>
    x > support[0] && x < support[1] ? scalarResult("logPdf", own.logPdf(x), x) : -Infinity;
  return { logPdf, support, peaks: Array.from(peaks) };
}

function hasUnitMass(density: Density): boolean {
  try {
    return Math.abs(valueOf(integrate(density, powerWeight(0, 0, true), "The mass")) - 1) < 1e-9;
  } catch (error) {
    if (error instanceof ComputationError) return false;
    throw error;
  }
}

/** Surveys the density. Most are normalised, so a mass other than 1 calls for a closer look. */
export function surveyed(
  { logPdf, support, peaks }: ReturnType<typeof checkedLogDensity>,
  weight: Weight,
): Density {
  const given = [...peaks, weight.power!.about], logWeight = (x: number): number => weight.logAt(x, 0);
  const first = survey(logPdf, support, given, logWeight, QUICK), density = between(logPdf, support, first);
  if (first.found && hasUnitMass(density)) return density;
  const second = survey(logPdf, support, first.anchors, logWeight, THOROUGH);
  if (second.found) return between(logPdf, support, second);
  throw new ComputationError(
    "no-solution",
    `logPdf is -Infinity wherever it was tried in ${show(support)}: compute it in logarithms throughout, ` +
      "narrow the support, or say where its mass is with peaks",
  );
}
