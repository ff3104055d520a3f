import { badArgument, float64s, isList } from "../checks.ts";
import type { Numbers } from "../types.ts";

/** A function of one number that also takes a list of them. NaN gives NaN. */
export interface Elementwise {
  /** The value at one number. */
  (x: number): number;
  /** The value at each number. */
  (x: Numbers): Float64Array;
}

export function elementwise(name: string, f: (x: number) => number): Elementwise {
  const one = (x: number): number => Number.isNaN(x) ? NaN : f(x);
  return ((x: number | Numbers) => {
    if (typeof x === "number") return one(x);
    if (!isList(x)) throw badArgument(name, x, "a number or an array of numbers");
    return float64s(name, x).map(one);
  }) as Elementwise;
}
