/** Reading an image at places that may fall just beside its pixels, as those near a boundary do. */
import { allocate } from "../ffi/call.ts";
import { pixelSizes } from "../geometry/grid.ts";
import type { Pair } from "../types.ts";
import { pixelIndex } from "./frame.ts";
import type { PixelImage } from "./image.ts";
import type { ImageKind } from "./kinds.ts";
import { numericValues } from "./pixels.ts";
import { countBelow } from "./statistics.ts";

/** Finds the pixel with a value whose centre is nearest to a place in pixel `start`; -1 if there is none. */
function nearestFinder(
  image: PixelImage<ImageKind>,
  values: Float64Array,
): (x: number, y: number, start: number) => number {
  const { nx, ny, xCentres, yCentres } = image, runsByRow: number[][] = new Array(ny);
  /** The first and last column of each run of pixels with values. */
  const runsOf = (row: number): number[] => {
    const ends: number[] = [],
      present = (i: number): boolean => i >= 0 && i < nx && !Number.isNaN(values[row * nx + i]);
    for (let column = 0; column < nx; column++) {
      if (!present(column)) continue;
      if (!present(column - 1)) ends.push(column);
      if (!present(column + 1)) ends.push(column);
    }
    return ends;
  };
  return (x, y, start) => {
    const column = start % nx, startRow = (start - column) / nx;
    let nearest = -1, least = Infinity;
    const consider = (row: number, candidate: number | undefined): void => {
      if (candidate === undefined) return;
      const squared = (xCentres[candidate] - x) ** 2 + (yCentres[row] - y) ** 2;
      if (squared < least) least = squared, nearest = row * nx + candidate;
    };
    const search = (row: number): boolean => {
      if (row < 0 || row >= ny || (yCentres[row] - y) ** 2 > least) return false;
      if (Number.isNaN(values[row * nx + column])) {
        const ends = runsByRow[row] ??= runsOf(row), next = countBelow(ends, column);
        if (next > 0) consider(row, ends[next - 1]);
        consider(row, ends[next]);
      } else consider(row, column);
      return true;
    };
    search(startRow);
    for (let away = 1, below = true, above = true; below || above; away++) {
      below &&= search(startRow - away);
      above &&= search(startRow + away);
    }
    return nearest;
  };
}

/** `crop` can leave a region's rim just beyond the frame. A place further out suggests the wrong image. */
function intoRange(place: number, [low, high]: Pair, reach: number): number {
  return place >= low - reach && place <= high + reach ? Math.min(Math.max(place, low), high) : NaN;
}

/**
 * The value of the pixel that holds each place or, if that is missing, of the nearest that is not.
 * It is NaN more than a pixel beyond the frame. A categorical image gives level numbers, and a logical one 0 or 1.
 */
export function valuesNear(image: PixelImage<ImageKind>, x: Float64Array, y: Float64Array): Float64Array {
  const values = image.values instanceof Float64Array
    ? image.values
    : numericValues(image, "read numbers from");
  const found = allocate(Float64Array, x.length), [width, height] = pixelSizes(image);
  let nearestTo: ReturnType<typeof nearestFinder> | undefined;
  for (let i = 0; i < found.length; i++) {
    let index = pixelIndex(
      image,
      intoRange(x[i], image.xRange, width),
      intoRange(y[i], image.yRange, height),
    );
    if (index >= 0 && Number.isNaN(values[index])) {
      index = (nearestTo ??= nearestFinder(image, values))(x[i], y[i], index);
      if (index < 0) return found.fill(NaN);
    }
    found[i] = index < 0 ? NaN : values[index];
  }
  return found;
}
