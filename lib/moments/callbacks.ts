/** Calls a user's functions of theta and checks what comes back. */
import { badArgument, counted, isList, knownOptions, optionalFunction, show } from "../checks.ts";
import { ComputationError } from "../errors.ts";
import type { Numbers } from "../types.ts";
import type { Vector } from "./matrices.ts";

/** A function of the parameters with one value: a number, or an array with one entry. */
export type ScalarFunction = (theta: number[]) => number | Numbers;

/** A function of the parameters with its derivatives. Missing ones are taken numerically. */
export interface Differentiable {
  /** The function. */
  fn: ScalarFunction;
  /** The gradient of `fn`. In one dimension it may be a number. */
  gr?: (theta: number[]) => number | Numbers;
  /** The rows of the second derivatives of `fn`. In one dimension they may be a number. */
  he?: (theta: number[]) => number | Numbers | ArrayLike<Numbers>;
}

/** A {@linkcode Differentiable} whose results have been checked, and which never changes its argument. */
export interface Target {
  /** What messages call it, such as "the log posterior". */
  name: string;
  fn: (theta: Vector) => number;
  gr?: (theta: Vector) => number[];
  he?: (theta: Vector) => number[][];
}

function badResult(name: string, result: unknown, at: unknown, expected: string): ComputationError {
  return new ComputationError(
    "callback-failed",
    `Got ${show(result)} from ${name} at ${show(at)}: return ${expected}`,
  );
}

export function scalarResult(name: string, result: unknown, at: unknown): number {
  if (typeof result === "number") return result;
  if (isList(result) && result.length === 1 && typeof result[0] === "number") return result[0];
  throw badResult(name, result, at, "one number");
}

export function vectorResult(name: string, result: unknown, at: Vector, length: number): number[] {
  const entries = isList(result) ? Array.from(result) : [result];
  if (entries.length === length && entries.every((entry) => typeof entry === "number")) return entries;
  throw badResult(name, result, at, counted(length, "number"));
}

function rowsResult(result: unknown, at: Vector): number[][] {
  const rows = isList(result) ? Array.from(result) : [result], size = at.length;
  if (rows.length === size) return rows.map((row) => vectorResult("a row of he", row, at, size));
  throw badResult("he", result, at, `${counted(size, "row")} of ${counted(size, "number")}`);
}

export function checkedTarget(name: string, argument: string, given: unknown): Target {
  const members = (typeof given === "function" ? { fn: given } : given) as Differentiable;
  if (typeof members?.fn !== "function") {
    throw badArgument(argument, given, "a function of theta, or { fn, gr, he } with a function as fn");
  }
  knownOptions(argument, members, ["fn", "gr", "he"]);
  const gr = optionalFunction("gr", members.gr), he = optionalFunction("he", members.he);
  return {
    name,
    fn: (theta) => scalarResult(name, members.fn(theta.slice()), theta),
    gr: gr && ((theta) => vectorResult("gr", gr.call(members, theta.slice()), theta, theta.length)),
    he: he && ((theta) => rowsResult(he.call(members, theta.slice()), theta)),
  };
}

/** The refusal of NaN or an infinity at a place where a number is needed. */
export function unusable(name: string, value: number, place: string, theta: Vector): ComputationError {
  const mend = place === "the start"
    ? "start where it is finite"
    : "put bounded parameters on an unbounded scale, such as their logarithm";
  return new ComputationError(
    "callback-failed",
    `Got ${value} from ${name} at ${place}, theta = ${show(theta)}: ${mend}`,
  );
}
