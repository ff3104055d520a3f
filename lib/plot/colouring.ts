/** Choosing a colour map for some data, and saying what it leaves out. */
import { counted, finite, flag, positive, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { Numbers, Pair } from "../types.ts";
import {
  checkedColour,
  checkedPalette,
  distinctColours,
  type Palette,
  parseColour,
  stretched,
} from "./colour.ts";
import {
  checkedRange,
  colourIndexer,
  type ColourMap,
  isColourMap,
  levelMap,
  rangeMap,
} from "./colour_map.ts";
import { extentOf } from "./scale.ts";

/** How values become colours. */
export interface ColourOptions {
  /** A palette, which stretches to the values, or a fixed {@linkcode ColourMap}. Default: viridis for numbers. */
  colours?: Palette | ColourMap;
  /** Spread the colours evenly in the logarithm. Values that are not positive stay blank, with a warning. */
  log?: boolean;
  /** The values of the first and the last colour. Default: the least and the greatest. */
  range?: Numbers;
  /** The value of the middle colour, such as 0 for residuals. The default palette is then blue to red. */
  centre?: number;
  /** Whether the values name their own colours. Default: true if there are no `colours` and all of them do. */
  valuesAreColours?: boolean;
}

export const COLOUR_OPTIONS = ["colours", "log", "range", "centre", "valuesAreColours"];

/** Numbers, or indices into `labels`. NaN is missing. */
export interface Column {
  readonly values: Float64Array;
  readonly labels?: readonly string[];
  /** The numbers are integers. */
  readonly whole?: boolean;
}

export interface Colouring {
  readonly map: ColourMap;
  /** Whether a ribbon or a legend has anything to explain. */
  readonly keyed: boolean;
  readonly whole: boolean;
  /** Whether some values lie below the map's range, and above it. */
  readonly beyond: readonly [boolean, boolean];
  readonly warnings: readonly string[];
}

function refuseGiven(options: ColourOptions, names: (keyof ColourOptions)[], reason: string): void {
  const name = names.find((name) => options[name] !== undefined && options[name] !== false);
  if (name) {
    throw new ArgumentError("conflicting-arguments", `${name} cannot be used ${reason}: leave it out`);
  }
}

function defaultLevelColours(levels: readonly string[]): string[] {
  if (levels.join() === "false,true") return ["#dddddd", "#0b4f8a"];
  // The intervals that `cut` makes have an order, which their colours should show.
  const ordered = levels.every((level) => /^[([].+,.+[\])]$/.test(level));
  return ordered
    ? stretched(checkedPalette("colours", "viridis"), levels.length)
    : distinctColours(levels.length);
}

function mapOfLabels(levels: readonly string[], options: ColourOptions): [ColourMap, boolean] {
  refuseGiven(options, ["log", "range", "centre"], "for categories");
  const { colours, valuesAreColours } = options;
  if (valuesAreColours) refuseGiven(options, ["colours"], "with valuesAreColours");
  if (valuesAreColours ?? (colours === undefined && levels.every((level) => parseColour(level)))) {
    return [levelMap(levels.map((level) => checkedColour("the values", level)), levels), false];
  }
  if (colours === undefined) return [levelMap(defaultLevelColours(levels), levels), true];
  if (!isColourMap(colours)) {
    return [levelMap(stretched(checkedPalette("colours", colours), levels.length), levels), true];
  }
  if (colours.levels) return [colours, true];
  const mend = `pass colourMap(colours, { levels: ${show(levels)} })`;
  throw new ArgumentError(
    "wrong-type",
    `colours is a map of numbers, but the values are categories: ${mend}`,
  );
}

/** The least range that holds `range` and has `centre` in its middle. */
function centred([low, high]: Pair, centre: number, log: boolean): Pair {
  const factor = Math.max(high / centre, centre / low), reach = Math.max(high - centre, centre - low);
  const [from, to] = log ? [centre / factor, centre * factor] : [centre - reach, centre + reach];
  const least = log ? Number.MIN_VALUE : -Number.MAX_VALUE;
  return [Math.max(least, Math.min(from, low)), Math.min(Number.MAX_VALUE, Math.max(to, high))];
}

function mapOfNumbers(columns: readonly Column[], options: ColourOptions): [ColourMap, boolean] {
  refuseGiven(options, ["valuesAreColours"], "for numbers");
  const { colours, centre } = options, log = flag("log", options.log, false);
  if (isColourMap(colours)) {
    refuseGiven(
      options,
      colours.log ? ["range", "centre"] : ["log", "range", "centre"],
      "with a fixed colourMap",
    );
    return [colours, true];
  }
  const stops = checkedPalette("colours", colours ?? (centre === undefined ? "viridis" : "RdBu_r"));
  const found = options.range === undefined
    ? extentOf(columns.map((column) => column.values), log)
    : checkedRange("range", options.range, log);
  const range = found ?? [1, 1];
  const middle = centre === undefined ? undefined : (log ? positive : finite)("centre", centre);
  return [
    rangeMap(stops, middle === undefined ? range : centred(range, middle, log), log),
    found !== undefined,
  ];
}

/** Gives a value's index among the map's colours, or -1. */
export function indexerFor(map: ColourMap, { labels }: Column): (value: number) => number {
  if (!labels) return colourIndexer(map);
  const places = new Map(map.levels!.map((level, index) => [level, index]));
  const indices = labels.map((label) => places.get(label) ?? -1);
  return (value) => value >= 0 ? indices[value] : -1;
}

function tally(map: ColourMap, columns: readonly Column[]): { blank: number; below: number; above: number } {
  let blank = 0, below = 0, above = 0;
  const [low, high] = map.range ?? [],
    slack = 1e-12 * Math.max(Math.abs(low ?? 0), map.log ? 0 : Math.abs(high ?? 0));
  for (const column of columns) {
    const { values } = column, indexOf = indexerFor(map, column);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (low === undefined || high === undefined) {
        blank += Number(!Number.isNaN(value) && indexOf(value) < 0);
      } else if (map.log && value <= 0) blank++;
      else if (value < low - slack) below++;
      else if (value > high + slack) above++;
    }
  }
  return { blank, below, above };
}

/** One colour map for all the columns, whose entries are called `noun` in warnings. */
export function chooseColouring(columns: readonly Column[], options: ColourOptions, noun: string): Colouring {
  flag("valuesAreColours", options.valuesAreColours, false);
  const labelled = columns.filter((column) => column.labels);
  if (labelled.length > 0 && labelled.length < columns.length) {
    const message = "Images of numbers and of categories cannot share colours: plot them in separate figures";
    throw new ArgumentError("wrong-type", message);
  }
  const [map, keyed] = labelled.length > 0
    ? mapOfLabels([...new Set(columns.flatMap((column) => column.labels!))], options)
    : mapOfNumbers(columns, options);
  const { blank, below, above } = tally(map, columns), warnings: string[] = [];
  const are = (count: number): string => `${counted(count, noun)} ${count === 1 ? "is" : "are"}`;
  if (blank > 0) {
    const cause = map.log ? "not positive" : `outside the colour map's ${map.breaks ? "breaks" : "levels"}`;
    warnings.push(`${are(blank)} ${cause}, and left blank${map.log ? " on the log scale" : ""}`);
  }
  if (below + above > 0) {
    warnings.push(`${are(below + above)} beyond the colours' range, and drawn as its ends`);
  }
  return {
    map,
    keyed,
    whole: columns.every((column) => column.whole),
    beyond: [below > 0, above > 0],
    warnings,
  };
}
