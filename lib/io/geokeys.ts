/** A GeoTIFF's coordinate system, as the keys of OGC 19-008. */
import {
  crsOfDefinition,
  CUSTOM_METHOD,
  type Definition,
  definitionOf,
  METHODS,
  type Parameters,
} from "../crs/definition.ts";
import { epsgCode } from "../crs/name.ts";
import { systemIfKnown, systemOf, wktOf } from "../crs/system.ts";
import { crsOfWkt } from "../crs/wkt.ts";
import { unsupported } from "./failures.ts";

/** A key's value: a code, a text, or real numbers. */
export type GeoKeys = Map<number, number | string | number[]>;

export const [DIRECTORY_TAG, DOUBLES_TAG, TEXT_TAG] = [34735, 34736, 34737];

const [MODEL_TYPE, RASTER_TYPE, CITATION] = [1024, 1025, 1026];
const [GEOGRAPHIC_CRS, GEOGRAPHIC_CITATION, DATUM, ANGULAR_UNIT] = [2048, 2049, 2050, 2054];
const [ELLIPSOID, SEMI_MAJOR, SEMI_MINOR, INVERSE_FLATTENING, PRIME_MERIDIAN, TO_WGS84] = [
  2056,
  2057,
  2058,
  2059,
  2061,
  2062,
];
const [PROJECTED_CRS, PROJECTED_CITATION, PROJECTION, METHOD, LINEAR_UNIT, LINEAR_UNIT_SIZE] = [
  3072,
  3073,
  3074,
  3075,
  3076,
  3077,
];
const [PROJECTED, GEOGRAPHIC, PIXEL_IS_AREA, PIXEL_IS_POINT, DEGREE, USER_DEFINED] = [
  1,
  2,
  1,
  2,
  9102,
  32767,
];

/** Metres in the units that have a code. */
const UNITS = new Map([[9001, 1], [9002, 0.3048], [9003, 1200 / 3937], [9036, 1000]]);
const ESRI_TEXT = "ESRI PE String = ";

/** Each parameter's keys: at a natural origin, at a false origin, at a centre, and any other. */
const PARAMETER_KEYS: Record<keyof Parameters, number[]> = {
  lat_1: [3078],
  lat_2: [3079],
  lon_0: [3080, 3084, 3088, 3095],
  lat_0: [3081, 3085, 3089],
  x_0: [3082, 3086, 3082, 3090],
  y_0: [3083, 3087, 3083, 3091],
  k: [3092, 3093],
  alpha: [3094],
  gamma: [3096],
};
const FALSE_ORIGIN_METHODS = [8];
const CENTRED_METHODS = [10, 12, 14, 17, 19, 20, 21, 23, 24];

export function unpackGeoKeys(directory: number[] = [], doubles: number[] = [], text = ""): GeoKeys {
  const keys: GeoKeys = new Map();
  for (let at = 4; at + 4 <= Math.min(directory.length, 4 + 4 * directory[3]); at += 4) {
    const [key, tag, count, value] = directory.slice(at, at + 4);
    if (tag === 0) keys.set(key, value);
    if (tag === DOUBLES_TAG) keys.set(key, doubles.slice(value, value + count));
    if (tag === TEXT_TAG) keys.set(key, text.slice(value, value + count).replace(/\|$/, ""));
  }
  return keys;
}

export function packGeoKeys(keys: GeoKeys): { directory: number[]; doubles: number[]; text: string } {
  const directory = [1, 1, 0, keys.size], doubles: number[] = [];
  let text = "";
  for (const [key, value] of [...keys].sort(([a], [b]) => a - b)) {
    if (typeof value === "number") directory.push(key, 0, 1, value);
    else if (typeof value === "string") {
      directory.push(key, TEXT_TAG, value.length + 1, text.length);
      text += `${value.replace(/[^ -{]/g, "?")}|`;
    } else {
      directory.push(key, DOUBLES_TAG, value.length, doubles.length);
      doubles.push(...value);
    }
  }
  return { directory, doubles, text };
}

