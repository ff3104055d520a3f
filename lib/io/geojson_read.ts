/** Reading points and polygons from GeoJSON (RFC 7946, with the `crs` member of 2008). */
import { counted, isPlainObject, show } from "../checks.ts";
import { nameInMember } from "../crs/geojson.ts";
import { optionalCrs, WGS84 } from "../crs/name.ts";
import type { Polygon } from "../crs/polygons.ts";
import { fitDegrees } from "../crs/transform.ts";
import { LimitError } from "../errors.ts";
import type { Marks } from "../geometry/marks.ts";
import type { Pair } from "../types.ts";
import { malformed, unsupported, type Warn } from "./failures.ts";
import { decodeText } from "./formats.ts";
import type { FoundPoints, FoundPolygons } from "./found.ts";
import { skippedWarning } from "./table.ts";

/** The parsed objects take several times this much of a heap that is limited too. */
const MAX_BYTES = 256 << 20;
const MAX_CONTAINERS = 8_000_000;
const MAX_VALUES = 32_000_000;
const MAX_DEPTH = 64;
/** Points times properties: a file in which each feature has its own would need the square of its size. */
const MAX_MARK_VALUES = 2 ** 26;

const TYPES = ["Point", "LineString", "Polygon"].flatMap((type) => [type, `Multi${type}`]);

/** A geometry that is no collection. `items` holds its one set of coordinates, or those of its parts. */
interface Shape {
  type: "Point" | "LineString" | "Polygon" | null;
  items: unknown[];
  properties: Record<string, unknown>;
  /** Its feature's place in the file, from 1. */
  feature: number;
}

export interface GeoJsonFile {
  shapes: Shape[];
  /** The system that it names: `null` for plain numbers. */
  crs: string | null | undefined;
}

function tooLarge(count: number, what: string, limit: number): LimitError {
  const cause = `it has ${counted(count, what, what)}, past the limit of ${limit} for GeoJSON`;
  return new LimitError("too-large", `${cause}: save points as CSV, or simplify a boundary`);
}

export function checkGeoJsonSize(size: number): void {
  if (size > MAX_BYTES) throw tooLarge(size, "bytes", MAX_BYTES);
}

/** A full heap ends the process, so what would fill it is refused before it is parsed. */
function checkStructure(text: string): void {
  const [quote, backslash, comma, opening, closing] = Array.from('"\\,{}', (mark) => mark.charCodeAt(0));
  let depth = 0, containers = 0, values = 1;
  for (let i = 0, inString = false; i < text.length; i++) {
    // With the bit of lower case, a square bracket is a brace.
    const code = text.charCodeAt(i), bracket = code | 0x20;
    if (code === quote) inString = !inString;
    else if (inString) i += code === backslash ? 1 : 0;
    else if (code === comma) values++;
    else if (bracket === closing) depth--;
    else if (bracket === opening) {
      containers++;
      if (++depth <= MAX_DEPTH) continue;
      const message = `it is nested past the limit of ${MAX_DEPTH} levels: flatten its collections`;
      throw new LimitError("too-large", message);
    }
  }
  if (containers > MAX_CONTAINERS) throw tooLarge(containers, "lists and objects", MAX_CONTAINERS);
  if (values > MAX_VALUES) throw tooLarge(values, "values", MAX_VALUES);
}

/** Python writes NaN and Infinity, which JSON does not have. */
function withoutNaN(text: string): string {
  if (!text.includes("NaN") && !text.includes("Infinity")) return text;
  let inString = false;
  return text.replace(/\\.|"|NaN|Infinity/g, (token) => {
    if (token === '"') inString = !inString;
    return inString ? token : token === "NaN" ? "null" : token === "Infinity" ? "1e999" : token;
  });
}

function listIn(value: unknown, what: string, feature?: number): unknown[] {
  if (Array.isArray(value)) return value;
  throw malformed(
    `${feature ? `feature ${feature}` : "it"} has ${
      show(value)
    } where GeoJSON has a list of ${what}: export it again`,
  );
}

function collect(node: unknown, feature: number, properties: Shape["properties"], shapes: Shape[]): void {
  if (node === null) return void shapes.push({ type: null, items: [], properties, feature });
  const { type, geometry = null, geometries, coordinates, properties: own } = Object(node);
  if (type === "Feature") return collect(geometry, feature, isPlainObject(own) ? own : {}, shapes);
  if (type === "GeometryCollection") {
    return listIn(geometries, "geometries", feature).forEach((inner) =>
      collect(inner, feature, properties, shapes)
    );
  }
  if (!TYPES.includes(type)) {
    const found = type === "Topology"
      ? "it is TopoJSON"
      : `${show(node, 1)} is not a GeoJSON geometry, feature or collection`;
    throw malformed(`${found}: export it as GeoJSON`);
  }
  const list = listIn(coordinates, "coordinates", feature), single = type.replace("Multi", "");
  shapes.push({
    type: list.length > 0 ? single : null,
    items: single === type ? [list] : list,
    properties,
    feature,
  });
}

