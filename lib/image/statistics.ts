/** Summaries of numbers that skip NaN. */
import { badArgument, float64s } from "../checks.ts";
import { allocate } from "../ffi/call.ts";
import type { Numbers } from "../types.ts";

/** The sum, with the rounding errors added back, and how many values went into it. */
export function totalOf(values: Float64Array): { sum: number; count: number } {
  let sum = 0, lost = 0, count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    const next = sum + value, taken = next - sum;
    lost += (sum - (next - taken)) + (value - taken);
    sum = next, count++;
  }
  return { sum: Number.isFinite(sum) ? sum + lost : sum, count };
}

/** The least and the greatest, or NaN twice. With `finite`, infinities are skipped too. */
export function extremesOf(values: Float64Array, { finite = false } = {}): [number, number] {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (finite && !Number.isFinite(values[i])) continue;
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return low <= high ? [low, high] : [NaN, NaN];
}

/** The values that are not NaN, rising. */
export function sortedValues(values: Float64Array): Float64Array {
  const present = allocate(Float64Array, values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) present[count++] = values[i];
  return present.subarray(0, count).sort();
}

/** Quantiles that interpolate linearly at sorted position (n − 1)p. */
export function quantilesOf(values: Float64Array, probabilities: Numbers): Float64Array {
  const shares = float64s("p", probabilities);
  for (const p of shares) if (!(p >= 0 && p <= 1)) throw badArgument("p", p, "a probability from 0 to 1");
  const sorted = sortedValues(values);
  return shares.map((p) => {
    if (sorted.length === 0) return NaN;
    const position = (sorted.length - 1) * p, part = position % 1;
    const below = sorted[Math.floor(position)], above = sorted[Math.ceil(position)];
    return below === above ? below : (1 - part) * below + part * above;
  });
}

/** How many of the rising `limits` lie below `value`. */
export function countBelow(limits: ArrayLike<number>, value: number): number {
  let low = 0, high = limits.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (limits[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
