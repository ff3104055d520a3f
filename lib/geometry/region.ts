import {
  badArgument,
  counted,
  finiteFloat64s,
  finitePair,
  knownOptions,
  positive,
  risingPair,
  sameLength,
  show,
} from "../checks.ts";
import { optionalCrs } from "../crs/name.ts";
import { transformRings } from "../crs/rings.ts";
import { sameSystem } from "../crs/system.ts";
import { ArgumentError } from "../errors.ts";
import { allocate, check, native, takeBytes } from "../ffi/call.ts";
import type { PixelImage } from "../image/image.ts";
import type { Numbers, Pair } from "../types.ts";
import { type Grid, packGrid, type PixelGrid } from "./grid.ts";
import { crsOfRegion, route } from "./reproject.ts";
import { boxOfRings, checkedRings, discRing, edgesOfRings, fillsBox, type Ring } from "./rings.ts";
import { tracePixels } from "./trace.ts";

/** What every way of making a region takes. */
export interface RegionOptions {
  /** The coordinate system that the numbers are in, such as `"EPSG:27700"`. */
  crs?: string;
}

/** What {@linkcode Region.mask} needs of a logical image. */
export interface LogicalPixels extends PixelGrid {
  /** Must be `"logical"`. */
  readonly kind: string;
  /** The pixels, lowest row first. */
  readonly values: ArrayLike<unknown>;
  /** The image's coordinate system. */
  readonly crs?: string;
}

/** A region as `Region::view` reads it in Rust: the box, the area at `AREA`, then a polygon's edges. */
const flatForms = new WeakMap<Region, Float64Array>();
const maskGrids = new WeakMap<Region, PixelGrid>();
const AREA = 4;

let imageOfRegion: (region: Region, grid: Grid | undefined) => PixelImage<"logical">;

/** Images are built on regions, so `lib/image` hands `toImage` its work, and only a type is imported from it. */
export function provideRegionImages(make: typeof imageOfRegion): void {
  imageOfRegion = make;
}

/** The exact tests of a polygon multiply lengths, and their products must neither overflow nor vanish. */
function checkScale([low, high]: Pair): void {
  if (high - low >= 1e-120 && high - low <= 1e120) return;
  const message = `A polygon cannot be ${high - low} across: use a unit in which it is from 1e-120 to 1e120`;
  throw new ArgumentError("invalid-geometry", message);
}

function flatten(rings: readonly Ring[], xRange: Pair, yRange: Pair): Float64Array {
  const boxArea = (xRange[1] - xRange[0]) * (yRange[1] - yRange[0]);
  if (!Number.isFinite(boxArea)) {
    const message = `A region over x ${show(xRange)} and y ${
      show(yRange)
    } has no finite area: use a larger unit`;
    throw new ArgumentError("invalid-geometry", message);
  }
  if (boxArea > 0) {
    if (fillsBox(rings, xRange, yRange)) return Float64Array.of(...xRange, ...yRange, boxArea, 0, 0);
    checkScale(xRange), checkScale(yRange);
    const edges = edgesOfRings(rings);
    const bytes = takeBytes(native().pf_region_prepare(edges, edges.length, ...xRange, ...yRange));
    const flat = new Float64Array(bytes.buffer);
    // Collinear vertices leave an area of rounding errors.
    if (flat[AREA] > 8 * Number.EPSILON * boxArea) return flat;
  }
  throw new ArgumentError(
    "invalid-geometry",
    "The region has no area, as its vertices lie on a line or its rings cancel: pass a region that has one",
  );
}

function crsOf(options: RegionOptions): string | undefined {
  knownOptions("Region", options, ["crs"]);
  return optionalCrs(options.crs);
}

/**
 * A study area: a closed part of the plane, bounded by rings that combine even-odd.
 * @example A square with a square hole
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { Region } from "pointfield";
 * const park = Region.polygon([[[0, 0], [4, 0], [4, 4], [0, 4]], [[1, 1], [2, 1], [2, 2], [1, 2]]]);
 * strictEqual(park.area, 15);
 * strictEqual(park.contains(1.5, 1.5), false);
 * ```
 */
export class Region {
  /** How the region is held. A disc or a hull is a polygon; a polygon that fills its box is a rectangle. */
  readonly kind: "rectangle" | "polygon" | "mask";
  /** The boundary. No ring repeats its first vertex; a mask's rings run along its pixels' edges. */
  readonly rings: readonly Ring[];
  /** The left and right of the bounding box. */
  readonly xRange: Pair;
  /** The bottom and top of the bounding box. */
  readonly yRange: Pair;
  /** The area, in the coordinates' unit squared. */
  readonly area: number;
  /** The coordinate system, if it is known. */
  readonly crs: string | undefined;

  private constructor(rings: readonly Ring[], crs: string | undefined, mask?: PixelGrid) {
    const [xRange, yRange] = mask ? [mask.xRange, mask.yRange] : boxOfRings(rings);
    const flat = flatten(rings, xRange, yRange);
    this.kind = mask ? "mask" : fillsBox(rings, xRange, yRange) ? "rectangle" : "polygon";
    this.rings = rings;
    this.xRange = Object.freeze(xRange);
    this.yRange = Object.freeze(yRange);
    this.area = flat[AREA];
    this.crs = crs;
    flatForms.set(this, flat);
    if (mask) maskGrids.set(this, mask);
  }

  /** The rectangle over two ranges. */
  static rectangle(xRange: Numbers, yRange: Numbers, options: RegionOptions = {}): Region {
    const [x0, x1] = risingPair("The region's xRange", xRange),
      [y0, y1] = risingPair("The region's yRange", yRange);
    return Region.polygon([[[x0, y0], [x1, y0], [x1, y1], [x0, y1]]], options);
  }

