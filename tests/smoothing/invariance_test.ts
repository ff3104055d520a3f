import { deepStrictEqual } from "node:assert";
import * as pf from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { drawScene } from "./scenes.ts";

const SHAPES = ["rectangle", "star", "islands"], EDGES = ["uniform", "diggle", "none"];

function forEachScene(check) {
  for (let seed = 1; seed <= 12; seed++) {
    const random = seeded(seed), scene = drawScene(random, 300, SHAPES);
    // A vertex among the points might round to just outside a region that is moved.
    const pattern = scene.pattern.filter(({ x }) => x !== scene.rings[0][0][0]);
    check({
      ...scene,
      pattern,
      random,
      sigma: scene.size * random.logUniform(0.02, 0.5),
      edge: random.pick(EDGES),
    });
  }
}

Deno.test("moving, turning and scaling a study changes its intensities by the scale alone", () => {
  forEachScene(({ pattern, rings, size, random, sigma, edge }) => {
    const angle = random.uniform(0, 7), scale = random.logUniform(1e-4, 1e4), [x0, y0] = rings[0][0];
    const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)], shift = 1000 * size * scale;
    const move = (
      [x, y],
    ) => [shift + cos * (x - x0) - sin * (y - y0), sin * (x - x0) + cos * (y - y0) - shift];
    const places = Array.from(pattern.x, (x, i) => move([x, pattern.y[i]]));
    const region = pf.Region.polygon(rings.map((ring) => ring.map(move)));
    const moved = new pf.PointPattern({ x: places.map(([x]) => x), y: places.map(([, y]) => y), region });
    const estimators = [
      (points, sigma) => pf.densityAtPoints(points, { sigma, edge }),
      (points, sigma) => pf.densityAtPoints(points, { sigma, edge, kernel: "quartic" }),
      (points, h0) => pf.adaptiveDensityAtPoints(points, { h0, edge }),
    ];
    for (const estimate of estimators) {
      const rescaled = estimate(moved, sigma * scale).map((value) => value * scale ** 2);
      assertClose(rescaled, estimate(pattern, sigma), { peak: 2e-4 });
    }
  });
});

Deno.test("the order of the points does not matter, and weights add", () => {
  forEachScene(({ pattern, random, sigma, edge }) => {
    const { x, y, region } = pattern, [first, second] = [0, 1].map(() => x.map(() => random.normal()));
    const reversed = new pf.PointPattern({ x: x.toReversed(), y: y.toReversed(), region });
    const estimators = [
      (points, weights) => pf.density(points, { sigma, edge, weights, grid: 30 }).values,
      (points, weights) => pf.density(points, { sigma, edge, weights, grid: 30, method: "binned" }).values,
      (points, weights) => pf.adaptiveDensity(points, { h0: sigma, edge, weights, grid: 30 }).values,
    ];
    for (const estimate of estimators) {
      const [a, b] = [first, second].map((weights) => estimate(pattern, weights));
      const both = estimate(reversed, first.map((weight, i) => weight + second[i]).reverse());
      assertClose(both, a.map((value, i) => value + b[i]), { peak: 1e-6 });
    }
  });
});

Deno.test("with Diggle's correction a map integrates to its points, for every kernel", () => {
  forEachScene(({ pattern, size, sigma, random }) => {
    const options = { edge: "diggle", grid: 400 }, wide = Math.max(sigma, 0.05 * size);
    const kernel = random.pick(["gaussian", "epanechnikov", "quartic", "disc"]);
    assertClose(pf.density(pattern, { ...options, sigma: wide, kernel }).integral(), pattern.length, {
      rel: 0.01,
    });
    assertClose(pf.adaptiveDensity(pattern, { ...options, h0: wide }).integral(), pattern.length, {
      rel: 0.01,
    });
  });
});

Deno.test("no estimator changes its input", () => {
  forEachScene(({ pattern: { x, y, region }, sigma }) => {
    const weights = x.map((_, i) => i + 1), bandwidths = x.map((_, i) => sigma * (1 + i % 9));
    const pattern = new pf.PointPattern({ x, y, region, marks: { weights, type: x.map((_, i) => i % 2) } });
    const inputs = [x, y, weights, bandwidths],
      before = structuredClone(inputs),
      options = { sigma, grid: 8 };
    pf.density(pattern, { ...options, weights, edge: "diggle", se: true });
    pf.densityAtPoints(pattern, { sigma, weights, kernel: "disc" });
    pf.adaptiveDensityAtPoints(pattern, { bandwidths, weights, edge: "diggle" });
    pf.smoothMarks(pattern, "weights", { ...options, weights });
    pf.relativeRisk(pattern, { ...options, by: "type" });
    new pf.DensityAccumulator(region, options).add(x, y, weights).toImage();
    deepStrictEqual(inputs, before);
  });
});
