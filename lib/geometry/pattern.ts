import {
  badArgument,
  counted,
  finiteFloat64s,
  float64s,
  knownOptions,
  oneOf,
  optionalUnit,
  sameLength,
  show,
} from "../checks.ts";
import { optionalCrs } from "../crs/name.ts";
import { refuseDegrees, unitOfCrs } from "../crs/system.ts";
import { transformPlaces } from "../crs/transform.ts";
import { ArgumentError } from "../errors.ts";
import type { Numbers, Pair, Unit } from "../types.ts";
import { checkedMarks, levelsOf, markNamed, type Marks, pickMarks, pickNumbers } from "./marks.ts";
import { checkedRegion, locatePlaces, Region, regionInCrs } from "./region.ts";
import { route } from "./reproject.ts";
import { settleOnBoundary } from "./settle.ts";

/** What a {@linkcode PointPattern} is made from. */
export interface PointPatternOptions {
  /** The points' x. A `Float64Array` is shared, not copied, so leave it unchanged. */
  x: Numbers;
  /** The points' y, shared in the same way. */
  y: Numbers;
  /** Where points could have been observed. Default: their bounding box. */
  region?: Region;
  /** Named columns, each with a number or a text for every point. */
  marks?: Readonly<Record<string, Numbers | readonly string[]>>;
  /** The coordinates' unit of length, for labels. */
  unit?: Unit;
  /** The coordinate system, such as `"EPSG:27700"`. Default: the region's. */
  crs?: string;
  /** What to do with points outside the region. Default: `"error"`. */
  outside?: "error" | "drop";
}

/** One point, as callbacks see it. */
export interface Point {
  /** Its x. */
  readonly x: number;
  /** Its y. */
  readonly y: number;
  /** Its marks by name. */
  readonly marks: Readonly<Record<string, number | string>>;
}

