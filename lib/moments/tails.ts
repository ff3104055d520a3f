/**
 * The part of an integral beyond the reach of doubles. Over log distance a power law is a straight
 * line, so the rest has a closed form; it is all of the answer for a moment that barely exists.
 */

/** The integral beyond `start`, in logarithms. */
export interface Tail {
  start: number;
  logValue: number;
  logError: number;
  /** The integrand is a power law that does not decay, or grows faster than any. */
  diverges: boolean;
}

/** Log distances past which a user's formula may overflow, as x² does. */
export const EXTREME = Math.log(1e25);
/** Spans over which the slope is measured: short ones see less curvature, and long ones less rounding. */
const SPANS = [0.25, 1, 4, 16, 64];
/** How far back the tail may start, where the last values are spoilt by rounding or underflow. */
const RETREATS = [0, 2, 4, 6, 8, 10, 12, 14, 17, 20];
/** What a tail that follows no power law may hold, over its first value. */
const LOG_UNKNOWN = Math.log(1e4);

/**
 * Continues exp(f) past `end`, away from `otherEnd`. `exactDecay` is the rate at which theory says
 * that f falls there.
 */
export function tailBeyond(
  f: (s: number) => number,
  end: number,
  otherEnd: number,
  exactDecay?: number,
): Tail {
  const outward = Math.sign(end - otherEnd), room = Math.abs(end - otherEnd), last = f(end);
  const explodes = exactDecay === undefined && Math.abs(end) > EXTREME && room > 1 &&
    last - f(end - outward) > 1e4;
  let best: Tail = { start: end, logValue: -Infinity, logError: last + LOG_UNKNOWN, diverges: explodes };
  for (const retreat of RETREATS) {
    for (const span of SPANS.filter((span) => retreat + 3 * span <= room)) {
      const start = end - outward * retreat, values = [0, 1, 2, 3].map((k) => f(start - outward * k * span));
      const [measured, ...earlier] = [0, 1, 2].map((k) => (values[k + 1] - values[k]) / span);
      if (!(Math.abs(values[0] - measured * retreat - last) < 1)) continue;
      const rounding = Number.EPSILON * (Math.abs(values[0]) + Math.abs(start) + 1) / span;
      const doubt = rounding + 2 * Math.max(...earlier.map((decay) => Math.abs(decay - measured)));
      if (exactDecay === undefined && doubt < 1e-6 && measured <= 4 * doubt && span >= 4) {
        // A longer span may yet tell a very slow decay from none.
        if (best.logValue === -Infinity) best = { ...best, diverges: true };
        continue;
      }
      const decay = exactDecay ?? measured, logValue = values[0] - Math.log(decay);
      const share = exactDecay === undefined
        ? doubt / decay + doubt * span
        : Math.abs(measured - decay) + doubt;
      const logError = logValue + Math.log(share);
      if (decay > 0 && share < 0.5 && (logError < best.logError || best.logValue === -Infinity)) {
        best = { start, logValue, logError, diverges: false };
      }
    }
  }
  return best;
}
