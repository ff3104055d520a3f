/** What users give as places and as lines, as plain coordinates. */
import { badArgument, float64s, isList, isPlainObject, sameLength } from "../checks.ts";
import { Region } from "../geometry/region.ts";
import type { Numbers, Pair } from "../types.ts";
import { MOST_VERTICES, withinLimit } from "./limits.ts";

/** A `PointPattern`, any other `{ x, y }`, or a list of `[x, y]`. */
export type Places = { readonly x: Numbers; readonly y: Numbers } | readonly Numbers[];

/** Places to join in order (such as a transect), a region's outline, or the lines and polygons of GeoJSON. */
export type Path = Places | Region | { readonly type: string };

/** Deeper GeoJSON than this refers to itself. */
const DEEPEST = 32;

export function isPairList(value: unknown): boolean {
  return Array.isArray(value) && isList(value[0]) && typeof value[0][0] === "number";
}

export function checkedPlaces(name: string, value: unknown): { x: Float64Array; y: Float64Array } {
  if (Array.isArray(value)) {
    const odd = value.findIndex((pair) => typeof pair?.[0] !== "number" || typeof pair[1] !== "number");
    if (odd >= 0) throw badArgument(`${name}[${odd}]`, value[odd] ?? null, "two numbers, [x, y]");
    return { x: Float64Array.from(value, (pair) => pair[0]), y: Float64Array.from(value, (pair) => pair[1]) };
  }
  const given = (value ?? {}) as { x?: unknown; y?: unknown };
  if (given.x === undefined) throw badArgument(name, value, "a PointPattern, { x, y }, or a list of [x, y]");
  const x = float64s(`${name}.x`, given.x), y = float64s(`${name}.y`, given.y);
  sameLength(`${name}.y`, y, x.length, "x");
  return { x, y };
}

function joined(name: string, places: unknown): Pair[] {
  const { x, y } = checkedPlaces(name, places);
  withinLimit(name, x.length, MOST_VERTICES, "place", "pass a simpler line");
  return Array.from(x, (across, i) => [across, y[i]]);
}

function linesOfGeoJson(name: string, value: unknown, depth = 0): Pair[][] {
  if (value === null) return [];
  if (isPairList(value)) return [joined(name, value)];
  if (depth < DEEPEST && Array.isArray(value)) {
    return value.flatMap((part) => linesOfGeoJson(name, part, depth + 1));
  }
  if (depth < DEEPEST && isPlainObject(value) && !/Point$/.test(String(value.type))) {
    const inner = [value.features, value.geometry, value.geometries, value.coordinates].find((part) =>
      part !== undefined
    );
    if (inner !== undefined) return linesOfGeoJson(name, inner, depth + 1);
  }
  throw badArgument(name, value, "GeoJSON lines or polygons");
}

export function linesOfPath(name: string, path: unknown): Pair[][] {
  if (path instanceof Region) return path.rings.map((ring) => [...ring, ring[0]]);
  if (isPlainObject(path) && "type" in path) return linesOfGeoJson(name, path);
  return [joined(name, path)];
}
