/** Marks: the named columns that go with a pattern's points. */
import { badArgument, float64s, isList, isPlainObject, oneOf, sameLength } from "../checks.ts";
import { ArgumentError } from "../errors.ts";

/** A pattern's marks by name: one number or one text for each point. */
export type Marks = Readonly<Record<string, Float64Array | readonly string[]>>;

function checkedMark(name: string, column: unknown, length: number): Marks[string] {
  if (!isList(column)) throw badArgument(name, column, "an array of numbers or of strings");
  sameLength(name, column, length, "point");
  if (typeof column[0] !== "string") return float64s(name, column);
  const texts = Array.from(column);
  const odd = texts.findIndex((text) => typeof text !== "string");
  if (odd >= 0) throw badArgument(`${name}[${odd}]`, texts[odd] ?? null, "a string, like the first entry");
  return texts as string[];
}

export function checkedMarks(marks: unknown, length: number): Marks {
  if (!isPlainObject(marks)) {
    throw badArgument("marks", marks, "an object of arrays, such as { type: [...] }");
  }
  const columns = Object.entries(marks).map((
    [name, column],
  ) => [name, checkedMark(`marks.${name}`, column, length)]);
  return Object.freeze(Object.fromEntries(columns));
}

export function pickNumbers(values: Float64Array, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[indices[i]];
  return picked;
}

export function pickMarks(marks: Marks, indices: ArrayLike<number>): Marks {
  const pick = (column: Marks[string]): Marks[string] =>
    column instanceof Float64Array ? pickNumbers(column, indices) : Array.from(indices, (i) => column[i]);
  return Object.freeze(
    Object.fromEntries(Object.entries(marks).map(([name, column]) => [name, pick(column)])),
  );
}

/** The mark that the argument `argument` names. */
export function markNamed(marks: Marks, argument: string, name: unknown): Marks[string] {
  return marks[oneOf(`mark for ${argument}`, name, Object.keys(marks))];
}

/** As `markNamed`, for a mark of numbers. */
export function numericMark(marks: Marks, argument: string, name: unknown): Float64Array {
  const column = markNamed(marks, argument, name);
  if (column instanceof Float64Array) return column;
  if (column.length === 0) return new Float64Array(0);
  throw new ArgumentError(
    "wrong-type",
    `The mark "${name}" holds text: for ${argument}, name a mark of numbers`,
  );
}

/** A mark's distinct values as text, sorted (numbers by value, NaN last), and each point's place among them. */
export function levelsOf(column: Marks[string]): { levels: string[]; codes: Uint32Array } {
  const distinct = Array.from(new Set<number | string>(column));
  const sorted = column instanceof Float64Array
    ? Array.from(Float64Array.from(distinct).sort())
    : distinct.sort();
  const places = new Map(sorted.map((level, code) => [level, code]));
  const codes = new Uint32Array(column.length);
  for (let i = 0; i < codes.length; i++) codes[i] = places.get(column[i])!;
  return { levels: sorted.map(String), codes };
}
