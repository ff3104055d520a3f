/** Every reader of files, on damaged ones, and the native entries for regions. */
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { lookUp } from "../../lib/crs/catalogue.ts";
import { locatePlaces } from "../../lib/geometry/region.ts";
import { TableReader } from "../../lib/io/table.ts";
import {
  configure,
  decodeImage,
  decodePoints,
  decodeRegion,
  encodeImage,
  encodePoints,
  encodeRegion,
  PixelImage,
  PointPattern,
  Region,
} from "../../mod.ts";
import { settings } from "../../lib/settings.ts";
import { bytes, example, fixture, fixtureBytes, shapefileOf, text, tiffEntries } from "../io/support.ts";
import { mutateBytes, mutateText } from "./mutate.ts";

const quiet = { onWarning() {} };
const NUMBERS = "0 -0 1 -1 90 -90 180 360 1e308 -1e308 1e999 5e-324 1e-200 4294967296 NaN inf".split(" ");
const EXTREMES = [0, -0, 1, NaN, Infinity, 5e-324, 1e-300, 1e-160, 1e154, 1e300, -1.7e308, 2 ** 53];
const WHOLE = [0, 1, 2, 3, 4, 5, 7, 8, 16, 32, 64, 255, 4096, 32767, 65535, 2 ** 24, 2 ** 31, 2 ** 32 - 1];
const TARGETS = [undefined, undefined, "EPSG:27700", "EPSG:4326", "EPSG:3857", "EPSG:3031"];

/** Text with damage of the usual kinds, or with some of its numbers replaced. */
function damaged(random, sample, tokens) {
  if (random.uniform() < 0.6) return mutateText(random, sample, [...tokens, ...NUMBERS]);
  const share = random.pick([0.02, 0.1, 0.3]);
  return sample.replace(/-?\d+(\.\d+)?/g, (old) => random.uniform() < share ? random.pick(NUMBERS) : old);
}

function checkPoints(pattern) {
  ok(pattern.x.every(Number.isFinite) && pattern.y.every(Number.isFinite), "a coordinate is not finite");
  ok(Object.values(pattern.marks).every(({ length }) => length === pattern.length), "a mark is short");
  encodePoints(pattern, "geojson");
}

/** A sparse file of a few bytes may rightly hold gigabytes of pixels, so the limit is lowered. */
function checkImage(file, options) {
  const { maxPixels } = settings;
  configure({ maxPixels: 2 ** 20 });
  try {
    const image = decodeImage(file, { ...options, ...quiet });
    const copy = decodeImage(encodeImage(image, "tif"), { crs: "none" });
    deepStrictEqual([copy.nx, copy.ny], [image.nx, image.ny]);
  } finally {
    configure({ maxPixels });
  }
}

const TABLES = [
  'x,y,kind,size\n1.5,2,oak,3\n3,4.25,"ash, ""old""\nand bent",NA\n5,7,elm,1e3\n',
  "Survey 2020;;\r\n\r\nLon;Lat;Größe\r\n-2,5;53,25;1.234,5\r\n-2,75;53,5;007\r\n",
  "sep=|\nid|Easting (m)|Northing (m)\n1|353 200|428 000\n2|353 100|422 300\n",
  "latitude\tlongitude\r53°15'10\"N\t2°30'W\r53.5°\t-2.75°\r",
  "x y w\n1 2 3\n4  5  6\n",
];
const TABLE_TOKENS = [...",;\t|\"'\r\n .-#°\0\ufeff", '""', "\r\n", "NA", "x", "y", "Total", "x,y\n"];

export function table(random) {
  const sample = bytes(damaged(random, random.pick(TABLES), TABLE_TOKENS));
  const file = random.pick([sample, sample, mutateBytes(random, sample)]);
  const rarely = (...choices) => random.uniform() < 0.2 ? random.pick(choices) : undefined;
  const options = { missing: rarely("skip"), decimal: rarely(".", ","), encoding: rarely("gbk", "utf-16le") };
  checkPoints(decodePoints(file, { ...options, ...quiet }));
}

