/** Well-known text, as in `.prj` files: ESRI's and GDAL's first version, and the second. */
import { show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { lookUp, nameKey } from "./catalogue.ts";
import { crsOfDefinition, CUSTOM_METHOD, definitionOf, type Parameters } from "./definition.ts";

interface Node {
  keyword: string;
  /** Its texts and numbers, in order. */
  values: string[];
  children: Node[];
}

const MAX_DEPTH = 32;
const MAX_CHARACTERS = 100_000;
const PROJECTED = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
const GEOGRAPHIC = ["GEOGCS", "GEOGCRS", "GEODCRS", "BASEGEOGCRS", "BASEGEODCRS"];

/** Each parameter's name as GDAL writes it, and a pattern for its `nameKey` in any dialect. */
const PARAMETERS: readonly (readonly [keyof Parameters, string, RegExp])[] = [
  ["lat_1", "standard_parallel_1", /^(standardparallel1|latitudeof(1st)?standardparallel)$/],
  ["lat_2", "standard_parallel_2", /^(standardparallel2|latitudeof2ndstandardparallel)$/],
  ["lat_0", "latitude_of_origin", /^(latitudeof.*(origin|center|centre)|centralparallel)$/],
  ["lon_0", "central_meridian", /^(centralmeridian|longitudeof.*(origin|center|centre))$/],
  ["k", "scale_factor", /^scalefactor/],
  ["x_0", "false_easting", /easting/],
  ["y_0", "false_northing", /northing/],
  ["alpha", "azimuth", /^(azimuth|colatitudeofconeaxis)/],
  ["gamma", "rectified_grid_angle", /^(rectifiedgridangle|xyplanerotation|anglefromrectified)/],
];

function unreadable(cause: string): ArgumentError {
  const mend = 'say which system it is with crs, such as "EPSG:27700"';
  return new ArgumentError("unknown-crs", `The well-known text of the coordinate system ${cause}: ${mend}`);
}

export function isWkt(text: string): boolean {
  return /^\s*[a-z_]+\s*[[(]/i.test(text);
}

function parse(text: string): Node {
  if (text.length > MAX_CHARACTERS) throw unreadable(`is past the limit of ${MAX_CHARACTERS} characters`);
  const open: Node[] = [{ keyword: "", values: [], children: [] }];
  for (
    const [token, quoted, word, opening] of text.matchAll(/"((?:[^"]|"")*)"|([^\s",()[\]]+)\s*([[(])?|[\])]/g)
  ) {
    const parent = open.at(-1)!;
    if (opening) {
      open.push({ keyword: word.toUpperCase(), values: [], children: [] });
      parent.children.push(open.at(-1)!);
    } else if (token === "]" || token === ")") open.pop();
    else parent.values.push(quoted ?? word);
    if (open.length === 0 || open.length > MAX_DEPTH) throw unreadable("has unbalanced brackets");
  }
  if (open.length > 1 || open[0].children.length === 0) throw unreadable("is cut short or broken");
  return open[0];
}

function child(node: Node | undefined, ...keywords: string[]): Node | undefined {
  return node?.children.find(({ keyword }) => keywords.includes(keyword));
}

/** The first node with one of the keywords, at any depth. */
function descendant(node: Node, ...keywords: string[]): Node | undefined {
  for (const next of node.children) {
    const found = keywords.includes(next.keyword) ? next : descendant(next, ...keywords);
    if (found) return found;
  }
}

function numberIn(node: Node, index: number): number {
  const value = Number(node.values[index] || NaN);
  if (Number.isFinite(value)) return value;
  throw unreadable(`lacks a number in ${node.keyword}[${show(node.values[0])}]`);
}

function unitOf(node: Node | undefined): number | undefined {
  const unit = child(node, "UNIT", "LENGTHUNIT", "ANGLEUNIT") ??
    child(child(node, "AXIS"), "LENGTHUNIT", "ANGLEUNIT");
  return unit && numberIn(unit, 1);
}

function knownCode(node: Node): number | undefined {
  const [authority, code] = child(node, "AUTHORITY", "ID")?.values ?? [];
  return authority?.toUpperCase() === "EPSG" && /^\d{1,5}$/.test(code) && lookUp(+code) ? +code : undefined;
}

/** Units are written to 15 digits, which would turn 49 degrees into 48.99999999999997. */
function degrees(angle: number, radiansPerUnit = Math.PI / 180): number {
  return angle * Number((radiansPerUnit * 180 / Math.PI).toPrecision(12));
}

