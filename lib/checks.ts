/** Argument checks, so that the same mistake gets the same words everywhere. */
import { ArgumentError } from "./errors.ts";
import type { Pair, Unit } from "./types.ts";

const SHOWN_ITEMS = 6;
const SHOWN_CHARACTERS = 80;

/** A short rendering of any value for a message. */
export function show(value: unknown, depth = 2): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  const list = (items: string[], count: number): string =>
    [...items, ...(count > SHOWN_ITEMS ? ["…"] : [])].join(", ");
  if (isList(value)) {
    if (depth === 0) return "[…]";
    const head = Array.prototype.slice.call(value, 0, SHOWN_ITEMS);
    return `[${list(head.map((item) => show(item, depth - 1)), value.length)}]`;
  }
  if (!isPlainObject(value)) return `a ${value.constructor?.name ?? "value"}`;
  if (depth === 0) return "{…}";
  const entries = Object.entries(value);
  const head = entries.slice(0, SHOWN_ITEMS).map(([key, item]) => `${key}: ${show(item, depth - 1)}`);
  return `{ ${list(head, entries.length)} }`;
}

/** "1 point", "1,036 points". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  // `toLocaleString` would load the locale data, which takes longer than a small map.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? singular : plural}`;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView)) ||
    (isPlainObject(value) && Number.isSafeInteger(value.length) && (value.length === 0 || 0 in value));
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** The error for a `value` of the argument `name` that is not `expected`. */
export function badArgument(name: string, value: unknown, expected: string): ArgumentError {
  if (value === undefined) {
    return new ArgumentError("missing-argument", `${name} is missing: pass ${expected}`);
  }
  const code = typeof value === "number" ? "out-of-range" : "wrong-type";
  return new ArgumentError(code, `${name} cannot be ${show(value)}: pass ${expected}`);
}

export function finite(name: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw badArgument(name, value, "a finite number");
}

export function positive(name: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value) && value > 0) return value;
  throw badArgument(name, value, "a finite number above 0");
}

export function wholeNumber(name: string, value: unknown, least = 0, most = Infinity): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const bounds = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw badArgument(name, value, `a whole number ${bounds}`);
}

export function checkedSeed(value: unknown): number {
  if (typeof value === "number" && Number.isSafeInteger(value)) return value;
  throw badArgument("seed", value, "a whole number, such as 1; the same seed gives the same result");
}

export function flag(name: string, value: unknown, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value === "boolean") return value;
  throw badArgument(name, value, "true or false");
}

export function finitePair(name: string, value: unknown): Pair {
  if (isList(value) && value.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1])) {
    return Object.freeze([value[0] as number, value[1] as number] as const);
  }
  throw badArgument(name, value, "two finite numbers");
}

export function risingPair(name: string, value: unknown): Pair {
  const pair = finitePair(name, value);
  if (pair[0] < pair[1] && Number.isFinite(pair[1] - pair[0])) return pair;
  throw new ArgumentError(
    "out-of-range",
    `${name} cannot be ${show(value)}: pass [low, high] with low below high`,
  );
}

export function oneOf<Name extends string>(name: string, value: unknown, known: readonly Name[]): Name {
  if (known.includes(value as Name)) return value as Name;
  const choices = known.slice(0, 50).map((choice) => show(choice)).join(", ") +
    (known.length > 50 ? ", …" : "");
  if (value === undefined) throw badArgument(name, value, known.length ? `one of ${choices}` : "a name");
  const mend = known.length > 0 ? `pass one of ${choices}` : "there are none to choose from";
  throw new ArgumentError("unknown-name", `Unknown ${name} ${show(value)}: ${mend}`);
}

/** Refuses a mistyped option, which would otherwise be ignored in silence. */
export function knownOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || isList(options)) {
    throw badArgument(`The options of ${owner}`, options, `an object with some of ${known.join(", ")}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value !== undefined) oneOf(`${owner} option`, key, known);
  }
}

/** A list of numbers as a `Float64Array`: the same one if it is one already. NaN passes. */
export function float64s(name: string, values: unknown): Float64Array {
  if (values instanceof Float64Array) return values;
  if (!isList(values)) throw badArgument(name, values, "an array of numbers");
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) {
    const value = values[i];
    if (typeof value !== "number") throw badArgument(`${name}[${i}]`, value ?? null, "a number");
    numbers[i] = value;
  }
  return numbers;
}

/** As `float64s`, without NaN or infinities. */
export function finiteFloat64s(name: string, values: unknown): Float64Array {
  const numbers = float64s(name, values);
  for (let i = 0; i < numbers.length; i++) {
    if (!Number.isFinite(numbers[i])) throw badArgument(`${name}[${i}]`, numbers[i], "a finite number");
  }
  return numbers;
}

export function sameLength(name: string, values: ArrayLike<unknown>, length: number, per: string): void {
  if (values.length === length) return;
  const message = `${name} has ${
    counted(values.length, "entry", "entries")
  }: pass ${length}, one for each ${per}`;
  throw new ArgumentError("wrong-length", message);
}

export function optionalUnit(value: unknown): Unit | undefined {
  if (value === undefined || typeof value === "string") return value;
  if (Array.isArray(value) && value.length === 2 && value.every((name) => typeof name === "string")) {
    return Object.freeze([value[0], value[1]] as const);
  }
  throw badArgument("unit", value, 'a name such as "km", or ["metre", "metres"]');
}

export function optionalFunction<F>(name: string, value: F | undefined): F | undefined {
  if (value === undefined || typeof value === "function") return value;
  throw badArgument(name, value, "a function");
}