/** Whether the file's coordinates are those of pixels' centres, not of their corners. */
export function isPixelPoint(keys: GeoKeys): boolean {
  return keys.get(RASTER_TYPE) === PIXEL_IS_POINT;
}

class KeyReader {
  constructor(readonly keys: GeoKeys) {}

  code(key: number): number | undefined {
    const value = this.keys.get(key);
    return typeof value === "number" && value > 0 && value !== USER_DEFINED ? value : undefined;
  }

  reals(key: number): number[] | undefined {
    const value = this.keys.get(key);
    return Array.isArray(value) && value.length > 0 ? value : undefined;
  }

  text(key: number): string {
    const value = this.keys.get(key);
    return typeof value === "string" ? value : "";
  }

  metres(): number | undefined {
    const code = this.code(LINEAR_UNIT);
    return code === undefined
      ? this.reals(LINEAR_UNIT_SIZE)?.[0]
      : UNITS.get(code) ?? this.reals(LINEAR_UNIT_SIZE)?.[0] ?? NaN;
  }

  projection(): Pick<Definition, "method" | "parameters"> {
    const zone = (this.code(PROJECTION) ?? 0) - 16000, metres = this.metres() ?? 1;
    if (zone > 0 && zone <= 160 && zone % 100 <= 60) {
      const { method, parameters } = definitionOf(
        `+proj=utm +zone=${zone % 100} ${zone > 100 ? "+south " : ""}+datum=WGS84`,
      );
      return { method, parameters };
    }
    const code = this.code(METHOD), method = METHODS.find((entry) => entry[1] === code)?.[2];
    if (method === undefined || Number.isNaN(metres)) {
      throw unsupported("its projection or its unit is not supported: say which system it is with crs");
    }
    const found = Object.entries(PARAMETER_KEYS).flatMap(([name, keys]) => {
      const value = keys.map((key) => this.reals(key)?.[0]).find((real) => real !== undefined);
      return value === undefined ? [] : [[name, name === "x_0" || name === "y_0" ? value * metres : value]];
    });
    return { method, parameters: Object.fromEntries(found) };
  }

  definition(): Definition {
    const [a] = this.reals(SEMI_MAJOR) ?? [],
      [b = a] = this.reals(SEMI_MINOR) ?? [],
      datum = this.code(DATUM);
    const [rf = a === b ? 0 : a / (a - b)] = this.reals(INVERSE_FLATTENING) ?? [];
    return {
      name: this.text(CITATION),
      ...(this.keys.get(MODEL_TYPE) === GEOGRAPHIC ? { parameters: {} } : this.projection()),
      metres: this.metres() ?? 1,
      // The classic datums' codes are 2000 above those of their geographic systems.
      baseCode: this.code(GEOGRAPHIC_CRS) ??
        (datum && datum > 6000 && datum < 6900 ? datum - 2000 : undefined),
      datumNames: this.text(GEOGRAPHIC_CITATION).split("|").slice(0, 2).map((part) =>
        part.replace(/^.*= /, "")
      ),
      ellipsoid: a === undefined ? undefined : [a, rf],
      primeMeridian: this.reals(PRIME_MERIDIAN)?.[0] ?? 0,
      toWgs84: this.reals(TO_WGS84),
    };
  }
}

