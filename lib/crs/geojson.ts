/** How GeoJSON says which coordinate system it is in. */
import type { Pair } from "../types.ts";
import { epsgCode, WGS84 } from "./name.ts";
import { type Polygon, unite } from "./polygons.ts";
import { pathsOf, placesOf, unwrap } from "./rings.ts";
import { systemIfKnown } from "./system.ts";
import { type Places, transformPlaces } from "./transform.ts";

/** GeoJSON's older `crs` member, which GDAL reads. `null` stands for plain numbers. */
export type CrsMember = { readonly type: "name"; readonly properties: { readonly name: string } } | null;

interface Node {
  type?: string;
  features?: Node[];
  geometry?: Node | null;
  geometries?: Node[];
  coordinates?: unknown;
}

type Path = readonly Pair[];

function inDegrees(paths: readonly Path[], crs: string): Pair[][] {
  return pathsOf(transformPlaces(placesOf(paths), crs, WGS84, () => "A position"), paths);
}

/** A line as the parts on either side of the 180th meridian, as RFC 7946 asks. */
function cutLine(line: Path): Pair[][] {
  const parts: Pair[][] = [[]];
  line.forEach(([x, y], i) => {
    const [lastX, lastY] = line[i - 1] ?? [x, y], edge = 180 * Math.sign(lastX);
    if (Math.abs(x - lastX) > 180) {
      const crossing = lastY + (y - lastY) * ((edge - lastX) / (x + 2 * edge - lastX) || 0);
      parts.at(-1)!.push([edge, crossing]);
      parts.push([[-edge, crossing]]);
    }
    parts.at(-1)!.push([x, y]);
  });
  return parts;
}

/** The same for a polygon of closed rings. One that goes round a pole is closed along it. */
function cutPolygon(rings: Polygon): Polygon[] {
  if (rings.every((ring) => cutLine(ring).length === 1)) return [rings];
  const unwrapped = rings.map((ring): Path => {
    const path = unwrap(ring, 180), [first, last] = [path[0], path.at(-1)!], pole = 90 * Math.sign(first[1]);
    return Math.abs(first[0] - last[0]) < 180 ? path : [...path, [last[0], pole], [first[0], pole]];
  });
  const copies = [-360, 0, 360].flatMap((turn) =>
    unwrapped.map((ring) => ring.map(([x, y]): Pair => [x + turn, y]))
  );
  return unite([copies], [-180, 180]).map((polygon) => polygon.map((ring) => [...ring, ring[0]]));
}

function nodeInDegrees(node: Node, crs: string): Node {
  const { bbox: _, ...rest } = node as Node & { bbox?: unknown }, { type = "", coordinates } = node;
  const convert = (inner: Node): Node => nodeInDegrees(inner, crs);
  if (node.features) return { ...rest, features: node.features.map(convert) };
  if (node.geometries) return { ...rest, geometries: node.geometries.map(convert) };
  if (node.geometry) return { ...rest, geometry: convert(node.geometry) };
  if (!coordinates) return rest;
  const single = type.replace("Multi", ""),
    items = (single === type ? [coordinates] : coordinates) as never[];
  const parts = single === "Point"
    ? inDegrees([items], crs)[0]
    : single === "LineString"
    ? inDegrees(items, crs).flatMap(cutLine)
    : items.flatMap((rings) => cutPolygon(inDegrees(rings, crs)));
  return single === type && parts.length === 1
    ? { ...rest, coordinates: parts[0] }
    : { ...rest, type: `Multi${single}`, coordinates: parts };
}

/** The name in a `crs` member, as the GeoJSON of 2008 spells it. */
export function nameInMember(member: unknown): string | undefined {
  const { type, properties } = (member ?? {}) as { type?: unknown; properties?: Record<string, unknown> };
  const name = type === "EPSG" ? properties?.code : properties?.name ?? properties?.href ?? member;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}

/** Whether a file holds this system's coordinates as they are. Others become longitude and latitude. */
export function isWrittenAsItIs(crs: string | undefined): boolean {
  const system = systemIfKnown(crs);
  return system === undefined || epsgCode(system.name) !== undefined;
}

/** Places as a file holds them, and the system that they are then in. */
export function portablePlaces(
  places: Places & { crs: string | undefined },
): Places & { crs: string | undefined } {
  if (isWrittenAsItIs(places.crs)) return places;
  return { ...transformPlaces(places, places.crs!, WGS84, (i) => `The point at index ${i}`), crs: WGS84 };
}

/** GeoJSON whose coordinates are in `crs`, as it is written to a file. */
export function portableGeoJson(json: object, crs: string | undefined): object {
  const { crs: _, type, ...rest } = json as Node & { crs?: unknown };
  if (crs === WGS84) return { type, ...rest };
  if (isWrittenAsItIs(crs)) return { type, crs: memberOf(systemIfKnown(crs)?.name ?? crs), ...rest };
  return nodeInDegrees({ type, ...rest }, crs!);
}

function memberOf(crs: string | undefined): CrsMember {
  const name = crs?.replace(/^EPSG:/, "urn:ogc:def:crs:EPSG::");
  return name === undefined ? null : { type: "name", properties: { name } };
}

/**
 * A GeoJSON object whose coordinates are in `crs`, saying so. They stay in that plane, for figures and
 * measurements, while `JSON.stringify` gives what a file should hold.
 */
export function withCrs<Json extends object>(json: Json, crs: string | undefined): Json & { crs: CrsMember } {
  return Object.defineProperty({ ...json, crs: memberOf(crs) }, "toJSON", {
    value(this: object): object {
      return portableGeoJson(this, crs);
    },
  });
}
