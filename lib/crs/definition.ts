/** A system in the terms that `.prj` files and GeoTIFF keys share, to and from PROJ strings. */
import { show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { catalogue, type Entry, geographicNamed, nameKey, projectedCode } from "./catalogue.ts";
import {
  EARTH_PARAMETERS,
  formatProj,
  measure,
  only,
  parseProj,
  type ProjParameters,
  usable,
} from "./proj.ts";

/** A projection's numbers by their PROJ names, with angles in degrees and lengths in metres. */
export type Parameters = Partial<
  Record<"lat_0" | "lon_0" | "lat_1" | "lat_2" | "k" | "x_0" | "y_0" | "alpha" | "gamma", number>
>;

export interface Definition {
  name: string;
  /** The projection's name in well-known text. A geographic system has none. */
  method?: string;
  parameters: Parameters;
  /** Whether x grows to the south and y to the west. */
  isSouthWest?: boolean;
  /** The unit of length, in metres. */
  metres: number;
  /** The EPSG code of the geographic system beneath. */
  baseCode?: number;
  /** The names of that system and of its datum. */
  datumNames: string[];
  /** The semi-major axis, and the inverse flattening or 0 for a sphere. */
  ellipsoid?: [number, number];
  primeMeridian: number;
  toWgs84?: number[];
}

/** A method's PROJ name, its GeoTIFF code or 0, and its names in well-known text, GDAL's first. */
export const METHODS: readonly (readonly [string, number, ...string[]])[] = [
  ["tmerc", 1, "Transverse_Mercator", "Gauss_Kruger"],
  ["tmerc", 27, "Transverse_Mercator_South_Orientated"],
  ["lcc", 8, "Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic", "Lambert Conic Conformal (2SP)"],
  ["lcc", 9, "Lambert_Conformal_Conic_1SP", "Lambert Conic Conformal (1SP)"],
  ["laea", 10, "Lambert_Azimuthal_Equal_Area"],
  ["aea", 11, "Albers_Conic_Equal_Area", "Albers", "Albers Equal Area"],
  ["eqdc", 13, "Equidistant_Conic"],
  ["aeqd", 12, "Azimuthal_Equidistant"],
  ["merc", 7, "Mercator_1SP", "Mercator_2SP", "Mercator", "Mercator (variant A)", "Mercator (variant B)"],
  ["webmerc", 0, "Mercator_Auxiliary_Sphere", "Popular Visualisation Pseudo Mercator"],
  ["stere", 14, "Stereographic"],
  ["stere", 15, "Polar_Stereographic", "Stereographic_North_Pole", "Stereographic_South_Pole"],
  ["stere", 15, "Polar Stereographic (variant A)", "Polar Stereographic (variant B)"],
  ["sterea", 16, "Oblique_Stereographic", "Double_Stereographic"],
  ["omerc", 3, "Hotine_Oblique_Mercator", "Hotine_Oblique_Mercator_Azimuth_Natural_Origin"],
  ["omerc", 3, "Rectified_Skew_Orthomorphic_Natural_Origin", "Hotine Oblique Mercator (variant A)"],
  ["omerc", 9815, "Hotine_Oblique_Mercator_Azimuth_Center", "Hotine Oblique Mercator (variant B)"],
  ["omerc", 9815, "Rectified_Skew_Orthomorphic_Center"],
  ["cea", 28, "Cylindrical_Equal_Area", "Behrmann", "Lambert Cylindrical Equal Area"],
  ["eqc", 17, "Equirectangular", "Equidistant_Cylindrical", "Plate_Carree"],
  ["cass", 18, "Cassini_Soldner", "Cassini"],
  ["gnom", 19, "Gnomonic"],
  ["mill", 20, "Miller_Cylindrical"],
  ["ortho", 21, "Orthographic"],
  ["poly", 22, "Polyconic", "American Polyconic"],
  ["robin", 23, "Robinson"],
  ["sinu", 24, "Sinusoidal"],
  ["moll", 0, "Mollweide"],
  ["eqearth", 0, "Equal_Earth"],
  ["krovak", 0, "Krovak", "Krovak (North Orientated)"],
];

/** Methods whose standard parallel PROJ calls `lat_ts`. */
const CYLINDERS = ["merc", "cea", "eqc"];

function projection(method: string, given: Parameters): Record<string, string | number | undefined> {
  const found = METHODS.find(([, , ...names]) => names.some((name) => nameKey(name) === nameKey(method)));
  if (!found) {
    const message = `The projection ${
      show(method)
    } is not supported: convert the file to a system such as UTM`;
    throw new ArgumentError("unknown-crs", message);
  }
  const [proj, code] = found, { lat_1, lat_2: _, alpha, gamma, lon_0, ...rest } = given;
  if (CYLINDERS.includes(proj)) return { proj, lon_0, ...rest, lat_ts: method === "Behrmann" ? 30 : lat_1 };
  if (proj === "lcc") return { proj, ...given, lat_1: lat_1 ?? given.lat_0 };
  if (proj === "krovak") return { proj, lon_0, alpha, ...rest };
  if (proj === "omerc") {
    if (code === 9815 && alpha === 90) return { proj: "somerc", lon_0, ...rest };
    return { proj, lonc: lon_0, alpha, gamma: gamma ?? alpha, ...rest, no_uoff: code === 3 ? "" : undefined };
  }
  if (code === 15) {
    const lat_ts = lat_1 ?? given.lat_0 ?? 90;
    return { proj, lon_0, ...rest, lat_0: lat_ts < 0 ? -90 : 90, lat_ts };
  }
  return { proj, ...given, axis: code === 27 ? "wsu" : undefined };
}

function earth({ ellipsoid, primeMeridian, toWgs84 }: Definition, base: Entry | undefined): ProjParameters {
  if (base) return only(parseProj(base.proj), (name) => EARTH_PARAMETERS.includes(name));
  if (!ellipsoid) {
    throw new ArgumentError("unknown-crs", "The system's datum is unknown: say which system it is with crs");
  }
  const [a, rf] = ellipsoid, isModern = a === 6378137 && Math.abs(rf - 298.25722) < 1e-4;
  const shape = isModern ? { ellps: rf > 298.257223 ? "WGS84" : "GRS80" } : rf ? { a, rf } : { a, b: a };
  return parseProj(formatProj({ ...shape, towgs84: toWgs84?.join(), pm: primeMeridian || undefined }));
}

/** The catalogue's geographic system, unless the definition's own numbers contradict its name. */
function baseOf({ baseCode, datumNames, ellipsoid, primeMeridian }: Definition): Entry | undefined {
  const coded = catalogue().find(({ code, proj }) => code === baseCode && proj.startsWith("+proj=longlat"));
  const named = coded ?? geographicNamed(datumNames);
  if (coded || !named || !ellipsoid) return named;
  const known = measure(formatProj(usable(parseProj(named.proj))));
  const [a, rf] = ellipsoid, b = rf ? a - a / rf : a;
  const isSame = Math.hypot(known.semiMajor - a, known.semiMinor - b) < 1 &&
    Math.abs(known.primeMeridian - primeMeridian) < 1e-5;
  return isSame ? named : undefined;
}

/** The EPSG name of a definition if the catalogue has it, and otherwise its PROJ string. */
export function crsOfDefinition(definition: Definition): string {
  const { name, method, parameters, metres } = definition, base = baseOf(definition);
  if (method === undefined) {
    return base ? `EPSG:${base.code}` : formatProj({ proj: "longlat", ...earth(definition, base) });
  }
  const unit = metres === 1 ? { units: "m" } : { to_meter: metres };
  const axes = definition.isSouthWest ? { axis: "swu" } : {};
  const proj = formatProj({
    ...projection(method, parameters),
    ...axes,
    ...earth(definition, base),
    ...unit,
  });
  if (!base) return proj;
  const { semiMajor: a, semiMinor: b } = measure(formatProj(usable(parseProj(proj))));
  const onEllipsoid = { ...only(parseProj(proj), (key) => key !== "ellps"), a: `${a}`, b: `${b}` };
  const code = projectedCode(onEllipsoid, base, name);
  return code === undefined ? proj : `EPSG:${code}`;
}

const NUMBER_NAMES = ["lat_0", "lon_0", "lat_1", "lat_2", "k", "x_0", "y_0"];
const HARMLESS_NAMES = [...EARTH_PARAMETERS, "proj", "units", "to_meter", "no_defs", "type", "wktext"];

function plainProjection(given: ProjParameters): Pick<Definition, "method" | "parameters"> | undefined {
  const { zone, south, lat_ts, k_0, ...rest } = given;
  if (given.proj === "utm") {
    const [lon_0, y_0] = [6 * Number(zone) - 183, south === undefined ? 0 : 1e7];
    return { method: METHODS[0][2], parameters: { lat_0: 0, lon_0, k: 0.9996, x_0: 500000, y_0 } };
  }
  const numbers = { lat_0: "0", lon_0: "0", x_0: "0", y_0: "0", ...rest, ...(k_0 && { k: k_0 }) };
  const entries = Object.entries(only(numbers, (name) => !HARMLESS_NAMES.includes(name)));
  const parameters: Parameters = Object.fromEntries(entries.map(([name, value]) => [name, Number(value)]));
  const method = METHODS.find(([proj, code]) => proj === given.proj && code !== 0 && proj !== "omerc")?.[2];
  const isPlain = entries.every(([name, value]) => NUMBER_NAMES.includes(name) && Number.isFinite(+value)) &&
    lat_ts === undefined && (given.proj !== "lcc" || ("lat_2" in given && (parameters.k ?? 1) === 1));
  return method !== undefined && isPlain ? { method, parameters } : undefined;
}

/** The method of a system that only its PROJ string describes. GDAL knows this name. */
export const CUSTOM_METHOD = "custom_proj4";

/** The definition of a PROJ string that the library can use. */
export function definitionOf(proj: string): Definition {
  const given = parseProj(proj), { geographic, metres, semiMajor, semiMinor, primeMeridian } = measure(proj);
  const isDatum = (entry: Entry): boolean => entry.proj === `+proj=longlat +datum=${given.datum} +no_defs`;
  const baseCode = given.datum === "WGS84" ? 4326 : catalogue().find(isDatum)?.code;
  return {
    name: "unknown",
    ...(geographic
      ? { parameters: {} }
      : plainProjection(given) ?? { method: CUSTOM_METHOD, parameters: {} }),
    metres,
    baseCode,
    datumNames: [],
    ellipsoid: [semiMajor, semiMajor === semiMinor ? 0 : semiMajor / (semiMajor - semiMinor)],
    primeMeridian,
    toWgs84: given.towgs84?.split(",").map(Number),
  };
}
