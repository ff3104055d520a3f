import { deepStrictEqual, match, strictEqual } from "node:assert";
import { join } from "node:path";
import { ROOT, succeed } from "../support/process.ts";
import { FFI, MAIN, workspace } from "./support.ts";

Deno.test("help and the version need no permission; wrong usage has status 2", async () => {
  using here = workspace();
  match((await here.succeeds("--help", { access: [] })).stdout, /density +Map events/);
  const { version } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
  strictEqual((await here.succeeds("--version")).stdout, `pointfield ${version}\n`);
  await here.fails(
    2,
    "density points.csv --sgima 1",
    /did you mean --sigma\?\nSee pointfield density --help/,
  );
  await here.fails(2, "density points.csv", /needs --out FILE/);
});

Deno.test("bad input is refused with status 1, and leaves the outputs as they were", async () => {
  using here = workspace({
    "old.png": "old",
    "nan.csv": "x,y\n1,1\n2,NaN\n3,4\n",
    "broken.csv": "x,y\n1,1\n2,4o\n3,4\n",
    "empty.csv": "",
    "nameless.csv": "a,b\n1,1\n2,3\n",
    "far.csv": "x,y\n1,1\n2,2\n30,4\n",
    "pole.csv": "lon,lat\n1,1\n2,91\n",
    "cut.geojson": '{"type":"Polygon","coordinates":[[[0,0],[10',
  });
  const before = here.names();
  const refusals = [
    ["nan.csv", /nan\.csv.*line 3/i],
    ["broken.csv", /line 3.*4o/i],
    ["empty.csv", /empty\.csv.*empty/],
    ["absent.csv", /absent\.csv.*no such file/],
    ["far.csv --region box.geojson", /1 of 3 points lies outside.*--outside drop/],
    ["pole.csv", /91/],
    ["points.csv --region cut.geojson", /cut\.geojson/],
    ["points.csv --x east --y y", /east/],
    ["points.csv --by sort", /sort.*kind/],
    ["points.csv --weights kind", /kind/],
    ["points.csv --sigma 0", /--sigma cannot be 0/],
    ["points.csv --crs EPSG:999999", /999999/],
    ["points.csv --grid 1000000", /GB.*--pixel-size.*--max-pixels/],
    ["nameless.csv", /set --x and --y/],
    ["points.csv --to-crs EPSG:27700", /with --crs/],
    ["@chorley/cases.csv --region @chorley/boundary.shp --region-crs EPSG:4326", /set --region-crs/],
    ["@chorley/cases.csv --region @chorley/boundary-degrees.geojson", /see --crs/],
    ["@chorley/cases-degrees.csv --to-crs EPSG:4326", /degrees.*--to-crs/],
    ["points.csv --colours sunburn", /sunburn/],
  ];
  for (const [words, message] of refusals) {
    await here.fails(1, `density ${words} --out new.tif --out old.png`, message);
    strictEqual(here.text("old.png"), "old");
    deepStrictEqual(here.names(), before);
  }
});

Deno.test("outputs are checked before the input is read", async () => {
  using here = workspace();
  await here.fails(1, "density absent.csv --out map.jpg", /map\.jpg.*\.png/);
  await here.fails(1, "density absent.csv --out nowhere/map.png", /no folder nowhere/);
  await here.fails(1, "density absent.csv --by kind --out nowhere/map.png", /no folder nowhere/);
  await here.fails(1, "density absent.csv --out map.png", /--allow-write/, { access: ["-R"] });
  await here.fails(1, "density absent.csv --se --out a.tif --out a-se.tif", /two outputs/);
  await here.fails(
    1,
    "density points.csv --region area.shp --out area.asc",
    /area\.prj: it is also an input/,
  );
  await here.fails(1, "density points.csv --out ./points.csv", /also an input/);
  await here.fails(
    1,
    "hotspots points.csv --share 0.5 --region box.geojson --out box.geojson",
    /also an input/,
  );
});

Deno.test("access to the named files is enough, and a missing one is named", async () => {
  using here = workspace();
  const job = "density points.csv --region box.geojson --out map.png";
  await here.succeeds(job, { access: ["-R=points.csv,box.geojson", "-W=map.png"] });
  await here.fails(1, job, /--allow-read=box\.geojson/, { access: ["-R=points.csv", "-W=map.png"] });
});

Deno.test("a closed pipe is quiet, and the files are still written", async () => {
  using here = workspace();
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      FFI,
      "-RW",
      MAIN,
      "density",
      here.file("points.csv"),
      "-q",
      "-o",
      "-",
      "-o",
      here.file("map.tif"),
    ],
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await child.stdout.cancel();
  strictEqual(await new Response(child.stderr).text(), "");
  strictEqual((await child.status).code, 0);
  strictEqual(here.names().includes("map.tif"), true);
});

Deno.test({ name: "a named pipe is read once", ignore: Deno.build.os === "windows" }, async () => {
  using here = workspace();
  await succeed("mkfifo", [here.file("pipe")]);
  const [{ stderr }] = await Promise.all([
    here.succeeds("hotspots pipe --share 50% --grid 16"),
    succeed("sh", ["-c", "cat points.csv > pipe"], { cwd: here.path }),
  ]);
  match(stderr, /Points +5 points/);
});

Deno.test("text from a file cannot steer the terminal", async () => {
  using here = workspace({ "odd.csv": "x,y,a\x1b[2Jb\n1,1,1\n2,3,1\n" });
  strictEqual((await here.succeeds("info odd.csv")).stdout.includes("\x1b"), false);
});