export function rangeOf(values: Float64Array): Pair {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

function boundingBox(x: Float64Array, y: Float64Array, crs: string | undefined): Region {
  const xRange = rangeOf(finiteFloat64s("x", x)), yRange = rangeOf(finiteFloat64s("y", y));
  if (xRange[0] < xRange[1] && yRange[0] < yRange[1]) return Region.rectangle(xRange, yRange, { crs });
  const message = `The bounding box of ${counted(x.length, "point")} has no area: pass a region`;
  throw new ArgumentError("invalid-geometry", message);
}

/** The refusal of `outside` of `total` points, of which the first, at `index`, lies at `first`. */
export function outsideError(
  region: Region,
  outside: number,
  total: number,
  first: Pair,
  index: number,
): ArgumentError {
  const box = `x ${show(region.xRange)}, y ${show(region.yRange)}`;
  const mend = outside <= total / 2
    ? 'pass a region that holds them, or set outside to "drop"'
    : region.contains(first[1], first[0])
    ? "x and y seem to be swapped; if not, the points and the region may be in different coordinate systems"
    : "the points and the region may be in different coordinate systems, or x and y may be swapped";
  const cause = `${outside} of ${counted(total, "point")} ${
    outside === 1 ? "lies" : "lie"
  } outside the region (${box})`;
  return new ArgumentError(
    "points-outside",
    `${cause}, the first at (${first.join(", ")}), index ${index}: ${mend}`,
  );
}

/** The indices of the points inside, or nothing if all are. */
function pointsInside(
  region: Region,
  x: Float64Array,
  y: Float64Array,
  drop: boolean,
): Uint32Array | undefined {
  const { inside, outside } = locatePlaces(region, x, y);
  if (outside === 0) return undefined;
  // NaN counts as outside, so only now can there be one.
  finiteFloat64s("x", x), finiteFloat64s("y", y);
  const first = inside.indexOf(0);
  if (!drop) throw outsideError(region, outside, x.length, [x[first], y[first]], first);
  const kept = new Uint32Array(x.length - outside);
  for (let i = 0, next = 0; i < inside.length; i++) if (inside[i]) kept[next++] = i;
  return kept;
}

/**
 * Located events in a region, with their marks.
 * @example Split by a mark
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { PointPattern } from "pointfield";
 * const trees = new PointPattern({ x: [0, 1, 2], y: [5, 3, 4], marks: { species: ["oak", "ash", "oak"] } });
 * deepStrictEqual([...trees.split("species")].map(([name, group]) => [name, group.length]), [["ash", 1], ["oak", 2]]);
 * ```
 */
export class PointPattern {
  /** The points' x. */
  readonly x: Float64Array;
  /** The points' y. */
  readonly y: Float64Array;
  /** The number of points. */
  readonly length: number;
  /** Where points could have been observed. */
  readonly region: Region;
  /** The marks by name. */
  readonly marks: Marks;
  /** The coordinates' unit of length, if it is known. */
  readonly unit: Unit | undefined;
  /** The coordinate system, if it is known. */
  readonly crs: string | undefined;

  /** Checks the points against the region. */
  constructor(options: PointPatternOptions) {
    knownOptions("PointPattern", options, ["x", "y", "region", "marks", "unit", "crs", "outside"]);
    const x = float64s("x", options.x), y = float64s("y", options.y);
    sameLength("y", y, x.length, "x");
    const marks = checkedMarks(options.marks ?? {}, x.length), crs = optionalCrs(options.crs);
    const drop = oneOf("outside", options.outside ?? "error", ["error", "drop"]) === "drop";
    this.region = options.region === undefined
      ? boundingBox(x, y, crs)
      : checkedRegion("region", options.region);
    const kept = options.region && pointsInside(this.region, x, y, drop);
    this.x = kept ? pickNumbers(x, kept) : x;
    this.y = kept ? pickNumbers(y, kept) : y;
    this.length = this.x.length;
    this.marks = kept ? pickMarks(marks, kept) : marks;
    this.unit = optionalUnit(options.unit);
    this.crs = crs ?? this.region.crs;
  }

  /** The points for which `keep` is true, on the same region. */
  filter(keep: (point: Point, index: number) => unknown): PointPattern {
    if (typeof keep !== "function") {
      throw badArgument("The filter", keep, "a function (point, index) => boolean");
    }
    const pointAt = pointReader(this), kept: number[] = [];
    for (let i = 0; i < this.length; i++) if (keep(pointAt(i), i)) kept.push(i);
    return pickPoints(this, kept);
  }

  /** One pattern for each value of a mark, each on the whole region. Keys are sorted; numbers become text. */
  split(mark: string): Map<string, PointPattern> {
    const { levels, codes } = levelsOf(markNamed(this.marks, "split", mark));
    const members = levels.map((): number[] => []);
    codes.forEach((code, index) => members[code].push(index));
    return new Map(levels.map((level, code) => [level, pickPoints(this, members[code])]));
  }

  /**
   * The points and their region in another coordinate system, with the datum shift.
   * Default: an equal-area plane in metres, centred on the region.
   */
  toCrs(crs?: string): PointPattern {
    const [from, to] = route("the pattern", this.region, this.crs, crs);
    const places = transformPlaces(
      checkedPattern("the pattern", this),
      from,
      to,
      (i) => `The point at index ${i}`,
    );
    const { x, y } = places, region = regionInCrs(this.region, from, to);
    settleOnBoundary(region, places);
    return new PointPattern({ x, y, region, marks: this.marks, unit: unitOfCrs(to), crs: to });
  }

  /** Two lines: the points and their marks, then the region. */
  toString(): string {
    const names = Object.keys(this.marks), marks = names.length > 0 ? `, marks ${names.join(", ")}` : "";
    return `PointPattern: ${counted(this.length, "point")}${marks}${
      this.crs ? `, ${this.crs}` : ""
    }\n${this.region}`;
  }

  /** What `console.log` prints. */
  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}

export function checkedPattern(name: string, value: unknown): PointPattern {
  if (!(value instanceof PointPattern)) throw badArgument(name, value, "a PointPattern");
  // Native code trusts `length`, and a shared array can be emptied by a transfer to a Worker.
  if (value.x.length === value.length && value.y.length === value.length) return value;
  throw new ArgumentError(
    "invalid-argument",
    `The arrays of ${name} were transferred or resized: make it from copies`,
  );
}

/** As `checkedPattern`, for work with distances, which degrees are not. */
export function planarPattern(name: string, value: unknown): PointPattern {
  const pattern = checkedPattern(name, value);
  refuseDegrees(name, pattern.crs);
  return pattern;
}

/** The points at `indices`, on the same region. */
function pickPoints(pattern: PointPattern, indices: ArrayLike<number>): PointPattern {
  const { x, y, marks, region, unit, crs } = pattern;
  const picked = { x: pickNumbers(x, indices), y: pickNumbers(y, indices), marks: pickMarks(marks, indices) };
  return new PointPattern({ ...picked, region, unit, crs });
}

/** Gives the point at an index as callbacks see it. */
export function pointReader({ x, y, marks }: PointPattern): (index: number) => Point {
  const columns = Object.entries(marks);
  // Copying a template keeps every name an own property, "__proto__" too.
  const template: Record<string, number | string> = Object.fromEntries(columns.map(([name]) => [name, 0]));
  return (index) => {
    const own = { ...template };
    for (const [name, column] of columns) own[name] = column[index];
    return { x: x[index], y: y[index], marks: own };
  };
}