export function parseGeoJson(bytes: Uint8Array): GeoJsonFile {
  checkGeoJsonSize(bytes.length);
  const text = decodeText(bytes), shapes: Shape[] = [];
  checkStructure(text);
  let root;
  try {
    root = JSON.parse(withoutNaN(text)) ?? {};
  } catch (cause) {
    if (/\}\r?\n\W?\{/.test(text) && (cause as Error).message.includes("after JSON")) {
      throw unsupported("it has a JSON text on each line: export it as one GeoJSON FeatureCollection");
    }
    throw malformed(
      `it is truncated or not valid JSON (${
        (cause as Error).message.replace(/\s+/g, " ")
      }): copy or export it again`,
    );
  }
  const features = root.type === "FeatureCollection" ? listIn(root.features, "features") : [root];
  features.forEach((feature, index) => collect(feature, index + 1, {}, shapes));
  // Databases put the member on each geometry.
  const { crs: member } =
    [root, features[0], Object(features[0]).geometry].map(Object).find((node) => "crs" in node) ?? {};
  return {
    shapes,
    crs: member === undefined || member === null
      ? member
      : optionalCrs(nameInMember(member)?.trim() || show(member)),
  };
}

function positionIn(value: unknown, feature: number): Pair {
  if (Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1])) {
    return value.length === 2 ? value as [number, number] : [value[0], value[1]];
  }
  throw malformed(
    `feature ${feature} has ${show(value)} where a position [x, y] of numbers belongs: correct it`,
  );
}

export function polygonsOfGeoJson({ shapes, crs }: GeoJsonFile, warn: Warn): FoundPolygons {
  const polygons = shapes.filter(({ type }) => type === "Polygon").flatMap(({ items, feature }): Polygon[] =>
    items.map((rings) =>
      listIn(rings, "rings", feature).map((ring) =>
        listIn(ring, "positions", feature).map((place) => positionIn(place, feature))
      )
    )
  );
  const others = shapes.filter(({ type }) => type !== "Polygon" && type !== null);
  if (polygons.length === 0) {
    const found = others.length > 0 ? `, only a ${others[0].type}` : "";
    throw malformed(`it holds no polygon${found}: pass a file with the study area as polygons`);
  }
  if (others.length > 0) {
    warn(
      `only the polygons make the region, not the ${
        counted(others.length, "other geometry", "other geometries")
      }`,
    );
  }
  return { polygons, crs };
}

function markOf(values: unknown[]): Marks[string] {
  const isAbsent = (value: unknown): boolean => value === undefined || value === null;
  const isNumeric = values.every((value) => typeof value === "number" || isAbsent(value) || value === "");
  if (isNumeric && !values.every((value) => value === "")) {
    return Float64Array.from(values, (value) => typeof value === "number" ? value : NaN);
  }
  return values.map((value) =>
    isAbsent(value) ? "" : typeof value === "string" ? value.normalize() : JSON.stringify(value)
  );
}

export function pointsOfGeoJson({ shapes, crs }: GeoJsonFile, skipMissing: boolean, warn: Warn): FoundPoints {
  const other = shapes.find(({ type }) => type !== "Point" && (type !== null || !skipMissing));
  if (other) {
    const fault = other.type
      ? `is a ${other.type}, not a point: pass a file of points, and a boundary as the region`
      : 'has no coordinates: remove it, or set missing to "skip" to leave out such features';
    throw malformed(`feature ${other.feature} ${fault}`);
  }
  const located = shapes.filter(({ type }) => type !== null), skipped = shapes.length - located.length;
  const places = located.flatMap(({ items, feature }) => items.map((item) => positionIn(item, feature)));
  const rows = located.flatMap(({ items, properties }) => items.map(() => properties)),
    names = new Set<string>();
  for (const { properties } of located) for (const name in properties) names.add(name);
  if (names.size * rows.length > MAX_MARK_VALUES) {
    const cause = `its ${
      counted(rows.length, "point")
    } with ${names.size} properties are past the limit of ${MAX_MARK_VALUES} values`;
    throw new LimitError("too-large", `${cause}: remove the properties that are not needed`);
  }
  const marks = Array.from(
    names,
    (name) => [name, markOf(rows.map((row) => Object.hasOwn(row, name) ? row[name] : null))],
  );
  const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  warn(
    skippedWarning(skipped, "feature", `being feature ${shapes.find(({ type }) => type === null)?.feature}`),
  );
  const implied = crs === undefined && fitDegrees(x, y) ? WGS84 : undefined;
  if (
    crs === undefined && !implied && [x, y].every((axis) => axis.every((value) => Math.abs(value) <= 180))
  ) {
    warn(
      "a latitude would be past ±90, so the coordinates are not taken as degrees: check whether x and y are swapped",
    );
  }
  return { x, y, marks: Object.fromEntries(marks), crs: crs ?? implied, skipped };
}
