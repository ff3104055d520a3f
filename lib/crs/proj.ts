/** PROJ strings, and the native projection library that reads them. */
import { check, native, takeText } from "../ffi/call.ts";

/** The parameters of a PROJ string. A flag has an empty value. */
export type ProjParameters = Record<string, string>;

/** The numbers that a PROJ string implies. */
export interface Measures {
  /** Whether coordinates are longitude and latitude. */
  geographic: boolean;
  /** The unit of length, in metres. */
  metres: number;
  semiMajor: number;
  semiMinor: number;
  /** In degrees east of Greenwich. */
  primeMeridian: number;
}

/** The parameters that tie an ellipsoid to the Earth, and then those that only describe it. */
export const SHIFT_PARAMETERS = ["datum", "towgs84", "nadgrids"];
export const EARTH_PARAMETERS = [...SHIFT_PARAMETERS, "ellps", "a", "b", "rf", "f", "R", "pm"];

export function parseProj(text: string): ProjParameters {
  const words = text.replace(/ ?= ?/g, "=").split(/\s+/).map((word) => word.replace(/^\+/, "").split("="));
  return Object.fromEntries(words.filter(([name]) => name).map(([name, value = ""]) => [name, value]));
}

export function formatProj(parameters: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => value === "" ? `+${name}` : `+${name}=${value}`).join(" ");
}

export function only(parameters: ProjParameters, keep: (name: string) => boolean): ProjParameters {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => keep(name)));
}

/** EPSG's mean shifts for the datums that PROJ strings tie to the Earth by grid files. */
const GRIDLESS_DATUMS: Record<string, ProjParameters> = {
  NAD27: { ellps: "clrk66", towgs84: "-8,160,176" },
  nzgd49: { ellps: "intl", towgs84: "59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993" },
};

/** The same system as the library can use it: without grid files, and with Web Mercator on its true datum. */
export function usable(parameters: ProjParameters): ProjParameters {
  const { proj, nadgrids, datum, a, b, ellps } = parameters;
  const projection = only(parameters, (name) => !EARTH_PARAMETERS.includes(name));
  if (proj === "merc" && nadgrids === "@null" && a === "6378137" && b === a) {
    return { ...projection, proj: "webmerc", datum: "WGS84" };
  }
  if (Object.hasOwn(GRIDLESS_DATUMS, datum)) return { ...projection, ...GRIDLESS_DATUMS[datum] };
  const isTied = SHIFT_PARAMETERS.some((name) => name in parameters);
  // Datums on these ellipsoids are within a few metres of WGS 84.
  return !isTied && ["GRS80", "WGS84"].includes(ellps) ? { ...parameters, towgs84: "0,0,0" } : parameters;
}

export function measure(proj: string): Measures {
  const bytes = new TextEncoder().encode(proj);
  return JSON.parse(takeText(native().pf_crs_measure(bytes, bytes.length)));
}

/** Moves places in place. One that has no image becomes NaN. */
export function project(from: string, to: string, x: Float64Array, y: Float64Array): void {
  const [source, target] = [from, to].map((proj) => new TextEncoder().encode(proj));
  check(native().pf_crs_transform(source, source.length, target, target.length, x, y, x.length));
}
