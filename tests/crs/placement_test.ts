import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import {
  decodeImage,
  decodePoints,
  density,
  densityAtPoints,
  encodeImage,
  PixelImage,
  PointPattern,
  readPoints,
  readRegion,
  Region,
} from "../../mod.ts";
import { assertRejects, bytes, example, warnings } from "../io/support.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";

const chorley = (name) => example(`chorley/${name}`);
const degrees = (rows, options) => decodePoints(bytes(["lon,lat", ...rows].join("\n")), options);
const WGS84 = { crs: "EPSG:4326" };

/** Pairs of places that pyproj's geodesics put 1 km apart. */
const PAIRS = [
  ["10,0", "10,0.00904369"],
  ["10,0", "10.00898315,0"],
  ["10,60", "10,60.00897566"],
  ["10,60", "10.01792115,59.99999878"],
  ["179.996,20", "-179.99444407,19.99999974"],
];

Deno.test("degrees become true metres: two points 1 km apart give 0.2557 per km² anywhere", () => {
  for (const pair of PAIRS) {
    const pattern = degrees(pair, { onWarning() {} }), { x, y, unit } = pattern;
    assertClose(Math.hypot(x[1] - x[0], y[1] - y[0]), 1000, { abs: 0.01 });
    deepStrictEqual(unit, ["metre", "metres"]);
    const values = densityAtPoints(pattern, { sigma: 1000, edge: "none", leaveOneOut: false });
    assertClose(values, Array(2).fill((1 + Math.exp(-0.5)) / (2e6 * Math.PI)), { rel: 1e-4 });
  }
});

Deno.test("the chosen plane keeps areas, also around a pole", () => {
  // The area of the WGS 84 ellipsoid from the equator to a latitude, for one radian of longitude.
  const a = 6378137, e = Math.sqrt(0.00669437999014);
  const zone = (latitude, s = Math.sin(latitude * Math.PI / 180)) =>
    a * a * (1 - e * e) / 2 * (s / (1 - (e * s) ** 2) + Math.atanh(e * s) / e);
  for (const [x, y] of [[[-3, -2], [53, 54]], [[170, 200], [-40, 10]], [[-180, 180], [80, 90]]]) {
    const area = (x[1] - x[0]) * Math.PI / 180 * (zone(y[1]) - zone(y[0]));
    assertClose(Region.rectangle(x, y, WGS84).toCrs().area, area, { rel: 1e-5 });
  }
});

Deno.test("each table of Chorley meets each boundary on the British grid", async () => {
  const metres = await readPoints(chorley("cases.csv"));
  const tables = { "cases.csv": { crs: "EPSG:27700" }, "cases-degrees.csv": { toCrs: "EPSG:27700" } };
  for (const boundary of ["boundary.geojson", "boundary.shp", "boundary-degrees.geojson"]) {
    for (const [table, options] of Object.entries(tables)) {
      const { x, y, crs, region } = await readPoints(chorley(table), {
        ...options,
        region: await readRegion(chorley(boundary)),
      });
      assertClose([...x, ...y], [...metres.x, ...metres.y], { abs: 0.2 });
      assertClose(region.area, 315.155e6, { rel: 1e-5 });
      deepStrictEqual([crs, region.crs], ["EPSG:27700", "EPSG:27700"]);
    }
  }
});

Deno.test("points that name no system are in their region's, and a clash is refused", async () => {
  const [region, plain] = await Promise.all(
    ["shp", "geojson"].map((format) => readRegion(chorley(`boundary.${format}`))),
  );
  strictEqual((await readPoints(chorley("cases.csv"), { region })).crs, "EPSG:27700");
  await assertRejects(
    readPoints(chorley("cases-degrees.csv"), { region: plain }),
    /set toCrs to that system/,
  );
  await assertRejects(
    readPoints(chorley("cases.csv"), { toCrs: "EPSG:4326" }),
    /say which it is in with crs/,
  );
  await assertRejects(
    readPoints(chorley("cases.csv"), { region, x: "northing", y: "easting" }),
    /x and y seem to be swapped/,
  );
});

Deno.test("points on a boundary stay inside it when both are projected, and others stay outside", () => {
  const region = Region.rectangle([0, 20], [40, 60], WGS84);
  const rows = Array.from({ length: 200 }, (_, i) => [`${i / 10},40`, `${i / 10},60`, `20,${40 + i / 10}`])
    .flat();
  strictEqual(degrees([...rows, "10,60.01"], { region, outside: "drop" }).length, rows.length);
  const [x, y] = [0, 1].map((axis) => rows.map((row) => +row.split(",")[axis]));
  strictEqual(new PointPattern({ x, y, region }).toCrs("EPSG:3035").length, rows.length);
});

Deno.test("what cannot be longitude and latitude is refused with the cause", () => {
  assertRefuses(() => degrees(["1,2", "35,139"]), /point 2 has latitude 139, past ±90/, /swapped/);
  assertRefuses(() => degrees(["353200,428000"]), /set crs to their system or to "none"/);
  assertRefuses(() => degrees(["1,2"], { x: "lat", y: "lon" }), /axes are swapped/);
  deepStrictEqual([...degrees(["353200,428000", "1,2"], { crs: "none" }).x], [353200, 1]);
});

Deno.test("degrees are never smoothed, and stretched planes are said aloud", () => {
  assertRefuses(
    () => density(degrees(["1,2", "3,4"], { toCrs: "EPSG:4326" }), { sigma: 1 }),
    /not distances/,
  );
  const heard = warnings(), { onWarning } = heard;
  degrees(["1,2", "3,4"], { toCrs: "EPSG:3857", onWarning }), degrees(["-60,0", "60,50"], { onWarning });
  match(heard.join("\n"), /Web Mercator stretches.*\n.*spans a continent/);
  assertRefuses(() => Region.rectangle([0, 1], [0, 1]).toCrs("EPSG:27700"), /system is unknown/);
});

Deno.test("an image is brought to another system with its values in their places", async () => {
  const [nx, ny] = [200, 100],
    values = Array.from({ length: nx * ny }, (_, i) => -2.9 + 0.002 * (i % nx + 0.5));
  const longitudes = new PixelImage({
    values,
    nx,
    ny,
    xRange: [-2.9, -2.5],
    yRange: [53.55, 53.85],
    ...WGS84,
  });
  const image = decodeImage(encodeImage(longitudes, "tif"), { toCrs: "EPSG:27700" });
  const [metres, angles] = await Promise.all(
    ["cases.csv", "cases-degrees.csv"].map((name) => readPoints(chorley(name), { crs: "none" })),
  );
  ok(metres.x.every((x, i) => Math.abs(image.at(x, metres.y[i]) - angles.x[i]) < 0.003));
});
