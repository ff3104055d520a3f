/** Turning each form of a `PerPoint` into one number for each point. */
import { badArgument, float64s, isList, sameLength } from "../checks.ts";
import { movePlaces } from "../crs/transform.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import { numericMark } from "../geometry/marks.ts";
import { type Point, type PointPattern, pointReader } from "../geometry/pattern.ts";
import { checkedImage, PixelImage } from "../image/image.ts";
import { valuesNear } from "../image/lookup.ts";
import type { DensityFunction } from "./types.ts";

/** A `DensityFunction` is a function too, but takes places, not a point. */
export const densityFunctions: WeakSet<object> = new WeakSet();

/** The square of a weight over its edge correction, and a sum of many, must stay finite. */
const HEAVIEST = 1e100;

function numbersOf(name: string, given: unknown, pattern: PointPattern): Float64Array {
  if (typeof given === "number") return allocate(Float64Array, pattern.length).fill(given);
  if (typeof given === "string") return numericMark(pattern.marks, name, given);
  if (given instanceof PixelImage) {
    const { x, y } = movePlaces(pattern, pattern.crs, given.crs);
    return valuesNear(checkedImage(name, given), x, y);
  }
  if (typeof given === "function") {
    if (densityFunctions.has(given)) return (given as DensityFunction)(pattern, { drop: false });
    const pointAt = pointReader(pattern), valueAt = given as (point: Point) => unknown;
    return allocate(Float64Array, pattern.length).map((_, i) => {
      const value = valueAt(pointAt(i));
      if (typeof value === "number") return value;
      throw badArgument(
        `The result of ${name} for point ${i}`,
        value ?? null,
        "a function that returns a number",
      );
    });
  }
  if (!isList(given)) {
    throw badArgument(
      name,
      given,
      "a number, a number for each point, a mark's name, an image or a function",
    );
  }
  sameLength(name, given, pattern.length, "point");
  return float64s(name, given);
}

/** The numbers, each from `low` to `high`; `expected` says so in words. */
export function perPoint(
  name: string,
  given: unknown,
  pattern: PointPattern,
  [low, high]: readonly [number, number],
  expected: string,
): Float64Array {
  const isAllowed = (value: number): boolean => value >= low && value <= high;
  if (typeof given === "number" && !isAllowed(given)) throw badArgument(name, given, expected);
  const values = numbersOf(name, given, pattern);
  for (let i = 0; i < values.length; i++) {
    if (isAllowed(values[i])) continue;
    const isSurface = given instanceof PixelImage || densityFunctions.has(given as object);
    const mend = isSurface && Number.isNaN(values[i])
      ? "pass one that covers every point"
      : `give every point ${expected}, or filter out those that have none`;
    const source = typeof given === "string" ? `${name} (the mark "${given}")` : name;
    const cause = `${source} is ${values[i]} for point ${i}, at (${pattern.x[i]}, ${pattern.y[i]})`;
    throw new ArgumentError("out-of-range", `${cause}: ${mend}`);
  }
  return values;
}

export function finitePerPoint(name: string, given: unknown, pattern: PointPattern): Float64Array {
  return perPoint(name, given, pattern, [-HEAVIEST, HEAVIEST], `a finite number within ±${HEAVIEST}`);
}

/** Null stands for weights of 1. */
export function weightsOf(given: unknown, pattern: PointPattern, name = "weights"): Float64Array | null {
  return given === undefined ? null : finitePerPoint(name, given, pattern);
}
