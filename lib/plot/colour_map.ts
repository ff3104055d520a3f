/** Fixed rules from values to colours. */
import {
  badArgument,
  flag,
  float64s,
  isList,
  knownOptions,
  risingPair,
  sameLength,
  show,
} from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { Numbers, Pair } from "../types.ts";
import { checkedPalette, type Palette, stretched } from "./colour.ts";
import { shareOf } from "./scale.ts";

/** A fixed rule from values to colours, so that one colour means one value in every figure that uses it. */
export interface ColourMap {
  /** A value's colour as `#rrggbb` (with `aa` if it is not opaque), or null if it has none. */
  (value: number | string | boolean | null): string | null;
  /** One colour for each band or level, or the fine steps along a range. */
  readonly colours: readonly string[];
  /** The values of the first and the last colour, in a map over a range. */
  readonly range?: Pair;
  /** Whether the colours are even in the logarithm of the value. */
  readonly log: boolean;
  /** The edges of the bands, in a map of bands. */
  readonly breaks?: readonly number[];
  /** The categories, in a map of categories. */
  readonly levels?: readonly string[];
}

/** What the colours of a {@linkcode colourMap} stand for: give one of `range`, `breaks` and `levels`. */
export interface ColourMapOptions {
  /** The colours blend evenly from the low end to the high end. Values beyond take the colour of their end. */
  range?: Numbers;
  /** With `range`: blend evenly in the logarithm. Values that are not positive have no colour. */
  log?: boolean;
  /** Rising edges, which may be infinite. Band i is (bᵢ, bᵢ₊₁], and the first holds its lower edge too. */
  breaks?: Numbers;
  /** Categories, compared as text. */
  levels?: readonly (string | number | boolean)[];
}

type Domain = Pick<ColourMap, "range" | "log" | "breaks" | "levels">;

const made = new WeakSet<object>();

export function isColourMap(value: unknown): value is ColourMap {
  return made.has(value as object);
}

/** Gives a number's index among the map's colours, or -1. */
export function colourIndexer(map: Domain & Pick<ColourMap, "colours">): (value: number) => number {
  const { range, log, breaks, levels } = map, last = map.colours.length - 1;
  if (range) {
    const share = shareOf({ range, log }), floor = log ? Number.MIN_VALUE : -Infinity;
    return (value) => value >= floor ? Math.max(0, Math.min(last, share(value) * last)) + 0.5 | 0 : -1;
  }
  if (breaks) {
    return (value) => {
      if (!(value >= breaks[0] && value <= breaks[last + 1])) return -1;
      let low = 0, high = last;
      while (low < high) {
        const middle = (low + high) >> 1;
        if (value > breaks[middle + 1]) low = middle + 1;
        else high = middle;
      }
      return low;
    };
  }
  const indices = new Map(levels!.map((level, index) => [level, index]));
  return (value) => indices.get(String(value)) ?? -1;
}

function create(colours: string[], domain: Domain): ColourMap {
  const fields = { colours: Object.freeze(colours), ...domain }, indexOf = colourIndexer(fields);
  const map = (value: number | string | boolean | null): string | null =>
    value === null || (typeof value !== "number" && !domain.levels)
      ? null
      : colours[indexOf(value as number)] ?? null;
  const describe = (): string => `ColourMap ${show(domain)}`;
  made.add(map);
  return Object.freeze(
    Object.assign(map, fields, { toString: describe, [Symbol.for("Deno.customInspect")]: describe }),
  );
}

/** The ends of `range` may be equal. */
export function rangeMap(stops: readonly string[], range: Pair, log: boolean): ColourMap {
  // About 256 steps, of which every stop is one.
  const gaps = stops.length - 1, count = gaps === 0 ? 1 : gaps * Math.ceil(255 / gaps) + 1;
  return create(stretched(stops, count), { range: Object.freeze(range), log });
}

export function levelMap(colours: string[], levels: readonly string[]): ColourMap {
  return create(colours, { levels: Object.freeze([...levels]), log: false });
}

export function checkedRange(name: string, value: unknown, log: boolean): Pair {
  const range = risingPair(name, value);
  if (!log || range[0] > 0) return range;
  throw new ArgumentError(
    "out-of-range",
    `${name} cannot be ${show(value)} on a log scale: pass ends above 0`,
  );
}

function checkedBreaks(value: unknown): readonly number[] {
  const breaks = Array.from(float64s("breaks", value));
  if (breaks.length >= 2 && breaks.slice(1).every((edge, i) => edge > breaks[i])) {
    return Object.freeze(breaks);
  }
  const message = `breaks cannot be ${
    show(value)
  }: pass two or more numbers, sorted so that each is above the last`;
  throw new ArgumentError("invalid-argument", message);
}

function checkedLevels(value: unknown): string[] {
  const levels = isList(value) ? Array.from(value, String) : [];
  if (levels.length > 0 && new Set(levels).size === levels.length) return levels;
  throw badArgument("levels", value, "a list of categories without repeats");
}

/**
 * A fixed colour map. With `breaks` or `levels`, a list has one colour for each band or level.
 * @example Three bands
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { colourMap } from "pointfield";
 * const lights = colourMap(["green", "orange", "red"], { breaks: [0, 1, 5, Infinity] });
 * strictEqual(lights(7), "#ff0000");
 * strictEqual(lights(-1), null);
 * ```
 */
export function colourMap(colours: Palette, options: ColourMapOptions): ColourMap {
  knownOptions("colourMap", options, ["range", "log", "breaks", "levels"]);
  const stops = checkedPalette("colours", colours), log = flag("log", options.log, false);
  const given =
    [options.range, options.breaks, options.levels].filter((option) => option !== undefined).length;
  if (given !== 1 || (log && options.range === undefined)) {
    const message = `colourMap cannot take ${
      show(options)
    }: pass one of { range, log }, { breaks } and { levels }`;
    throw new ArgumentError(given === 0 ? "missing-argument" : "conflicting-arguments", message);
  }
  if (options.range !== undefined) return rangeMap(stops, checkedRange("range", options.range, log), log);
  const oneEach = (count: number, per: string): string[] => {
    if (typeof colours !== "string") sameLength("colours", stops, count, per);
    return stretched(stops, count);
  };
  if (options.breaks !== undefined) {
    const breaks = checkedBreaks(options.breaks);
    return create(oneEach(breaks.length - 1, "band between the breaks"), { breaks, log });
  }
  const levels = checkedLevels(options.levels);
  return levelMap(oneEach(levels.length, "level"), levels);
}
