import { badArgument, isPlainObject, knownOptions, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import { ABRAMSON_OPTIONS } from "./abramson.ts";
import { adaptiveMapper, type AdaptiveOptions } from "./adaptive.ts";
import { DENSITY_OPTIONS, type DensityImageOptions, fixedMapper, type Mapper } from "./density.ts";
import { SharedGains } from "./gains.ts";
import { checkGroupImages, eachPattern, partErrors, stepOf } from "./groups.ts";
import { weightsOf } from "./per_point.ts";
import type {
  DensityImage,
  Groups,
  MaybeWithError,
  PerGroup,
  PerPoint,
  ShapedLike,
  WithError,
} from "./types.ts";

/** What {@linkcode densityColumns} takes: the options of `density`, or of `adaptiveDensity`, with named weights. */
export type DensityColumnsOptions<
  Name extends string = string,
  Each = PerPoint,
  Se extends boolean = boolean,
> =
  & DensityImageOptions<unknown, Se>
  & AdaptiveOptions<Each, unknown>
  & {
    /** The weights of each column, by the name that its image gets. */
    weights: Readonly<Record<Name, Each>>;
  };

/** The options of fixed kernels, each with the one value that is true of adaptive ones too. */
const FIXED_ONLY = {
  sigma: undefined,
  covariance: undefined,
  adjust: 1,
  kernel: "gaussian",
  method: "accurate",
  se: false,
};

function refuseFixedOptions(options: DensityImageOptions<unknown>, adaptiveBy: string): void {
  for (const [name, allowed] of Object.entries(FIXED_ONLY)) {
    const value = options[name as keyof typeof FIXED_ONLY];
    if (value === undefined || value === allowed) continue;
    const cause = `${name} cannot be ${show(value)}, since ${adaptiveBy} makes the columns adaptive`;
    throw new ArgumentError("conflicting-arguments", `${cause}: leave out one of them`);
  }
}

/**
 * One map for each of several sets of weights, all with the same kernels.
 * With `bandwidths` or `h0` the maps are adaptive. Given groups, it gives one record for each.
 * @example Trees and their timber
 * ```ts
 * import { ok } from "node:assert";
 * import { densityColumns, PointPattern, Region } from "pointfield";
 * const wood = new PointPattern({ x: [2, 7], y: [3, 6], marks: { volume: [4, 4] }, region: Region.rectangle([0, 10], [0, 10]) });
 * const { trees, timber } = densityColumns(wood, { sigma: 2, weights: { trees: 1, timber: "volume" } });
 * ok(Math.abs(timber.at(5, 5) / trees.at(5, 5) - 4) < 1e-6);
 * ```
 */
export function densityColumns<
  Input extends PointPattern | Groups,
  Name extends string,
  Se extends boolean = false,
>(
  pattern: Input,
  options: DensityColumnsOptions<Name, Input extends PointPattern ? PerPoint : PerGroup, Se>,
): MaybeWithError<Se, ShapedLike<Input, Record<Name, DensityImage>>> {
  const adaptiveOptions = ["bandwidths", ...ABRAMSON_OPTIONS];
  knownOptions("densityColumns", options, [...DENSITY_OPTIONS, "grid", "method", ...adaptiveOptions]);
  const adaptiveBy = adaptiveOptions.find((name) => options[name as "h0"] !== undefined);
  if (adaptiveBy) refuseFixedOptions(options, adaptiveBy);
  if (!isPlainObject(options.weights)) {
    throw badArgument("weights", options.weights, 'named columns, such as { count: 1, mass: "kg" }');
  }
  const columns = Object.entries(options.weights), gains = new SharedGains();
  checkGroupImages(pattern, options.grid, columns.length);
  const results = eachPattern(pattern, options, (member) => {
    const weights = columns.map(([name, given]) =>
      weightsOf(member.own(`weights.${name}`, given), member.pattern, `weights.${name}`)
    );
    const map: Mapper = adaptiveBy ? adaptiveMapper(member, options) : fixedMapper(member, options, gains);
    const images = weights.map((column, i) => map(column, stepOf(member.progress, i, columns.length)));
    const record = (part?: keyof WithError<DensityImage>): unknown =>
      Object.fromEntries(
        images.map((image, i) => [columns[i][0], part ? (image as WithError<DensityImage>)[part] : image]),
      );
    return options.se ? { estimate: record("estimate"), se: record("se") } : record();
  });
  return (options.se ? partErrors(results) : results) as MaybeWithError<
    Se,
    ShapedLike<Input, Record<Name, DensityImage>>
  >;
}
