/** The areas where an intensity is highest. */
import { badArgument, finite, knownOptions } from "../checks.ts";
import { withCrs } from "../crs/geojson.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import { pixelSizes } from "../geometry/grid.ts";
import type { FeatureCollection, Position } from "../image/features.ts";
import { checkedImage, type PixelImage } from "../image/image.ts";
import type { NumericKind } from "../image/kinds.ts";
import { findPatches } from "../image/patches.ts";
import { numericValues } from "../image/pixels.ts";
import { extremesOf, sortedValues, totalOf } from "../image/statistics.ts";

/** Which pixels are hot. */
export type HotspotOptions =
  | {
    /** The share of the image's integral to enclose, above 0 and at most 1. */
    share: number;
    /** Left out. */
    above?: undefined;
  }
  | {
    /** The value that a pixel must exceed. */
    above: number;
    /** Left out. */
    share?: undefined;
  };

/** What is known of one hotspot. */
export interface HotspotProperties {
  /** Its place by expected count, from 1. */
  rank: number;
  /** Its area, in the coordinates' unit squared. */
  area: number;
  /** Its highest value. */
  peak: number;
  /** The image's integral over it: for an intensity, the number of events that it is expected to hold. */
  expectedCount: number;
  /** That as a share of the whole image's integral. */
  share: number;
}

/** What {@linkcode hotspots} returns: a polygon for each hotspot, by rank. */
export type Hotspots = FeatureCollection<{ type: "Polygon"; coordinates: Position[][] }, HotspotProperties>;

/** The highest value below those that, taken from the top, reach `share` of the total. */
function levelForShare(values: Float64Array, share: unknown, total: number): number {
  if (typeof share !== "number" || !(share > 0 && share <= 1)) {
    throw badArgument("share", share, "a number above 0 and at most 1, such as 0.5 for half of the events");
  }
  const [low, high] = extremesOf(values);
  if (low < 0 || !Number.isFinite(total)) {
    const cause = `An image with values from ${low} to ${high} is no intensity, so it has no share of events`;
    throw new ArgumentError("out-of-range", `${cause}: pass above, a level, in place of share`);
  }
  // Summing from the small end loses nothing to rounding, and leaves no tail out of a share of 1.
  const sorted = sortedValues(values), spare = (1 - share) * total * (1 + 1e-12);
  let first = 0;
  for (let left = 0; first < sorted.length - 1 && (left += sorted[first]) <= spare;) first++;
  // Equal pixels are all in or all out.
  return sorted.findLast((value) => value < sorted[first]) ?? 0;
}

/**
 * The smallest area that holds a `share` of an intensity's events, or the area `above` a level, as GeoJSON.
 * Each hotspot is a valid polygon, with its holes, around pixels that are joined by their sides. Pixels that tie
 * with the lowest one needed are all included.
 * @example Half of the events
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { hotspots, PixelImage } from "pointfield";
 * const { features } = hotspots(PixelImage.fromRows([[1, 5, 1, 3]]), { share: 0.75 });
 * deepStrictEqual(features.map(({ properties }) => properties.expectedCount), [5, 3]);
 * ```
 */
export function hotspots(image: PixelImage<NumericKind>, options: HotspotOptions): Hotspots {
  const values = numericValues(checkedImage("image", image), "find hotspots in");
  knownOptions("hotspots", options, ["share", "above"]);
  if ((options.share === undefined) === (options.above === undefined)) {
    const code = options.share === undefined ? "missing-argument" : "conflicting-arguments";
    throw new ArgumentError(
      code,
      "hotspots takes one of share and above: pass { share: 0.5 } or { above: level }",
    );
  }
  const total = totalOf(values).sum, [width, height] = pixelSizes(image);
  const level = options.above === undefined
    ? levelForShare(values, options.share, total)
    : finite("above", options.above);
  const hot = allocate(Uint8Array, values.length);
  for (let i = 0; i < hot.length; i++) hot[i] = values[i] > level ? 1 : 0;

  const measured = findPatches(hot, image).map(({ pixels, rings }) => {
    let sum = 0, peak = -Infinity;
    for (const pixel of pixels) sum += values[pixel], peak = Math.max(peak, values[pixel]);
    return { rings, area: pixels.length * width * height, peak, sum };
  });
  measured.sort((a, b) => b.sum - a.sum);
  const features = measured.map(({ rings, area, peak, sum }, i): Hotspots["features"][number] => ({
    type: "Feature",
    geometry: { type: "Polygon", coordinates: rings },
    properties: { rank: i + 1, area, peak, expectedCount: sum * width * height, share: sum / total },
  }));
  return withCrs({ type: "FeatureCollection" as const, features }, image.crs);
}
