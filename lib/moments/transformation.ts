import { badArgument, knownOptions, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { scalarResult } from "./callbacks.ts";

/** Two monotone functions, each the other's inverse, between a parameter's own scale and that of theta. */
export interface Transformation {
  /** From the parameter's own scale to theta, such as `Math.log`. */
  readonly toTheta: (parameter: number) => number;
  /** From theta back, such as `Math.exp`. */
  readonly fromTheta: (theta: number) => number;
}

export const UNCHANGED: Transformation = Object.freeze({
  toTheta: (parameter: number) => parameter,
  fromTheta: (theta: number) => theta,
});

/**
 * Checks and pairs the functions that carry every coordinate to and from the scale on which it is fitted.
 * @example A positive parameter, fitted on the log scale
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { makeTransformation } from "pointfield";
 * const logScale = makeTransformation({ toTheta: Math.log, fromTheta: Math.exp });
 * strictEqual(logScale.fromTheta(0), 1);
 * ```
 */
export function makeTransformation(functions: Transformation): Transformation {
  knownOptions("transformation", functions, ["toTheta", "fromTheta"]);
  const checked = (name: keyof Transformation): (x: number) => number => {
    const f = functions[name];
    if (typeof f !== "function") throw badArgument(name, f, "a function of one number");
    return (x) => scalarResult(name, f(x), x);
  };
  return Object.freeze({ toTheta: checked("toTheta"), fromTheta: checked("fromTheta") });
}

/** Refuses functions that are not monotone inverses within a standard deviation of the mode. */
export function checkInverses({ toTheta, fromTheta }: Transformation, mode: number, sd: number): void {
  const places = [mode - sd, mode, mode + sd], images = places.map(fromTheta), back = images.map(toTheta);
  const undone = places.every((place, i) => Math.abs(back[i] - place) <= 1e-3 * sd + 1e-12 * Math.abs(place));
  if (undone && images[0] < images[1] === images[1] < images[2]) return;
  throw new ArgumentError(
    "invalid-argument",
    `The transformation takes theta = ${show(places)} to ${show(images)} and back to ${show(back)}: ` +
      "pass monotone functions toTheta and fromTheta that are each other's inverse",
  );
}
