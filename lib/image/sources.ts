/** The options of a new image, from rows, from a function, or from part of another. */
import { badArgument, counted, isList, knownOptions, optionalUnit, sameLength } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { centres, checkGridSize, type Grid, type PixelGrid, resolveGrid } from "../geometry/grid.ts";
import { checkedRegion, gridOfMask, locatePixels, type Region } from "../geometry/region.ts";
import type { Pair, Unit } from "../types.ts";
import {
  checkSameCrs,
  describeGrid,
  FRAME_OPTIONS,
  type FrameOptions,
  pixelEdge,
  rounding,
} from "./frame.ts";
import type { KindOptions } from "./kinds.ts";
import { collectPixels, pixelReader, type Pixels } from "./pixels.ts";

/** Everything that an image is. */
export type ImageParts = Pixels & PixelGrid & { readonly unit?: Unit; readonly crs?: string };

export const KIND_OPTIONS = ["kind", "levels"] as const;

export function checkCallback(name: string, value: unknown, example: string): void {
  if (typeof value !== "function") throw badArgument(name, value, `a function such as ${example}`);
}

/** Names what a callback returned for a pixel, by the pixel's centre. */
export function resultNamer({ nx, ny, xRange, yRange }: PixelGrid): (index: number) => string {
  return (index) =>
    `The function's result at (${centres(nx, xRange)[index % nx]}, ${
      centres(ny, yRange)[Math.floor(index / nx)]
    })`;
}

export function partsOfRows(
  rows: unknown,
  options: FrameOptions & KindOptions,
): Pixels & FrameOptions & { nx: number; ny: number } {
  knownOptions("fromRows", options, [...FRAME_OPTIONS, ...KIND_OPTIONS]);
  const lists = isList(rows) ? Array.from(rows) : [];
  if (lists.length === 0 || !lists.every(isList) || lists[0].length === 0) {
    throw badArgument("rows", rows, "a list of rows, each a list of pixels, such as [[1, 2], [3, 4]]");
  }
  const nx = lists[0].length, ny = lists.length;
  lists.forEach((row, i) => sameLength(`rows[${i}]`, row, nx, "column, as in rows[0]"));
  checkGridSize(nx, ny);
  const integers = !options.levels && lists.every((row) => row instanceof Int32Array);
  const pixels = collectPixels(
    nx * ny,
    (index) => lists[Math.floor(index / nx)][index % nx],
    { kind: options.kind ?? (integers ? "integer" : undefined), levels: options.levels },
    (index) => `rows[${Math.floor(index / nx)}][${index % nx}]`,
  );
  return { ...options, ...pixels, nx, ny };
}

/** The pixels that `grid` means over a region, and which lie in it. A mask has its own by default. */
export function pixelsOfRegion(
  region: Region,
  grid: Grid | undefined,
): [Omit<ImageParts, keyof Pixels>, Uint8Array] {
  const frame = frameOver(region, grid);
  return [frame, locatePixels(region, frame)];
}

export function frameOver(region: Region, grid: Grid | undefined): Omit<ImageParts, keyof Pixels> {
  const { unit, crs } = (grid ?? {}) as FrameOptions;
  checkSameCrs("The grid", crs, "the region", checkedRegion("region", region).crs);
  return { ...resolveGrid(grid ?? gridOfMask(region), region), unit, crs: region.crs ?? crs };
}

export function partsOfFunction(
  valueAt: (x: number, y: number) => unknown,
  region: Region,
  grid: Grid | undefined,
  options: KindOptions & { unit?: Unit },
): ImageParts {
  checkCallback("The first argument of fromFunction", valueAt, "(x, y) => x + y");
  knownOptions("fromFunction", options, [...KIND_OPTIONS, "unit"]);
  const [frame, inside] = pixelsOfRegion(region, grid), unit = optionalUnit(options.unit) ?? frame.unit;
  const { nx } = frame, x = centres(nx, frame.xRange), y = centres(frame.ny, frame.yRange);
  const pixelValue = (i: number): unknown => inside[i] ? valueAt(x[i % nx], y[Math.floor(i / nx)]) : null;
  return { ...frame, unit, ...collectPixels(inside.length, pixelValue, options, resultNamer(frame)) };
}

/** The first pixel whose centre lies within `bounds`, how many do, and their outer edges. */
function centresWithin(
  count: number,
  range: Pair,
  bounds: Pair,
): [first: number, count: number, range: Pair] {
  const places = centres(count, range), slack = rounding(range);
  const first = places.findIndex((place) => place >= bounds[0] - slack);
  const end = first < 0 ? first : places.findLastIndex((place) => place <= bounds[1] + slack) + 1;
  return [first, end - first, [pixelEdge(first, count, range), pixelEdge(end, count, range)]];
}

export function partsOfCrop(image: ImageParts, region: Region): ImageParts {
  checkSameCrs("The region", checkedRegion("region", region).crs, "the image", image.crs);
  const [column, nx, xRange] = centresWithin(image.nx, image.xRange, region.xRange);
  const [row, ny, yRange] = centresWithin(image.ny, image.yRange, region.yRange);
  if (nx <= 0 || ny <= 0) {
    const cause = `The region (${region}) holds none of the ${counted(image.nx * image.ny, "centre")}`;
    throw new ArgumentError(
      "out-of-range",
      `${cause} of ${describeGrid(image)}: pass one that overlaps the image`,
    );
  }
  const grid = { nx, ny, xRange, yRange }, read = pixelReader(image);
  const inside = region.kind === "rectangle" ? undefined : locatePixels(region, grid);
  const kept = (i: number): unknown =>
    inside?.[i] === 0 ? null : read((row + Math.floor(i / nx)) * image.nx + column + i % nx);
  return {
    ...grid,
    unit: image.unit,
    crs: image.crs,
    ...collectPixels(nx * ny, kept, image, resultNamer(grid)),
  };
}
