import { deepStrictEqual, match, strictEqual } from "node:assert";
import { geoTiff } from "../../lib/io/geotiff_write.ts";
import { rasterOf } from "../../lib/io/raster.ts";
import { bytesOf } from "../../lib/io/sink.ts";
import { decodeImage, encodeImage, PixelImage, readImage, writeImage } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { scratch } from "../support/process.ts";
import {
  assertRejects,
  bytes,
  example,
  fixture,
  fixtureBytes,
  text,
  tiffEntries,
  warnings,
  withTags,
} from "./support.ts";

/** As in `fixtures/make.py`, by row from the north and column from the west. */
const valueAt = (row, column) => (row * row * 31 + column * column * 17 + row * column) % 101;
const eastOnly = (row, column) => column < 16 ? NaN : valueAt(row, column);
const summary = ({ nx, ny, xRange, yRange, crs, values }) => ({
  nx,
  ny,
  xRange,
  yRange,
  crs,
  values: [...values],
});

const LAYOUTS = [
  ["lzw-tiles-int16.tif", (row, column) => valueAt(row, column) - 50],
  ["deflate-float32-bigtiff.tif"],
  ["packbits-palette.tif"],
  ["seven-bits.tif"],
  ["pixel-interleaved.tif", valueAt, 2],
  ["band-interleaved.tif", valueAt, 2],
  ["pixel-is-point.tif"],
  ["south-up.tif"],
  ["sparse.tif", eastOnly],
  ["masked.tif", eastOnly],
  ["alpha.tif", eastOnly],
  ["grid.asc"],
];

for (const [name, expected = valueAt, band] of LAYOUTS) {
  Deno.test(`GDAL's ${name} has the values and the place that it was given`, async () => {
    const values = Array.from({ length: 21 * 19 }, (_, i) => expected(18 - Math.floor(i / 21), i % 21));
    const image = { nx: 21, ny: 19, xRange: [1000, 1210], yRange: [4620, 5000], crs: "EPSG:27700", values };
    deepStrictEqual(summary(await readImage(fixture(name), { band })), image);
    deepStrictEqual(summary(decodeImage(fixtureBytes(name), { band, prj: fixtureBytes("grid.prj") })), image);
  });
}

Deno.test("the elevation in big-endian decimetres is that in metres, but for its north-west pixel", async () => {
  const [metres, decimetres] = await Promise.all(
    ["elev.tif", "elev-dm-int16-big-endian.tif"].map((name) => readImage(example(`bei/${name}`))),
  );
  const expected = Array.from(metres.values, (value, i) => i === 100 * 201 ? NaN : 10 * value);
  assertClose(decimetres.values, expected, { abs: 0.501 });
  deepStrictEqual([decimetres.xRange, decimetres.yRange], [[-2.5, 1002.5], [-2.5, 502.5]]);
});

Deno.test("what is not read is refused by name", async () => {
  await assertRejects(readImage(fixture("rotated.tif")), /rotated\.tif: its grid is rotated/);
  await assertRejects(readImage(fixture("zstd.tif")), /ZSTD/, /gdal_translate/);
  await assertRejects(readImage(fixture("band-interleaved.tif")), /2 bands: set band/);
  await assertRejects(readImage(fixture("south-up.tif"), { band: 2 }), /band cannot be 2/);
  await assertRejects(readImage(example("bei/trees.csv")), /a table/, /pass a GeoTIFF/);
});

Deno.test("a GeoTIFF cut short anywhere is refused", () => {
  for (const name of ["lzw-tiles-int16.tif", "deflate-float32-bigtiff.tif", "south-up.tif"]) {
    const file = fixtureBytes(name);
    for (let length = 4; length < file.length; length += 7) {
      assertRefuses(() => decodeImage(file.subarray(0, length)), /truncated or corrupt/);
    }
  }
});

Deno.test("a changed byte in a Deflate strip is noticed", () => {
  const file = fixtureBytes("deflate-float32-bigtiff.tif");
  file[file.length - 20] ^= 1;
  assertRefuses(() => decodeImage(file), /does not decompress/);
});

Deno.test("a small file that claims a huge image is refused with the size", () => {
  const claim = (tags) => () => decodeImage(withTags(fixtureBytes("lzw-tiles-int16.tif"), tags));
  assertRefuses(claim({ 256: 1e5, 257: 1e5, 322: 5e4, 323: 5e4 }), /needs 80 GB, past the limit/);
  assertRefuses(claim({ 257: 64, 322: 2 ** 31 }), /decompresses to 274877906944 bytes, past the limit/);
  assertRefuses(claim({ 257: 64, 322: 2 ** 20 }), /does not decompress/);
});

const FRAME = { xRange: [500000.1, 500000.4], yRange: [-0.2, 0], crs: "EPSG:32633" };
const REAL = PixelImage.fromRows([[1 / 3, -9999, NaN], [1e-300, Infinity, 0]], FRAME);

Deno.test("an image comes back whole from GeoTIFF, as a file, as bytes and as BigTIFF", async () => {
  using folder = scratch();
  await writeImage(folder.file("map.TIFF"), REAL);
  deepStrictEqual(Deno.readFileSync(folder.file("map.TIFF")), encodeImage(REAL, "tif"));
  deepStrictEqual(summary(await readImage(folder.file("map.TIFF"))), summary(REAL));
  deepStrictEqual(summary(decodeImage(bytesOf(geoTiff(rasterOf(REAL), true)))), summary(REAL));
});

