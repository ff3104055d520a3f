/** Where values lie along an axis or a ribbon. */
import type { Pair } from "../types.ts";
import { roundValues } from "../round.ts";
import { evenLabels, logValues, numberLabel, unevenLabels } from "./ticks.ts";

export interface Scale {
  readonly range: Pair;
  readonly log?: boolean;
}

export interface Tick {
  /** From 0 at the low end to 1 at the high end. */
  readonly share: number;
  readonly text: string;
}

/** About that many ticks. */
export type Ticks = (count: number) => Tick[];

/** Gives 0 for the low end and 1 for the high end; a range of one value lies in the middle. */
export function shareOf({ range, log }: Scale): (value: number) => number {
  if (range[0] === range[1]) {
    return (value) => 0.5 + (isFlat([value, range[0]]) ? 0 : Math.sign(value - range[0]));
  }
  const [low, high] = range;
  if (log) {
    // Dividing first keeps the digits of a narrow range, but a wide one would overflow.
    const unit = high < 2 * low ? low : 1,
      start = Math.log(low / unit),
      span = Math.log(high / unit) - start || Number.EPSILON;
    return (value) => (Math.log(value / unit) - start) / span;
  }
  const shrink = Number.isFinite(high - low) ? 1 : 0.5, start = shrink * low, span = shrink * high - start;
  return (value) => (shrink * value - start) / span;
}

/** Whether two numbers differ by no more than rounding. */
function isFlat([a, b]: Pair): boolean {
  return Math.abs(b - a) <= Math.max(1e-13 * Math.min(Math.abs(a), Math.abs(b)), 1e-320);
}

/** The range of the finite values (with `log`, of the positive ones), or nothing if there are none. */
export function extentOf(lists: readonly ArrayLike<number>[], log = false): Pair | undefined {
  const floor = log ? 0 : -Infinity;
  let low = Infinity, high = -Infinity;
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < low && value > floor) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  // Rounding noise must not be stretched into a pattern.
  return low > high ? undefined : isFlat([low, high]) ? [low, low] : [low, high];
}

/** A range for an axis: with a margin, as a share of it, and never of one value. */
export function padded(range: Pair | undefined, margin: number, log = false): Pair {
  if (log) {
    const [low, high] = padded(range && [Math.log(range[0]), Math.log(range[1])], margin);
    return [Math.max(Math.exp(low), Number.MIN_VALUE), Math.min(Math.exp(high), Number.MAX_VALUE)];
  }
  const [low, high] = range ?? [0, 1];
  const extra = low < high ? margin * high - margin * low : Math.abs(low) / 10 || 1;
  return [Math.max(low - extra, -Number.MAX_VALUE), Math.min(high + extra, Number.MAX_VALUE)];
}

/** Round ticks; with `whole`, at whole numbers only. */
export function ticksOf(scale: Scale, whole = false): Ticks {
  const { range, log } = scale, share = shareOf(scale);
  if (range[0] === range[1]) return () => [{ share: 0.5, text: numberLabel(range[0], 6) }];
  return (count) => {
    // An end that misses a round value by less than can be seen, as an intensity misses 0, gets its tick.
    const values = (log ? logValues : roundValues)(padded(range, 1e-3, log), count).filter((v) =>
      !whole || Number.isInteger(v)
    );
    return (log ? unevenLabels : evenLabels)(values).map((text, i) => ({
      share: Math.max(0, Math.min(1, share(values[i]))),
      text,
    }));
  };
}
