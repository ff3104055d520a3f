import { deepStrictEqual, match, strictEqual } from "node:assert";
import { knownCrs, metresPerUnit, wktOf } from "../../lib/crs/system.ts";
import { datumWarning, movePlaces } from "../../lib/crs/transform.ts";
import { decodeImage, encodeImage, PixelImage, readImage } from "../../mod.ts";
import { fixture, fixtureBytes, text } from "../io/support.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";

function move(place, from, to) {
  const { x, y } = movePlaces({ x: Float64Array.of(place[0]), y: Float64Array.of(place[1]) }, from, to);
  return [x[0], y[0]];
}

/** A code, a place in WGS 84, and where pyproj (PROJ 9.7.1, without grid files) puts it. */
const PLACES = [
  [27700, -2.7, 53.7, 353882.54, 422845.91],
  [32633, 14.2, 48.1, 440439.22, 5327724.41],
  [32756, 151.2, -33.9, 333568.94, 6247473.34],
  [3857, 10, 60, 1113194.91, 8399737.89],
  [3035, 24, 61, 5075132.28, 4286068.41],
  [2263, -73.9, 40.7, 1011978.08, 194321.17],
  [2154, 2.3, 48.9, 648681.83, 6866893.72],
  [28992, 5.1, 52.1, 135321.22, 456900.43],
  [2056, 8.5, 47.4, 2680120.18, 1250450.28],
  [5070, -100, 44, -319567.27, 2341045.99],
  [3031, 70, -75, 1539952.52, 560496.88],
  [2053, 28.2, -25.7, 80298.15, 2843841.98],
  [29903, -6.3, 53.3, 313389.0, 229065.8],
  [6933, 100, 10, 9648628.03, 1269436.74],
];

Deno.test("places go where PROJ puts them, with the datum shift, and come back", () => {
  for (const [code, lon, lat, x, y] of PLACES) {
    assertClose(move([lon, lat], "EPSG:4326", `EPSG:${code}`), [x, y], { abs: 0.05 }, `${code}`);
    assertClose(move([x, y], `EPSG:${code}`, "EPSG:4326"), [lon, lat], { abs: 1e-6 }, `${code} back`);
  }
});

Deno.test("Krovak's axes point south and west, or east and north, as PROJ has them", () => {
  assertClose(move([15, 50], "EPSG:4156", "EPSG:5513"), [1058219.60, 703105.69], { abs: 0.01 });
  assertClose(move([15, 50], "EPSG:4156", "EPSG:5514"), [-703105.69, -1058219.60], { abs: 0.01 });
});

Deno.test("every spelling of a code is one name", () => {
  const spellings = ["epsg:27700", " EPSG 27700", "27700", "+init=epsg:27700", "urn:ogc:def:crs:EPSG::27700"];
  for (const name of [...spellings, wktOf("EPSG:27700")]) strictEqual(knownCrs("crs", name), "EPSG:27700");
  for (const name of ["WGS84", "urn:ogc:def:crs:OGC:1.3:CRS84"]) {
    strictEqual(knownCrs("crs", name), "EPSG:4326");
  }
  strictEqual(knownCrs("crs", "none"), undefined);
  assertClose(metresPerUnit("EPSG:2263"), 1200 / 3937, { rel: 1e-12 });
});

Deno.test("a .prj without a code is recognised, as ESRI and the second standard write it", () => {
  for (const line of text(fixtureBytes("systems.tsv")).trim().split("\n")) {
    const [code, ...spellings] = line.split("\t");
    for (const wkt of spellings) strictEqual(knownCrs("crs", wkt), `EPSG:${code}`, wkt);
  }
});

Deno.test("an unknown system is refused with the cause", () => {
  const named = (crs) => () => knownCrs("toCrs", crs), prj = text(fixtureBytes("sites.prj"));
  assertRefuses(named("EPSG:99999"), /Unknown toCrs "EPSG:99999"/, /no such coordinate system/);
  assertRefuses(named("British"), /not the name of a coordinate system/);
  assertRefuses(named("+proj=nothing"), /not supported/);
  assertRefuses(named("EPSG:4978"), /Unknown toCrs/);
  assertRefuses(named("EPSG:4807"), /grads/);
  assertRefuses(named("EPSG:3167"), /Unknown toCrs/);
  assertRefuses(named(prj.slice(0, -30)), /cut short/);
  assertRefuses(named(prj.replace("Transverse_Mercator", "Peirce")), /"Peirce" is not supported/);
  assertRefuses(named("A[".repeat(1000)), /unbalanced/);
});

Deno.test("a datum without a good shift is said aloud", () => {
  match(datumWarning("EPSG:4267", "EPSG:4326"), /"EPSG:4267" has only a mean shift/);
  match(datumWarning("+proj=longlat +ellps=intl", "EPSG:4326"), /no known shift/);
  strictEqual(datumWarning("EPSG:27700", "EPSG:4326"), undefined);
});

Deno.test("a system without a code keeps its places in GeoTIFF and in a .prj", () => {
  const systems = [
    "+proj=laea +lat_0=53.6 +lon_0=-2.7 +datum=WGS84",
    "+proj=lcc +lat_1=45 +lat_2=55 +lat_0=40 +x_0=900 +datum=WGS84 +units=us-ft",
    "+proj=tmerc +lon_0=3 +pm=paris +ellps=intl +towgs84=-87,-98,-121",
    "+proj=moll +datum=WGS84",
  ];
  for (const crs of systems) {
    const inTiff = decodeImage(encodeImage(PixelImage.fromRows([[1]], { crs }), "tif")).crs;
    for (const copy of [inTiff, wktOf(crs)]) {
      assertClose(move([1, 52], "EPSG:4326", copy), move([1, 52], "EPSG:4326", crs), { abs: 1e-3 }, crs);
    }
  }
});

Deno.test("GDAL's keys for a system without a code give that system", async () => {
  const { crs } = await readImage(fixture("albers-feet.tif"));
  const given = "+proj=aea +lat_1=30 +lat_2=45 +lon_0=-95 +x_0=900 +datum=NAD83 +units=us-ft";
  assertClose(move([-90, 40], "EPSG:4326", crs), move([-90, 40], "EPSG:4326", given), { abs: 1e-3 });
});

Deno.test("a code that the catalogue lacks travels through GeoTIFF", () => {
  const image = PixelImage.fromRows([[1]], { crs: "EPSG:9300" });
  deepStrictEqual(decodeImage(encodeImage(image, "tif")).crs, "EPSG:9300");
});
