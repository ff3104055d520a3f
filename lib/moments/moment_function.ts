import { badArgument, finiteFloat64s, isList, oneOf, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { Numbers } from "../types.ts";
import { checkedTarget, type Differentiable, type ScalarFunction, type Target } from "./callbacks.ts";
import { derivativesAt } from "./derivatives.ts";
import type { Vector } from "./matrices.ts";
import { makeTransformation, type Transformation } from "./transformation.ts";

/** The logarithm of a positive function g, with its derivatives. Only {@linkcode makeMomentFunction} makes one. */
export interface MomentFunction {
  /** Sets it apart from a bare `{ fn, gr, he }`, which could mean g or log g. */
  readonly [Symbol.toStringTag]: "MomentFunction";
  /** log g. */
  readonly fn: (theta: number | Numbers) => number;
  /** The gradient of log g. */
  readonly gr: (theta: number | Numbers) => number[];
  /** The rows of the second derivatives of log g. */
  readonly he: (theta: number | Numbers) => number[][];
}

/** The ways to give log g. A transformation stands for g = `fromTheta`; a moment function is a `Differentiable`. */
export type MomentSource =
  | ScalarFunction
  | "exp"
  | "log"
  | "identity"
  | Differentiable
  | Transformation;

/** Each name's function and its first two derivatives. */
const NAMED: Record<string, ((t: number) => number)[]> = {
  exp: [Math.exp, Math.exp, Math.exp],
  log: [Math.log, (t) => 1 / t, (t) => -1 / (t * t)],
  identity: [(t) => t, () => 1, () => 0],
};

const logarithms = new WeakMap<object, Target>();

/** The log g behind a moment function, or undefined for anything else. */
export const logarithmOf = (value: unknown): Target | undefined => logarithms.get(value as object);

function oneDimensional(origin: string, f: (t: number) => number): (theta: Vector) => number {
  return (theta) => {
    if (theta.length === 1) return f(theta[0]);
    throw new ArgumentError(
      "wrong-length",
      `A moment function made from ${origin} is for one dimension, and theta has ${theta.length}: ` +
        "make it from a function of the whole of theta",
    );
  };
}

function membersOf(source: unknown): unknown {
  if (typeof source === "string") {
    const named = NAMED[oneOf("moment function", source, Object.keys(NAMED))];
    const [fn, gr, he] = named.map((f) => oneDimensional(show(source), f));
    return { fn, gr, he };
  }
  if (typeof source === "function") return source;
  if (typeof source !== "object" || source === null || isList(source)) {
    throw badArgument(
      "logG",
      source,
      'a function, "exp", "log", "identity", { fn, gr, he } or a transformation',
    );
  }
  if (!("fromTheta" in source || "toTheta" in source)) return source;
  const { fromTheta } = makeTransformation(source as Transformation);
  return oneDimensional("a transformation", (t) => Math.log(fromTheta(t)));
}

/**
 * Prepares a positive function g for {@linkcode computeMoment}, from its **logarithm**. A name is the
 * logarithm too: `"identity"` stands for g = exp(theta). Missing derivatives are taken numerically.
 * @example The derivatives are those of log g
 * ```ts
 * import { ok } from "node:assert";
 * import { makeMomentFunction } from "pointfield";
 * const square = makeMomentFunction(([t]) => 2 * Math.log(t));
 * ok(Math.abs(square.gr([4])[0] - 0.5) < 1e-9);
 * ```
 */
export function makeMomentFunction(logG: MomentSource): MomentFunction {
  if (logarithmOf(logG)) return logG as MomentFunction;
  const target = checkedTarget("log g", "logG", membersOf(logG));
  const checked = <Result>(f: (theta: Vector) => Result) => (theta: number | Numbers): Result =>
    f(Array.from(finiteFloat64s("theta", typeof theta === "number" ? [theta] : theta)));
  const made: MomentFunction = Object.freeze({
    [Symbol.toStringTag]: "MomentFunction" as const,
    fn: checked(target.fn),
    gr: checked(target.gr ?? ((theta) => derivativesAt(target, theta).gradient())),
    he: checked(target.he ?? ((theta) => derivativesAt(target, theta).hessian())),
  });
  logarithms.set(made, target);
  return made;
}

/**
 * Returns true if `fn`, `gr` and `he` are all functions, and otherwise refuses, naming the one that is not.
 * @example A made moment function is complete
 * ```ts
 * import { ok } from "node:assert";
 * import { makeMomentFunction, validateMoment } from "pointfield";
 * ok(validateMoment(makeMomentFunction("identity")));
 * ```
 */
export function validateMoment(momentFunction: unknown): true {
  if (typeof momentFunction !== "object" || momentFunction === null) {
    throw badArgument(
      "momentFunction",
      momentFunction,
      "the result of makeMomentFunction, with fn, gr and he",
    );
  }
  for (const name of ["fn", "gr", "he"]) {
    const member = (momentFunction as Record<string, unknown>)[name];
    if (typeof member !== "function") throw badArgument(name, member, "a function of theta");
  }
  return true;
}
