/** Point patterns as dots in their region, with marks as colours or sizes. */
import { counted, knownOptions } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { levelsOf, markNamed, numericMark } from "../geometry/marks.ts";
import { checkedPattern, type PointPattern } from "../geometry/pattern.ts";
import { checkedColour } from "./colour.ts";
import {
  chooseColouring,
  COLOUR_OPTIONS,
  type Colouring,
  type ColourOptions,
  type Column,
  indexerFor,
} from "./colouring.ts";
import { dotMarkup, type Dots, dotSize, drawDots } from "./dots.ts";
import { type Drawing, group, INK, warning } from "./drawing.ts";
import { type Figure, figureOf, panelSize } from "./figure.ts";
import { type Frame, mapFrame } from "./frame.ts";
import { symbolOf, withLegend } from "./legend.ts";
import { between, checkPointCount } from "./limits.ts";
import { drawMaps, MAP_OPTIONS, type MapOptions, type MapPanel } from "./maps.ts";
import { checkedRibbon, type RibbonOptions, withKey } from "./ribbon.ts";
import { extentOf, padded } from "./scale.ts";
import { namedItems, type OneOrMany } from "./sources.ts";
import { LABEL_FONT } from "./text.ts";
import { roundValues } from "../round.ts";
import { evenLabels } from "./ticks.ts";

/** The options of {@linkcode plotPattern}. */
export interface PlotPatternOptions extends MapOptions, ColourOptions {
  /** The mark that sets each point's colour, or false for none. Default: a pattern's only mark, if it is text. */
  colourBy?: string | false;
  /** The mark, of numbers from 0, that sets each point's area, or false. Default: an only mark that can. */
  sizeBy?: string | false;
  /** The CSS colour of points that no mark colours. */
  colour?: string;
  /** The points' diameter in pixels; with `sizeBy`, that of the largest. Default: less the more there are. */
  pointSize?: number;
  /** The ribbon or legend that explains the colours, or false for no key at all. */
  ribbon?: boolean | RibbonOptions;
}

const OPTIONS = [...MAP_OPTIONS, ...COLOUR_OPTIONS, "colourBy", "sizeBy", "colour", "pointSize", "ribbon"];
/** For a point whose mark is missing or has no colour. */
const NO_COLOUR = "#b0b0b0";
/** Large dots are a little clear, so that those that overlap still show. */
const SIZED_ALPHA = "b3";
const SMALLEST = 1.5;

/** How each point of one pattern looks. */
interface Look {
  readonly colourOf: (index: number) => string;
  readonly diameterOf: (index: number) => number;
}

function markColumn(pattern: PointPattern, mark: string): Column {
  const values = markNamed(pattern.marks, "colourBy", mark);
  if (values instanceof Float64Array) return { values, whole: values.every(Number.isInteger) };
  const { levels, codes } = levelsOf(values);
  return { values: Float64Array.from(codes), labels: levels };
}

function checkedSizes(pattern: PointPattern, mark: string): Float64Array {
  const values = numericMark(pattern.marks, "sizeBy", mark),
    odd = values.find((value) => value < 0 || value === Infinity);
  if (odd === undefined) return values;
  throw new ArgumentError(
    "out-of-range",
    `The mark "${mark}" holds ${odd}, which is no area: pass it as colourBy, not sizeBy`,
  );
}

/** The marks to show: those asked for, or else the only one there is. */
function shownMarks(
  patterns: readonly PointPattern[],
  options: PlotPatternOptions,
): Pick<PlotPatternOptions, "colourBy" | "sizeBy"> {
  const { colourBy, sizeBy, colour, colours } = options, [only] = Object.keys(patterns[0].marks);
  const alone = patterns.every(({ marks }) => Object.keys(marks).length === 1 && Object.hasOwn(marks, only));
  if (colourBy !== undefined || sizeBy !== undefined || !alone) return { colourBy, sizeBy };
  const areas = patterns.every(({ marks: { [only]: values } }) =>
    values instanceof Float64Array && !values.some((value) => value < 0 || value === Infinity)
  );
  return areas && colours === undefined ? { sizeBy: only } : colour === undefined ? { colourBy: only } : {};
}

/** Large dots go under small ones, and common colours under rare ones. */
function dotsOf({ x, y }: PointPattern, { colourOf, diameterOf }: Look, frame: Frame): Dots[] {
  const kinds = new Map<string, Dots & { places: number[] }>();
  for (let i = 0; i < x.length; i++) {
    const colour = colourOf(i), diameter = Math.round(diameterOf(i) * 10) / 10, key = colour + diameter;
    if (!kinds.has(key)) kinds.set(key, { colour, diameter, places: [] });
    kinds.get(key)!.places.push(...frame.place(x[i], y[i]));
  }
  return [...kinds.values()].sort((a, b) => b.diameter - a.diameter || b.places.length - a.places.length);
}

