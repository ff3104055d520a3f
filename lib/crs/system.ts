/** What the name of a coordinate system stands for. */
import { show } from "../checks.ts";
import { ArgumentError, PointfieldError } from "../errors.ts";
import type { Unit } from "../types.ts";
import { lookUp } from "./catalogue.ts";
import { epsgCode, optionalCrs } from "./name.ts";
import { formatProj, measure, type Measures, parseProj, SHIFT_PARAMETERS, usable } from "./proj.ts";
import { crsOfWkt, isWkt, wktOfProj } from "./wkt.ts";

export interface System extends Measures {
  /** "EPSG:27700", or a PROJ string. */
  name: string;
  /** The catalogue's name for it, such as "OSGB 1936 / British National Grid". */
  title?: string;
  /** The PROJ string that the native library takes. */
  proj: string;
  /** How well its datum is tied to WGS 84: to a few metres, to tens of metres, or not at all. */
  shift: "known" | "rough" | "unknown";
}

const REMEMBERED = 64;
const systems = new Map<string, System>();

const UNITS: readonly (readonly [number, Unit])[] = [
  [1, ["metre", "metres"]],
  [1000, ["kilometre", "kilometres"]],
  [0.3048, ["foot", "feet"]],
  [1200 / 3937, ["US survey foot", "US survey feet"]],
];

function unknown(argument: string, crs: string, cause: string): ArgumentError {
  const mend = 'pass an EPSG code such as "EPSG:27700", a PROJ string or the text of a .prj file';
  return new ArgumentError("unknown-crs", `Unknown ${argument} ${show(crs)} (${cause}): ${mend}`);
}

function resolve(crs: string, argument: string): System {
  const name = isWkt(crs) ? crsOfWkt(crs) : optionalCrs(crs, argument) ?? crs;
  const code = epsgCode(name), entry = code === undefined ? undefined : lookUp(code);
  if (entry === null) throw unknown(argument, crs, "the catalogue has no such coordinate system");
  const given = parseProj(entry?.proj ?? name), parameters = usable(given), proj = formatProj(parameters);
  if (!given.proj) throw unknown(argument, crs, "it is not the name of a coordinate system");
  if (entry?.wkt.startsWith("GEOGCS") && entry.wkt.includes('UNIT["grad"')) {
    throw unknown(argument, crs, "its angles are grads, and only degrees are supported");
  }
  const isTied = SHIFT_PARAMETERS.some((key) => key in parameters);
  const shift = given.datum === "NAD27" ? "rough" : isTied ? "known" : "unknown";
  try {
    return { ...measure(proj), name, title: entry?.wkt.split('"')[1], proj, shift };
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    throw unknown(argument, crs, `this coordinate system is not supported: ${error.message}`);
  }
}

/** The system that `crs` names, or a refusal that names `argument`. */
export function systemOf(crs: string, argument = "crs"): System {
  if (systems.size >= REMEMBERED) systems.clear();
  if (!systems.has(crs)) systems.set(crs, resolve(crs, argument));
  return systems.get(crs)!;
}

/** As `systemOf`, for a name that need only be carried along if it is unknown. */
export function systemIfKnown(crs: string | undefined): System | undefined {
  try {
    return crs === undefined ? undefined : systemOf(crs);
  } catch (error) {
    if (error instanceof PointfieldError && error.code === "unknown-crs") return undefined;
    throw error;
  }
}

/** The checked name of a system that must be known, or nothing for no value or "none". */
export function knownCrs(argument: string, value: unknown): string | undefined {
  const crs = optionalCrs(value, argument);
  return crs === undefined ? undefined : systemOf(crs, argument).name;
}

export function isGeographic(crs: string | undefined): boolean {
  return systemIfKnown(crs)?.geographic ?? false;
}

export function sameSystem(one: string, other: string): boolean {
  return one === other || systemOf(one).proj === systemOf(other).proj;
}

/** A system's unit of length in metres. Plain numbers and degrees have none. */
export function metresPerUnit(crs: string | undefined): number | undefined {
  const system = systemIfKnown(crs);
  return system && !system.geographic ? system.metres : undefined;
}

/** The name of a system's unit of length, for labels. */
export function unitOfCrs(crs: string | undefined): Unit | undefined {
  const metres = metresPerUnit(crs) ?? NaN;
  return UNITS.find(([size]) => Math.abs(size / metres - 1) < 1e-9)?.[1];
}

/** Refuses to measure distances in `what`, whose system is `crs`, if they would be in degrees. */
export function refuseDegrees(what: string, crs: string | undefined): void {
  if (!isGeographic(crs)) return;
  const message = `${what} is in longitude and latitude (${crs}), and degrees are not distances: ` +
    'project it first, with toCrs() for an equal-area plane or with a system such as "EPSG:27700"';
  throw new ArgumentError("invalid-argument", message);
}

/** The text of a `.prj` file. */
export function wktOf(crs: string): string {
  const { name, proj } = systemOf(crs), code = epsgCode(name);
  return (code && lookUp(code)?.wkt) || wktOfProj(proj);
}
