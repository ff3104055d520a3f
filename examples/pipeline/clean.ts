/** The first step of `deno task --config examples/pipeline/deno.json hotspots`. */
import { readPoints, readRegion, writePoints } from "pointfield";

const cases = await readPoints("../data/chorley/cases-degrees.csv", {
  region: await readRegion("../data/chorley/boundary.shp"),
  toCrs: "EPSG:27700",
  missing: "skip",
  outside: "drop",
});
const lung = cases.filter(({ marks }) => marks.type === "lung");
await writePoints("../../out/pipeline/lung.geojson", lung);
console.log(`Kept ${lung.length} of ${cases.length} cases`);
