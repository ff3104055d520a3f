/** What `toCrs` on regions and on patterns share. */
import { badArgument } from "../checks.ts";
import { perhapsDegrees, WGS84 } from "../crs/name.ts";
import { equalAreaAroundRings } from "../crs/rings.ts";
import { knownCrs } from "../crs/system.ts";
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
