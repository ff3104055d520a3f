import { deepStrictEqual, match, strictEqual } from "node:assert";
import { readImage } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { columnsOf, POINTS, sum, workspace } from "./support.ts";

const RASTER = "ncols 4\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 100\n1 5 1 3\n";

Deno.test("bandwidth gives each selector's choice and curve, and says when it is at a limit", async () => {
  using here = workspace();
  const all = JSON.parse((await here.succeeds("bandwidth points.csv --json --out curve.csv")).stdout);
  deepStrictEqual(all.map(({ selector }) => selector), ["scott", "diggle", "ppl", "cvl"]);
  const scott = (axis) => {
    const values = POINTS.map((point) => point[axis]), mean = sum(values) / 5;
    return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / 4) * 5 ** (-1 / 6);
  };
  assertClose(all[0].sigma, [scott(0), scott(1)], { rel: 1e-12 });
  const [sigmas, likelihoods] = Object.values(columnsOf(here.text("curve-ppl.csv")));
  strictEqual(sigmas[likelihoods.indexOf(Math.max(...likelihoods))], all[2].sigma);
  const { stdout, stderr } = await here.succeeds(
    "bandwidth points.csv --selector ppl --range 0.5,1 --by kind",
  );
  match(stdout, /^a: ppl +1 +at the limit.*\nb: ppl +1 +at the limit/);
  match(stderr, /warning: a, b: .*upper limit/);
  match(
    (await here.succeeds("density points.csv --sigma ppl -o a.tif")).stderr,
    new RegExp(`Sigma +${Number(all[2].sigma.toPrecision(4))}, chosen by ppl`),
  );
});

Deno.test("hotspots counts events, whatever area the intensity is per", async () => {
  using here = workspace({ "map.asc": RASTER });
  const counts = async (line) =>
    JSON.parse((await here.succeeds(`hotspots ${line}`)).stdout).features.map(({ properties }) =>
      properties.expectedCount
    );
  assertClose(await counts("map.asc --unit m --per ha --share 75%"), [5, 3], { rel: 1e-12 });
  assertClose(await counts("map.asc --above 4"), [5e4], { rel: 1e-12 });
  const points = "points.csv --region box.geojson --sigma 1 --edge diggle --unit km --per ha";
  assertClose(await counts(`${points} --above 0 --out - --out hot.svg`), [5], { rel: 1e-3 });
  match(here.text("hot.svg"), /1 hotspot on 80/);
  await here.fails(2, "hotspots map.asc --share 0.5 --sigma 1", /--sigma does not apply to map.asc/);
});

Deno.test("fit gives spatstat's coefficients for the trees, and their surface", async () => {
  using here = workspace();
  const covariates = "--covariate elev=@bei/elev.tif --covariate grad=@bei/grad.tif";
  const job = `fit @bei/trees.csv --region @bei/plot.geojson ${covariates} --trend ~elev+grad`;
  const { coefficients } = JSON.parse(
    (await here.succeeds(`${job} --json --unit m --per ha --out fit.tif`)).stdout,
  );
  // spatstat's ppm with 512² dummy points, each within 0.1 of its standard errors.
  const expected = { "(Intercept)": [-8.570, 0.341], elev: [0.02148, 0.00229], grad: [5.850, 0.256] };
  for (const [name, [value, error]] of Object.entries(expected)) {
    assertClose(coefficients[name], value, { abs: 0.1 * error }, name);
  }
  assertClose((await readImage(here.file("fit.tif"))).integral() / 1e4, 3604, { rel: 5e-3 });
});

