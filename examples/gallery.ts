/** Draws the pictures of docs/gallery.md into out/gallery, or into the folder that is given. */
import * as pf from "pointfield";

const folder = Deno.args[0] ?? "out/gallery";
await Deno.mkdir(folder, { recursive: true });

const region = await pf.readRegion("examples/data/chorley/boundary.shp");
const cases = await pf.readPoints("examples/data/chorley/cases.csv", { region, crs: "EPSG:27700" });
const plot = await pf.readRegion("examples/data/bei/plot.geojson");
const trees = await pf.readPoints("examples/data/bei/trees.csv", { region: plot });
const elev = await pf.readImage("examples/data/bei/elev.tif");
const grad = await pf.readImage("examples/data/bei/grad.tif");

const sigma = 1000, perSquareKm = { scale: 1e6, label: "cases per km²" };
const intensity = pf.density(cases, { sigma });
const riskOptions = { by: "type", sigma, minCount: 5, grid: { pixelSize: 100 } };
const risk = pf.relativeRisk(cases, { ...riskOptions, relative: true, control: "lung" }).get("larynx")!;
const significance = pf.riskSignificance(cases, { ...riskOptions, case: "larynx", seed: 1 });
const crossing = pf.transect(elev, { from: [50, 60], to: [950, 420] });
const middle = pf.transect(elev, { from: "left", to: "right" });

const model = pf.fitModel(trees, { trend: "~ elev + grad", covariates: { elev, grad } });
const square = pf.Region.rectangle([0, 1], [0, 1]);
const scattered = pf.randomPoisson((x) => 150 + 350 * x, square, { seed: 1 });
// Cells that keep their distance: each one that came too near an earlier one is gone.
const cells = scattered.filter(({ x, y }, i) =>
  scattered.x.subarray(0, i).every((u, j) => Math.hypot(u - x, scattered.y[j] - y) > 0.015 + i % 4 * 0.012)
);
const spaced = pf.fitModel(cells, { trend: "~ x", interaction: pf.piecewise([0.025, 0.04, 0.055]) });

const figures = {
  intensity: pf.plotImage(intensity, {
    title: "Cancer of the lung and larynx",
    subtitle: "Chorley and South Ribble, 1,036 cases",
    region,
    ribbon: perSquareKm,
  }),
  panels: pf.plotImage(pf.density(cases.split("type"), { sigma }), {
    region,
    colours: "magma_r",
    log: true,
    range: [1e-8, 2e-5],
    axes: false,
    box: false,
    size: 280,
    ribbon: { ...perSquareKm, side: "bottom", separation: 0.06 },
  }),
  risk: pf.plotImage(risk, {
    title: "Larynx cases for each lung case",
    region,
    log: true,
    centre: 58 / 978,
    range: [0.01, 0.35],
    contours: {
      image: significance,
      levels: [0.05],
      labels: false,
      dash: "dashed",
      width: 1.4,
      legend: "p = 0.05",
    },
    points: { at: [[354500, 413600]], colour: "gold", size: 9, legend: "disused incinerator" },
    ribbon: { label: "ratio of intensities" },
  }),
  classes: pf.plotImage(pf.cut(elev, [115, 130, 140, 150, 160]), {
    colours: "YlOrBr",
    lines: { path: crossing, colour: "black" },
    ribbon: { label: "elevation (m)" },
  }),
  profiles: pf.plotTable({ "along the line": crossing, "west to east": middle }, {
    xLabel: "distance (m)",
    yLabel: "elevation (m)",
  }),
  contours: pf.plotContour(elev, { title: "Elevation (m)", size: 600 }),
  perspective: pf.plotPerspective(elev, { theta: -25, relief: 0.2, zLabel: "elevation (m)", size: 560 }),
  pattern: pf.plotPattern(cases, { colourBy: "type", colours: ["#d55e00", "#7fa6c9"], size: 420 }),
  complex: pf.plotImage(
    pf.PixelImage.fromFunction(
      (x, y) => ({ re: x * x - y * y - 1, im: 2 * x * y }),
      pf.Region.rectangle([-2, 2], [-1.25, 1.25]),
      128,
    ),
    { title: "z² − 1", size: 200 },
  ),
  model: pf.plotModel(spaced, { how: ["persp", "image"], grid: 128, size: 220 }),
  interaction: pf.plotInteraction(spaced, { size: 400 }),
  residuals: pf.plotResiduals(model, {
    sigma: 40,
    subtitle: "Trees against elevation and slope",
    ribbon: { scale: 1e4, label: "trees per hectare" },
  }),
};

for (const [name, figure] of Object.entries(figures)) {
  await Deno.writeFile(`${folder}/${name}.png`, figure.toPNG({ scale: 1 }));
}
console.log(`Wrote ${Object.keys(figures).length} pictures to ${folder}`);
