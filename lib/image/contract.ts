/** The ways to make an image. They are typed apart from the class, so that the kind follows the values. */
import type { Grid } from "../geometry/grid.ts";
import type { Region } from "../geometry/region.ts";
import type { Unit } from "../types.ts";
import type { FrameOptions } from "./frame.ts";
import type { PixelImage } from "./image.ts";
import type { ChosenKind, ImageKind, KindOfList, KindOfPixel, KindOptions, MaybePixel } from "./kinds.ts";

/** What a {@linkcode PixelImage} is made from. */
export interface PixelImageOptions<
  Values = ArrayLike<MaybePixel>,
  Asked = ImageKind | undefined,
  Levels = readonly string[] | undefined,
> extends FrameOptions, KindOptions<Asked, Levels> {
  /** `values[row * nx + column]`, with row 0 at the lowest y. A real image shares a `Float64Array`. */
  values: Values;
  /** The number of columns. */
  nx?: number;
  /** The number of rows. */
  ny?: number;
}

/** The ways to make a {@linkcode PixelImage}. */
export interface PixelImageConstructor {
  /** The prototype of every image. */
  readonly prototype: PixelImage<ImageKind>;

  /** An image of values that lie in rows, the lowest first. NaN and `null` are missing. */
  new <
    Values extends ArrayLike<MaybePixel> = Float64Array,
    Asked extends ImageKind | undefined = undefined,
    Levels extends readonly string[] | undefined = undefined,
  >(
    options: PixelImageOptions<Values, Asked, Levels>,
  ): PixelImage<ChosenKind<Asked, Levels, KindOfList<Values>>>;

  /** An image in which `rows[i][j]` lies at row i and column j. The first row is the lowest. */
  fromRows<
    Rows extends ArrayLike<ArrayLike<MaybePixel>>,
    Asked extends ImageKind | undefined = undefined,
    Levels extends readonly string[] | undefined = undefined,
  >(
    rows: Rows,
    options?: FrameOptions & KindOptions<Asked, Levels>,
  ): PixelImage<
    ChosenKind<Asked, Levels, Rows[number] extends Int32Array ? "integer" : KindOfPixel<Rows[number][number]>>
  >;

  /** A function's values at the centres of a grid. It is not called outside the region, which is missing. */
  fromFunction<
    Value extends MaybePixel,
    Asked extends ImageKind | undefined = undefined,
    Levels extends readonly string[] | undefined = undefined,
  >(
    valueAt: (x: number, y: number) => Value,
    region: Region,
    grid?: Grid,
    options?: KindOptions<Asked, Levels> & { unit?: Unit },
  ): PixelImage<ChosenKind<Asked, Levels, KindOfPixel<Value>>>;
}
