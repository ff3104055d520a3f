/** Finds where a user's density has its peaks, by scanning it at every scale from several origins. */
import { ComputationError } from "../errors.ts";
import type { Pair } from "../types.ts";
import { FARTHEST, NEAREST } from "./density.ts";
import { largest, spacing } from "./floats.ts";

const MAX_PEAKS = 200;
const MAX_PASSES = 4;
/** The distances at which users' densities live, and which get the fine steps. */
const USUAL: Pair = [1e-9, 1e13];
/** Sizes of x at which a formula may overflow through no fault of the density. */
const EXTREME: Pair = [1e-25, 1e25];

export interface Survey {
  anchors: number[];
  /** Ranges where the formula gives NaN or overflows, but the density has no mass to speak of. */
  excused: Pair[];
  /** Whether the density was above zero anywhere. */
  found: boolean;
}

interface Scan {
  places: Float64Array;
  values: Float64Array;
}

type LogPdf = (x: number) => number;

export function failedAt(x: number, value: number): ComputationError {
  return new ComputationError(
    "callback-failed",
    `Got ${value} from logPdf at x = ${x}: narrow the support, or return -Infinity where the density is 0`,
  );
}

/** Values at geometric distances from each origin. The one nearest 0 goes all the way, and the rest as far as their size. */
function scan(logPdf: LogPdf, [low, high]: Pair, origins: readonly number[], fineStep: number): Scan {
  const widest = origins.reduce((a, b) => Math.abs(b) < Math.abs(a) ? b : a), found: number[] = [];
  for (const origin of origins) {
    for (const [direction, room] of [[-1, origin - low], [1, high - origin]]) {
      const reach = Math.min(room, origin === widest ? FARTHEST : Math.abs(origin));
      const step = origin === widest ? fineStep : Math.min(1 / 8, 4 * fineStep * origins.length);
      const scale = Math.min(room, Math.abs(origin) || room);
      // Starting from an uneven number keeps clear of the round places where formulas give 0/0.
      for (let distance = Math.max(NEAREST, 8.31 * spacing(origin)); distance < reach;) {
        found.push(origin + direction * distance);
        const usual = (distance > USUAL[0] && distance < USUAL[1]) ||
          (distance > 1e-3 * scale && distance < 10 * scale);
        distance *= 1 + (usual ? step : 1 / 4);
      }
    }
  }
  const places = Float64Array.from(found).sort().filter((x, k, all) =>
    x > low && x < high && x !== all[k - 1]
  );
  return { places, values: places.map(logPdf) };
}

/** Refuses NaN and +Infinity, except in stretches that the density has already faded from, or at extreme x. */
function excusedRanges({ places, values }: Scan, origins: readonly number[]): Pair[] {
  const isBad = (k: number): boolean => k < values.length && !(values[k] < Infinity);
  const isExtreme = (k: number): boolean =>
    Math.abs(places[k]) < EXTREME[0] || Math.abs(places[k]) > EXTREME[1];
  const logMass = (k: number): number =>
    values[k] + Math.log(Math.min(...origins.map((origin) => Math.abs(places[k] - origin))));
  const ranges: Pair[] = [];
  let top: number | undefined;
  for (let k = 0; k < values.length; k++) {
    if (!isBad(k)) continue;
    const first = k;
    let ordinary: number | undefined;
    for (; isBad(k); k++) {
      if (!isExtreme(k) && !(Math.abs(places[k]) >= 1 && ordinary !== undefined)) ordinary = k;
    }
    top ??= largest(values.map((value, j) => value < Infinity ? logMass(j) : NaN));
    const sides = [first - 1, k].filter((j) => j in values);
    const faded = sides.length > 0 &&
      sides.every((j) =>
        Math.abs(places[j]) > EXTREME[0] && (values[j] === -Infinity || logMass(j) < top! - 30)
      );
    if (ordinary !== undefined && !faded) throw failedAt(places[ordinary], values[ordinary]);
    ranges.push([places[first - 1] ?? -Infinity, places[k] ?? Infinity]);
  }
  return ranges;
}

/** The indices of the local maxima that stand clear of rounding noise. */
function summits(values: Float64Array): number[] {
  const clears = (high: number, low: number): boolean => high - low > 1e-5 + 1e-9 * Math.abs(high);
  const indices: number[] = [];
  let valley = Infinity, best = -1;
  values.forEach((value, k) => {
    if (!(value < Infinity)) return;
    if (best < 0) {
      if (clears(value, valley)) best = k;
      else valley = Math.min(valley, value);
    } else if (value > values[best]) best = k;
    else if (clears(values[best], value)) {
      indices.push(best);
      [valley, best] = [value, -1];
    }
  });
  return indices;
}

/** Golden-section search down to neighbouring doubles, so that a pole or a corner is hit exactly. */
function highestBetween(logPdf: LogPdf, left: number, middle: number, right: number): number {
  for (let value = logPdf(middle), tries = 0; tries < 200 && value < Infinity; tries++) {
    const far = right - middle > middle - left ? right : left, x = middle + 0.382 * (far - middle);
    if (x === middle || x === far) break;
    const tried = logPdf(x),
      higher = tried > value || (Number.isNaN(tried) && right - left < 64 * spacing(x));
    if (higher === x > middle) left = higher ? middle : x;
    else right = higher ? middle : x;
    if (higher) [middle, value] = [x, tried];
  }
  return middle;
}

/** The peaks on whose top no anchor stands yet, the weightiest first. */
function newPeaks(
  logPdf: LogPdf,
  { places, values }: Scan,
  anchors: readonly number[],
  logWeight: LogPdf,
): number[] {
  return summits(values)
    .filter((k) => {
      const isTop = (j: number): boolean => j in values && !(values[j] < values[k] - 0.01);
      let [left, right] = [k, k];
      while (isTop(left)) left--;
      while (isTop(right)) right++;
      return !anchors.some((anchor) =>
        anchor > (places[left] ?? places[0]) && anchor < (places[right] ?? places.at(-1))
      );
    })
    .map((k) => ({ k, mass: values[k] + Math.log(places[k + 1] - places[k - 1]) + logWeight(places[k]) }))
    .sort((a, b) => b.mass - a.mass)
    .slice(0, Math.max(0, MAX_PEAKS - anchors.length))
    .map(({ k }) => highestBetween(logPdf, places[k - 1], places[k], places[k + 1]));
}

/** `given` are anchors already known. Steps are `fineStep` times the distance from zero, or from the support's end. */
export function survey(
  logPdf: LogPdf,
  support: Pair,
  given: readonly number[],
  logWeight: LogPdf,
  fineStep: number,
): Survey {
  const [low, high] = support;
  let anchors = [...new Set([low, high, 0, ...given])].filter((x) =>
    Number.isFinite(x) && x >= low && x <= high
  );
  for (let pass = 1;; pass++) {
    // Each new peak is an origin in its turn, since its twin may be too near to be told from it at first.
    const scanned = scan(logPdf, support, anchors, fineStep), excused = excusedRanges(scanned, anchors);
    const peaks = newPeaks(logPdf, scanned, anchors, logWeight);
    anchors = [...anchors, ...peaks];
    if (peaks.length === 0 || pass === MAX_PASSES) {
      return { anchors, excused, found: scanned.values.some(Number.isFinite) };
    }
  }
}
