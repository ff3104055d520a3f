/** Maps the homes of 1,036 people with cancer in Chorley and South Ribble, Lancashire. */
import { density, plotImage, readPoints, readRegion, writeFigure, writeImage } from "pointfield";

const region = await readRegion("examples/data/chorley/boundary.shp");
const cases = await readPoints("examples/data/chorley/cases.csv", { region });
const perKm2 = density(cases, { sigma: 750 }).map((perM2) => perM2 * 1e6);

const figure = plotImage(perKm2, {
  title: "Lung and larynx cancer in Chorley and South Ribble",
  subtitle: "1,036 homes, sigma 750 m. Data: Diggle (1990), from spatstat.data",
  ribbon: { label: "cases per km²" },
  region,
});
await Deno.mkdir("out", { recursive: true });
await writeFigure("out/demo.png", figure);
await writeFigure("out/demo.html", figure);
await writeImage("out/demo.tif", perKm2);

console.log(cases);
console.log(`Peak: ${perKm2.range()[1].toFixed(1)} cases per km²`);
console.log("Wrote out/demo.png, out/demo.html (for a browser) and out/demo.tif (for a GIS)");