export function crsOfGeoKeys(keys: GeoKeys): string | undefined {
  const reader = new KeyReader(keys), isGeographic = keys.get(MODEL_TYPE) === GEOGRAPHIC;
  const code = reader.code(isGeographic ? GEOGRAPHIC_CRS : PROJECTED_CRS);
  if (code !== undefined) {
    const system = systemIfKnown(`EPSG:${code}`), metres = reader.metres();
    if (!system || isGeographic || !metres || Math.abs(metres / system.metres - 1) < 1e-5) {
      return `EPSG:${code}`;
    }
    return system.proj.replace(/\+(units|to_meter)=\S+/, `+to_meter=${metres}`);
  }
  const citations = [CITATION, PROJECTED_CITATION, GEOGRAPHIC_CITATION].map((key) => reader.text(key));
  const proj = citations.find((text) => text.startsWith("+proj:"))?.replace(/(\+\w+):/g, "$1=");
  const wkt = citations.find((text) => text.startsWith(ESRI_TEXT))?.slice(ESRI_TEXT.length);
  if (proj !== undefined) return proj;
  if (wkt !== undefined && !wkt.startsWith("LOCAL_CS")) return crsOfWkt(wkt);
  return isGeographic || keys.has(METHOD) || keys.has(PROJECTION)
    ? crsOfDefinition(reader.definition())
    : undefined;
}

function earthKeys(
  { baseCode, ellipsoid, primeMeridian, toWgs84 }: Definition,
): [number, number | number[]][] {
  if (baseCode !== undefined) return [[GEOGRAPHIC_CRS, baseCode], [ANGULAR_UNIT, DEGREE]];
  const [a, rf] = ellipsoid!;
  return [
    ...[GEOGRAPHIC_CRS, DATUM, ELLIPSOID].map((key): [number, number] => [key, USER_DEFINED]),
    [ANGULAR_UNIT, DEGREE],
    [SEMI_MAJOR, [a]],
    rf ? [INVERSE_FLATTENING, [rf]] : [SEMI_MINOR, [a]],
    [PRIME_MERIDIAN, [primeMeridian]],
    ...(toWgs84 ? [[TO_WGS84, toWgs84] as [number, number[]]] : []),
  ];
}

export function geoKeysOf(crs: string): GeoKeys {
  const keys: GeoKeys = new Map([[RASTER_TYPE, PIXEL_IS_AREA]]);
  // A code that the catalogue lacks was read from a file, and GDAL may know it.
  const system = epsgCode(crs) === undefined ? systemOf(crs) : systemIfKnown(crs);
  const { name = crs, geographic = false } = system ?? {}, code = epsgCode(name);
  keys.set(MODEL_TYPE, geographic ? GEOGRAPHIC : PROJECTED);
  if (code !== undefined && code < USER_DEFINED) {
    return keys.set(geographic ? GEOGRAPHIC_CRS : PROJECTED_CRS, code);
  }

  const definition = definitionOf(systemOf(crs).proj), { method, parameters, metres } = definition;
  // GDAL takes this for the system's name, and pyproj reads any text with "proj=" in it as a PROJ string.
  keys.set(CITATION, name.replace(/(\+\w+)=/g, "$1:"));
  if (method === CUSTOM_METHOD) {
    return keys.set(MODEL_TYPE, USER_DEFINED).set(PROJECTED_CITATION, ESRI_TEXT + wktOf(crs));
  }
  for (const [key, value] of earthKeys(definition)) keys.set(key, value);
  if (geographic) return keys;

  const methodCode = METHODS.find((entry) => entry[2] === method)![1];
  const unit = [...UNITS].find(([, size]) => Math.abs(size / metres - 1) < 1e-12)?.[0];
  keys.set(PROJECTED_CRS, USER_DEFINED).set(PROJECTION, USER_DEFINED).set(METHOD, methodCode);
  keys.set(LINEAR_UNIT, unit ?? USER_DEFINED);
  if (unit === undefined) keys.set(LINEAR_UNIT_SIZE, [metres]);
  const origin = FALSE_ORIGIN_METHODS.includes(methodCode) ? 1 : CENTRED_METHODS.includes(methodCode) ? 2 : 0;
  for (const [parameter, value] of Object.entries(parameters)) {
    const choices = PARAMETER_KEYS[parameter as keyof Parameters];
    keys.set(choices[origin] ?? choices[0], [
      parameter === "x_0" || parameter === "y_0" ? value / metres : value,
    ]);
  }
  return keys;
}
