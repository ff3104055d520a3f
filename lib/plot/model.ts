/** A fitted model's surfaces, interaction and residuals. */
import { badArgument, flag, isList, isPlainObject, knownOptions, oneOf } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import type { Region } from "../geometry/region.ts";
import type { ResidualOptions } from "../models/diagnostics.ts";
import { fittedOf } from "../models/fitted.ts";
import type { Model } from "../models/model.ts";
import { type ModelSurfaces, modelSurfaces, type SurfaceOptions } from "../models/predict.ts";
import { CONTOUR_OPTIONS, drawContourMaps, type PlotContourOptions } from "./contour.ts";
import { isColourMap } from "./colour_map.ts";
import { type Figure, figureOf, panelSize } from "./figure.ts";
import { type Coloured, drawImages, IMAGE_OPTIONS, plotImage, type PlotImageOptions } from "./image.ts";
import { tiled } from "./layout.ts";
import { drawPerspectives, PERSPECTIVE_OPTIONS, type PlotPerspectiveOptions } from "./perspective.ts";
import { extentOf, padded } from "./scale.ts";
import { type Named, namedItems, type Pictured, pictured } from "./sources.ts";
import { plotTable, type PlotTableOptions, TABLE_OPTIONS } from "./table.ts";

/** A way of showing a surface: in perspective, as colours, or as contour lines. */
export type ModelView = "persp" | "image" | "contour";

/** The options of {@linkcode plotModel}: those of `modelSurfaces` and of the three views. */
export interface PlotModelOptions
  extends SurfaceOptions, Omit<PlotImageOptions & PlotContourOptions & PlotPerspectiveOptions, "region"> {
  /** The views of each surface, from left to right. Default: all three. */
  how?: ModelView | readonly ModelView[];
  /** Whether to draw the data on top; on a type's surface, that type's points. Default: true. */
  superimpose?: boolean;
}

/** The options of {@linkcode plotResiduals}: those of `model.residualImage` and of `plotImage`. */
export interface PlotResidualsOptions extends PlotImageOptions, ResidualOptions {}

const VIEWS: Record<ModelView, (images: readonly Named<Pictured>[], options: PlotModelOptions) => Coloured> =
  {
    persp: (images, options) =>
      drawPerspectives(images, {
        ...options,
        ribbon: options.how?.includes("image") ? false : options.ribbon,
      }),
    image: drawImages,
    // The levels of a common type would leave a rare one without a line.
    contour: (images, options) => ({ drawing: drawContourMaps(images, options, false) }),
  };
const HEADINGS = { trend: "Fitted trend", cif: "Fitted conditional intensity" } as const;
const SURFACE_OPTIONS = ["grid", "covariates", "trend", "cif", "region", "onProgress"];
const OPTIONS = [
  ...new Set([
    "how",
    "superimpose",
    ...SURFACE_OPTIONS,
    ...IMAGE_OPTIONS,
    ...CONTOUR_OPTIONS,
    ...PERSPECTIVE_OPTIONS,
  ]),
];

interface Subject {
  readonly surfaces: ModelSurfaces;
  readonly region?: Region;
  /** The data by type. */
  readonly data?: ReadonlyMap<string, PointPattern>;
}

function checkedViews(how: unknown = Object.keys(VIEWS)): ModelView[] {
  const views = isList(how) ? Array.from(how) : [how];
  if (views.length === 0) throw badArgument("how", how, 'at least one of "persp", "image" and "contour"');
  return views.map((view) => oneOf("view in how", view, Object.keys(VIEWS) as ModelView[]));
}

function subjectOf(
  given: Model | ModelSurfaces,
  { grid, covariates, trend, cif, region, onProgress }: SurfaceOptions,
): Subject {
  if (isPlainObject(given) && !("predict" in given)) {
    knownOptions("plotModel's surfaces", given, Object.keys(HEADINGS));
    if ((grid ?? covariates) !== undefined) {
      const message =
        "grid and covariates cannot change surfaces that are already made: pass the model instead";
      throw new ArgumentError("conflicting-arguments", message);
    }
    const made: ModelSurfaces = given;
    return {
      surfaces: {
        trend: flag("trend", trend, true) ? made.trend : undefined,
        cif: flag("cif", cif, true) ? made.cif : undefined,
      },
    };
  }
  const { pattern, types } = fittedOf(given).problem,
    surfacesWith = (flat?: boolean): ModelSurfaces =>
      modelSurfaces(given as Model, { grid, covariates, trend: trend ?? flat, cif, region, onProgress });
  // A flat trend is all that a uniform Poisson model has to show.
  const usual = surfacesWith(), surfaces = (usual.trend ?? usual.cif) ? usual : surfacesWith(true);
  return {
    surfaces,
    region: pattern.region,
    data: types ? pattern.split(types.mark) : new Map([["all", pattern]]),
  };
}

