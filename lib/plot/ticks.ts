/**
 * Ticks and their labels. The HTML page carries `numberLabel` and `evenLabels`
 * as source text, so those use nothing but each other.
 */
import { roundValues } from "../round.ts";
import type { Pair } from "../types.ts";

/** A number to at most `digits` digits, with a true minus sign; as "2.5×10⁻⁹" if it is far from 1, or on demand. */
export function numberLabel(value: number, digits = 15, scientific?: boolean): string {
  if (!isFinite(value)) return String(value).replace("Infinity", "∞").replace("-", "−");
  const [mantissa, power] = value.toExponential(digits - 1).split("e").map(Number);
  if (power === 0 || !(scientific ?? (power < -4 || power > 6))) {
    return String(Number(`${mantissa}e${power}`)).replace("-", "−");
  }
  const raised = String(power).replace(/./g, (sign) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(sign)]);
  return `${mantissa === 1 ? "" : `${mantissa}×`}10${raised}`.replace("-", "−");
}

/** Labels for evenly spaced values, with the same decimals and the same power of ten. */
export function evenLabels(values: readonly number[]): string[] {
  const parts = values.filter((value) => value !== 0).map((value) => value.toExponential().split("e"));
  if (parts.length === 0) return values.map(String);
  const highest = Math.max(...parts.map(([, power]) => Number(power)));
  const lowest = Math.min(
    ...parts.map(([digits, power]) => Number(power) + 1 - digits.replace(/\D/g, "").length),
  );
  const plain = highest >= -3 && (highest <= 6 || (lowest <= 3 && highest <= 15));
  const power = plain ? 0 : highest, suffix = plain ? "" : `×${numberLabel(Number(`1e${power}`), 1, true)}`;
  return values.map((value) => {
    if (value === 0) return "0";
    const [digits, own] = value.toExponential().split("e");
    const shifted = Number(`${digits}e${Number(own) - power}`);
    return shifted.toFixed(Math.max(0, power - lowest)).replace("-", "−") + suffix;
  });
}

/** Labels for values that may differ by orders of magnitude, with the fewest digits that tell them apart. */
export function unevenLabels(values: readonly number[]): string[] {
  const far = values.some((value) =>
    isFinite(value) && value !== 0 && Math.abs(Math.log10(Math.abs(value)) - 1) > 5
  );
  for (let digits = 4;; digits++) {
    const labels = values.map((value) => numberLabel(value, digits, far));
    if (digits === 17 || new Set(labels).size === labels.length) return labels;
  }
}

/** Powers of ten, with 2 and 5 times them if there is room; plain round values within a narrow range. */
export function logValues([low, high]: Pair, count: number): number[] {
  const first = Math.floor(Math.log10(low)), last = Math.ceil(Math.log10(high));
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const multiples = (factors: number[], every = 1): number[] =>
    powers.filter((power) => power % every === 0)
      .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
      .filter((value) => value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12) && value < Infinity);
  const fine = multiples([1, 2, 5]), decades = multiples([1]);
  if (fine.length < 3) return roundValues([low, high], count).filter((value) => value > 0);
  if (fine.length <= count + 2 || decades.length < 2) return fine;
  return multiples(
    [1],
    [1, 2, 5, 10, 20, 50, 100].find((every) => decades.length / every <= count + 2) ?? 200,
  );
}
