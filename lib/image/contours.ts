/** Lines of equal value, by marching squares over the pixels' centres. */
import { badArgument, finiteFloat64s } from "../checks.ts";
import { withCrs } from "../crs/geojson.ts";
import { LimitError } from "../errors.ts";
import { roundValues } from "../round.ts";
import type { Numbers } from "../types.ts";
import type { FeatureCollection, Position } from "./features.ts";
import { checkedImage, type PixelImage } from "./image.ts";
import type { ImageKind, NumericKind } from "./kinds.ts";
import { numericValues } from "./pixels.ts";
import { countBelow, extremesOf } from "./statistics.ts";

/** What {@linkcode contours} returns: a feature for each level. */
export type Contours = FeatureCollection<
  { type: "MultiLineString"; coordinates: Position[][] },
  { level: number }
>;

const MAX_LEVELS = 10_000;
const MAX_SEGMENTS = 5_000_000;

/**
 * A level's segments, from the side where each enters a square to the side where it leaves. The side from
 * centre i to the one on its right is 2i, and to the one above it 2i + 1.
 */
type Segments = Map<number, number>;

function checkedLevels(levels: number | Numbers, values: Float64Array): Float64Array {
  if (typeof levels !== "number") return finiteFloat64s("levels", levels);
  if (!Number.isInteger(levels) || levels < 1 || levels > MAX_LEVELS) {
    throw badArgument("levels", levels, `a count from 1 to ${MAX_LEVELS}, or a list such as [${levels}]`);
  }
  const [low, high] = extremesOf(values, { finite: true });
  return Float64Array.from(low < high ? roundValues([low, high], levels + 1) : []).filter((v) =>
    v > low && v < high
  );
}

/** Adds the segments of the square whose lower left corner is centre `i`, with higher values on their left. */
function crossSquare(segments: Segments, values: Float64Array, nx: number, i: number, level: number): void {
  const corners = [values[i], values[i + 1], values[i + nx + 1], values[i + nx]];
  const sides = [2 * i, 2 * i + 3, 2 * (i + nx), 2 * i + 1];
  const high = (corner: number): boolean => corners[corner % 4] > level;
  // At a saddle, the mean of the corners says whether the two high ones are joined.
  const turn = (corners[0] + corners[1] + corners[2] + corners[3]) / 4 > level ? 1 : 3;
  for (let side = 0; side < 4; side++) {
    if (!high(side) || high(side + 1)) continue;
    let exit = side + turn;
    while (high(exit) || !high(exit + 1)) exit += turn;
    segments.set(sides[side], sides[exit % 4]);
  }
}

/** The segments of each of the rising `levels`, in one pass over the image. */
function findSegments(values: Float64Array, nx: number, levels: Float64Array): Segments[] {
  const segments = Array.from(levels, (): Segments => new Map());
  // How many levels lie below each centre of a row, or -1 where it is missing.
  let lower = new Int32Array(nx), upper = new Int32Array(nx), count = 0;
  for (let start = 0; start < values.length; start += nx) {
    [lower, upper] = [upper, lower];
    for (let i = 0; i < nx; i++) {
      upper[i] = Number.isNaN(values[start + i]) ? -1 : countBelow(levels, values[start + i]);
    }
    for (let i = 0; start > 0 && i + 1 < nx; i++) {
      const first = Math.min(lower[i], lower[i + 1], upper[i], upper[i + 1]);
      const end = Math.max(lower[i], lower[i + 1], upper[i], upper[i + 1]);
      if (first < 0 || first === end) continue;
      if ((count += end - first) > MAX_SEGMENTS) {
        const cause = `The contours cross more than the limit of ${MAX_SEGMENTS} squares of pixels`;
        throw new LimitError("too-large", `${cause}: pass fewer levels, or blur the image`);
      }
      for (let k = first; k < end; k++) crossSquare(segments[k], values, nx, start - nx + i, levels[k]);
    }
  }
  return segments;
}

/** Joins segments into lines, open ones first. It empties `segments`. */
function joinSegments(segments: Segments, placeOf: (side: number) => Position): Position[][] {
  const exits = new Set(segments.values()), starts = [...segments.keys()], lines: Position[][] = [];
  for (const start of [...starts.filter((side) => !exits.has(side)), ...starts]) {
    if (!segments.has(start)) continue;
    const line = [placeOf(start)];
    for (let side = start, next; (next = segments.get(side)) !== undefined; side = next) {
      segments.delete(side);
      const place = placeOf(next), last = line[line.length - 1];
      if (place[0] !== last[0] || place[1] !== last[1]) line.push(place);
    }
    if (line.length > 1) lines.push(line);
  }
  return lines;
}

/** The lines of {@linkcode contours}, always in the image's own coordinates. */
export function contourLines(
  image: PixelImage<ImageKind>,
  levels: number | Numbers = 10,
): { level: number; lines: Position[][] }[] {
  const values = numericValues(checkedImage("image", image), "draw the contours of");
  const { nx, xCentres, yCentres } = image, asked = new Set(checkedLevels(levels, values));
  const rising = Float64Array.from(asked).sort(), segments = findSegments(values, nx, rising);
  const crossing = (side: number, level: number): Position => {
    const upward = side % 2, i = (side - upward) / 2, column = i % nx, row = (i - column) / nx;
    const from = values[i], to = values[upward ? i + nx : i + 1];
    const share = Number.isFinite(from) && Number.isFinite(to)
      ? (level / 2 - from / 2) / (to / 2 - from / 2) || 0
      : 0.5;
    const between = (places: Float64Array, k: number): number =>
      (1 - share) * places[k] + share * places[k + 1];
    return upward ? [xCentres[column], between(yCentres, row)] : [between(xCentres, column), yCentres[row]];
  };
  return Array.from(asked, (level) => ({
    level,
    lines: joinSegments(segments[countBelow(rising, level)], (side) => crossing(side, level)),
  }));
}

/**
 * The lines along which an image crosses each level, as GeoJSON. `levels` is a list, or roughly how many
 * round ones to choose (default 10). Higher values lie on a line's left. A line is closed, unless it ends
 * at the outermost centres or beside a missing pixel.
 * @example A ring around a peak
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { contours, PixelImage } from "pointfield";
 * const [{ geometry }] = contours(PixelImage.fromRows([[0, 0, 0], [0, 2, 0], [0, 0, 0]]), [1]).features;
 * deepStrictEqual(geometry.coordinates, [[[1.5, 2], [2, 1.5], [2.5, 2], [2, 2.5], [1.5, 2]]]);
 * ```
 */
export function contours(image: PixelImage<NumericKind>, levels?: number | Numbers): Contours {
  const features = contourLines(image, levels).map(({ level, lines }): Contours["features"][number] => ({
    type: "Feature",
    geometry: { type: "MultiLineString", coordinates: lines },
    properties: { level },
  }));
  return withCrs({ type: "FeatureCollection" as const, features }, image.crs);
}