function colourReader({ map }: Colouring, column: Column): Look["colourOf"] {
  const indexOf = indexerFor(map, column);
  return (i) => map.colours[indexOf(column.values[i])] ?? NO_COLOUR;
}

function dotSymbol(colour: string, diameter: number): Drawing {
  return symbolOf(dotMarkup({ places: [0, 0], colour, diameter }), diameter / 2);
}

function withSizeLegend(
  drawing: Drawing,
  mark: string,
  greatest: number,
  diameterFor: (value: number) => number,
  colour: string,
  side: "right" | "bottom",
): Drawing {
  const values = roundValues([0, greatest], 4).filter((value) => value > 0);
  const entries = evenLabels(values).map((text, i) => ({
    text,
    symbol: () => dotSymbol(colour, diameterFor(values[i])),
  }));
  return withLegend(drawing, entries, { side, label: { text: mark, font: LABEL_FONT } });
}

/**
 * The points of a pattern in the outline of its region. Several patterns give titled panels.
 * @example Colour by species
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { plotPattern, PointPattern } from "pointfield";
 * const trees = new PointPattern({ x: [0, 1, 2], y: [5, 3, 4], marks: { species: ["oak", "ash", "oak"] } });
 * deepStrictEqual(plotPattern(trees, { colourBy: "species" }).colourMap?.levels, ["ash", "oak"]);
 * ```
 */
export function plotPattern(patterns: OneOrMany<PointPattern>, options: PlotPatternOptions = {}): Figure {
  knownOptions("plotPattern", options, OPTIONS);
  const named = namedItems("pattern", patterns, checkedPattern), all = named.map(({ item }) => item);
  checkPointCount(all.reduce((count, { length }) => count + length, 0));
  const { colourBy = false, sizeBy = false } = shownMarks(all, options),
    size = panelSize(options, all.length);
  const columns = colourBy === false ? [] : all.map((pattern) => markColumn(pattern, colourBy));
  // The mark of an empty pattern has no kind of its own.
  const colouring = colourBy === false
    ? undefined
    : chooseColouring(columns.filter(({ values }) => values.length > 0), options, "point");
  const sizes = sizeBy === false ? undefined : all.map((pattern) => checkedSizes(pattern, sizeBy));
  const greatest = (sizes && extentOf(sizes)?.[1]) || 1, most = Math.max(...all.map(({ length }) => length));
  const usual = dotSize(most, mapFrame(all[0].region, size, options.aspect), 5.5);
  const widest = between(
    "pointSize",
    options.pointSize ?? (sizes ? 3 * usual : Math.max(usual, colouring ? 2.5 : 0)),
    0.1,
    100,
  );
  const diameterFor = (value: number): number =>
    Math.max(SMALLEST, widest * Math.sqrt(value / greatest) || 0);
  const cleared = (colour: string): string => sizes && colour.length === 7 ? colour + SIZED_ALPHA : colour;
  const plain = checkedColour("colour", options.colour ?? (sizes && !colouring ? "#0072b2" : INK));
  const panels = named.map(({ name, item }, i): MapPanel => {
    const { region, unit, crs } = item,
      colourOf = colouring ? colourReader(colouring, columns[i]) : () => plain;
    const look: Look = {
      colourOf: (j) => cleared(colourOf(j)),
      diameterOf: (j) => sizes ? diameterFor(sizes[i][j]) : widest,
    };
    // A margin keeps the points on the boundary whole.
    const { width, height } = mapFrame(region, size, options.aspect), margin = widest / 2 + 5;
    const extent = {
      xRange: padded(region.xRange, margin / width),
      yRange: padded(region.yRange, margin / height),
      unit,
      crs,
    };
    return {
      name,
      region,
      extent,
      coloured: false,
      draw: (frame) => drawDots(dotsOf(item, look, frame), frame),
    };
  });
  const ribbon = checkedRibbon(options.ribbon, colourBy || ""),
    unsized = sizes?.reduce((sum, values) => sum + values.filter(Number.isNaN).length, 0);
  let drawing = drawMaps(panels, { box: all.some(({ region }) => region.kind !== "rectangle"), ...options });
  if (colouring) drawing = withKey(drawing, colouring, ribbon, size, (colour) => dotSymbol(colour, 8));
  if (ribbon && sizeBy !== false) {
    drawing = withSizeLegend(
      drawing,
      sizeBy,
      greatest,
      diameterFor,
      cleared(plain),
      colouring ? "bottom" : "right",
    );
  }
  if (unsized) {
    drawing = group([
      drawing,
      warning(`The smallest dot stands for ${counted(unsized, "point")} with no "${sizeBy}"`),
    ]);
  }
  return figureOf(drawing, options, colouring?.map);
}
