/** Closed forms, and direct sums on the real studies: the faults that other tools' users have met. */
import { deepStrictEqual, ok } from "node:assert";
import { join } from "node:path";
import * as pf from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { ROOT } from "../support/process.ts";
import { slowEstimator } from "./twins.ts";

const data = (name) => join(ROOT, "examples/data", name);
const box = pf.Region.rectangle([0, 12], [0, 12]);
const at = (x, y) => new pf.PointPattern({ x, y, region: box });

Deno.test("Chorley's intensities and risks are those of direct sums", async () => {
  const region = await pf.readRegion(data("chorley/boundary.geojson"));
  const cases = await pf.readPoints(data("chorley/cases.csv"), { region });
  const places = [[354500, 413600], [352000, 422000], [360000, 425000]];
  const around = ([x, y]) =>
    pf.PixelImage.fromRows([[0]], { xRange: [x - 1, x + 1], yRange: [y - 1, y + 1] });
  const perKm2 = places.map((place) =>
    1e6 * pf.density(cases, { sigma: 1000, grid: around(place) }).values[0]
  );
  assertClose(perKm2, [2.150722, 8.577853, 0.893673], { abs: 1e-6 });
  const options = { by: "type", sigma: 1000, relative: true, control: "lung" };
  const risks = places.map((place) =>
    pf.relativeRisk(cases, { ...options, grid: around(place) }).get("larynx").values[0]
  );
  assertClose(risks, [0.303981, 0.051783, 0.012030], { abs: 1e-6 });
});

Deno.test("Barro Colorado's intensities are those of direct sums", async () => {
  const trees = await pf.readPoints(data("bei/trees.csv"), {
    region: pf.Region.rectangle([0, 1000], [0, 500]),
  });
  const map = pf.density(trees, { sigma: 25, grid: { pixelSize: 5 } });
  const values = [map.at(2.5, 2.5), map.at(302.5, 347.5), map.at(997.5, 497.5)];
  assertClose(values, [0.01341575, 0.02652454, 0.00252804], { abs: 1e-8 });
});

Deno.test("a point's own kernel has the height of its formula, and leaving out keeps duplicates", () => {
  const heights = { gaussian: 1 / 2, epanechnikov: 1 / 3, quartic: 3 / 8, disc: 1 / 4 };
  for (const [kernel, height] of Object.entries(heights)) {
    const values = (leaveOneOut) =>
      pf.densityAtPoints(at([6, 6, 6], [6, 6, 6]), { sigma: 0.5, kernel, leaveOneOut });
    assertClose([values(false)[0], values(true)[0]], [3, 2].map((n) => n * height / Math.PI / 0.25), {
      rel: 1e-6,
    });
  }
});

Deno.test("a heat map's quartic of radius R has sigma R over the root of 8", () => {
  const intensity = pf.densityFunction(at([6], [6]), { sigma: 2 / Math.sqrt(8), kernel: "quartic" });
  const expected = [0, 1, 2].map((d) => 3 * (1 - d * d / 4) ** 2 / (4 * Math.PI));
  assertClose(intensity([6, 7, 8], [6, 6, 6]), expected, { peak: 1e-9 });
});

Deno.test("on a thin strip, a wide disc's edge correction is right at every pixel", () => {
  const ring = [[0, 0], [1, 0], [1, 0.0443], [0, 0.0443]], options = { sigma: 0.473979, kernel: "disc" };
  const pattern = new pf.PointPattern({ x: [0.5], y: [0.02], region: pf.Region.polygon([ring]) });
  const map = pf.density(pattern, { ...options, grid: { nx: 92, ny: 64 } }),
    slow = slowEstimator(pattern, [ring], options);
  const expected = map.values.map((_, i) =>
    slow(map.xCentres[i % 92], map.yCentres[Math.floor(i / 92)]).estimate
  );
  assertClose(map.values, expected, { peak: 1e-3 });
});

Deno.test("far below a pixel, accurate gives the centres' values and binned the counts per area", () => {
  const pattern = at([3, 9.01, 10], [3, 9, 1]), options = { sigma: 0.01, grid: 2, edge: "none" };
  const height = 1e4 / (2 * Math.PI);
  assertClose(pf.density(pattern, options).values, [height, 0, 0, height * Math.exp(-0.5)], { peak: 1e-6 });
  assertClose(pf.density(pattern, { ...options, method: "binned" }).values, [1 / 36, 1 / 36, 0, 1 / 36], {
    peak: 1e-9,
  });
});

Deno.test("no pixel is negative far from a cluster, by either method", () => {
  const corner = pf.randomUniform(3000, pf.Region.rectangle([1, 2], [1, 2]), { seed: 1 });
  for (const method of ["accurate", "binned"]) {
    const { values } = pf.density(at(corner.x, corner.y), { sigma: 0.4, grid: 128, method });
    deepStrictEqual(values.filter((value) => !(value >= 0)), new Float64Array());
  }
});

Deno.test("points on a line have a map with Scott's sigma", () => {
  const map = pf.density(at([2, 5, 8], [3, 6, 9]), { sigma: "scott", edge: "diggle", grid: 200 });
  assertClose(map.integral(), 3, { rel: 1e-4 });
  ok(map.at(5, 6) > map.at(9, 2));
});
