import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { checkGeoJsonSize } from "../../lib/io/geojson_read.ts";
import {
  decodePoints,
  decodeRegion,
  encodeGeoJson,
  encodePoints,
  encodeRegion,
  PointPattern,
  readRegion,
  Region,
  writeRegion,
} from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { scratch } from "../support/process.ts";
import { seeded } from "../support/random.ts";
import { signedArea } from "../support/shapes.ts";
import { bytes, columnsOf, json, text, warnings } from "./support.ts";

const square = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]];
const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
const point = (...coordinates) => ({ type: "Point", coordinates });
const feature = (geometry, properties = null) => ({ type: "Feature", properties, geometry });
const collection = (...features) => ({ type: "FeatureCollection", features });
const parsed = (content) => JSON.parse(text(content));

Deno.test("a region is read from a geometry, a feature or a collection", () => {
  const shape = polygon(square(0, 0, 400), square(100, 100, 100));
  const forms = [
    shape,
    feature(shape),
    collection(feature(null), feature(shape)),
    { type: "MultiPolygon", coordinates: [shape.coordinates] },
    { type: "GeometryCollection", geometries: [shape] },
  ];
  for (const form of forms) strictEqual(decodeRegion(json(form)).area, 150_000);
});

Deno.test("polygons that overlap, touch or repeat are united, and other geometries are named aloud", () => {
  const shapes = [square(0, 0, 2), square(1, 1, 2), square(0, 0, 2), square(3, 1, 1)].map((ring) =>
    polygon(ring)
  );
  const heard = warnings(),
    file = json(collection(...[...shapes, point(9, 9)].map((shape) => feature(shape))));
  strictEqual(decodeRegion(file, { onWarning: heard.onWarning }).area, 8);
  match(heard[0], /not the 1 other geometry/);
});

Deno.test("properties become marks, and each point of a MultiPoint gets them", () => {
  const file = collection(
    feature(point(500, 1, 99), { n: 1.5, kind: "oak", wet: true }),
    feature({ type: "MultiPoint", coordinates: [[600, 2], [700, 3]] }, { n: null, kind: 7 }),
  );
  deepStrictEqual(columnsOf(decodePoints(json(file))), {
    x: [500, 600, 700],
    y: [1, 2, 3],
    n: [1.5, NaN, NaN],
    kind: ["oak", "7", "7"],
    wet: ["true", "", ""],
  });
});

Deno.test("Python's NaN and Infinity are numbers, except in a text", () => {
  const file = collection(
    feature(point(500, 1), { n: "?", s: 'a "NaN' }),
    feature(point(600, 2), { n: "!", s: "" }),
  );
  const { marks } = decodePoints(
    bytes(JSON.stringify(file).replace('"?"', "NaN").replace('"!"', "-Infinity")),
  );
  deepStrictEqual([[...marks.n], marks.s], [[NaN, -Infinity], ['a "NaN', ""]]);
});

Deno.test("points are degrees if they fit and no member says otherwise", () => {
  const points = { type: "MultiPoint", coordinates: [[1, 2], [3, 4]] };
  const named = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::27700" } };
  match(decodePoints(json(points)).crs, /^\+proj=laea \+lat_0=3 \+lon_0=2 /);
  strictEqual(decodePoints(json(points), { crs: "none" }).crs, undefined);
  strictEqual(decodePoints(json({ ...points, crs: null })).crs, undefined);
  strictEqual(decodePoints(json({ ...points, crs: named })).crs, "EPSG:27700");
  const heard = warnings();
  decodePoints(json({ ...points, coordinates: [[35, 139], [36, 140]] }), { onWarning: heard.onWarning });
  match(heard[0], /latitude would be past ±90.*swapped/);
});