/** However a long table falls into blocks, its rows are the same. */
export function tableInBlocks(random) {
  const row = `1,2,${"a".repeat(1000)},3\n`, ending = damaged(random, TABLES[0].slice(14), TABLE_TOKENS);
  const file = bytes(`x,y,kind,size\n${row.repeat(random.integer(259, 261))}${ending.repeat(20)}`);
  const read = (step) => {
    using reader = new TableReader({ missing: "skip" }, () => {});
    for (let at = 0, end = 260_000; at < file.length; [at, end] = [end, end + step()]) {
      reader.push(file.subarray(at, end), end >= file.length);
    }
    const { x, y, marks, skipped } = reader.take();
    return [skipped, ...[x, y, ...Object.values(marks)].map((column) => Array.from(column, String))];
  };
  const whole = read(() => file.length);
  deepStrictEqual(read(() => random.integer(1, 200)), whole);
}

const SQUARE = [[-3, 53], [-2, 53], [-2, 54], [-3, 54], [-3, 53]];
const HOLE = [[-2.75, 53.25], [-2.5, 53.75], [-2.25, 53.25], [-2.75, 53.25]];
const feature = (type, coordinates, properties) => (
  { type: "Feature", properties, geometry: { type, coordinates } }
);
const GEOJSON = [
  { features: [feature("Point", [-2, 53], { a: 1, b: "c" }), feature("MultiPoint", HOLE, { a: null })] },
  { features: [feature("Polygon", [SQUARE, HOLE], {}), feature("MultiPolygon", [[HOLE]], null)] },
  {
    crs: { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::4277" } },
    features: [{ type: "GeometryCollection", geometries: [{ type: "Polygon", coordinates: [SQUARE] }] }],
  },
].map((members) => JSON.stringify({ type: "FeatureCollection", ...members }));
const JSON_VALUES = [null, [], {}, [[]], "", "Point", "Feature", 1, true, [1], [null, 1], {
  type: "Polygon",
}];

export function geoJson(random) {
  const index = random.integer(0, 2), options = { toCrs: random.pick(TARGETS), ...quiet };
  const swapped = (_, value) => random.uniform() < 0.03 ? random.pick(JSON_VALUES) : value;
  const file = bytes(
    random.uniform() < 0.4
      ? JSON.stringify(JSON.parse(GEOJSON[index], swapped))
      : damaged(random, GEOJSON[index], [...'[]{},:"\\', "null", '"__proto__"']),
  );
  if (index === 0) checkPoints(decodePoints(file, { ...options, missing: random.pick(["skip", "error"]) }));
  else encodeRegion(decodeRegion(file, options));
}

const TIFFS = [
  ...Array.from(Deno.readDirSync(fixture("")), ({ name }) => name).filter((name) => name.endsWith(".tif"))
    .sort().map(fixtureBytes),
];

/** Changes the types, counts and values of a few tags, or the numbers that they point to. */
function withOddTags(random, sample) {
  const file = sample.slice(), { view, little, entries } = tiffEntries(file);
  for (let changes = random.integer(1, 3); changes > 0; changes--) {
    const at = random.pick([...entries.values()]), whole = random.pick(WHOLE);
    const far = (size) =>
      Math.min(view.getUint32(at + 8, little) + size * random.integer(0, 30), file.length - 8);
    random.pick([
      () => view.setUint16(at, random.pick([...entries.keys(), 274, 317, 322, 34264]), little),
      () => view.setUint16(at + 2, random.integer(0, 18), little),
      () => view.setUint32(at + 4, whole, little),
      () => view.setUint16(at + 8, whole, little),
      () => (view.setUint16(at + 2, 4, little), view.setUint32(at + 8, whole, little)),
      () => view.setUint16(far(2), whole, little),
      () => view.setFloat64(far(8), random.pick(EXTREMES), little),
    ])();
  }
  return file;
}

export function geoTiff(random) {
  const image = PixelImage.fromRows([["a", "b"], ["b", "a"]], { crs: "+proj=laea +lat_0=5 +datum=WGS84" });
  const sample = random.uniform() < 0.1
    ? encodeImage(image.map((label) => label, { kind: "categorical" }), "tif")
    : random.pick(TIFFS);
  const isClassic = sample[2] + sample[3] === 42;
  const file = isClassic && random.uniform() < 0.6
    ? withOddTags(random, sample)
    : mutateBytes(random, sample);
  checkImage(file, {
    band: random.pick([1, 1, 1, 2]),
    toCrs: random.pick([undefined, random.pick(TARGETS)]),
  });
}

const GRID =
  "ncols 3\nnrows 2\nxllcorner 10\nyllcenter 20.5\ncellsize 5\nNODATA_value -9\n1 2.5 -9\n4 5e1 6\n";

export function asciiGrid(random) {
  const file = bytes(damaged(random, GRID, [..." \t\r\n,.*", "dx 2\n", "dy 3\n", "nrows ", "nodata "]));
  const placing = random.uniform() < 0.2 ? { crs: "EPSG:27700", toCrs: random.pick(TARGETS) } : {};
  checkImage(random.pick([file, file, mutateBytes(random, file)]), placing);
}

const WKT_TOKENS = [...'[](),"', "UNIT[", 'PARAMETER["scale_factor",0]', "TOWGS84[1,2]", "Krovak", "Albers"];
const PROJ_TOKENS = [..." +=,", "+south ", "+zone=", "+R=", "+axis=", "+pm=", "+nadgrids=a", "+to_meter="];

export function prj(random) {
  const { wkt, proj } = lookUp(random.pick([27700, 4326, 2263, 3035, 3857, 2056, 3031, 5070, 5514, 28992]));
  const unnamed = wkt.replace(/,AUTHORITY\[[^\]]*\]/g, ""), esri = text(fixtureBytes("sites.prj"));
  const crs = random.uniform() < 0.3
    ? damaged(random, proj, PROJ_TOKENS)
    : damaged(random, random.pick([wkt, unnamed, unnamed, esri]), WKT_TOKENS);
  const image = decodeImage(bytes(GRID), crs.startsWith("+") ? { crs } : { prj: bytes(crs) });
  decodeImage(encodeImage(image, "tif"), quiet);
  encodeRegion(Region.rectangle([10, 20], [30, 40], { crs: image.crs }).toCrs());
}

