/** Images as labelled contour lines. */
import { flag, knownOptions } from "../checks.ts";
import { contourLevels, type ContourStyle, drawContours } from "./contour_lines.ts";
import { type Drawing, INK } from "./drawing.ts";
import { type Figure, figureOf } from "./figure.ts";
import { allMissing, emptyNote } from "./image.ts";
import { drawMaps, MAP_OPTIONS, type MapOptions, type MapPanel } from "./maps.ts";
import { extentOf } from "./scale.ts";
import {
  columnOf,
  type ImageSource,
  type Named,
  namedItems,
  type OneOrMany,
  type Pictured,
  pictured,
} from "./sources.ts";
import { checkedStroke, LINE_OPTIONS } from "./stroke.ts";
import { numberLabel } from "./ticks.ts";

/** The options of {@linkcode plotContour}. */
export interface PlotContourOptions extends MapOptions, ContourStyle {
  /** Choose levels that are round in the logarithm, such as 1, 2, 5 and 10. */
  log?: boolean;
}

export const CONTOUR_OPTIONS = [...MAP_OPTIONS, ...LINE_OPTIONS, "levels", "labels", "log"];

/** Unless levels are `shared`, each panel chooses its own. */
export function drawContourMaps(
  images: readonly Named<Pictured>[],
  options: PlotContourOptions,
  shared = true,
): Drawing {
  const log = flag("log", options.log, false), labelled = flag("labels", options.labels, true);
  const levelsOf = (some: typeof images) =>
    contourLevels("levels", options.levels, some.map(({ item }) => item.image), log);
  const common = shared ? levelsOf(images) : undefined;
  const stroke = checkedStroke("options", options, { colour: INK, width: 0.8, dash: "solid" });
  const panels = images.map(({ name, item }): MapPanel => {
    const { image } = item,
      { nx, ny, xRange, yRange } = image,
      column = columnOf(image),
      range = extentOf([column.values]),
      levels = common ?? levelsOf([{ name, item }]);
    const draw: MapPanel["draw"] = (frame, labels) => {
      if (!range) return allMissing(frame, name);
      if (range[0] < range[1]) {
        return drawContours(image, levels, stroke, frame, labelled ? labels : undefined);
      }
      return emptyNote(frame, `${numberLabel(range[0], 6)} everywhere`, "A constant image has no contours");
    };
    return {
      ...item,
      name,
      extent: image,
      coloured: false,
      readout: { nx, ny, xRange, yRange, ...column },
      draw,
    };
  });
  return drawMaps(panels, options);
}

/**
 * The contour lines of an image, labelled with their levels. Several images give panels with the same levels.
 * @example A bowl
 * ```ts
 * import { ok } from "node:assert";
 * import { PixelImage, plotContour, Region } from "pointfield";
 * const bowl = PixelImage.fromFunction(Math.hypot, Region.rectangle([-1, 1], [-1, 1]), 64);
 * ok(plotContour(bowl, { levels: [0.25, 0.75] }).toSVG().includes(">0.75<"));
 * ```
 */
export function plotContour(images: OneOrMany<ImageSource>, options: PlotContourOptions = {}): Figure {
  knownOptions("plotContour", options, CONTOUR_OPTIONS);
  return figureOf(drawContourMaps(namedItems("image", images, pictured), options), options);
}
