/** Running an estimator on one pattern, or on each of several. */
import { badArgument, counted, optionalFunction, sameLength, show } from "../checks.ts";
import { ArgumentError, LimitError, PointfieldError } from "../errors.ts";
import { planarPattern, PointPattern } from "../geometry/pattern.ts";
import { type Grid, resolveGrid } from "../geometry/grid.ts";
import type { Region } from "../geometry/region.ts";
import { settings } from "../settings.ts";
import type { ProgressOptions } from "../types.ts";
import type { WithError } from "./types.ts";

export type Progress = (fraction: number) => void;

/** One pattern of the input. */
export interface Member {
  pattern: PointPattern;
  /** This pattern's part of an option that may have an entry for each. */
  own(name: string, value: unknown): unknown;
  progress: Progress;
}

export function progressOf({ onProgress }: ProgressOptions): Progress {
  const report = optionalFunction("onProgress", onProgress);
  let reached = -1;
  // Each stage counts from zero, and one that took the time, such as a selector, has gone furthest.
  return (fraction) => void (fraction > reached && report?.(reached = fraction));
}

/** The progress of step `index` of `count` equal ones. */
export function stepOf(progress: Progress, index: number, count: number): Progress {
  return (fraction) => progress((index + fraction) / count);
}

function entryOf(name: string, value: unknown, key: unknown, index: number, count: number): unknown {
  if (Array.isArray(value)) {
    sameLength(name, value, count, "pattern, or a Map, or one value for all");
    return value[index];
  }
  if (!(value instanceof Map)) return value;
  if (value.has(key)) return value.get(key);
  const cause = `${name} has no entry for it, only for ${show([...value.keys()])}`;
  throw new ArgumentError("missing-argument", `${cause}: add one`);
}

/** Gives `estimate`'s results in the shape of `input`. */
export function eachPattern<Result>(
  input: unknown,
  options: ProgressOptions,
  estimate: (member: Member) => Result,
): Result | Result[] | Map<string, Result> {
  const progress = progressOf(options);
  if (input instanceof PointPattern) {
    const result = estimate({
      pattern: planarPattern("pattern", input),
      own: (_, value) => value,
      progress,
    });
    progress(1);
    return result;
  }
  if (!(input instanceof Map || Array.isArray(input))) {
    throw badArgument("pattern", input, "a PointPattern, or a Map or an array of them");
  }
  const entries: [unknown, unknown][] = [...input.entries()];
  const results = entries.map(([key, given], index) => {
    const pattern = planarPattern(`The group ${show(key)}`, given),
      step = stepOf(progress, index, entries.length);
    try {
      const result = estimate({
        pattern,
        own: (name, value) => entryOf(name, value, key, index, entries.length),
        progress: step,
      });
      step(1);
      return result;
    } catch (error) {
      if (error instanceof PointfieldError) error.message = `In the group ${show(key)}: ${error.message}`;
      throw error;
    }
  });
  return input instanceof Map
    ? new Map(results.map((result, i) => [entries[i][0] as string, result]))
    : results;
}

/** Refuses a set of images that together hold more than four times the largest grid. */
export function checkImageCount(count: number, grid: Grid | undefined, region: Region): void {
  const { nx, ny } = resolveGrid(grid, region), pixels = count * nx * ny;
  if (pixels <= 4 * settings.maxPixels) return;
  throw new LimitError(
    "too-large",
    `${counted(count, "image")} on a grid of ${nx} × ${ny} need ${
      Math.round(pixels * 8e-9)
    } GB, past the limit of ` +
      `${
        4 * settings.maxPixels
      } pixels in all: ask for fewer groups or pixels, or raise it with configure({ maxPixels })`,
  );
}

/** As `checkImageCount`, for `each` images of every pattern in `input`, judged by the first. */
export function checkGroupImages(input: unknown, grid: Grid | undefined, each = 1): void {
  const patterns = input instanceof Map || Array.isArray(input) ? [...input.values()] : [input];
  if (patterns[0] instanceof PointPattern) checkImageCount(patterns.length * each, grid, patterns[0].region);
}

/** Turns a list or Map of `{ estimate, se }` into a list or Map of each. */
export function partErrors(results: unknown): unknown {
  const part = (name: keyof WithError<unknown>): unknown =>
    results instanceof Map
      ? new Map(Array.from(results, ([key, both]) => [key, both[name]]))
      : (results as WithError<unknown>[]).map((both) => both[name]);
  return results instanceof Map || Array.isArray(results)
    ? { estimate: part("estimate"), se: part("se") }
    : results;
}
