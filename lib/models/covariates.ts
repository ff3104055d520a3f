/** Covariates: checking them, and reading them at places. */
import { badArgument, float64s, isPlainObject, sameLength } from "../checks.ts";
import { movePlaces } from "../crs/transform.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import { pixelIndex } from "../image/frame.ts";
import { checkedImage, PixelImage } from "../image/image.ts";
import type { ImageKind } from "../image/kinds.ts";
import { numericValues } from "../image/pixels.ts";
import { callbackReturned, callbackThrew } from "./callbacks.ts";
import { showPlace } from "./places.ts";

/** A quantity known all over the region. NaN is missing, true is 1, and a categorical image is a factor. */
export type Covariate =
  | PixelImage<"real" | "integer" | "logical" | "categorical">
  | ((x: number, y: number) => number | boolean);

/** A covariate that is ready to be read. */
export interface Field {
  at(x: Float64Array, y: Float64Array): Float64Array;
  /** The labels of a factor, whose values count them from 0. */
  readonly levels?: readonly string[];
}

function imageField(name: string, image: PixelImage<ImageKind>): Field {
  const values = image.values instanceof Float64Array
    ? image.values
    : numericValues(image, `read ${name} from`);
  const { nx, ny } = image;
  // A pixel whose centre is just outside the region is often missing, though part of it is inside.
  const nearestAround = (index: number, x: number, y: number): number => {
    const column = index % nx, row = (index - column) / nx;
    let value = NaN, least = Infinity;
    for (let j = Math.max(0, row - 1); j <= Math.min(ny - 1, row + 1); j++) {
      for (let i = Math.max(0, column - 1); i <= Math.min(nx - 1, column + 1); i++) {
        const squared = (image.xCentres[i] - x) ** 2 + (image.yCentres[j] - y) ** 2;
        if (squared < least && !Number.isNaN(values[j * nx + i])) least = squared, value = values[j * nx + i];
      }
    }
    return value;
  };
  const at = (x: Float64Array, y: Float64Array): Float64Array => {
    const found = allocate(Float64Array, x.length);
    for (let i = 0; i < found.length; i++) {
      const index = pixelIndex(image, x[i], y[i]);
      found[i] = index < 0
        ? NaN
        : Number.isNaN(values[index])
        ? nearestAround(index, x[i], y[i])
        : values[index];
    }
    return found;
  };
  return { at, levels: image.levels };
}

function functionField(name: string, valueAt: (x: number, y: number) => unknown): Field {
  const at = (x: Float64Array, y: Float64Array): Float64Array => {
    const found = allocate(Float64Array, x.length);
    for (let i = 0; i < found.length; i++) {
      let value: unknown;
      try {
        value = valueAt(x[i], y[i]);
      } catch (cause) {
        throw callbackThrew(name, showPlace({ x, y }, i), cause);
      }
      if (typeof value !== "number" && typeof value !== "boolean" && value !== null) {
        throw callbackReturned(name, showPlace({ x, y }, i), value, "a number, or NaN where it is missing");
      }
      found[i] = Number(value ?? NaN);
    }
    return found;
  };
  return { at };
}

/** The field of an image or a function, for places in the system `crs`. `others` tells a refusal what else the caller takes. */
export function fieldOf(name: string, value: unknown, crs: string | undefined, others = ""): Field {
  if (value instanceof PixelImage) {
    const { at, levels } = imageField(name, checkedImage(name, value));
    // An image in another system is read where the places lie in it, so nothing is resampled.
    const atMoved: Field["at"] = (x, y) => {
      const moved = movePlaces({ x, y }, crs, value.crs);
      return at(moved.x, moved.y);
    };
    return { at: atMoved, levels };
  }
  if (typeof value !== "function") {
    throw badArgument(name, value, `${others}a PixelImage or a function (x, y) => number`);
  }
  if (!("toImage" in value)) return functionField(name, value as (x: number, y: number) => unknown);
  // A DensityFunction takes all places at once.
  const at = (x: Float64Array, y: Float64Array): Float64Array => {
    const values = float64s(name, value(x, y));
    sameLength(name, values, x.length, "place");
    return values;
  };
  return { at };
}

export function covariateEntries(covariates: unknown = {}): [string, unknown][] {
  if (isPlainObject(covariates)) return Object.entries(covariates).filter(([, value]) => value !== undefined);
  throw badArgument("covariates", covariates, "an object of images or functions, such as { elev }");
}

export function checkedCovariates(covariates: unknown, by?: string, crs?: string): Map<string, Field> {
  const field = ([name, value]: [string, unknown]): [string, Field] => {
    if (name !== "x" && name !== "y" && name !== by) return [name, fieldOf(`covariates.${name}`, value, crs)];
    const meaning = name === by ? "the type mark" : "a coordinate";
    throw new ArgumentError(
      "conflicting-arguments",
      `A covariate cannot be called ${name}, which is ${meaning}: rename it`,
    );
  };
  return new Map(covariateEntries(covariates).map(field));
}
