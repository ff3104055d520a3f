import { match, ok, strictEqual } from "node:assert";
import { interpolate, readImage, readRegion } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { columnsOf, sum, terms, workspace } from "./support.ts";

Deno.test("Chorley's risk is raised by the incinerator, and blank where people are few", async () => {
  using here = workspace();
  const study = "@chorley/cases.csv --region @chorley/boundary.shp --by type --case larynx --sigma 1km";
  await here.succeeds(
    `risk ${study} --relative --pixel-size 100 -o r.tif -o r.svg -o r.geojson --p-values p.tif`,
  );
  const risk = await readImage(here.file("r.tif")), p = await readImage(here.file("p.tif"));
  // The ratios of two direct sums.
  assertClose(interpolate(risk, [354500, 352000], [413600, 422000]), [0.303981, 0.051783], { rel: 5e-3 });
  ok(p.at(354500, 413600) <= 0.05 && p.at(352000, 422000) > 0.05);
  ok(Number.isNaN(risk.at(363500, 416000)) && risk.range()[1] < 10);
  const raised = await readRegion(here.file("r.geojson"));
  ok(raised.crs === "EPSG:27700" && raised.contains(354500, 413600) && !raised.contains(352000, 422000));
  match(here.text("r.svg"), /raised risk, p ≤ 0.05/);
});

Deno.test("the cases are compared with the control, or else with all other types", async () => {
  const points = [[1, 2, "a"], [3, 3, "b"], [4, 7, "c"], [8, 1, "b"], [9, 6, "a"], [5, 5, ""]];
  using here = workspace({ "three.csv": ["x,y,kind", ...points].join("\n") });
  const job = "risk three.csv --by kind --case a --sigma 3 --grid 3 --min-count 0 --out -";
  for (const [flags, below] of [["", "abc"], [" --relative", "bc"], [" --control c", "c"]]) {
    const { stdout, stderr } = await here.succeeds(job + flags), { x, y, value } = columnsOf(stdout);
    const total = (kinds, i) =>
      sum(terms(points.filter((point) => [...kinds].includes(point[2])), x[i], y[i], () => 3));
    strictEqual(value.length, 9);
    assertClose(value, x.map((_, i) => total("a", i) / total(below, i)), { peak: 1e-4 });
    match(stderr, /Left out 1 point with an empty "kind"/);
  }
  await here.fails(1, job.replace("case a", "case z"), /"z".*"a", "b", "c"/);
  await here.fails(1, `${job} --control a`, /--control "a".*"b", "c"/);
  await here.fails(2, `${job} --simulations 9`, /pass 19 or more/);
});