function parametersOf(conversion: Node, radians: number | undefined, metres: number): Parameters {
  const parameters: Parameters = {};
  for (const node of conversion.children.filter(({ keyword }) => keyword === "PARAMETER")) {
    const name = PARAMETERS.find(([, , pattern]) => pattern.test(nameKey(node.values[0] ?? "")))?.[0];
    if (name === undefined) continue;
    const value = numberIn(node, 1), isLength = name === "x_0" || name === "y_0";
    parameters[name] = name === "k"
      ? value
      : isLength
      ? value * (unitOf(node) ?? metres)
      : degrees(value, unitOf(node) ?? radians);
  }
  return parameters;
}

/** ESRI has no axes, and turns Krovak's to the east and north by a scale of -1. */
function isSouthWest({ children }: Node): boolean {
  const directions = children.filter(({ keyword }) => keyword === "AXIS").map(({ values }) => values[1]);
  return `${directions}`.toLowerCase() === "south,west" ||
    children.some(({ values }) => values[0] === "X_Scale" && Number(values[1]) === 1);
}

/** The EPSG name of the system, or else its PROJ string. */
export function crsOfWkt(text: string): string {
  const root = parse(text), system = descendant(root, ...PROJECTED, ...GEOGRAPHIC);
  const base = system && (GEOGRAPHIC.includes(system.keyword) ? system : child(system, ...GEOGRAPHIC));
  if (!system || !base) throw unreadable("describes no place on the Earth");
  const code = knownCode(system), extension = child(system, "EXTENSION");
  if (code !== undefined) return `EPSG:${code}`;
  if (extension?.values[0] === "PROJ4" && extension.values[1]?.startsWith("+proj=")) {
    return extension.values[1];
  }

  const conversion = child(system, "CONVERSION") ?? system, datum = child(base, "DATUM", "ENSEMBLE");
  const method = child(conversion, "PROJECTION", "METHOD")?.values[0], metres = unitOf(system) ?? 1;
  if (system !== base && method === undefined) throw unreadable("names no projection");
  if (system === base && degrees(1, unitOf(base)) !== 1) throw unreadable("has angles that are not degrees");
  const shape = child(datum, "SPHEROID", "ELLIPSOID"), meridian = child(base, "PRIMEM");
  const shift = child(datum, "TOWGS84");
  return crsOfDefinition({
    name: system.values[0] ?? "",
    method,
    parameters: parametersOf(conversion, unitOf(base), metres),
    isSouthWest: isSouthWest(system),
    metres,
    baseCode: knownCode(base),
    datumNames: [base.values[0] ?? "", datum?.values[0] ?? ""],
    ellipsoid: shape && [numberIn(shape, 1) * (unitOf(shape) ?? 1), numberIn(shape, 2)],
    primeMeridian: meridian ? degrees(numberIn(meridian, 1), unitOf(meridian)) : 0,
    toWgs84: shift?.values.map((_, i) => numberIn(shift, i)),
  });
}

/** The well-known text of a PROJ string that the library can use. */
export function wktOfProj(proj: string): string {
  const { method, parameters, metres, baseCode, ellipsoid, primeMeridian, toWgs84 } = definitionOf(proj);
  const shift = toWgs84 ? `,TOWGS84[${[...toWgs84, 0, 0, 0, 0].slice(0, 7)}]` : "";
  const base = (baseCode && lookUp(baseCode)?.wkt) ||
    `GEOGCS["unknown",DATUM["unknown",SPHEROID["unknown",${ellipsoid}]${shift}],` +
      `PRIMEM["${
        primeMeridian ? "unknown" : "Greenwich"
      }",${primeMeridian}],UNIT["degree",0.0174532925199433]]`;
  if (method === undefined) return base;
  const listed = PARAMETERS.filter(([name]) => name in parameters).map(([name, label]) =>
    `PARAMETER["${label}",${parameters[name]! / (name === "x_0" || name === "y_0" ? metres : 1)}]`
  );
  const extension = method === CUSTOM_METHOD ? [`EXTENSION["PROJ4","${proj.replaceAll('"', "")}"]`] : [];
  const unit = `UNIT["${metres === 1 ? "metre" : "unknown"}",${metres}]`;
  return `PROJCS["unknown",${[base, `PROJECTION["${method}"]`, ...listed, unit, ...extension]}]`;
}
