/** Function tables as curves. */
import { badArgument, counted, finiteFloat64s, flag, isPlainObject, knownOptions } from "../checks.ts";
import { FunctionTable, type FunctionTableOptions } from "../image/table.ts";
import type { Numbers, Pair } from "../types.ts";
import { checkedPalette, distinctColours, type Palette, stretched } from "./colour.ts";
import { checkedRange, levelMap } from "./colour_map.ts";
import { dotMarkup } from "./dots.ts";
import { group, pathThrough, shape, warning } from "./drawing.ts";
import { type Figure, FIGURE_OPTIONS, figureOf, type FigureOptions, panelSize } from "./figure.ts";
import { AXES_OPTIONS, type AxesOptions, type Frame, framed, frameOver, withUnit } from "./frame.ts";
import { emptyNote } from "./image.ts";
import { withLegend } from "./legend.ts";
import { extentOf, padded, type Scale } from "./scale.ts";
import { namedItems, type OneOrMany } from "./sources.ts";
import { checkedStroke, type Stroke, strokeMarkup, strokeSymbol } from "./stroke.ts";

/** A table, its `{ argument, values }`, or something that makes one, such as a posterior's marginal. */
export type TableSource = FunctionTable | FunctionTableOptions | { toTable(): FunctionTable };

/** The options of {@linkcode plotTable}. */
export interface PlotTableOptions extends FigureOptions, AxesOptions {
  /** One colour for each curve, or a palette to stretch over them. */
  colours?: Palette;
  /** The curves' width, in pixels. Default: 1.6. */
  width?: number;
  /** Whether to name the curves in a legend. Default: if there are several. */
  legend?: boolean;
  /** The ends of the x axis. Default: those of the arguments. */
  xRange?: Numbers;
  /** The ends of the y axis. Default: a little beyond the values. */
  yRange?: Numbers;
  /** Whether the y axis is logarithmic. */
  log?: boolean;
  /** Whether the x axis is logarithmic. */
  logX?: boolean;
  /** Values to mark with a dashed horizontal line. */
  reference?: Numbers;
}

export const TABLE_OPTIONS = [
  ...FIGURE_OPTIONS,
  ...AXES_OPTIONS,
  "colours",
  "width",
  "legend",
  "xRange",
  "yRange",
  "log",
  "logX",
  "reference",
];
const HEIGHT = 0.62;
const REFERENCE: Stroke = { colour: "#888888", width: 0.8, dash: "dashed" };

function checkedTable(name: string, source: unknown): FunctionTable {
  const { toTable } = (source ?? {}) as { toTable?: unknown };
  const table = typeof toTable === "function" ? toTable.call(source) : source;
  if (table instanceof FunctionTable) return table;
  if (isPlainObject(table) && "argument" in table) {
    return new FunctionTable(table as unknown as FunctionTableOptions);
  }
  throw badArgument(name, source, "a FunctionTable, such as the result of transect, or { argument, values }");
}

function axisScale(
  name: string,
  given: unknown,
  lists: readonly Numbers[],
  log: boolean,
  margin: number,
): Scale {
  return {
    log,
    range: given === undefined ? padded(extentOf(lists, log), margin, log) : checkedRange(name, given, log),
  };
}

/** Of each run within a tenth of a pixel across, only the ends and the extremes can be seen. */
function* visiblePlaces({ argument, values }: FunctionTable, frame: Frame): Generator<Pair> {
  let run: Pair[] = [];
  for (let i = 0; i < values.length; i++) {
    const place = frame.place(argument[i], values[i]), [first, low, high] = run;
    if (first && Math.abs(place[0] - first[0]) < 0.1 && Number.isFinite(place[1] + first[1])) {
      run = [first, place[1] < low[1] ? place : low, place[1] > high[1] ? place : high, place];
    } else {
      yield* run;
      run = [place, place, place];
    }
  }
  yield* run;
}

