/** Readers of flags' values. Text of the wrong form is wrong usage; a number out of range is a refusal. */
import { positive, show, wholeNumber } from "../checks.ts";
import type { Pair } from "../types.ts";
import { UsageError } from "./usage.ts";

export type Reader<Value> = (text: string, flag: string) => Value;

/** A distance, in the coordinates' unit unless it names its own. */
export interface Length {
  readonly amount: number;
  readonly unit?: LengthUnit;
}

export const METRES_IN = {
  mm: 0.001,
  cm: 0.01,
  m: 1,
  km: 1000,
  ft: 0.3048,
  yd: 0.9144,
  mi: 1609.344,
} as const;
export type LengthUnit = keyof typeof METRES_IN;
export const LENGTH_UNITS = Object.keys(METRES_IN) as LengthUnit[];

export const SELECTORS = ["scott", "diggle", "ppl", "cvl"] as const;
export type Selector = (typeof SELECTORS)[number];

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;

export function badValue(flag: string, text: string, expected: string): UsageError {
  return new UsageError(`${flag} cannot be ${show(text)}: pass ${expected}`);
}

/** The finite number that starts `text`, or NaN, and what follows it. */
function leadingNumber(text: string): [number, string] {
  const digits = NUMBER.exec(text.trim())?.[0];
  const value = Number(digits);
  return [Number.isFinite(value) ? value : NaN, text.trim().slice(digits?.length).trim()];
}

export const text: Reader<string> = (text) => text;

export const name: Reader<string> = (text, flag) => {
  if (text.trim() === "") throw badValue(flag, text, "a name");
  return text;
};

export const number: Reader<number> = (text, flag) => {
  const [value, rest] = leadingNumber(text);
  if (Number.isNaN(value) || rest !== "") throw badValue(flag, text, "a number, such as 1.5");
  return value;
};

export const aboveZero: Reader<number> = (text, flag) => positive(flag, number(text, flag));

export function whole(least: number): Reader<number> {
  return (text, flag) => wholeNumber(flag, number(text, flag), least);
}

/** `0.25` or `25%`. */
export const fraction: Reader<number> = (text, flag) => {
  const [value, rest] = leadingNumber(text), share = rest === "%" ? value / 100 : value;
  if (["", "%"].includes(rest) && share > 0 && share <= 1) return share;
  throw badValue(flag, text, "a share above 0 and up to 1, such as 0.25 or 25%");
};

export function choice<const Name extends string>(known: readonly Name[]): Reader<Name> {
  return (text, flag) => {
    const found = known.find((name) => name === text.toLowerCase());
    if (found === undefined) throw badValue(flag, text, `one of ${known.join(", ")}`);
    return found;
  };
}

/** Values with commas between them, as many as one of `counts`. */
export function list<Value>(read: Reader<Value>, expected: string, ...counts: number[]): Reader<Value[]> {
  return (text, flag) => {
    const parts = text.split(",");
    if (counts.length > 0 && !counts.includes(parts.length)) throw badValue(flag, text, expected);
    return parts.map((part) => read(part, flag));
  };
}

export const lengthOrZero: Reader<Length> = (text, flag) => {
  const [amount, rest] = leadingNumber(text), unit = LENGTH_UNITS.find((name) => name === rest.toLowerCase());
  if (Number.isNaN(amount) || (rest !== "" && unit === undefined)) {
    throw badValue(flag, text, `a length such as 500 or 1.5km (units: ${LENGTH_UNITS.join(", ")})`);
  }
  if (amount !== 0) positive(flag, amount);
  return { amount, unit };
};

export const length: Reader<Length> = (text, flag) => {
  const read = lengthOrZero(text, flag);
  positive(flag, read.amount);
  return read;
};

/** A comma does not part the two axes' lengths, as `1,5` and `1,500` are how many people write one. */
export const sigma: Reader<Selector | Length[]> = (text, flag) => {
  const selector = SELECTORS.find((name) => name === text.toLowerCase()), parts = text.split(/[x×]/i);
  if (selector) return selector;
  if (NUMBER.test(text.trim()) && !text.includes(",") && parts.length <= 2) {
    return parts.map((part) => length(part, flag));
  }
  const lengths = "a length such as 500 or 1.5km, one for each axis such as 500x800";
  throw badValue(flag, text, `${lengths}, or one of ${SELECTORS.join(", ")}`);
};

/** `256` or `256x128`. */
export const gridSize: Reader<{ nx: number; ny: number }> = (text, flag) => {
  const found = /^(\d+)(?:[x×,](\d+))?$/i.exec(text.trim());
  if (!found) throw badValue(flag, text, "a number of columns and rows, such as 256x128");
  const [nx, ny] = [found[1], found[2] ?? found[1]].map((count) => wholeNumber(flag, Number(count), 1));
  return { nx, ny };
};

/** `x,y`, or the name of a place on a frame. */
export const place: Reader<Pair | string> = (text, flag) => {
  if (/^[a-z]+$/i.test(text)) return text.toLowerCase();
  const [x, y] = list(number, "x,y or a place such as topleft", 2)(text, flag);
  return [x, y];
};

/** `km2`, `km²`, `ha` or `acre`. */
export const area: Reader<{ label: string; squareMetres: number }> = (text, flag) => {
  const word = text.toLowerCase(),
    unit = LENGTH_UNITS.find((name) => word.replace(/\^?2$|²$/, " ") === `${name} `);
  if (unit) return { label: `${unit}²`, squareMetres: METRES_IN[unit] ** 2 };
  if (word === "ha" || word === "hectare") return { label: "ha", squareMetres: 1e4 };
  if (word === "acre") return { label: "acre", squareMetres: 4840 * METRES_IN.yd ** 2 };
  throw badValue(flag, text, `one of ${LENGTH_UNITS.map((name) => `${name}2`).join(", ")}, ha, acre`);
};

export const namedFile: Reader<{ name: string; path: string }> = (text, flag) => {
  const found = /^([^=]+)=(.+)$/s.exec(text);
  if (!found) throw badValue(flag, text, "a name and a file, such as elev=elevation.tif");
  return { name: found[1].trim(), path: found[2] };
};
