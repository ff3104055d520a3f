/** A model's trend and conditional intensity, at places and as images. */
import {
  badArgument,
  finiteFloat64s,
  flag,
  float64s,
  isList,
  knownOptions,
  oneOf,
  sameLength,
  show,
} from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import type { Grid, PixelGrid } from "../geometry/grid.ts";
import { checkedRegion, locatePixels, type Region } from "../geometry/region.ts";
import { checkSameCrs } from "../image/frame.ts";
import { PixelImage } from "../image/image.ts";
import { frameOver } from "../image/sources.ts";
import { progressOf, stepOf } from "../smoothing/groups.ts";
import type { Numbers, ProgressOptions } from "../types.ts";
import { type Covariate, covariateEntries, type Field, fieldOf } from "./covariates.ts";
import { type Fitted, fittedOf, intensityAt, type Replacements, typeNumber } from "./fitted.ts";
import type { Model } from "./model.ts";
import { placesOfType } from "./places.ts";
import type { Problem } from "./problem.ts";
import { centresInside, checkGridPairs } from "./quadrature.ts";

/** The options of `model.predictAt`. */
export interface PredictAtOptions extends ProgressOptions {
  /** The trend alone, or the conditional intensity given the data points. Default: `"trend"`. */
  type?: "trend" | "cif";
  /** Covariates in place of the fitted ones. An array has a value for each place, or each pixel inside the region. */
  covariates?: Readonly<Record<string, Covariate | Numbers | number>>;
  /** The type of point, which a multitype model needs. */
  mark?: string | number;
}

/** The options of `model.predict`. */
export interface PredictOptions extends PredictAtOptions {
  /** The pixels, over the region's bounding box. Default: a mask's own pixels, or 512 along the longer side. */
  grid?: Grid;
  /** Where to predict; pixels outside are NaN. Default: the pattern's region. */
  region?: Region;
}

/** The options of {@linkcode modelSurfaces}. */
export interface SurfaceOptions
  extends Pick<PredictOptions, "grid" | "region" | "covariates" | "onProgress"> {
  /** Whether to give the trend. Default: if it varies from place to place. */
  trend?: boolean;
  /** Whether to give the conditional intensity. Default: if the model has an interaction. */
  cif?: boolean;
}

/** A model's surfaces by type, or under the key `"all"` if it has no types. */
export interface ModelSurfaces {
  /** The intensity without the interaction. */
  trend?: Map<string, PixelImage>;
  /** The conditional intensity, given the data points. */
  cif?: Map<string, PixelImage>;
}

/** `perPlace` checks an array's length, and picks from it a value for each place. */
function replacements(
  { fields, pattern }: Problem,
  covariates: unknown,
  perPlace: (name: string, values: Float64Array) => Float64Array,
): Replacements {
  const replacement = (name: string, value: unknown, levels: Field["levels"]): Field | Float64Array => {
    if (typeof value === "number" && !levels) {
      return { at: (x: Float64Array) => new Float64Array(x.length).fill(value) };
    }
    if (isList(value) && !levels) return perPlace(name, float64s(name, value));
    if (isList(value)) {
      return perPlace(
        name,
        Float64Array.from(value, (label) => levels!.indexOf(oneOf(`level of ${name}`, label, levels!))),
      );
    }
    const field = fieldOf(name, value, pattern.crs, levels ? "an array of levels, " : "a number, an array, ");
    if (JSON.stringify(field.levels) === JSON.stringify(levels)) return field;
    throw badArgument(
      name,
      value,
      levels ? `a categorical image with the fitted levels, ${show(levels)}` : "numbers, as in the fit",
    );
  };
  return new Map(
    covariateEntries(covariates).map(([name, value]) => {
      const { levels } = fields.get(oneOf("covariate", name, [...fields.keys()]))!;
      return [name, replacement(`covariates.${name}`, value, levels)];
    }),
  );
}

const isConditional = (type: unknown): boolean => oneOf("type", type ?? "trend", ["trend", "cif"]) === "cif";

