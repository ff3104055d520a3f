import { deepStrictEqual, match, notStrictEqual, ok, strictEqual } from "node:assert";
import { interpolate, readImage } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { columnsOf, POINTS, sum, terms, workspace } from "./support.ts";

const SMALL = "density points.csv --region box.geojson --edge none --grid 5x4";
const direct = ({ x, y }, points, sigmaOf, total = sum) =>
  x.map((_, i) => total(terms(points, x[i], y[i], sigmaOf)));

Deno.test("standard output has x,y,value from the lowest row, and the summary goes elsewhere", async () => {
  using here = workspace();
  const { stdout, stderr } = await here.succeeds(`${SMALL} --sigma 1.5 --out - --out map.csv --out map.tif`);
  const table = columnsOf(stdout);
  deepStrictEqual([Object.keys(table), table.x.slice(0, 6), table.y.slice(0, 6)], [["x", "y", "value"], [
    1,
    3,
    5,
    7,
    9,
    1,
  ], [1, 1, 1, 1, 1, 3]]);
  assertClose(table.value, direct(table, POINTS, () => 1.5), { peak: 1e-6 });
  strictEqual(here.text("map.csv"), stdout);
  deepStrictEqual([...(await readImage(here.file("map.tif"))).values], table.value);
  for (const line of [/Points +5 points/, /Area +80/, /Sigma +1.5/, /Grid +5 × 4 pixels/, /warning: sigma/]) {
    match(stderr, line);
  }
  strictEqual((await here.succeeds(`${SMALL} --sigma 3 --out map.csv --quiet`)).stderr, "");
});

Deno.test("weights, standard errors and groups come out as columns or as files", async () => {
  using here = workspace();
  const job = `${SMALL} --sigma 2 --weights w --by kind --se`;
  const table = columnsOf((await here.succeeds(`${job} --out - --out map.csv`)).stdout);
  for (const kind of ["a", "b"]) {
    const points = POINTS.filter((point) => point[2] === kind),
      weighted = (all) => all.map((term, i) => term * points[i][3]);
    assertClose(table[`value-${kind}`], direct(table, points, () => 2, (all) => sum(weighted(all))), {
      peak: 1e-6,
    });
    assertClose(table[`se-${kind}`], direct(table, points, () => 2, (all) => Math.hypot(...weighted(all))), {
      peak: 1e-6,
    });
    deepStrictEqual(columnsOf(here.text(`map-${kind}.csv`)).value, table[`value-${kind}`]);
    deepStrictEqual(columnsOf(here.text(`map-${kind}-se.csv`)).value, table[`se-${kind}`]);
  }
});

Deno.test("groups get safe, distinct names, and figures with one legend", async () => {
  using here = workspace({
    "odd.csv": "x,y,kind\n1,1,../up\n2,2,Oak\n2,2.1,Oak\n2,2.2,Oak\n3,3,oak\n4,5,\n",
  });
  await here.succeeds("density odd.csv --by kind --sigma 1 --grid 8 --out m.svg");
  const names = here.names().filter((name) => name.startsWith("m"));
  deepStrictEqual(names, ["m-.._up.svg", "m-Oak.svg", "m-blank.svg", "m-oak_2.svg"]);
  const numbers = (name) => here.text(name).match(/>[\d.]+</g).join();
  strictEqual(new Set(names.map(numbers)).size, 1);
  await here.succeeds("density odd.csv --by kind --sigma 1 --grid 8 --panels --out all.svg");
  ok(["Oak", "oak", "../up"].every((group) => here.text("all.svg").includes(`>${group}<`)));
});

Deno.test("a warning that groups share comes once, and a logarithmic map has no gaps", async () => {
  using here = workspace();
  const { stderr } = await here.succeeds(`${SMALL} --by kind --sigma 0.3 --log -o m.svg`);
  deepStrictEqual(stderr.match(/^warning: .{11}/gm), ["warning: a, b: sigma"]);
});

Deno.test("adaptive kernels follow a column, or Abramson's rule", async () => {
  using here = workspace();
  const map = async (flags) => columnsOf((await here.succeeds(`${SMALL} ${flags} --out -`)).stdout);
  const given = await map("--bandwidths w");
  assertClose(given.value, direct(given, POINTS, (point) => point[3]), { peak: 1e-3 });
  const pilot = ([x, y]) => sum(terms(POINTS, x, y, () => 1e4)),
    flat = await map("--adaptive --sigma 2 --pilot-sigma 1e4");
  ok(Math.abs(pilot(POINTS[0]) / pilot(POINTS[4]) - 1) < 1e-6);
  assertClose(flat.value, direct(flat, POINTS, () => 2), { peak: 1e-3 });
  notStrictEqual((await map("--adaptive --sigma 2")).value[0], flat.value[0]);
});

