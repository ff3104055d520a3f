/** Names of coordinate systems. Nothing here opens the native library. */
import { badArgument } from "../checks.ts";

export const WGS84 = "EPSG:4326";

/** What a `crs` option says of plain numbers. */
const NO_CRS = "none";

const EPSG_CODE =
  /^(?:(?:\+init=)?epsg ?:? ?|urn:(?:x-)?ogc:def:crs:epsg:(?:[\d.]*:)?|https?:\/\/www\.opengis\.net\/def\/crs\/epsg\/[\d.]+\/)?(\d{1,9})$/i;
const WGS84_NAMES = /^(?:wgs ?84|(?:(?:urn:|https?:|ogc:)\S{0,60})?crs:?84h?)$/i;

/** The checked name of a coordinate system, with every spelling of an EPSG code made "EPSG:27700". */
export function optionalCrs(value: unknown, name = "crs"): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== "string" || value.trim() === "") {
    throw badArgument(name, value, 'a name such as "EPSG:27700"');
  }
  const text = value.trim(), code = EPSG_CODE.exec(text)?.[1];
  if (code !== undefined) return `EPSG:${Number(code)}`;
  return text.toLowerCase() === NO_CRS ? undefined : WGS84_NAMES.test(text) ? WGS84 : text;
}

/** The code in a name that `optionalCrs` gave. */
export function epsgCode(crs: string): number | undefined {
  return /^EPSG:\d+$/.test(crs) ? Number(crs.slice("EPSG:".length)) : undefined;
}

/**
 * Regions from GeoJSON that names no system and fits within ±180 and ±90. They are longitude and latitude
 * when they meet a system, and plain numbers until then.
 */
export const perhapsDegrees: WeakSet<object> = new WeakSet();
