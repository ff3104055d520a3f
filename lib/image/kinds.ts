/** The six kinds of pixel, as types. */

/** What an image's pixels hold. */
export type ImageKind = "real" | "integer" | "logical" | "complex" | "string" | "categorical";

/** The kinds that can be summed, ordered and smoothed. True counts as 1. */
export type NumericKind = "real" | "integer" | "logical";

/** A complex number. */
export interface Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

/** A pixel that is not missing, as callbacks see it. A categorical pixel is its label. */
export type Pixel<Kind extends ImageKind = ImageKind> = Kind extends "real" | "integer" ? number
  : Kind extends "logical" ? boolean
  : Kind extends "complex" ? Complex
  : string;

/** A pixel that may be missing: NaN among numbers, otherwise `null`. */
export type MaybePixel<Kind extends ImageKind = ImageKind> = Kind extends "real" | "integer" ? number
  : Pixel<Kind> | null;

/** How an image holds its pixels. A categorical image holds level numbers, from 0. */
export type PixelValues<Kind extends ImageKind = ImageKind> = Kind extends "real" | "integer" | "categorical"
  ? Float64Array
  : (Pixel<Kind> | null)[];

/** The kind of an image with pixels of type `Value`. It is real if all are missing. */
export type KindOfPixel<Value> = [NonNullable<Value>] extends [number] ? "real"
  : [NonNullable<Value>] extends [boolean | number] ? "logical"
  : [NonNullable<Value>] extends [string | number] ? "string"
  : [NonNullable<Value>] extends [Complex | number] ? "complex"
  : ImageKind;

/** The kind of an image made from a list of type `Values`. */
export type KindOfList<Values extends ArrayLike<unknown>> = Values extends Int32Array ? "integer"
  : KindOfPixel<Values[number]>;

/** The kind of a new image: that of the `kind` option, categorical with `levels`, else that of its pixels. */
export type ChosenKind<Asked, Levels, Found extends ImageKind> = Asked extends ImageKind ? Asked
  : Levels extends undefined ? Found
  : "categorical";

/** The options that set a new image's kind. */
export interface KindOptions<Asked = ImageKind | undefined, Levels = readonly string[] | undefined> {
  /** Default: the kind that the values suggest. */
  kind?: Asked;
  /** The labels of a categorical image, whose pixels are then given as labels or as level numbers from 0. */
  levels?: Levels;
}
