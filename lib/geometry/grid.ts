/** Pixel grids: what users ask for, and what that comes to over a region. */
import { badArgument, knownOptions, positive, risingPair, show, wholeNumber } from "../checks.ts";
import { ArgumentError, LimitError } from "../errors.ts";
import { settings } from "../settings.ts";
import type { Pair } from "../types.ts";

/** Equal pixels over a frame. Every `PixelImage` is one. */
export interface PixelGrid {
  /** The number of columns. */
  readonly nx: number;
  /** The number of rows. */
  readonly ny: number;
  /** The outer edges of the first and last column. */
  readonly xRange: Pair;
  /** The outer edges of the lowest and highest row. */
  readonly yRange: Pair;
}

/**
 * The pixels of a result: `{ nx, ny }` (or one number for both) over the region's bounding box;
 * `{ pixelSize }`, squares of exactly that size from the box's lower left corner until it is covered;
 * or an image, whose grid is reused. The default is square pixels, 512 along the longer side.
 */
export type Grid =
  | number
  | { readonly nx: number; readonly ny: number }
  | { readonly pixelSize: number }
  | PixelGrid;

type Frame = Pick<PixelGrid, "xRange" | "yRange">;

const DEFAULT_PIXELS = 512;

/** Refuses a grid past `maxPixels`, before anything is allocated. */
export function checkGridSize(nx: number, ny: number): void {
  if (nx * ny <= settings.maxPixels) return;
  const gigabytes = Number((nx * ny * 8 / 1e9).toPrecision(3));
  throw new LimitError(
    "too-large",
    `A grid of ${nx} × ${ny} pixels needs ${gigabytes} GB, past the limit of ${settings.maxPixels} pixels: ` +
      "ask for fewer pixels or a larger pixelSize (in the coordinates' unit), or raise it with configure({ maxPixels })",
  );
}

function squarePixels(size: number, { xRange, yRange }: Frame): PixelGrid {
  const cover = ([low, high]: Pair): [number, Pair] => {
    // A side that is a whole number of pixels but for rounding gets no extra one.
    const slack = 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high), high - low);
    const count = Math.max(1, Math.ceil((high - low - slack) / size));
    return [count, Object.freeze([low, Math.max(high, low + count * size)] as const)];
  };
  const [[nx, xCovered], [ny, yCovered]] = [cover(xRange), cover(yRange)];
  return { nx, ny, xRange: xCovered, yRange: yCovered };
}

function interpret(grid: Grid | undefined, { xRange, yRange }: Frame): PixelGrid {
  if (grid === undefined) {
    return squarePixels(Math.max(xRange[1] - xRange[0], yRange[1] - yRange[0]) / DEFAULT_PIXELS, {
      xRange,
      yRange,
    });
  }
  if (typeof grid === "number") return { nx: wholeNumber("grid", grid, 1), ny: grid, xRange, yRange };
  if (typeof grid !== "object" || grid === null || Array.isArray(grid)) {
    throw badArgument("grid", grid, "a number of pixels, { nx, ny }, { pixelSize } or an image");
  }
  const given = grid as Partial<PixelGrid & { pixelSize: number }>;
  if (given.xRange !== undefined || given.yRange !== undefined) {
    [xRange, yRange] = [risingPair("grid.xRange", given.xRange), risingPair("grid.yRange", given.yRange)];
  } else {
    knownOptions("grid", grid, ["nx", "ny", "pixelSize"]);
    if (given.pixelSize !== undefined) {
      if ((given.nx ?? given.ny) === undefined) {
        return squarePixels(positive("grid.pixelSize", given.pixelSize), { xRange, yRange });
      }
      const message = `grid cannot be ${show(grid)}: pass either nx and ny, or pixelSize`;
      throw new ArgumentError("conflicting-arguments", message);
    }
  }
  return { nx: wholeNumber("grid.nx", given.nx, 1), ny: wholeNumber("grid.ny", given.ny, 1), xRange, yRange };
}

/** The checked grid that `grid` means over a region's bounding box. */
export function resolveGrid(grid: Grid | undefined, frame: Frame): PixelGrid {
  const resolved = interpret(grid, frame);
  checkGridSize(resolved.nx, resolved.ny);
  return resolved;
}

/** A pixel's width and height. */
export function pixelSizes({ nx, ny, xRange, yRange }: PixelGrid): Pair {
  return [(xRange[1] - xRange[0]) / nx, (yRange[1] - yRange[0]) / ny];
}

/** The centres of `count` pixels over `range`, with the same bits as `Axis::centre` in Rust. */
export function centres(count: number, [low, high]: Pair): Float64Array {
  const step = (high - low) / count, places = new Float64Array(count);
  for (let i = 0; i < count; i++) places[i] = low + (i + 0.5) * step;
  return places;
}

/** The grid as `Grid::view` reads it in Rust. */
export function packGrid({ nx, ny, xRange, yRange }: PixelGrid): Float64Array {
  return Float64Array.of(nx, ny, ...xRange, ...yRange);
}
