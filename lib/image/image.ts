import { badArgument, isList, knownOptions, optionalUnit, sameLength } from "../checks.ts";
import { optionalCrs } from "../crs/name.ts";
import { ArgumentError } from "../errors.ts";
import { centres, type Grid, type PixelGrid, pixelSizes } from "../geometry/grid.ts";
import { provideRegionImages, type Region } from "../geometry/region.ts";
import type { Numbers, Pair, Unit } from "../types.ts";
import type { PixelImageConstructor, PixelImageOptions } from "./contract.ts";
import { describeImage, summarizeImage } from "./describe.ts";
import { checkedGrid, FRAME_OPTIONS, frameOf, type FrameOptions, pixelIndex } from "./frame.ts";
import type {
  ChosenKind,
  Complex,
  ImageKind,
  KindOfPixel,
  KindOptions,
  MaybePixel,
  Pixel,
  PixelValues,
} from "./kinds.ts";
import { collectPixels, complexPart, numericValues, pixelAt, pixelReader, storePixels } from "./pixels.ts";
import {
  checkCallback,
  KIND_OPTIONS,
  partsOfCrop,
  partsOfFunction,
  partsOfRows,
  pixelsOfRegion,
  resultNamer,
} from "./sources.ts";
import { extremesOf, quantilesOf, totalOf } from "./statistics.ts";

/** A value, or none, for each pixel of a grid. Summaries skip missing pixels, and count true as 1. */
export interface PixelImage<Kind extends ImageKind = "real"> extends PixelGrid {
  /** What the pixels hold. */
  readonly kind: Kind;
  /** `values[row * nx + column]`, with row 0 at the lowest y. */
  readonly values: PixelValues<Kind>;
  /** The labels of a categorical image, which `values` numbers from 0. */
  readonly levels: Kind extends "categorical" ? readonly string[] : undefined;
  /** The coordinates' unit of length, if it is known. */
  readonly unit: Unit | undefined;
  /** The coordinate system, if it is known. */
  readonly crs: string | undefined;
  /** The centre of each column. */
  readonly xCentres: Float64Array;
  /** The centre of each row. */
  readonly yCentres: Float64Array;

  /** The pixel that holds a place; missing outside the frame. An edge between two belongs to the higher. */
  at(x: number, y: number): MaybePixel<Kind>;
  /** The sum times a pixel's area: the expected count of an intensity, or the true area of a logical image. */
  integral(): Kind extends "complex" ? Complex : number;
  /** The mean; NaN if every pixel is missing. */
  mean(): Kind extends "complex" ? Complex : number;
  /** The least and the greatest value; NaN twice if every pixel is missing. */
  range(): [number, number];
  /** The value at position (n − 1)p among the n sorted ones, interpolated linearly. */
  quantile(p: number): number;
  /** Several quantiles, for the cost of one. */
  quantile(p: Numbers): Float64Array;
  /** A function of each pixel that is not missing. The result's kind follows what it returns. */
  map<
    Value extends MaybePixel,
    Asked extends ImageKind | undefined = undefined,
    Levels extends readonly string[] | undefined = undefined,
  >(
    transform: (value: Pixel<Kind>) => Value,
    options?: KindOptions<Asked, Levels>,
  ): PixelImage<ChosenKind<Asked, Levels, KindOfPixel<Value>>>;
  /** The rows and columns with centres in the region's bounding box. Centres outside the region are missing. */
  crop(region: Region): PixelImage<Kind>;
  /** The pixels as `at` gives them, in rows from the lowest. */
  toRows(): MaybePixel<Kind>[][];
  /** A few lines of text: the grid, the area with values, and the statistics that the kind has. */
  summary(): string;
  /** Two lines: the kind and the grid, then the values. It is what `console.log` prints. */
  toString(): string;
}

/**
 * Makes pixel images. The kind, and with it the types, follow the values.
 * @example Where is the ground high?
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { PixelImage } from "pointfield";
 * const height = PixelImage.fromRows([[1, 2], [3, NaN]], { xRange: [0, 20], yRange: [0, 20], unit: "m" });
 * strictEqual(height.at(15, 5), 2);
 * strictEqual(height.map((value) => value > 1).integral(), 200);
 * ```
 */
