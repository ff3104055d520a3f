/** What is drawn on top of a map: the region's outline, contours, lines and points. */
import { badArgument, counted, flag, isList, isPlainObject, knownOptions } from "../checks.ts";
import { checkedRegion, type Region } from "../geometry/region.ts";
import type { Contours } from "../image/contours.ts";
import { checkSameCrs } from "../image/frame.ts";
import type { Numbers, Pair } from "../types.ts";
import { checkedColour } from "./colour.ts";
import { contourLevels, type ContourStyle, drawContours } from "./contour_lines.ts";
import { dotMarkup, dotSize, drawDots, rimmed } from "./dots.ts";
import { type Drawing, group, INK, pathThrough, shape, warning } from "./drawing.ts";
import type { Frame } from "./frame.ts";
import { entryOf, type GivenLayer, layersOf, ownOf, type PanelName, unwrapped } from "./layers.ts";
import { type LegendEntry, symbolOf } from "./legend.ts";
import { between, checkPointCount } from "./limits.ts";
import { checkedPlaces, linesOfPath, type Path, type Places } from "./paths.ts";
import { type ImageSource, type Pictured, pictured } from "./sources.ts";
import {
  checkedStroke,
  LINE_OPTIONS,
  type LineStyle,
  type Stroke,
  strokeMarkup,
  strokeSymbol,
} from "./stroke.ts";

/** Points with a style. */
export interface PointLayer {
  /** Where they lie. */
  at: Places;
  /** A CSS colour. Default: white over colours, black otherwise. */
  colour?: string;
  /** Their diameter, in pixels. Default: less the more there are. */
  size?: number;
  /** Their name, in a legend under the map. */
  legend?: string;
}

/** A line with a style. */
export interface LineLayer extends LineStyle {
  /** Where it runs. */
  path: Path;
  /** Its name, in a legend under the map. */
  legend?: string;
}

/** Contours with a style. */
export interface ContourLayer extends ContourStyle {
  /** Whose contours they are, on any grid; a Map has one image for each panel. Default: the panel's own. */
  image?: ImageSource | ReadonlyMap<string, ImageSource>;
  /** Their name, in a legend under the map. */
  legend?: string;
}

/** One layer, or a list of them. A Map gives each panel its own, by name; over a lone map, it names the layers. */
export type Layers<Layer> = Layer | readonly Layer[] | ReadonlyMap<string, Layer | readonly Layer[]>;

/** What goes on top of a map. */
export interface OverlayOptions {
  /** A region to outline, or false for none. Default: that of the data, if they know theirs. */
  region?: Region | false;
  /** Points. */
  points?: Layers<Places | PointLayer>;
  /** Lines, such as the path of a transect. */
  lines?: Layers<Path | LineLayer>;
  /** Contours: true, about how many, their levels, the result of `contours`, or layers, which may trace another image. */
  contours?: boolean | number | Numbers | Contours | Layers<ContourLayer>;
}

export const OVERLAY_OPTIONS = ["region", "points", "lines", "contours"];

/** The panel that overlays are drawn on. */
export interface Ground extends PanelName, Partial<Pictured> {
  readonly frame: Frame;
  readonly crs: string | undefined;
  /** Whether it has colours that lines and points must stand out from. */
  readonly coloured: boolean;
  /** Its contour labels so far. They are drawn last, so that no line or point hides one. */
  readonly labels: Drawing[];
}

interface Drawn {
  readonly drawing: Drawing;
  readonly entry?: LegendEntry;
}

export interface CheckedPoints {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The layers of dots that draw these places, given in pixels. */
  readonly dots: (places: number[]) => ReturnType<typeof rimmed>;
  readonly entry?: LegendEntry;
}

export function pointLayers(points: unknown, ground: Omit<Ground, "labels">): CheckedPoints[] {
  return layersOf("points", points, ground).map((given) => {
    const { name } = given,
      [at, style] = unwrapped<PointLayer>(given, "at", ["colour", "size", "legend"], ground.crs);
    const { x, y } = checkedPlaces(name, at);
    checkPointCount(x.length);
    const colour = checkedColour(`${name}.colour`, style.colour ?? (ground.coloured ? "white" : INK));
    const size = between(`${name}.size`, style.size ?? dotSize(x.length, ground.frame, 4), 0.1, 100);
    const dots = (places: number[], diameter = size) =>
      ground.coloured ? rimmed({ places, colour, diameter }) : [{ places, colour, diameter }];
    const shown = Math.max(size, 4);
    const symbol = (): Drawing => symbolOf(dots([0, 0], shown).map(dotMarkup).join(""), shown / 2 + 1);
    return { x, y, dots, entry: entryOf(name, style.legend, symbol) };
  });
}

