import {
  badArgument,
  counted,
  float64s,
  knownOptions,
  optionalUnit,
  sameLength,
  wholeNumber,
} from "../checks.ts";
import { LimitError } from "../errors.ts";
import type { Numbers, Pair, Unit } from "../types.ts";
import { describeRange, pluralOf } from "./describe.ts";

/** What a {@linkcode FunctionTable} is made from. */
export interface FunctionTableOptions {
  /** Where the function was evaluated. A `Float64Array` is shared, not copied. */
  argument: Numbers;
  /** Its value at each of those, shared in the same way. NaN is missing. */
  values: Numbers;
  /** What the argument is called. Default: `"x"`. */
  argumentName?: string;
  /** The argument's unit. */
  argumentUnit?: Unit;
  /** What the values are called. Default: `"value"`. */
  valueName?: string;
  /** The values' unit. */
  valueUnit?: Unit;
  /** What the curve shows, in a few words. */
  description?: string;
}

const OPTIONS = [
  "argument",
  "values",
  "argumentName",
  "argumentUnit",
  "valueName",
  "valueUnit",
  "description",
];
const MAX_SAMPLES = 10_000_000;

export function optionalText(name: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw badArgument(name, value, "a string");
}

/** `samples` evenly spaced numbers, with both ends exact. */
export function evenlySpaced([from, to]: Pair, samples: unknown): Float64Array {
  const count = wholeNumber("samples", samples, 2), step = (to - from) / (count - 1);
  if (count > MAX_SAMPLES) {
    throw new LimitError("too-large", `samples is ${count}, past the limit of ${MAX_SAMPLES}: ask for fewer`);
  }
  return new Float64Array(count).map((_, i) => i === count - 1 ? to : from + i * step);
}

const withUnit = (name: string, unit: Unit | undefined): string =>
  unit ? `${name} (${pluralOf(unit)})` : name;

/** A cell that a spreadsheet reads as text, never as a formula. */
export function textCell(text: string): string {
  const inert = /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/**
 * One curve: a function's values at some arguments, with the names and units of both.
 * @example Write a curve as CSV
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { FunctionTable } from "pointfield";
 * const table = new FunctionTable({ argument: [0, 1], values: [5, NaN], argumentName: "r", argumentUnit: "km" });
 * strictEqual(table.toCSV(), "r (km),value\n0,5\n1,\n");
 * ```
 */
export class FunctionTable {
  /** Where the function was evaluated. */
  readonly argument: Float64Array;
  /** Its value at each of those. NaN is missing. */
  readonly values: Float64Array;
  /** What the argument is called. */
  readonly argumentName: string;
  /** The argument's unit, if it is known. */
  readonly argumentUnit: Unit | undefined;
  /** What the values are called. */
  readonly valueName: string;
  /** The values' unit, if it is known. */
  readonly valueUnit: Unit | undefined;
  /** What the curve shows, in a few words. */
  readonly description: string | undefined;

  /** Checks that each argument has a value. */
  constructor(options: FunctionTableOptions) {
    knownOptions("FunctionTable", options, OPTIONS);
    this.argument = float64s("argument", options.argument);
    this.values = float64s("values", options.values);
    sameLength("values", this.values, this.argument.length, "argument");
    this.argumentName = optionalText("argumentName", options.argumentName) ?? "x";
    this.argumentUnit = optionalUnit(options.argumentUnit);
    this.valueName = optionalText("valueName", options.valueName) ?? "value";
    this.valueUnit = optionalUnit(options.valueUnit);
    this.description = optionalText("description", options.description);
  }

  /** A header with the names and units, then a line for each argument. A missing value is an empty cell. */
  toCSV(): string {
    const header = [withUnit(this.argumentName, this.argumentUnit), withUnit(this.valueName, this.valueUnit)];
    const cell = (value: number): string => Number.isNaN(value) ? "" : String(value);
    const lines = Array.from(this.argument, (argument, i) => `${cell(argument)},${cell(this.values[i])}\n`);
    return `${header.map(textCell).join(",")}\n${lines.join("")}`;
  }

  /** Three lines: the size, then the range of the argument and of the values. */
  toString(): string {
    return [
      `FunctionTable: ${counted(this.values.length, "value")}${
        this.description ? `, ${this.description}` : ""
      }`,
      `${withUnit(this.argumentName, this.argumentUnit)}: ${describeRange(this.argument)}`,
      `${withUnit(this.valueName, this.valueUnit)}: ${describeRange(this.values)}`,
    ].join("\n");
  }

  /** What `console.log` prints. */
  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