Deno.test("fit takes every interaction, and types", async () => {
  using here = workspace();
  const job = "fit @bei/trees.csv --quadrature 64x32 --unit m --interaction";
  const printed = {
    "strauss:0.005km": /Strauss.*\b5\b/,
    "hardcore:0.05": /Hard core.*0\.05/,
    "straussHard:5,0.05": /hard core.*5.*0\.05/,
    "piecewise:2,4,6": /Interaction\.3/,
    "diggle-gratton:0,4": /Diggle.*4/,
  };
  for (const [interaction, text] of Object.entries(printed)) {
    match((await here.succeeds(`${job} ${interaction}`)).stdout, text);
  }
  const typed = "fit points.csv --region box.geojson --by kind --trend ~kind --border 0";
  match((await here.succeeds(`${typed} --interaction multi-strauss:a/b=3`)).stdout, /Interaction\.a\.b/);
  await here.succeeds(`${typed} --grid 2 --out fit.csv`);
  assertClose(columnsOf(here.text("fit-a.csv")).value, Array(4).fill(3 / 80), { rel: 1e-6 });
  await here.fails(2, `${typed} --interaction straus:1`, /did you mean strauss\?/);
  await here.fails(2, `${typed} --interaction strauss`, /pass strauss:R/);
  await here.fails(1, `${typed} --interaction softcore:2`, /kappa cannot be 2/);
  await here.fails(1, "fit points.csv --trend ~rain", /rain/);
});

Deno.test("info tells how a file was read", async () => {
  using here = workspace({
    "map.asc": RASTER,
    "de.csv": "Bäume\nLat;Lon;Art\n50,5;8;Eiche\n50,5;8;\n51;9,25;Eiche\n",
  });
  const facts = async (name) => JSON.parse((await here.succeeds(`info ${name} --json`)).stdout);
  const { crs, xRange, count, duplicates, dialect, columns } = await facts("de.csv");
  deepStrictEqual([crs, xRange, count, duplicates, dialect.x, dialect.headerLine], [
    "EPSG:4326",
    [8, 9.25],
    3,
    1,
    "Lon",
    2,
  ]);
  deepStrictEqual(columns, [{
    name: "Art",
    type: "text",
    missing: 1,
    distinct: 1,
    mostFrequent: { Eiche: 2 },
  }]);
  strictEqual((await facts("box.geojson")).area, 80);
  strictEqual((await facts("map.asc")).mean, 2.5);
  match((await here.succeeds("info @chorley/boundary.shp")).stdout, /EPSG:27700[^]*315\.2 km²/);
  match((await here.succeeds("info -", { stdin: here.text("points.csv") })).stdout, /w: numbers, 0.5 to 3/);
});

Deno.test("plot draws points, regions and rasters", async () => {
  using here = workspace({ "map.asc": RASTER });
  const drawn = async (line) => (await here.succeeds(`plot ${line} --out a.svg`), here.text("a.svg"));
  match(await drawn("points.csv --by kind --title <Oaks>"), /&lt;Oaks&gt;|&#60;Oaks/);
  match(await drawn("@chorley/boundary-degrees.geojson"), /boundary-degrees/);
  match(await drawn("map.asc --points points.csv --colours red,blue"), />points</);
  await here.fails(1, "plot map.asc --out a.tif", /a\.tif.*\.png/);
});

Deno.test("--points follows the input's columns and system where it has none of its own", async () => {
  using here = workspace({ "odd.csv": "a,b\n354000,420000\n356000,421000\n355000,423000\n" });
  const job =
    "density odd.csv --x a --y b --crs EPSG:27700 --to-crs EPSG:32630 --region @chorley/boundary.shp";
  for (const points of ["odd.csv", "@chorley/incinerator.csv", "@chorley/cases-degrees.csv"]) {
    strictEqual((await here.succeeds(`${job} --grid 32 --points ${points} -q -o a.svg`)).stderr, "");
  }
  match((await here.succeeds(`${job} --grid 32 --points points.csv -o a.svg`)).stderr, /5 points outside/);
});

Deno.test("transect reads a raster along a line", async () => {
  using here = workspace({ "map.asc": RASTER });
  const { stdout } = await here.succeeds("transect map.asc --from 350,50 --to 50,50 --samples 4");
  deepStrictEqual(Object.values(columnsOf(stdout)), [[0, 100, 200, 300], [3, 1, 5, 1]]);
  await here.fails(1, "transect map.asc --from north", /north.*bottomleft/);
});