export function shapefile(random) {
  const perhaps = (file, share) => random.uniform() < share ? mutateBytes(random, file) : file;
  const overwritten = (sample) => {
    const file = sample.slice(), view = new DataView(file.buffer);
    const at = 4 * random.integer(6, file.length / 4 - 2), little = random.uniform() < 0.8;
    if (random.uniform() < 0.5) view.setUint32(at, random.pick(WHOLE), little);
    else view.setFloat64(at, random.pick(EXTREMES), true);
    return perhaps(file, 0.3);
  };
  if (random.uniform() < 0.5) {
    const [dbf, cpg] = ["dbf", "cpg"].map((part) => perhaps(fixtureBytes(`sites.${part}`), 0.5));
    const points = random.pick([fixtureBytes("sites.shp"), shapefileOf(8, [[HOLE], [SQUARE], [HOLE]])]);
    const file = random.pick([points, overwritten(points)]);
    return checkPoints(decodePoints(file, { dbf, cpg, missing: "skip", ...quiet }));
  }
  const polygons = random.uniform() < 0.2
    ? Deno.readFileSync(example("chorley/boundary.shp"))
    : shapefileOf(5, [[SQUARE, HOLE], [HOLE]]);
  encodeRegion(decodeRegion(overwritten(polygons), quiet));
}

/** Rings on a coarse lattice touch, overlap and cross; the raster that locates many places must stay exact. */
export function geometry(random) {
  const wildness = random.pick([0, 0, 0.01, 0.2]), steps = random.pick([3, 10, 2 ** 40]);
  const [scale, shift] = [10 ** random.pick([0, 0, random.uniform(-170, 170)]), random.pick([0, 0, 1e9])];
  const number = () =>
    random.uniform() < wildness ? random.pick(EXTREMES) : (shift + random.integer(0, steps) / steps) * scale;
  const list = (length, item) => Array.from({ length }, item);
  const rings = list(random.integer(1, 3), () => list(random.integer(3, 30), () => [number(), number()]));
  const count = random.pick([5, 1500]);
  const places = { x: Float64Array.from(list(count, number)), y: Float64Array.from(list(count, number)) };
  const region = random.uniform() < 0.8 ? Region.polygon(rings) : Region.convexHull(places.x, places.y);
  const box = (region.xRange[1] - region.xRange[0]) * (region.yRange[1] - region.yRange[0]);
  ok(region.area > 0 && region.area <= box * (1 + 1e-6), `an area of ${region.area} in a box of ${box}`);
  locatePlaces(region, places.x, places.y).inside.forEach((inside, i) =>
    strictEqual(inside === 1, region.contains(places.x[i], places.y[i]))
  );
  region.toImage({ nx: random.integer(1, 50), ny: random.integer(1, 50) });
  encodeRegion(region);
  new PointPattern({ ...places, region, outside: "drop" });
}