export function outsideWarning(count: number, place: string): Drawing {
  return count === 0
    ? warning()
    : warning(`${counted(count, "point")} outside the ${place} ${count === 1 ? "is" : "are"} not drawn`);
}

export function inFrame([x, y]: Pair, { width, height }: Frame): boolean {
  const slack = 1e-6;
  return x >= -slack && x <= width + slack && y >= -slack && y <= height + slack;
}

function drawPoints({ x, y, dots, entry }: CheckedPoints, { frame }: Ground): Drawn {
  const places: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const place = frame.place(x[i], y[i]);
    if (inFrame(place, frame)) places.push(place[0], place[1]);
  }
  return {
    drawing: group([drawDots(dots(places), frame), outsideWarning(x.length - places.length / 2, "map")]),
    entry,
  };
}

function drawLines(name: string, lines: readonly Pair[][], stroke: Stroke, frame: Frame): Drawing {
  const placed = lines.map((line) => line.map(([x, y]) => frame.place(x, y)));
  const past = (beyond: (place: Pair) => boolean): boolean => placed.every((line) => line.every(beyond));
  const unseen = placed.length > 0 &&
    [0, 1].some((i) =>
      past((place) => place[i] < 0) || past((place) => place[i] > [frame.width, frame.height][i])
    );
  if (unseen) return warning(`${name} lies outside the map: are both in the same coordinate system?`);
  return shape(strokeMarkup(placed.map(pathThrough).join(""), stroke));
}

function lineLayer(given: GivenLayer, { frame, crs, coloured }: Ground): Drawn {
  const { name } = given,
    [path, style] = unwrapped<LineLayer>(given, "path", [...LINE_OPTIONS, "legend"], crs);
  const stroke = checkedStroke(name, style, {
    colour: "#d7191c",
    width: 1.5,
    dash: "solid",
    cased: coloured,
  });
  const drawing = drawLines(name, linesOfPath(name, path), stroke, frame);
  return { drawing, entry: entryOf(name, style.legend, () => strokeSymbol(stroke)) };
}

const CONTOUR_LINE = { colour: INK, width: 0.9 };

function contourLayer({ name, value, defaults }: GivenLayer, ground: Ground): Drawn {
  const own = value === true ? {} : typeof value === "number" || isList(value) ? { levels: value } : value;
  if (!isPlainObject(own)) {
    throw badArgument(name, value, "true, a count, a list of levels, or { image, levels }");
  }
  if ("features" in own) {
    return lineLayer({ name, value: { path: own, ...CONTOUR_LINE, ...defaults } }, ground);
  }
  const layer: ContourLayer = { ...defaults, ...own };
  knownOptions(name, layer, ["image", "levels", "labels", ...LINE_OPTIONS, "legend"]);
  const source = layer.image === undefined ? ground.image : ownOf(`${name}.image`, layer.image, ground);
  if (source === undefined && layer.image !== undefined) return { drawing: shape("") };
  const { image } = pictured(`${name}.image`, source), { frame, coloured, labels } = ground;
  checkSameCrs(`${name}.image`, image.crs, "the map", ground.crs);
  const stroke = checkedStroke(name, layer, { ...CONTOUR_LINE, dash: "solid", cased: coloured });
  const levels = contourLevels(`${name}.levels`, layer.levels, [image]);
  const drawing = drawContours(
    image,
    levels,
    stroke,
    frame,
    flag(`${name}.labels`, layer.labels, true) ? labels : undefined,
  );
  return { drawing, entry: entryOf(name, layer.legend, () => strokeSymbol(stroke)) };
}

function regionLayers(option: Region | false | undefined, { region, frame, crs }: Ground): Drawn[] {
  const given = option ?? region;
  if (given === undefined || given === false) return [];
  checkSameCrs("region", checkedRegion("region", given).crs, "the map", crs);
  return [{
    drawing: drawLines(
      "region",
      linesOfPath("region", given),
      { colour: INK, width: 1, dash: "solid" },
      frame,
    ),
  }];
}

/** The panel's own `data` and what goes with them, from the lowest to the highest. Only colours lie under the outline. */
export function withOverlays(data: Drawing, options: OverlayOptions, ground: Ground): Drawn[] {
  const outline = regionLayers(options.region, ground);
  return [
    ...(ground.coloured ? [{ drawing: data }, ...outline] : [...outline, { drawing: data }]),
    ...layersOf("contours", options.contours, ground).map((layer) => contourLayer(layer, ground)),
    ...layersOf("lines", options.lines, ground).map((layer) => lineLayer(layer, ground)),
    ...pointLayers(options.points, ground).map((layer) => drawPoints(layer, ground)),
    ...ground.labels.map((drawing) => ({ drawing })),
  ];
}
