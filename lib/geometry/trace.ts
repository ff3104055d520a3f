/** The outline of a set of pixels. */
import { checkVertexCount } from "../crs/polygons.ts";
import type { Pair } from "../types.ts";
import { type PixelGrid, pixelSizes } from "./grid.ts";
import type { Ring } from "./rings.ts";

/** East, north, west, south. */
const STEPS: readonly Pair[] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
/** From a corner, the pixel on the left of each step; the one on its right is the entry before. */
const LEFT_PIXELS: readonly Pair[] = [[0, 0], [-1, 0], [-1, -1], [0, -1]];

/** A ring along pixel edges, with the pixels of the set on its left: outer ones run anticlockwise. */
export interface TracedRing {
  ring: Ring;
  /** The index of a pixel of the set that the ring runs along. */
  pixel: number;
}

/** The rings around the pixels for which `chosen` is not 0. Pixels that meet only at a corner stay apart. */
export function tracePixels(chosen: ArrayLike<number>, grid: PixelGrid): TracedRing[] {
  const { nx, ny, xRange, yRange } = grid, [width, height] = pixelSizes(grid);
  const holds = (column: number, row: number, [dx, dy]: Pair): boolean => {
    column += dx, row += dy;
    return column >= 0 && column < nx && row >= 0 && row < ny && chosen[row * nx + column] !== 0;
  };
  const bottomTraced = new Uint8Array(nx * ny), rings: TracedRing[] = [];
  let vertices = 0;
  // Every ring has an eastward step, along the bottom of some pixel.
  for (let pixel = 0; pixel < nx * ny; pixel++) {
    if (chosen[pixel] === 0 || bottomTraced[pixel] || (pixel >= nx && chosen[pixel - nx] !== 0)) continue;
    const ring: Pair[] = [];
    let column = pixel % nx, row = (pixel - column) / nx, heading = 0;
    do {
      if (heading === 0) bottomTraced[row * nx + column] = 1;
      column += STEPS[heading][0], row += STEPS[heading][1];
      const right = (heading + 3) % 4;
      if (!holds(column, row, LEFT_PIXELS[heading])) heading = (heading + 1) % 4;
      else if (holds(column, row, LEFT_PIXELS[right])) heading = right;
      else continue;
      ring.push([
        column === nx ? xRange[1] : xRange[0] + column * width,
        row === ny ? yRange[1] : yRange[0] + row * height,
      ]);
      checkVertexCount(++vertices);
    } while (heading !== 0 || column === nx || row * nx + column !== pixel);
    rings.push({ ring, pixel });
  }
  return rings;
}