/**
 * A model's fitted trend and conditional intensity, each type's in each view, with the data on top.
 * Surfaces from `modelSurfaces` carry no data: give those as `points`.
 * @example The trend as a map
 * ```ts
 * import { ok } from "node:assert";
 * import { fitModel, plotModel, randomPoisson, Region } from "pointfield";
 * const events = randomPoisson(200, Region.rectangle([0, 1], [0, 1]), { seed: 1 });
 * const figure = plotModel(fitModel(events, { trend: "~ x" }), { how: ["image"], grid: 32 });
 * ok(figure.toSVG().includes("Fitted trend"));
 * ```
 */
export function plotModel(model: Model | ModelSurfaces, options: PlotModelOptions = {}): Figure {
  knownOptions("plotModel", options, OPTIONS);
  const how = checkedViews(options.how), superimpose = flag("superimpose", options.superimpose, true);
  const { surfaces, region, data } = subjectOf(model, options);
  const shown = (["trend", "cif"] as const).filter((kind) => surfaces[kind] !== undefined)
    .map((kind) => ({ heading: HEADINGS[kind], images: namedItems(kind, surfaces[kind], pictured) }));
  if (shown.length === 0) {
    throw new ArgumentError(
      "invalid-argument",
      "There is no surface to plot: ask for one with trend: true or cif: true",
    );
  }
  const size = panelSize(options, how.length * shown.reduce((count, { images }) => count + images.length, 0));
  const cells = shown.flatMap(({ heading, images }) => {
    const named = (type: string): string => images.length > 1 ? `${heading}: ${type}` : heading;
    const panels = images.map(({ name, item }) => ({ name: named(name), item: { ...item, region } }));
    const wanted = options.points ?? (superimpose ? data : undefined);
    const points = wanted instanceof Map
      ? new Map([...wanted].map(([type, own]) => [named(type), own]))
      : wanted;
    const columns = options.columns ?? (how.length > 1 ? 1 : undefined);
    return how.map((view) => VIEWS[view](panels, { ...options, how, size, points, columns }));
  });
  const columns = how.length > 1 ? how.length : shown[0].images.length > 1 ? 1 : cells.length;
  const drawing = tiled(cells.map((cell) => cell.drawing), columns, 24);
  return figureOf(drawing, options, cells.find((cell) => cell.map)?.map);
}

/**
 * The factor that a pair of points gives a model's density, against their distance: below the dashed line at 1
 * they repel each other, and above it they attract. A multitype model has a curve for each pair of types.
 */
export function plotInteraction(model: Model, options: PlotTableOptions = {}): Figure {
  fittedOf(model);
  knownOptions("plotInteraction", options, TABLE_OPTIONS);
  const curves = model.interactionCurves(), all = [...curves.values()];
  const reach = (lists: ArrayLike<number>[], margin: number) => padded(extentOf([[0], ...lists]), margin);
  return plotTable(curves, {
    title: "Fitted interaction",
    subtitle: model.interaction.name,
    reference: [1],
    xRange: options.logX ? undefined : reach(all.map((curve) => curve.argument), 0),
    yRange: options.log ? undefined : reach([[1], ...all.map((curve) => curve.values)], 0.05),
    ...options,
  });
}

/**
 * A model's smoothed residuals, in points per unit area: red where there are more points than it expects,
 * and blue where there are fewer.
 */
export function plotResiduals(model: Model, options: PlotResidualsOptions = {}): Figure {
  const { region, unit } = fittedOf(model).problem.pattern;
  knownOptions("plotResiduals", options, ["sigma", "grid", "mark", ...IMAGE_OPTIONS]);
  const { sigma, grid, mark, ribbon = true, ...rest } = options;
  const label = `observed − fitted, per ${
    unit ? `square ${typeof unit === "string" ? unit : unit[0]}` : "unit area"
  }`;
  return plotImage(model.residualImage({ sigma, grid, mark }), {
    title: "Smoothed residuals",
    region,
    centre: isColourMap(options.colours) ? undefined : 0,
    ribbon: ribbon === true
      ? { label }
      : isPlainObject(ribbon) && ribbon.scale === undefined
      ? { label, ...ribbon }
      : ribbon,
    ...rest,
  });
}
