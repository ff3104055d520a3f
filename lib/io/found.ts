/** What the readers of each format find, before it is placed in a coordinate system. */
import type { Polygon } from "../crs/polygons.ts";
import type { Places } from "../crs/transform.ts";
import type { Marks } from "../geometry/marks.ts";

/** How a table is written. */
export interface Dialect {
  delimiter: string;
  decimal: string;
  encoding: string;
  /** The line of the header, from 1. */
  headerLine: number;
  /** The names of the columns that hold the coordinates. */
  x: string;
  y: string;
}

export interface FoundPoints extends Places {
  marks: Marks;
  /** The column that was asked for as weights, which is not among the marks. */
  weights?: Float64Array;
  /** The system that the file names or implies. */
  crs: string | undefined;
  /** How many rows, features or records were left out for lack of coordinates. */
  skipped: number;
  dialect?: Dialect;
}

export interface FoundPolygons {
  polygons: Polygon[];
  /** The system that the file names; `null` if it says that they are plain numbers or has no way to imply degrees. */
  crs: string | null | undefined;
}

/** Distinct, non-empty names for columns. */
export function distinctNames(names: readonly string[], positions: readonly number[]): string[] {
  const given = new Set(names), copies = new Map<string, number>();
  return names.map((name, i) => {
    const base = name || `column ${positions[i] + 1}`;
    let copy = (copies.get(base) ?? 0) + 1;
    while (copy > 1 && given.has(`${base} ${copy}`)) copy++;
    copies.set(base, copy);
    return copy === 1 && (name || !given.has(base)) ? base : `${base} ${Math.max(copy, 2)}`;
  });
}