  /** The inside of rings of `[x, y]`, in either direction. A ring in another is a hole, or in a hole an island. */
  static polygon(rings: ArrayLike<ArrayLike<Numbers>>, options: RegionOptions = {}): Region {
    return new Region(checkedRings(rings), crsOf(options));
  }

  /** A disc, as a polygon of 512 sides that touch the circle from outside. */
  static disc(centre: Numbers, radius: number, options: RegionOptions = {}): Region {
    return Region.polygon([discRing(finitePair("centre", centre), positive("radius", radius))], options);
  }

  /** The smallest convex polygon that holds the places. */
  static convexHull(x: Numbers, y: Numbers, options: RegionOptions = {}): Region {
    const xs = finiteFloat64s("x", x), ys = finiteFloat64s("y", y);
    sameLength("y", ys, xs.length, "x");
    const corners = new Float64Array(takeBytes(native().pf_convex_hull(xs, ys, xs.length)).buffer);
    if (corners.length < 6) {
      const cause = `The convex hull of ${counted(xs.length, "point")} on one line has no area`;
      throw new ArgumentError("invalid-geometry", `${cause}: pass another region, such as a rectangle`);
    }
    const ring = Array.from({ length: corners.length / 2 }, (_, i) => corners.subarray(2 * i, 2 * i + 2));
    return Region.polygon([ring], options);
  }

  /** The union of a logical image's true pixels. Its bounding box is the image's frame. */
  static mask(image: LogicalPixels): Region {
    if (image?.kind !== "logical") {
      const given = typeof image?.kind === "string" ? `${image.kind} image` : image;
      throw badArgument("A mask", given, "a logical image, such as image.map((value) => value > 0)");
    }
    const grid = { nx: image.nx, ny: image.ny, xRange: image.xRange, yRange: image.yRange };
    const traced = tracePixels(Uint8Array.from(image.values, (value) => value === true ? 1 : 0), grid);
    if (traced.length === 0) {
      throw new ArgumentError(
        "invalid-geometry",
        "The mask has no true pixel, so no area: pass a region that has one",
      );
    }
    return new Region(checkedRings(traced.map(({ ring }) => ring)), image.crs, grid);
  }

  /** Whether a place is inside, exactly. The boundary is inside. */
  contains(x: number, y: number): boolean {
    if (typeof x !== "number" || typeof y !== "number") {
      throw badArgument("The place", [x, y], "two numbers, x and y");
    }
    const flat = flatRegion(this);
    if (!(x >= flat[0] && x <= flat[1] && y >= flat[2] && y <= flat[3])) return false;
    return this.kind === "rectangle" || native().pf_region_contains(flat, flat.length, x, y);
  }

  /** A logical image that is true where a pixel's centre is inside. A mask gives its own pixels by default. */
  toImage(grid?: Grid): PixelImage<"logical"> {
    return imageOfRegion(this, grid);
  }

  /**
   * The region in another coordinate system, with vertices added where its edges become curves.
   * Default: an equal-area plane in metres, centred on the region.
   */
  toCrs(crs?: string): Region {
    return regionInCrs(this, ...route("the region", this, crsOfRegion(this), crs));
  }

  /** One line: the kind, the box and the area. */
  toString(): string {
    const vertices = this.rings.reduce((count, ring) => count + ring.length, 0);
    const shape = this.kind === "polygon"
      ? `polygon of ${counted(vertices, "vertex", "vertices")}`
      : this.kind;
    const box = `${show(this.xRange)} × ${show(this.yRange)}`;
    return `Region: ${shape} in ${box}, area ${Number(this.area.toPrecision(7))}`;
  }

  /** What `console.log` prints. */
  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}

export function checkedRegion(name: string, value: unknown): Region {
  if (value instanceof Region) return value;
  throw badArgument(name, value, "a Region, such as Region.rectangle([0, 1], [0, 1])");
}

/** The region in the system `to`, taking its numbers to be in `from`. Without one of them, they stay. */
export function regionInCrs(region: Region, from: string | undefined, to: string | undefined): Region {
  if (from !== undefined && to !== undefined && !sameSystem(from, to)) {
    return Region.polygon(transformRings(region.rings, from, to), { crs: to });
  }
  return region.crs === to ? region : Reflect.construct(Region, [region.rings, to, gridOfMask(region)]);
}

/** The region for a native call: pass it with its length. */
export function flatRegion(region: Region): Float64Array {
  return flatForms.get(region)!;
}

/** The grid of the image that a mask was made from. */
export function gridOfMask(region: Region): PixelGrid | undefined {
  return maskGrids.get(region);
}

/** 1 for each place inside, 0 for the others, and how many of those there are. */
export function locatePlaces(
  region: Region,
  x: Float64Array,
  y: Float64Array,
): { inside: Uint8Array; outside: number } {
  sameLength("y", y, x.length, "x");
  const flat = flatRegion(region), inside = allocate(Uint8Array, x.length), count = new Float64Array(1);
  check(native().pf_region_locate(flat, flat.length, x, y, x.length, inside, count));
  return { inside, outside: count[0] };
}

/** 1 for each pixel whose centre is inside, 0 for the others. */
export function locatePixels(region: Region, grid: PixelGrid): Uint8Array {
  const flat = flatRegion(region), inside = allocate(Uint8Array, grid.nx * grid.ny);
  check(native().pf_region_mask(flat, flat.length, packGrid(grid), inside, inside.length));
  return inside;
}
