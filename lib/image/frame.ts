/** An image's grid: making it from options, finding places in it, and comparing two. */
import { badArgument, finiteFloat64s, risingPair, sameLength, show, wholeNumber } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { checkGridSize, type PixelGrid, pixelSizes } from "../geometry/grid.ts";
import type { Numbers, Pair, Unit } from "../types.ts";

/** Where a new image lies. Without ranges or centres, the centres are 1 to nx and 1 to ny. */
export interface FrameOptions {
  /** The outer edges of the first and last column. */
  xRange?: Numbers;
  /** The outer edges of the lowest and highest row. */
  yRange?: Numbers;
  /** The columns' centres, rising evenly. They give `nx`, and win over `xRange`. */
  xCentres?: Numbers;
  /** The rows' centres, rising evenly. They give `ny`, and win over `yRange`. */
  yCentres?: Numbers;
  /** The coordinates' unit of length, for labels. */
  unit?: Unit;
  /** The coordinate system, such as `"EPSG:27700"`. */
  crs?: string;
}

export const FRAME_OPTIONS = ["xRange", "yRange", "xCentres", "yCentres", "unit", "crs"] as const;

/** In pixels: centres that were printed to a few decimals still count as even, and their grids as equal. */
const GRID_TOLERANCE = 1e-3;

/** How far rounding can move a place within `range`. The same as `Scale::new` in `native/src/image`. */
export const rounding = ([low, high]: Pair): number =>
  4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));

function rangeOfCentres(name: string, places: Float64Array, loneWidth: number): Pair {
  const first = places[0], last = places[places.length - 1];
  const step = places.length > 1 ? (last - first) / (places.length - 1) : loneWidth;
  const allowed = GRID_TOLERANCE * step + rounding([first, last]);
  if (step > 0 && places.every((place, i) => Math.abs(place - first - i * step) <= allowed)) {
    return risingPair(`The range of ${name}`, [first - step / 2, last + step / 2]);
  }
  throw new ArgumentError(
    "out-of-range",
    `${name} cannot be ${show(places)}: pass places that rise in equal steps`,
  );
}

function checkedAxis(axis: "x" | "y", count: unknown, range: unknown, centres: unknown): [number, Pair] {
  const given = range === undefined ? undefined : risingPair(`${axis}Range`, range);
  if (centres === undefined) {
    const pixels = wholeNumber(`n${axis}`, count, 1);
    return [pixels, given ?? Object.freeze([0.5, pixels + 0.5] as const)];
  }
  const name = `${axis}Centres`, places = finiteFloat64s(name, centres);
  if (places.length === 0) throw badArgument(name, centres, "at least one centre");
  if (count !== undefined) {
    sameLength(name, places, wholeNumber(`n${axis}`, count, 1), axis === "x" ? "column" : "row");
  }
  return [places.length, rangeOfCentres(name, places, given ? given[1] - given[0] : 1)];
}

export function checkedGrid(options: FrameOptions & { nx?: number; ny?: number }): PixelGrid {
  const [nx, xRange] = checkedAxis("x", options.nx, options.xRange, options.xCentres);
  const [ny, yRange] = checkedAxis("y", options.ny, options.yRange, options.yCentres);
  checkGridSize(nx, ny);
  return { nx, ny, xRange, yRange };
}

/** What a new image takes from one whose grid, unit and coordinate system it keeps. */
export function frameOf(
  { nx, ny, xRange, yRange, unit, crs }: PixelGrid & { unit?: Unit; crs?: string },
): PixelGrid & { unit?: Unit; crs?: string } {
  return { nx, ny, xRange, yRange, unit, crs };
}

export function indexAlong(place: number, count: number, range: Pair): number {
  const step = (range[1] - range[0]) / count, slack = Math.min(rounding(range) / step, 0.25);
  const position = (place - range[0]) / step;
  if (!(position >= -slack && position <= count + slack)) return -1;
  return Math.min(count - 1, Math.floor(position + slack));
}

/** The index of the pixel that holds a place, or -1. An edge between two belongs to the higher. */
export function pixelIndex(grid: PixelGrid, x: number, y: number): number {
  const column = indexAlong(x, grid.nx, grid.xRange), row = indexAlong(y, grid.ny, grid.yRange);
  return column < 0 || row < 0 ? -1 : row * grid.nx + column;
}

/** The place of the edge below pixel `index` of `count`; the last is the range's end, exactly. */
export function pixelEdge(index: number, count: number, [low, high]: Pair): number {
  return index === count ? high : low + index * ((high - low) / count);
}

export function describeGrid({ nx, ny, xRange, yRange }: PixelGrid): string {
  const tidy = (range: Pair): string => show(range.map((edge) => Number(edge.toPrecision(12))));
  return `${nx} × ${ny} pixels over ${tidy(xRange)} × ${tidy(yRange)}`;
}

export function sameGrid(a: PixelGrid, b: PixelGrid): boolean {
  const [width, height] = pixelSizes(a);
  const agree = (one: Pair, other: Pair, step: number): boolean =>
    one.every((edge, end) => Math.abs(edge - other[end]) <= GRID_TOLERANCE * step + rounding(one));
  return a.nx === b.nx && a.ny === b.ny && agree(a.xRange, b.xRange, width) &&
    agree(a.yRange, b.yRange, height);
}

/** Refuses to lay one thing over another whose coordinates mean something else. */
export function checkSameCrs(name: string, crs: string | undefined, owner: string, expected?: string): void {
  if (crs === undefined || expected === undefined || crs === expected) return;
  throw new ArgumentError(
    "conflicting-arguments",
    `${name} is in ${show(crs)}, but ${owner} is in ${show(expected)}: bring them to one coordinate system`,
  );
}