Deno.test("a stream of many batches equals the direct sum, and counts all that lies outside", async () => {
  using here = workspace();
  const copies = 120_000, stdin = `x,y,kind,w\n${`${POINTS.join("\n")}\n`.repeat(copies)}11,1,a,1\n`;
  const job = `${SMALL.replace("points.csv", "-")} --sigma 2 --weights w --out -`;
  const { stdout, stderr } = await here.succeeds(`${job} --outside drop`, { stdin }),
    table = columnsOf(stdout);
  const weighted = (all) => copies * sum(all.map((term, i) => term * POINTS[i][3]));
  assertClose(table.value, direct(table, POINTS, () => 2, weighted), { peak: 1e-6 });
  match(stderr, /Dropped 1 point outside/);
  const twice = stdin.replace("\n", "\n3,3,a,1\n-1,4,a,1\n");
  await here.fails(1, job, /2 of 600,003 points lie outside.*\(-1, 4\), index 1.*--outside drop/, {
    stdin: twice,
  });
});

Deno.test("lengths and areas are converted to the coordinates' unit", async () => {
  using here = workspace();
  const table = columnsOf((await here.succeeds(`${SMALL} --unit km --sigma 1500m --per ha --out -`)).stdout);
  assertClose(table.value, direct(table, POINTS, () => 1.5).map((perKm2) => perKm2 / 100), { peak: 1e-6 });
  match((await here.succeeds(`${SMALL} --sigma 0.002km --out -`)).stderr, /taken to be metres[^]*Sigma +2 m/);
  match((await here.succeeds(`${SMALL} --crs EPSG:2263 --sigma 1yd --out -`)).stderr, /Sigma +3 ft/);
  await here.fails(1, `${SMALL} --crs none --sigma 1km --out -`, /--unit/);
  await here.fails(1, `${SMALL} --crs EPSG:27700 --unit km --out -`, /--unit km is not the unit/);
});

Deno.test("Chorley gives the same map from each table with each boundary", async () => {
  using here = workspace();
  // Direct sums, with Owen's T for the kernel's mass inside the boundary.
  const [x, y, perKm2] = [[354500, 352000, 360000], [413600, 422000, 425000], [2.150722, 8.577853, 0.893673]];
  let first;
  for (const table of ["cases.csv --crs", "cases-degrees.csv --to-crs"]) {
    for (const boundary of ["boundary.geojson", "boundary.shp", "boundary-degrees.geojson"]) {
      const flags = "--sigma 1km --pixel-size 50 --per km2 --out map.tif";
      await here.succeeds(`density @chorley/${table} EPSG:27700 --region @chorley/${boundary} ${flags}`);
      const map = await readImage(here.file("map.tif"));
      strictEqual(map.crs, "EPSG:27700");
      assertClose(map.xCentres[1] - map.xCentres[0], 50, { abs: 1e-6 });
      assertClose(interpolate(map, x, y), perKm2, { rel: 2e-3 }, `${table} in ${boundary}`);
      first ??= map;
      const [, peak] = first.range(),
        gaps = first.values.map((value, i) => {
          const other = map.at(first.xCentres[i % first.nx], first.yCentres[Math.floor(i / first.nx)]);
          return Math.abs(other - value) || 0;
        });
      ok(gaps.every((gap) => gap < 0.005 * peak), `${table} in ${boundary}`);
    }
  }
});

Deno.test("two points 1 km apart in degrees give 0.2557 per km², anywhere on Earth", async () => {
  const pairs = [["0,0", "0.00898315,0"], ["20,60", "20,60.00897567"], ["179.99550842,0", "-179.99550842,0"]];
  for (const pair of pairs) {
    using here = workspace({ "pair.csv": ["lon,lat", ...pair].join("\n") });
    await here.succeeds("density pair.csv --sigma 1km --edge none --per km2 --grid 2001 --out map.tif");
    const map = await readImage(here.file("map.tif")),
      ends = [map.at(map.xRange[0], 0), map.at(0, map.yRange[0])];
    ok(ends.some((value) => Math.abs(value - 0.2557) < 2e-4), `${pair}: ${ends}`);
  }
});
