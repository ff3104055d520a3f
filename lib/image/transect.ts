/** An image's values along a line or a curve. */
import { badArgument, finitePair, knownOptions, oneOf, risingPair, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { PixelGrid } from "../geometry/grid.ts";
import type { Numbers, Pair } from "../types.ts";
import { brief } from "./describe.ts";
import { pixelIndex } from "./frame.ts";
import { checkedImage, type PixelImage } from "./image.ts";
import type { NumericKind } from "./kinds.ts";
import { numericValues } from "./pixels.ts";
import { checkCallback } from "./sources.ts";
import { evenlySpaced, FunctionTable, type FunctionTableOptions, optionalText } from "./table.ts";

/** A corner of an image's frame, the middle of a side, or its centre. */
export type PlaceName =
  | "bottomleft"
  | "bottom"
  | "bottomright"
  | "left"
  | "centre"
  | "center"
  | "right"
  | "topleft"
  | "top"
  | "topright";

/** A path with a parameter. */
export interface Curve {
  /** The place `[x, y]` at `t`. */
  at: (t: number) => Numbers;
  /** The first and last `t`. */
  range: Numbers;
  /** What the parameter is called. Default: `"t"`. */
  name?: string;
  /** What the curve is, in a few words. */
  description?: string;
}

/** Where a {@linkcode transect} runs. */
export interface TransectOptions {
  /** The start, as `[x, y]` or by name. Default: `"bottomleft"`. */
  from?: Numbers | PlaceName;
  /** The end. Default: `"topright"`. */
  to?: Numbers | PlaceName;
  /** A curve to follow, in place of `from` and `to`. */
  curve?: Curve;
  /** How many evenly spaced places to read, both ends included. Default: 512. */
  samples?: number;
}

/** The values along a path, and the path. */
export interface Transect extends FunctionTable {
  /** The x of each place that was read. */
  readonly x: Float64Array;
  /** The y of each place that was read. */
  readonly y: Float64Array;
}

type Path = Omit<FunctionTableOptions, "values"> & { x: Float64Array; y: Float64Array };

/** Each place as shares of the frame's width and height. */
const PLACES: Record<PlaceName, Pair> = {
  bottomleft: [0, 0],
  bottom: [0.5, 0],
  bottomright: [1, 0],
  left: [0, 0.5],
  centre: [0.5, 0.5],
  center: [0.5, 0.5],
  right: [1, 0.5],
  topleft: [0, 1],
  top: [0.5, 1],
  topright: [1, 1],
};

function placeOf(name: string, place: unknown, { xRange, yRange }: PixelGrid): Pair {
  if (typeof place !== "string") return finitePair(name, place);
  const [across, up] = PLACES[oneOf(`${name} place`, place, Object.keys(PLACES) as PlaceName[])];
  return [(1 - across) * xRange[0] + across * xRange[1], (1 - up) * yRange[0] + up * yRange[1]];
}

function straightPath(image: PixelImage<NumericKind>, options: TransectOptions, samples: number): Path {
  const from = placeOf("from", options.from ?? "bottomleft", image),
    to = placeOf("to", options.to ?? "topright", image);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length === 0 || length === Infinity) {
    const cause = `The transect from ${show(from)} to ${show(to)} has no ${length ? "finite " : ""}length`;
    throw new ArgumentError("out-of-range", `${cause}: pass two different places in the image`);
  }
  return {
    x: evenlySpaced([from[0], to[0]], samples),
    y: evenlySpaced([from[1], to[1]], samples),
    argument: evenlySpaced([0, length], samples),
    argumentName: "distance",
    argumentUnit: image.unit,
    description: `transect from (${from.map(brief).join(", ")}) to (${to.map(brief).join(", ")})`,
  };
}

function curvedPath(curve: Curve, samples: number): Path {
  knownOptions("curve", curve, ["at", "range", "name", "description"]);
  checkCallback("curve.at", curve.at, "(t) => [Math.cos(t), Math.sin(t)]");
  const argument = evenlySpaced(risingPair("curve.range", curve.range), samples);
  const x = new Float64Array(samples), y = new Float64Array(samples);
  argument.forEach((t, i) => {
    const place = curve.at(t);
    if (place?.length !== 2 || typeof place[0] !== "number" || typeof place[1] !== "number") {
      throw badArgument(`The result of curve.at(${t})`, place, "a place [x, y]");
    }
    x[i] = place[0], y[i] = place[1];
  });
  const description = optionalText("curve.description", curve.description) ?? "transect along a curve";
  return { x, y, argument, argumentName: optionalText("curve.name", curve.name) ?? "t", description };
}

/**
 * The pixels along a line or a curve, without interpolating. The argument is the distance from `from`, or the
 * curve's parameter. Places outside the image are missing.
 * @example From side to side
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { PixelImage, transect } from "pointfield";
 * const profile = transect(PixelImage.fromRows([[4, 7, 5]]), { from: "left", to: "right", samples: 3 });
 * deepStrictEqual([[...profile.argument], [...profile.values]], [[0, 1.5, 3], [4, 7, 5]]);
 * ```
 */
export function transect(image: PixelImage<NumericKind>, options: TransectOptions = {}): Transect {
  const pixels = numericValues(checkedImage("image", image), "take a transect of");
  knownOptions("transect", options, ["from", "to", "curve", "samples"]);
  const { curve, samples = 512 } = options;
  if (curve !== undefined && (options.from ?? options.to) !== undefined) {
    throw new ArgumentError("conflicting-arguments", "A transect has from and to, or a curve: leave out one");
  }
  const { x, y, ...table } = curve === undefined
    ? straightPath(image, options, samples)
    : curvedPath(curve, samples);
  const values = x.map((_, i) => pixels[pixelIndex(image, x[i], y[i])] ?? NaN);
  return Object.assign(new FunctionTable({ ...table, values }), { x, y });
}