export function predictAt(fitted: Fitted, x: Numbers, y: Numbers, options: PredictAtOptions): Float64Array {
  knownOptions("predictAt", options, ["type", "covariates", "mark", "onProgress"]);
  const places = placesOfType(
    finiteFloat64s("x", x),
    finiteFloat64s("y", y),
    typeNumber(fitted.problem, options.mark),
  );
  sameLength("y", y, x.length, "x");
  const replaced = replacements(fitted.problem, options.covariates, (name, values) => {
    sameLength(name, values, x.length, "place");
    return values;
  });
  return intensityAt(fitted, places, isConditional(options.type), replaced, progressOf(options));
}

function valuesInside(
  name: string,
  values: Float64Array,
  inside: Uint8Array,
  count: number,
  { nx, ny }: PixelGrid,
): Float64Array {
  if (values.length === count) return values;
  if (values.length === inside.length) return values.filter((_, pixel) => inside[pixel]);
  const mend =
    `pass ${count}, one for each pixel inside the region, or ${inside.length} for the whole grid of ${nx} × ${ny}`;
  throw new ArgumentError("wrong-length", `${name} has length ${values.length}: ${mend}`);
}

/** Settles the pixels once, and gives a function that makes each of `count` surfaces on them. */
function surfaceMaker(
  fitted: Fitted,
  options: SurfaceOptions,
  anyConditional: boolean,
  count = 1,
): (conditional: boolean, type: number) => PixelImage {
  const { pattern } = fitted.problem, region = checkedRegion("region", options.region ?? pattern.region);
  checkSameCrs("region", region.crs, "the pattern", pattern.crs);
  const grid = frameOver(region, options.grid);
  if (anyConditional) checkGridPairs("The conditional intensity", fitted.problem, grid, region);
  const inside = locatePixels(region, grid), { x, y } = centresInside(grid, inside);
  const replaced = replacements(
    fitted.problem,
    options.covariates,
    (name, values) => valuesInside(name, values, inside, x.length, grid),
  );
  const progress = progressOf(options);
  let made = 0;
  return (conditional, type) => {
    const found = intensityAt(
      fitted,
      placesOfType(x, y, type),
      conditional,
      replaced,
      stepOf(progress, made++, count),
    );
    const values = found.length === inside.length ? found : allocate(Float64Array, inside.length);
    if (values !== found) {
      for (let i = 0, next = 0; i < values.length; i++) {
        values[i] = inside[i] ? found[next++] : NaN;
      }
    }
    return new PixelImage({ values, ...grid, unit: pattern.unit ?? grid.unit, crs: pattern.crs ?? grid.crs });
  };
}

export function predict(fitted: Fitted, options: PredictOptions): PixelImage {
  knownOptions("predict", options, ["type", "grid", "region", "covariates", "mark", "onProgress"]);
  const conditional = isConditional(options.type), type = typeNumber(fitted.problem, options.mark);
  return surfaceMaker(fitted, options, conditional)(conditional, type);
}

/**
 * A model's trend and conditional intensity as images, for every type.
 * @example A Poisson model has only a trend
 * ```ts
 * import { ok, strictEqual } from "node:assert";
 * import { fitModel, modelSurfaces, randomUniform, Region } from "pointfield";
 * const points = randomUniform(100, Region.rectangle([0, 1], [0, 1]), { seed: 1 });
 * const { trend, cif } = modelSurfaces(fitModel(points, { trend: "~ x" }), { grid: 64 });
 * ok(Math.abs(trend!.get("all")!.integral() - 100) < 0.1);
 * strictEqual(cif, undefined);
 * ```
 */
export function modelSurfaces(model: Model, options: SurfaceOptions = {}): ModelSurfaces {
  const fitted = fittedOf(model), { trend, neighbours, types } = fitted.problem;
  knownOptions("modelSurfaces", options, ["grid", "trend", "cif", "region", "covariates", "onProgress"]);
  const wanted = {
    trend: flag("trend", options.trend, trend.spatial),
    cif: flag("cif", options.cif, neighbours !== undefined),
  };
  const labels = types?.levels ?? ["all"],
    count = labels.length * (Number(wanted.trend) + Number(wanted.cif));
  const surface = surfaceMaker(fitted, options, wanted.cif, count);
  const byType = (conditional: boolean): Map<string, PixelImage> =>
    new Map(labels.map((label, type) => [label, surface(conditional, type)]));
  return { ...(wanted.trend && { trend: byType(false) }), ...(wanted.cif && { cif: byType(true) }) };
}
