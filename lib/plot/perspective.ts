/** Images as shaded surfaces in a box. */
import { finite, flag, knownOptions } from "../checks.ts";
import { numericValues } from "../image/pixels.ts";
import { axisFont } from "./axis.ts";
import { type Camera, cameraOn, drawBoxAxes, drawWalls, type Point3, project } from "./camera.ts";
import { chooseColouring, type ColourOptions } from "./colouring.ts";
import { drawDots } from "./dots.ts";
import { type Drawing, group, sized } from "./drawing.ts";
import { type Figure, FIGURE_OPTIONS, figureOf, type FigureOptions, panelSize } from "./figure.ts";
import { AXES_OPTIONS, type AxesOptions, axisLabel, type Frame, mapFrame, withUnit } from "./frame.ts";
import { allMissing, type Coloured } from "./image.ts";
import { tiled } from "./layout.ts";
import type { LegendEntry } from "./legend.ts";
import { between } from "./limits.ts";
import { type MapOptions, panelColumns, withEntries, withName } from "./maps.ts";
import { type CheckedPoints, inFrame, outsideWarning, pointLayers } from "./overlays.ts";
import { drawRaster } from "./raster.ts";
import { checkedRibbon, type RibbonOptions, withKey } from "./ribbon.ts";
import { extentOf, shareOf, ticksOf } from "./scale.ts";
import {
  type ImageSource,
  type Named,
  namedItems,
  type OneOrMany,
  type Pictured,
  pictured,
} from "./sources.ts";
import { heightAt, type Mesh, meshOf, type PaintedSurface, paintSurface } from "./surface.ts";
import type { Label } from "./text.ts";

/** The options of {@linkcode plotPerspective}. With `log`, heights are logarithmic as well as colours. */
export interface PlotPerspectiveOptions
  extends
    FigureOptions,
    AxesOptions,
    Omit<ColourOptions, "valuesAreColours">,
    Pick<MapOptions, "points" | "columns" | "aspect"> {
  /** Where the viewer stands, in degrees from the south toward the east. Default: 30. */
  theta?: number;
  /** How high the viewer is, from 0 degrees (on the ground) to 90 (overhead). Default: 30. */
  phi?: number;
  /** The height from the least to the greatest value, as a share of the longer side. Default: 0.4. */
  relief?: number;
  /** The text beside the axis of heights. */
  zLabel?: Label;
  /** A ribbon that explains the colours. Default: none, as the axis of heights gives the values. */
  ribbon?: boolean | RibbonOptions;
}

export const PERSPECTIVE_OPTIONS = [
  ...FIGURE_OPTIONS,
  ...AXES_OPTIONS,
  "colours",
  "log",
  "range",
  "centre",
  "points",
  "columns",
  "aspect",
  "theta",
  "phi",
  "relief",
  "zLabel",
  "ribbon",
];

/** The points, lifted onto the surface, but for those that it hides. */
function pointsOn(
  surface: PaintedSurface,
  mesh: Mesh,
  camera: Camera,
  ground: Frame,
  { x, y, dots }: CheckedPoints,
): Drawing {
  const places: number[] = [];
  let outside = 0;
  for (let i = 0; i < x.length; i++) {
    const place = ground.place(x[i], y[i]), u = place[0] / ground.width, v = 1 - place[1] / ground.height;
    const point: Point3 = [u, v, heightAt(mesh, u, v)];
    if (!inFrame(place, ground) || Number.isNaN(point[2])) outside++;
    else if (surface.shows(point)) places.push(...project(camera, point).slice(0, 2));
  }
  return group([drawDots(dots(places), camera), outsideWarning(outside, "surface")]);
}

export function drawPerspectives(
  images: readonly Named<Pictured>[],
  options: PlotPerspectiveOptions,
): Coloured {
  const columns = images.map(({ item }) => ({ values: numericValues(item.image, "draw the surface of") }));
  const colouring = chooseColouring(columns, options, "pixel"), { log } = colouring.map;
  const range = extentOf(columns.map(({ values }) => values), log),
    heights = { range: range ?? [1, 1] as const, log };
  const size = panelSize(options, images.length),
    font = axisFont("axes", options.axes),
    names = images.map(({ name }) => name);
  const theta = finite("theta", options.theta ?? 30), phi = between("phi", options.phi ?? 30, 0, 90);
  const relief = between("relief", options.relief ?? 0.4, 0.01, 10),
    entries: (LegendEntry | undefined)[] = [];
  const cells = images.map(({ name, item: { image } }, i) => {
    const ground = mapFrame(image, size, options.aspect),
      mesh = meshOf(columns[i].values, image, shareOf(heights));
    const camera = cameraOn([ground.width / size, ground.height / size, relief], theta, phi, size);
    const surface = paintSurface(mesh, camera, colouring.map), core = sized(camera.width, camera.height);
    const axes = drawBoxAxes(camera, [
      {
        ticks: ticksOf(ground.x),
        label: axisLabel("xLabel", options.xLabel, withUnit("x", image.unit), font),
      },
      {
        ticks: ticksOf(ground.y),
        label: axisLabel("yLabel", options.yLabel, withUnit("y", image.unit), font),
      },
      { ticks: range ? ticksOf(heights) : () => [], label: axisLabel("zLabel", options.zLabel, "", font) },
    ], font);
    const points = pointLayers(options.points, {
      name,
      names,
      frame: ground,
      crs: image.crs,
      coloured: true,
    });
    entries.push(...points.map(({ entry }) => entry));
    const drawing = group([
      ...(flag("box", options.box, true) ? [drawWalls(camera, axes.heights)] : []),
      drawRaster(surface, core),
      ...(mesh.heights.every(Number.isNaN) ? [allMissing(camera, name)] : []),
      axes.drawing,
      ...points.map((layer) => pointsOn(surface, mesh, camera, ground, layer)),
    ]);
    return withName({ ...drawing, core }, name);
  });
  const panels = withEntries(tiled(cells, panelColumns(options, cells.length, cells[0].box)), entries);
  return {
    drawing: withKey(panels, colouring, checkedRibbon(options.ribbon ?? false), size),
    map: colouring.map,
  };
}

/**
 * An image as a lit surface, seen from afar, with its hidden parts removed. Several give panels on one scale.
 * @example A hill, from the south-west
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { PixelImage, plotPerspective, Region } from "pointfield";
 * const hill = PixelImage.fromFunction((x, y) => Math.exp(-x * x - y * y), Region.rectangle([-2, 2], [-2, 2]), 40);
 * deepStrictEqual(plotPerspective(hill, { theta: -45, phi: 25, zLabel: "height" }).warnings, []);
 * ```
 */
export function plotPerspective(
  images: OneOrMany<ImageSource>,
  options: PlotPerspectiveOptions = {},
): Figure {
  knownOptions("plotPerspective", options, PERSPECTIVE_OPTIONS);
  const { drawing, map } = drawPerspectives(namedItems("image", images, pictured), options);
  return figureOf(drawing, options, map);
}