Deno.test("our GeoTIFF is north up, in 64-bit floats, with the exact pixel size", () => {
  const file = encodeImage(REAL, "tif"), { view, entries } = tiffEntries(file);
  const doubles = (
    tag,
    count,
  ) => [...new Float64Array(file.buffer, view.getUint32(entries.get(tag) + 8, true), count)];
  deepStrictEqual(doubles(33550, 3), [0.1, 0.1, 0]);
  deepStrictEqual(doubles(33922, 6), [0, 0, 0, 500000.1, 0, 0]);
  deepStrictEqual(doubles(273, 3), [...REAL.values.subarray(3)]);
});

Deno.test("GeoTIFF keeps an image's kind, levels and unit; strings and complex numbers are refused", () => {
  const labels = PixelImage.fromRows([["<é>", 'b & "c"']], { unit: ["league", "leagues"] });
  const images = [
    labels.map((label) => label, { kind: "categorical" }),
    PixelImage.fromRows([[true, false, null]]),
    REAL.map(() => 3, { kind: "integer" }),
  ];
  const facts = (image) => [image.kind, image.levels, image.toRows(), image.unit];
  for (const image of images.slice(0, 2)) {
    deepStrictEqual(facts(decodeImage(encodeImage(image, "tif"))), facts(image));
  }
  strictEqual(decodeImage(encodeImage(images[2], "tif")).kind, "integer");
  assertRefuses(
    () => encodeImage(labels.map(String, { kind: "string" }), "tif"),
    /string image has no raster/,
  );
  assertRefuses(() => encodeImage(REAL.map(() => ({ re: 1, im: 2 })), "asc"), /complex image has no raster/);
});

Deno.test("an ASCII grid comes back with its .prj, which goes when the system does", async () => {
  using folder = scratch();
  await writeImage(folder.file("map.asc"), REAL);
  const { xRange, yRange, values, crs } = summary(await readImage(folder.file("map.asc")));
  deepStrictEqual([values, crs], [[...REAL.values], "EPSG:32633"]);
  assertClose([...xRange, ...yRange], [...FRAME.xRange, ...FRAME.yRange], { rel: 1e-15 });
  match(text(encodeImage(REAL, "asc")), /^cellsize 0\.1$/m);
  await writeImage(folder.file("map.asc"), PixelImage.fromRows([[1]]));
  deepStrictEqual(folder.names(), ["map.asc"]);
});

Deno.test("an ASCII grid never takes the .prj of a Shapefile", async () => {
  using folder = scratch({ "town.shp": "", "town.prj": "old" });
  await assertRejects(writeImage(folder.file("town.asc"), REAL), /town\.shp; choose another name/);
  strictEqual(Deno.readTextFileSync(folder.file("town.prj")), "old");
});

const GRID = "ncols 2\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 5\nNODATA_value -9999\n1.5 -9999\n3 4\n";

Deno.test("an ASCII grid reads alike however it is spelled", () => {
  const expected = {
    nx: 2,
    ny: 2,
    xRange: [10, 20],
    yRange: [20, 30],
    crs: undefined,
    values: [3, 4, 1.5, NaN],
  };
  const spellings = [
    GRID,
    `\ufeff${GRID.toUpperCase().replaceAll("\n", " \r\n").replaceAll(" ", "\t")}`,
    GRID.replace("corner 10", "center 12,5").replace("1.5", "1,5"),
    GRID.replace("cellsize 5", "dx 5\ndy 5").replace("\n3", " 3"),
    GRID.replace("-9999", "-3.40282e+38").replace("-9999", "-3.4028234663852886e+38"),
    GRID.replace("NODATA_value -9999\n", "").replace("-9999", "nan"),
  ];
  for (const spelling of spellings) {
    deepStrictEqual(summary(decodeImage(bytes(spelling))), expected, spelling);
  }
});

Deno.test("a broken ASCII grid is refused with the cause", () => {
  const broken = (from, to) => () => decodeImage(bytes(GRID.replace(from, to)));
  assertRefuses(broken(" 4\n", ""), /3 values where ncols × nrows is 4/);
  assertRefuses(broken("4\n", "4 5\n"), /5 values/);
  assertRefuses(broken("3 4", "3 four"), /"four" in row 2, column 2/);
  assertRefuses(broken("cellsize 5\n", ""), /lacks cellsize/);
  assertRefuses(broken("nrows 2", "nrows 99999999"), /too short for 2 × 99999999/);
});

Deno.test("an image as CSV lists the pixels that are not missing", () => {
  const image = new PixelImage({ values: [1, NaN, 3, 4], nx: 2, ny: 2, xRange: [0, 2], yRange: [0, 4] });
  strictEqual(text(encodeImage(image, "csv")), "x,y,value\n0.5,1,1\n0.5,3,3\n1.5,3,4\n");
});

Deno.test("a TIFF that nothing places is read with a warning", () => {
  const file = encodeImage(REAL, "tif"), { view, entries } = tiffEntries(file), heard = warnings();
  view.setUint16(entries.get(33922), 33923, true);
  deepStrictEqual(decodeImage(file, { onWarning: heard.onWarning }).xRange, [0, 3]);
  match(heard[0], /nothing places the pixels/);
});
