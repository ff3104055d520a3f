/** Sets of pixels as valid polygons. */
import { LimitError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import type { PixelGrid } from "../geometry/grid.ts";
import type { Ring } from "../geometry/rings.ts";
import { tracePixels } from "../geometry/trace.ts";
import type { Position } from "./features.ts";
import { pixelEdge } from "./frame.ts";

/** Pixels that are joined by their sides. */
export interface Patch {
  /** Their indices. */
  pixels: Uint32Array;
  /** Closed rings, none of which touches itself: the outline, anticlockwise, then the holes, clockwise. */
  rings: Position[][];
}

const MAX_PATCHES = 500_000;

/** The patches without their rings, and for each pixel the number of its patch, from 1. */
function fillPatches(chosen: Uint8Array, nx: number): [Patch[], Uint32Array] {
  const numbers = allocate(Uint32Array, chosen.length), queue = allocate(Uint32Array, chosen.length);
  const patches: Patch[] = [];
  let end = 0;
  const visit = (pixel: number): void => {
    if (chosen[pixel] && !numbers[pixel]) numbers[pixel] = patches.length + 1, queue[end++] = pixel;
  };
  for (let seed = 0; seed < chosen.length; seed++) {
    if (!chosen[seed] || numbers[seed]) continue;
    if (patches.length === MAX_PATCHES) {
      const cause = `The pixels fall into more than the limit of ${MAX_PATCHES} separate areas`;
      throw new LimitError("too-large", `${cause}: blur the image, or use a larger sigma`);
    }
    const start = end;
    visit(seed);
    for (let next = start; next < end; next++) {
      const pixel = queue[next], column = pixel % nx;
      if (column > 0) visit(pixel - 1);
      if (column < nx - 1) visit(pixel + 1);
      if (pixel >= nx) visit(pixel - nx);
      if (pixel + nx < chosen.length) visit(pixel + nx);
    }
    patches.push({ pixels: queue.subarray(start, end), rings: [] });
  }
  return [patches, numbers];
}

/** Splits a ring of whole-numbered corners wherever it passes one twice, which a valid polygon may not. */
function simpleLoops(ring: Ring, nx: number): Ring[] {
  const loops: Ring[] = [], path: Ring[number][] = [], placeInPath = new Map<number, number>();
  const keyOf = ([column, row]: Ring[number]): number => row * (nx + 1) + column;
  for (const corner of ring) {
    const earlier = placeInPath.get(keyOf(corner));
    if (earlier !== undefined) {
      const loop = path.splice(earlier);
      for (const passed of loop) placeInPath.delete(keyOf(passed));
      loops.push(loop);
    }
    placeInPath.set(keyOf(corner), path.push(corner) - 1);
  }
  return [...loops, path];
}

const isAnticlockwise = (loop: Ring): boolean =>
  loop.reduce((area, [x, y], i) => area + x * (loop[(i + 1) % loop.length][1] - y), 0) > 0;

/** The patches of the pixels for which `chosen` is not 0. */
export function findPatches(chosen: Uint8Array, { nx, ny, xRange, yRange }: PixelGrid): Patch[] {
  const [patches, numbers] = fillPatches(chosen, nx);
  for (const { ring, pixel } of tracePixels(chosen, { nx, ny, xRange: [0, nx], yRange: [0, ny] })) {
    const { rings } = patches[numbers[pixel] - 1];
    for (const loop of simpleLoops(ring, nx)) {
      const closed = [...loop, loop[0]].map((
        [column, row],
      ): Position => [pixelEdge(column, nx, xRange), pixelEdge(row, ny, yRange)]);
      if (isAnticlockwise(loop)) rings.unshift(closed);
      else rings.push(closed);
    }
  }
  return patches;
}
