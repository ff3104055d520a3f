import { deepStrictEqual, match, strictEqual } from "node:assert";
import { decodePoints, decodeRegion, readPoints, readRegion } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { scratch } from "../support/process.ts";
import {
  assertRejects,
  columnsOf,
  example,
  fixture,
  fixtureBytes,
  shapefileOf,
  warnings,
} from "./support.ts";

const [shp, dbf, prj, cpg] = ["shp", "dbf", "prj", "cpg"].map((part) => fixtureBytes(`sites.${part}`));
const skipping = { missing: "skip", onWarning() {} };
const square = (x, y, side) => [[x, y], [x, y + side], [x + side, y + side], [x + side, y], [x, y]];

/** As `fixtures/make.py` gave them to pyshp, without the second record, which has no shape. */
const SITES = {
  x: [600000.5, 601000],
  y: [5300000.25, 5302000],
  name: ["Озеро", "Brook"],
  code: ["007", "009"],
  depth: [1.25, NaN],
  seen: ["2020-02-29", ""],
  wet: ["true", "false"],
};

Deno.test("points come with their attributes, encoding and system, from files or bytes", async () => {
  using folder = scratch();
  for (const [part, content] of Object.entries({ shp, dbf, prj, cpg })) {
    Deno.writeFileSync(folder.file(`SITES.${part.toUpperCase()}`), content);
  }
  const patterns = [
    await readPoints(fixture("sites.shp"), skipping),
    await readPoints(folder.file("SITES.SHP"), skipping),
    decodePoints(shp, { dbf, prj, cpg, ...skipping }),
  ];
  for (const pattern of patterns) deepStrictEqual([columnsOf(pattern), pattern.crs], [SITES, "EPSG:25832"]);
});

Deno.test("a record without a shape is refused, unless it is deleted", () => {
  assertRefuses(() => decodePoints(shp, { dbf }), /record 2 has no coordinates/, /"skip"/);
  const edited = dbf.slice(), view = new DataView(edited.buffer);
  edited[view.getUint16(8, true) + view.getUint16(10, true)] = "*".charCodeAt(0);
  deepStrictEqual(columnsOf(decodePoints(shp, { dbf: edited, cpg })), SITES);
});

Deno.test("multipoints are points, and a missing .dbf is said aloud", () => {
  const heard = warnings(), file = shapefileOf(8, [[[[1, 2], [3, 4]]], [[[5, 6]]]]);
  deepStrictEqual(columnsOf(decodePoints(file, { onWarning: heard.onWarning })), {
    x: [1, 3, 5],
    y: [2, 4, 6],
  });
  match(heard[0], /no \.dbf/);
  assertRefuses(() => decodePoints(file, { dbf }), /2 shapes, but its \.dbf has 3 records/);
});

Deno.test("polygons are united, with their holes", async () => {
  const shapes = [[square(0, 0, 4), square(1, 1, 1).reverse()], [square(3, 3, 2)]];
  strictEqual(decodeRegion(shapefileOf(5, shapes)).area, 16 - 1 + 4 - 1);
  const [shape, twin] = await Promise.all(
    ["shp", "geojson"].map((format) => readRegion(example(`chorley/boundary.${format}`))),
  );
  assertClose([shape.area, twin.area], [315.155e6, 315.155e6], { abs: 500 });
  deepStrictEqual([shape.crs, twin.crs], ["EPSG:27700", undefined]);
});

Deno.test("a Shapefile or its .dbf cut short anywhere is refused", () => {
  for (let length = 4; length < shp.length; length++) {
    assertRefuses(() => decodePoints(shp.subarray(0, length), skipping), /truncated or corrupt/);
  }
  for (let length = 0; length < dbf.length - 1; length++) {
    assertRefuses(() => decodePoints(shp, { dbf: dbf.subarray(0, length), ...skipping }), /truncated/);
  }
});

Deno.test("the wrong shapes, a false count and the wrong part are refused", async () => {
  assertRefuses(() => decodeRegion(shapefileOf(3, [[square(0, 0, 1)]])), /holds lines/);
  assertRefuses(() => decodeRegion(shp), /holds points, not polygons/);
  const file = shapefileOf(5, [[square(0, 0, 1)]]);
  new DataView(file.buffer).setUint32(148, 2 ** 31, true);
  assertRefuses(() => decodeRegion(file), /record 1 ends early/);
  await assertRejects(readPoints(fixture("sites.dbf")), /name the \.shp file/);
});
