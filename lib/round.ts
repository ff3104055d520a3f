import type { Pair } from "./types.ts";

/** About `count` multiples of 1, 2 or 5 times a power of ten, within a range. The HTML page carries its text. */
export function roundValues([low, high]: Pair, count: number): number[] {
  const rough = high / count - low / count;
  if (!(rough > 0 && rough < Infinity)) return [low];
  const [mantissa, power] = rough.toExponential().split("e").map(Number);
  const factor = mantissa > 7.07 ? 10 : mantissa > 3.16 ? 5 : mantissa > 1.41 ? 2 : 1;
  const step = Number(`${factor}e${power}`), first = Math.floor(low / step), slack = step * 1e-9;
  // Going through text gives the number that prints as 0.3, which 3 × 0.1 is not.
  const values = Array.from({ length: 2 * count + 3 }, (_, i) => Number(`${(first + i) * factor}e${power}`));
  return [...new Set(values)].filter((value) =>
    value >= low - slack && value <= high + slack && isFinite(value)
  );
}