Deno.test("broken GeoJSON is refused with the cause", () => {
  const whole = JSON.stringify(feature(point(1, 2))), points = (value) => () => decodePoints(json(value));
  assertRefuses(() => decodePoints(bytes(whole.slice(0, -3))), /truncated or not valid JSON/);
  assertRefuses(() => decodePoints(bytes(`${whole}\n${whole}\n`)), /a JSON text on each line/);
  assertRefuses(points(collection(feature(point(1, 2)), feature(point("3", 4)))), /feature 2 has \["3", 4\]/);
  assertRefuses(points(collection(feature(null))), /feature 1 has no coordinates/, /"skip"/);
  assertRefuses(points(polygon(square(0, 0, 1))), /is a Polygon, not a point/);
  assertRefuses(points({ type: "Topology" }), /TopoJSON/);
  assertRefuses(points({ ...point(1, 2), crs: "EPSG:99999" }), /EPSG:99999/);
  assertRefuses(() => decodeRegion(json(point(1, 2))), /no polygon, only a Point/);
  assertRefuses(() => decodeRegion(json(polygon([[0, 0], [1, 1], [0, 0]]))), /no area/);
});

Deno.test("GeoJSON past a limit is refused with that limit", () => {
  assertRefuses(() => decodeRegion(bytes(`{"a":${"[".repeat(1e6)}`)), /limit of 64 levels/);
  assertRefuses(() => decodeRegion(bytes(`{"a":[${"[],".repeat(8e6)}[]]}`)), /8,000,003 lists and objects/);
  assertRefuses(() => checkGeoJsonSize(3e8), /300,000,000 bytes, past the limit of 268435456/);
  const own = Array.from({ length: 8200 }, (_, i) => feature(point(i, i), { [`p${i}`]: 1 }));
  assertRefuses(() => decodePoints(json(collection(...own))), /8200 properties are past the limit/);
  const random = seeded(1),
    scribble = Array.from({ length: 1e4 }, () => [random.uniform(), random.uniform()]);
  const both = { type: "MultiPolygon", coordinates: [[scribble], [square(0, 0, 1)]] };
  assertRefuses(() => decodeRegion(json(both)), /cross each other more than/);
});

Deno.test("a region is written with closed rings, outer ones anticlockwise, and comes back", async () => {
  const rings = [square(0, 0, 6).reverse(), square(1, 1, 4), square(2, 2, 1)];
  const region = Region.polygon(rings, { crs: "EPSG:27700" }),
    { crs, features } = parsed(encodeRegion(region));
  const { coordinates } = features[0].geometry;
  strictEqual(crs.properties.name, "urn:ogc:def:crs:EPSG::27700");
  deepStrictEqual(coordinates.map((part) => part.map(signedArea)).sort(), [[1], [36, -16]]);
  for (const ring of coordinates.flat()) deepStrictEqual(ring.at(-1), ring[0]);
  using folder = scratch();
  await writeRegion(folder.file("area.json"), region);
  const copy = await readRegion(folder.file("area.json"));
  deepStrictEqual([copy.area, copy.crs], [21, "EPSG:27700"]);
});

Deno.test("plain numbers are written with a null system, and WGS 84 with none", () => {
  const file = (crs) => parsed(encodePoints(new PointPattern({ x: [1, 2], y: [3, 4], crs }), "geojson"));
  deepStrictEqual([file(undefined).crs, "crs" in file("EPSG:4326")], [null, false]);
  deepStrictEqual(parsed(encodeGeoJson(collection(feature(point(1, 2))))), collection(feature(point(1, 2))));
});

Deno.test("a system without a code is written as degrees, cut at the 180th meridian", () => {
  const region = Region.rectangle([179, 181], [10, 11], { crs: "EPSG:4326" }).toCrs();
  const file = parsed(encodeRegion(region)), { coordinates } = file.features[0].geometry;
  ok(!("crs" in file) && coordinates.flat(2).every(([x]) => Math.abs(x) >= 178.99 && Math.abs(x) <= 180));
  assertClose(coordinates.map(([ring]) => signedArea(ring)), [1, 1], { rel: 1e-5 });
  assertClose(decodeRegion(json(file)).toCrs().area, region.area, { rel: 1e-5 });
});
