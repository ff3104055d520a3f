/** Reading a point pattern. */
import { badArgument, knownOptions, oneOf, optionalFunction } from "../checks.ts";
import { knownCrs } from "../crs/system.ts";
import type { Places } from "../crs/transform.ts";
import { PointPattern, rangeOf } from "../geometry/pattern.ts";
import { checkedRegion, Region } from "../geometry/region.ts";
import { optionalText } from "../image/table.ts";
import type { Pair, ProgressOptions } from "../types.ts";
import { malformed, type Warn, type WarningOptions } from "./failures.ts";
import { pointsInFile, pointsInSource } from "./find_points.ts";
import type { Companions } from "./formats.ts";
import type { FoundPoints } from "./found.ts";
import { type CrsOptions, planPlacement, targetCrs } from "./placement.ts";
import { checkedPath, type FilePath, type Input } from "./source.ts";
import type { TableOptions } from "./table.ts";
import { withBytes, withSource } from "./whole.ts";

/** What {@linkcode readPoints} takes. */
export interface ReadPointsOptions extends TableOptions, CrsOptions, WarningOptions, ProgressOptions {
  /** The study area, which is brought to the points' system. Default: their bounding box. */
  region?: Region;
  /** What to do with points outside the region. Default: `"error"`. */
  outside?: "error" | "drop";
}

/** Also a column of weights, which must hold a finite number in every row. It becomes a mark of that name. */
export type LoadOptions = ReadPointsOptions & { weights?: string };

/** A pattern, and what happened to the file's rows on the way. */
export interface LoadedPoints {
  pattern: PointPattern;
  /** The system of the file's own numbers. */
  sourceCrs: string | undefined;
  /** Rows without coordinates, and points outside the region, that were left out as asked. */
  skipped: number;
  dropped: number;
}

const OPTIONS = [
  "x",
  "y",
  "region",
  "crs",
  "toCrs",
  "outside",
  "missing",
  "decimal",
  "encoding",
  "marks",
  "onWarning",
  "onProgress",
];

/** Refuses bad options before a long file is read. */
export function checkPointOptions(
  owner: string,
  options: ReadPointsOptions,
  more: readonly string[] = [],
): void {
  knownOptions(owner, options, [...OPTIONS, ...more]);
  const { region, outside = "error", missing = "error", decimal = ".", marks = [] } = options;
  for (const name of ["x", "y", "encoding"] as const) optionalText(name, options[name]);
  optionalFunction("onWarning", options.onWarning), optionalFunction("onProgress", options.onProgress);
  oneOf("outside", outside, ["error", "drop"]),
    oneOf("missing", missing, ["error", "skip"]),
    oneOf("decimal", decimal, [".", ","]);
  knownCrs("crs", options.crs), targetCrs(options);
  if (region !== undefined) checkedRegion("region", region);
  if (!Array.isArray(marks) || !marks.every((name) => typeof name === "string")) {
    throw badArgument("marks", marks, "a list of the names of columns");
  }
}

/** Points along a meridian or a parallel have a box without area, which is widened to a square. */
function squareAroundLine({ x, y }: Places, crs: string | undefined, warn: Warn): Region | undefined {
  const ranges = [rangeOf(x), rangeOf(y)],
    sides = ranges.map(([low, high]) => high - low),
    side = Math.max(...sides);
  if (!(Math.min(...sides) < 1e-6 * side && side < Infinity)) return undefined;
  const [xRange, yRange] = ranges.map(([low, high], axis): Pair =>
    sides[axis] === side ? [low, high] : [low - side / 2, high + side / 2]
  );
  warn("the points lie on a line, so their region is a square around them: pass a region to choose it");
  return Region.rectangle(xRange, yRange, { crs });
}

function patternOf(found: FoundPoints, options: LoadOptions, warn: Warn): LoadedPoints {
  if (found.x.length === 0 && !options.region) {
    throw malformed("it holds no points: pass a file that has some");
  }
  const { sourceCrs, crs, unit, place, ...placed } = planPlacement(found, options, warn),
    { x, y } = place(found);
  const region = placed.region ?? squareAroundLine({ x, y }, crs, warn);
  const marks = found.weights ? { ...found.marks, [options.weights!]: found.weights } : found.marks;
  const pattern = new PointPattern({ x, y, marks, region, crs, unit, outside: options.outside });
  return { pattern, sourceCrs, skipped: found.skipped, dropped: x.length - pattern.length };
}

/** As `readPoints`, from a file or standard input, telling what was left out. */
export async function loadPoints(input: Input, options: LoadOptions = {}): Promise<LoadedPoints> {
  checkPointOptions("readPoints", options, ["weights"]);
  return await withSource(input, options, async (source, warn) => {
    const [found] = await Array.fromAsync(pointsInSource(source, options, warn));
    return patternOf(found, options, warn);
  });
}

/**
 * Reads points from a table (CSV or TSV, however it was saved), GeoJSON or a Shapefile. Other columns become
 * marks. Longitude and latitude are projected to `toCrs`, or else to an equal-area plane in metres.
 * @example Cases in degrees, on the British grid
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { readPoints } from "pointfield";
 * const cases = await readPoints("examples/data/chorley/cases-degrees.csv", { toCrs: "EPSG:27700" });
 * strictEqual(cases.length, 1036);
 * strictEqual(Math.round(cases.x[0]), 353200);
 * ```
 */
export async function readPoints(path: FilePath, options: ReadPointsOptions = {}): Promise<PointPattern> {
  checkPointOptions("readPoints", options);
  return (await loadPoints(checkedPath(path), options)).pattern;
}

/**
 * As {@linkcode readPoints}, from a file's bytes, which show their format.
 * @example A table as a German spreadsheet saves it
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { decodePoints } from "pointfield";
 * const trees = decodePoints(new TextEncoder().encode("X;Y;Art\r\n1,5;2;Eiche\r\n3;4,25;Buche\r\n"));
 * deepStrictEqual([[...trees.x], trees.marks.Art], [[1.5, 3], ["Eiche", "Buche"]]);
 * ```
 */
export function decodePoints(bytes: Uint8Array, options: ReadPointsOptions & Companions = {}): PointPattern {
  checkPointOptions("decodePoints", options, ["prj", "dbf", "cpg"]);
  const { pattern } = withBytes(
    bytes,
    options,
    (file, warn) => patternOf(pointsInFile(file, options, warn), options, warn),
  );
  options.onProgress?.(1);
  return pattern;
}