function curveMarkup(table: FunctionTable, stroke: Stroke, frame: Frame): string {
  const d = pathThrough(visiblePlaces(table, frame));
  // A value between two gaps has no line to lie on.
  const places = d.split("M").filter((piece) => piece && !piece.includes("L")).flatMap((piece) =>
    piece.split(" ").map(Number)
  );
  return strokeMarkup(d, stroke) + dotMarkup({ places, colour: stroke.colour, diameter: 2 * stroke.width });
}

function unshownOnLogAxes(tables: readonly FunctionTable[], { x, y }: Frame): string[] {
  const count = tables.reduce(
    (sum, { argument, values }) =>
      sum + values.filter((value, i) => (y.log && value <= 0) || (x.log && argument[i] <= 0)).length,
    0,
  );
  return count > 0
    ? [`A log axis cannot show ${counted(count, "entry that is", "entries that are")} not positive`]
    : [];
}

/**
 * Curves on common axes, labelled with their names and units. Missing values leave gaps.
 * @example Two curves and their legend
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { FunctionTable, plotTable } from "pointfield";
 * const curve = (values: number[]) => new FunctionTable({ argument: [0, 1, 2], values });
 * const figure = plotTable(new Map([["rising", curve([1, 2, 4])], ["falling", curve([3, 2, 1])]]));
 * deepStrictEqual(figure.colourMap?.levels, ["rising", "falling"]);
 * ```
 */
export function plotTable(tables: OneOrMany<TableSource>, options: PlotTableOptions = {}): Figure {
  knownOptions("plotTable", options, TABLE_OPTIONS);
  const named = namedItems("table", tables, checkedTable), all = named.map(({ item }) => item);
  const distinct = (texts: (string | undefined)[]): boolean =>
    new Set(texts.filter(Boolean)).size === all.length;
  const keys = named.map(({ name }) => name),
    own = [all.map((table) => table.description), all.map((table) => table.valueName)];
  const names = (Array.isArray(tables) || keys[0] === "") && own.find(distinct) as string[] || keys;
  const colours = options.colours === undefined
    ? distinctColours(all.length)
    : stretched(checkedPalette("colours", options.colours), all.length);
  const strokes = colours.map((colour) =>
    checkedStroke("options", { width: options.width }, { colour, width: 1.6, dash: "solid" })
  );
  const reference = finiteFloat64s("reference", options.reference ?? []), width = panelSize(options);
  const x = axisScale(
    "xRange",
    options.xRange,
    all.map((table) => table.argument),
    flag("logX", options.logX, false),
    0,
  );
  const y = axisScale(
    "yRange",
    options.yRange,
    [reference, ...all.map((table) => table.values)],
    flag("log", options.log, false),
    0.05,
  );
  const frame = frameOver(x, y, width, Math.round(HEIGHT * width));
  const levels = Array.from(reference, (value) => pathThrough(x.range.map((end) => frame.place(end, value))));
  const curves = all.map((table, i) => curveMarkup(table, strokes[i], frame)).join("");
  const common = (label: (table: FunctionTable) => string): string =>
    new Set(all.map(label)).size === 1 ? label(all[0]) : "";
  const plot = framed(
    frame,
    [
      curves
        ? shape(strokeMarkup(levels.join(""), REFERENCE) + curves)
        : emptyNote(frame, "No values", "The curves have no values to show"),
    ],
    options,
    {
      xLabel: common((table) => withUnit(table.argumentName, table.argumentUnit)),
      yLabel: common((table) => withUnit(table.valueName, table.valueUnit)),
    },
  );
  const entries = flag("legend", options.legend, all.length > 1)
    ? names.map((text, i) => ({ text, symbol: () => strokeSymbol(strokes[i]) }))
    : [];
  const body = group([
    withLegend(plot, entries, { side: "right" }),
    warning(...unshownOnLogAxes(all, frame)),
  ]);
  return figureOf(body, options, levelMap(colours, names));
}
