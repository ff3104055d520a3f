/** Writing GeoJSON. */
import { badArgument, isPlainObject } from "../checks.ts";
import { isWrittenAsItIs, nameInMember, portableGeoJson, portablePlaces } from "../crs/geojson.ts";
import { optionalCrs, WGS84 } from "../crs/name.ts";
import { unite } from "../crs/polygons.ts";
import { transformRings } from "../crs/rings.ts";
import { type PointPattern, pointReader } from "../geometry/pattern.ts";
import type { Region } from "../geometry/region.ts";
import { crsOfRegion } from "../geometry/reproject.ts";

/** A collection's text, with a line for each feature. */
function* collection(members: object, features: Iterable<unknown>): Generator<string> {
  yield `${JSON.stringify(members).slice(0, -1)},"features":[`;
  let separator = "\n";
  for (const feature of features) yield separator + JSON.stringify(feature), separator = ",\n";
  yield "\n]}\n";
}

export function* pointsGeoJson(pattern: PointPattern): Generator<string> {
  const { x, y, crs } = portablePlaces(pattern), pointAt = pointReader(pattern);
  const features = x.keys().map((i) => (
    { type: "Feature", properties: pointAt(i).marks, geometry: { type: "Point", coordinates: [x[i], y[i]] } }
  ));
  yield* collection(portableGeoJson({ type: "FeatureCollection" }, crs), features);
}

export function regionGeoJson(region: Region): Iterable<string> {
  const own = crsOfRegion(region), crs = isWrittenAsItIs(own) ? own : WGS84;
  const rings = crs === own ? region.rings : transformRings(region.rings, own!, WGS84);
  // Longitudes that run on past ±180 are cut there, as RFC 7946 asks.
  const copies = [-360, 0, 360].map((turn) =>
    rings.map((ring) => ring.map(([x, y]) => [x + turn, y] as const))
  );
  const polygons = (crs === own ? unite([rings]) : unite(copies, [-180, 180]))
    .map((polygon) => polygon.map((ring) => [...ring, ring[0]]));
  const geometry = polygons.length === 1
    ? { type: "Polygon", coordinates: polygons[0] }
    : { type: "MultiPolygon", coordinates: polygons };
  return collection(portableGeoJson({ type: "FeatureCollection" }, crs), [{
    type: "Feature",
    properties: {},
    geometry,
  }]);
}

/** Any GeoJSON object. Without a `crs` member it is written as it is. */
export function objectGeoJson(json: unknown): Iterable<string> {
  if (!isPlainObject(json) || typeof json.type !== "string") {
    throw badArgument("geoJson", json, "a GeoJSON object, such as contours and hotspots give");
  }
  const portable = json.crs === undefined ? json : portableGeoJson(json, optionalCrs(nameInMember(json.crs)));
  const { features, ...members } = portable as { features?: unknown };
  return Array.isArray(features) ? collection(members, features) : [`${JSON.stringify(portable)}\n`];
}
