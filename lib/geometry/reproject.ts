/** What `toCrs` on regions and on patterns share. */
import { badArgument } from "../checks.ts";
import { perhapsDegrees, WGS84 } from "../crs/name.ts";
import { BOUNDARY_TOLERANCE, equalAreaAroundRings } from "../crs/rings.ts";
import { knownCrs } from "../crs/system.ts";
import type { Places } from "../crs/transform.ts";
import { ArgumentError } from "../errors.ts";
import type { Region } from "./region.ts";

/** The system that a region is in when it meets another one. */
export function crsOfRegion(region: Region): string | undefined {
  return region.crs ?? (perhapsDegrees.has(region) ? WGS84 : undefined);
}

/** The checked systems of a call of `toCrs` on `what`, which lies in `region`. */
export function route(what: string, region: Region, from: string | undefined, to: unknown): [string, string] {
  if (from === undefined) {
    const message = `Cannot project ${what}, as its coordinate system is unknown: make or read it with crs`;
    throw new ArgumentError("unknown-crs", message);
  }
  const target = to === undefined ? equalAreaAroundRings(region.rings, from) : knownCrs("crs", to);
  if (target === undefined) throw badArgument("The system to project to", to, 'a name such as "EPSG:27700"');
  return [knownCrs("crs", from)!, target];
}

/**
 * A projected boundary follows its true course only to within a tolerance, so a point on it may have fallen
 * just outside. This moves each such point of those whose `inside` is 0 back in, changing `places`.
 */
export function settleOnBoundary(region: Region, { x, y }: Places, inside: Uint8Array): void {
  const { xRange, yRange } = region;
  const reach = 2 * BOUNDARY_TOLERANCE * Math.max(xRange[1] - xRange[0], yRange[1] - yRange[0]);
  const steps = [1e-3 * reach, reach].flatMap((size) =>
    [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]].map((
      [dx, dy],
    ) => [dx * size, dy * size])
  );
  for (let i = inside.indexOf(0); i >= 0; i = inside.indexOf(0, i + 1)) {
    const step = steps.find(([dx, dy]) => region.contains(x[i] + dx, y[i] + dy));
    if (step) x[i] += step[0], y[i] += step[1];
  }
}