export const PixelImage: PixelImageConstructor = class PixelImage {
  readonly kind: ImageKind;
  readonly values: PixelValues;
  readonly levels: readonly string[] | undefined;
  readonly nx: number;
  readonly ny: number;
  readonly xRange: Pair;
  readonly yRange: Pair;
  readonly unit: Unit | undefined;
  readonly crs: string | undefined;
  #xCentres?: Float64Array;
  #yCentres?: Float64Array;

  constructor(options: PixelImageOptions) {
    knownOptions("PixelImage", options, ["values", "nx", "ny", ...FRAME_OPTIONS, ...KIND_OPTIONS]);
    if (!isList(options.values)) {
      throw badArgument("values", options.values, "an array with one value per pixel");
    }
    const { nx, ny, xRange, yRange } = checkedGrid(options);
    sameLength("values", options.values, nx * ny, `pixel of ${nx} × ${ny}`);
    const { kind, values, levels } = storePixels(options.values, options, (index) => `values[${index}]`);
    this.kind = kind, this.values = values, this.levels = levels;
    this.nx = nx, this.ny = ny, this.xRange = xRange, this.yRange = yRange;
    this.unit = optionalUnit(options.unit), this.crs = optionalCrs(options.crs);
  }

  static fromRows(rows: unknown, options: FrameOptions & KindOptions = {}): PixelImage {
    return new PixelImage(partsOfRows(rows, options));
  }

  static fromFunction(
    valueAt: (x: number, y: number) => unknown,
    region: Region,
    grid?: Grid,
    options: KindOptions = {},
  ): PixelImage {
    return new PixelImage(partsOfFunction(valueAt, region, grid, options));
  }

  get xCentres(): Float64Array {
    return this.#xCentres ??= centres(this.nx, this.xRange);
  }

  get yCentres(): Float64Array {
    return this.#yCentres ??= centres(this.ny, this.yRange);
  }

  at(x: number, y: number): MaybePixel {
    if (typeof x === "number" && typeof y === "number") return pixelAt(this, pixelIndex(this, x, y));
    throw badArgument("The place", [x, y], "two numbers, x and y");
  }

  #linearSummary(
    action: string,
    summarize: (total: { sum: number; count: number }) => number,
  ): number | Complex {
    if (this.kind !== "complex") return summarize(totalOf(numericValues(this, action)));
    return {
      re: summarize(totalOf(complexPart(this, "re"))),
      im: summarize(totalOf(complexPart(this, "im"))),
    };
  }

  integral(): number | Complex {
    const [width, height] = pixelSizes(this);
    return this.#linearSummary("integrate", ({ sum }) => sum * width * height);
  }

  mean(): number | Complex {
    return this.#linearSummary("take the mean of", ({ sum, count }) => sum / count);
  }

  range(): [number, number] {
    return extremesOf(numericValues(this, "take the range of"));
  }

  quantile(p: number | Numbers): number | Float64Array {
    const values = numericValues(this, "take a quantile of");
    return typeof p === "number" ? quantilesOf(values, [p])[0] : quantilesOf(values, p);
  }

  map(transform: (value: Pixel) => unknown, options: KindOptions = {}): PixelImage {
    checkCallback("The first argument of map", transform, "(value) => 2 * value");
    knownOptions("map", options, KIND_OPTIONS);
    const read = pixelReader(this);
    const transformed = (index: number): unknown => {
      const value = read(index);
      return value === null ? null : transform(value);
    };
    const pixels = collectPixels(this.values.length, transformed, options, resultNamer(this));
    return new PixelImage({ ...frameOf(this), ...pixels });
  }

  crop(region: Region): PixelImage {
    return new PixelImage(partsOfCrop(this, region));
  }

  toRows(): MaybePixel[][] {
    const row = (first: number): MaybePixel[] =>
      Array.from({ length: this.nx }, (_, i) => pixelAt(this, first + i));
    return Array.from({ length: this.ny }, (_, i) => row(i * this.nx));
  }

  summary(): string {
    return summarizeImage(this);
  }

  toString(): string {
    return describeImage(this);
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
} as unknown as PixelImageConstructor;

provideRegionImages((region, grid) => {
  const [frame, inside] = pixelsOfRegion(region, grid);
  const { values } = collectPixels(inside.length, (index) => inside[index] === 1, {}, resultNamer(frame));
  return new PixelImage({ ...frame, values: values as boolean[] });
});

/** `value`, if it is an image of any kind. */
export function checkedImage<Kind extends ImageKind>(name: string, value: PixelImage<Kind>): PixelImage<Kind>;
export function checkedImage(name: string, value: unknown): PixelImage<ImageKind>;
export function checkedImage(name: string, value: unknown): PixelImage<ImageKind> {
  if (!(value instanceof PixelImage)) {
    const convertible = typeof (value as { toImage?: unknown })?.toImage === "function";
    throw badArgument(name, value, convertible ? "the result of its toImage()" : "a PixelImage");
  }
  // Native code trusts the grid, and a shared array can be emptied by a transfer to a Worker.
  if (value.values.length === value.nx * value.ny) return value;
  const message = `The values of ${name} were transferred or resized: make it from a copy`;
  throw new ArgumentError("invalid-argument", message);
}
