import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import {
  diggleGratton,
  fitModel,
  hardcore,
  multiStrauss,
  pairwise,
  piecewise,
  PixelImage,
  PointPattern,
  randomPoisson,
  randomUniform,
  Region,
  simulate,
  softcore,
  strauss,
  straussHard,
} from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { recover, STUDIES } from "./recovery.ts";
import { distance, holed, pointsOf, scattered, square, sum } from "./support.ts";

const pattern = scattered(1, 100, { apart: 0.03 }), quadrature = { nx: 64, ny: 64 };
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** A count is within four standard deviations of a Poisson mean. */
const assertCount = (count, mean) => assertClose(count, mean, { abs: 4 * Math.sqrt(mean) });

for (const [title, study] of Object.entries(STUDIES)) {
  Deno.test(`${title}: simulated and fitted again, the truth is recovered and covered`, () => {
    const runs = 40;
    for (const { name, value, mean, sd, coverage } of recover(study, runs)) {
      assertClose(mean, value, { abs: 3.5 * sd / Math.sqrt(runs) }, name);
      // Of 40 intervals at 95%, fewer than 34 cover three times in a thousand.
      ok(coverage >= 34 / runs, `${name} is covered ${coverage} of the time`);
    }
  });
}

Deno.test("when every pair interacts, the number of points has its exact distribution", () => {
  // P(n) is proportional to βⁿ γ^(n(n − 1)/2) / n!.
  const [beta, gamma, runs] = [6, 0.6, 600], weights = [1];
  for (let n = 1; n < 12; n++) weights.push(weights[n - 1] * beta * gamma ** (n - 1) / n);
  const model = fitModel(pattern, {
    interaction: pairwise((d) => d < 0.1 ? 1 : 0.999999),
    trend: "~ offset(log(6)) - 1",
    quadrature: { nx: 4, ny: 4 },
  });
  const counts = seeds(runs).map((seed) =>
    simulate(model, { seed, steps: 150, coefficients: { Interaction: Math.log(gamma) } }).length
  );
  for (let n = 0; n < 6; n++) {
    assertCount(counts.filter((count) => count === n).length, runs * weights[n] / sum(weights));
  }
});

Deno.test("a multitype pattern with a trend, in a polygon, gives back its coefficients", () => {
  const options = {
    trend: "~ type * x",
    by: "type",
    interaction: multiStrauss({ a: { a: 0.03, b: 0.02 } }),
    border: 0,
  };
  const coefficients = {
    "(Intercept)": 7.5,
    typeb: -1,
    x: -1,
    "typeb:x": 2,
    "Interaction.a.a": -1,
    "Interaction.a.b": -0.5,
  };
  const model = fitModel(
    simulate(fitModel(scattered(2, 300, { region: holed }), options), { seed: 1, coefficients }),
    options,
  );
  for (const [name, value] of Object.entries(coefficients)) {
    assertClose(model.coefficients[name], value, { abs: 4 * model.standardErrors[name] }, name);
  }
});

Deno.test("a seed fixes the pattern, and a user's potential gives that of its built-in twin", () => {
  const own = pairwise((d) => d <= 0.02 ? -Infinity : d <= 0.06, { reach: 0.06 });
  const [builtIn, twin] = [straussHard(0.06, 0.02), own].map((interaction) =>
    fitModel(pattern, { interaction, quadrature })
  );
  const drawn = simulate(builtIn, { seed: 5 });
  deepStrictEqual(simulate(twin, { seed: 5 }).x, drawn.x);
  notDeepStrictEqual(simulate(builtIn, { seed: 6 }).x, drawn.x);
  ok(pointsOf(drawn).every((p, i, all) => all.slice(0, i).every((q) => distance(p, q) > 0.02)));
  assertCount(drawn.length, 100);
});

Deno.test("a model that does not exist is refused, and attraction around a hard core is not", () => {
  const draw = (interaction, coefficients) =>
    simulate(fitModel(pattern, { interaction, quadrature, by: "type" }), {
      seed: 1,
      coefficients,
      steps: 2000,
    });
  assertRefuses(() => draw(strauss(0.06), { Interaction: 0.1 }), /does not exist: gamma is 1.105, above 1/);
  assertRefuses(() => draw(piecewise([0.05, 0.08]), { "Interaction.2": 0.1 }), /gamma.2 is 1.105/);
  assertRefuses(() => draw(multiStrauss({ a: { b: 0.08 } }), { "Interaction.a.b": 0.1 }), /gamma.a.b/);
  assertRefuses(() => draw(softcore(0.5), { Interaction: -1e-9 }), /below 0/);
  assertRefuses(() => draw(diggleGratton(0.01, 0.06), { Interaction: -0.5 }), /below 0/);
  assertRefuses(
    () => draw(pairwise((d) => 0.1 - d, { reach: 0.1 }), { Interaction: 1 }),
    /attract, and no hard core/,
  );
  ok(draw(straussHard(0.06, 0.02), { Interaction: 0.1 }).length > 0);
  ok(draw(piecewise([0.02, 0.08]), { "Interaction.2": 0.1 }).length > 0);
  assertRefuses(() => draw(hardcore(0.02), { Interaction: 1 }), /Unknown coefficient "Interaction"/);
});

Deno.test("a simulated pattern keeps the region, the unit, and the kind of its type mark", () => {
  const { x, y } = scattered(3, 900), size = x.map((_, i) => i % 3 ? 10 : 2);
  const model = fitModel(new PointPattern({ x, y, marks: { size }, region: square, unit: "km" }), {
    trend: "~ size",
    by: "size",
  });
  const drawn = simulate(model, { seed: 1 });
  strictEqual(drawn.region, square), strictEqual(drawn.unit, "km");
  assertCount(drawn.marks.size.filter((value) => value === 2).length, 300);
  assertCount(drawn.marks.size.filter((value) => value === 10).length, 600);
});

Deno.test("uniform points share themselves out by area, in thin and scattered regions too", () => {
  const sliver = Region.polygon([[[0, 0], [1e-6, 0], [1, 1]]]);
  const islands = Region.polygon([[[0, 0], [1, 0], [0, 1]], [[1e5, 1e5], [1e5 + 3, 1e5], [1e5, 1e5 + 1]]]);
  for (const [region, height, share] of [[square, 0.3, 0.3], [sliver, 0.5, 0.75], [islands, 2, 0.25]]) {
    const { y } = randomUniform(4000, region, { seed: 1 });
    strictEqual(y.length, 4000);
    assertCount(y.filter((place) => place < height).length, 4000 * share);
  }
  strictEqual(randomUniform(0, holed, { seed: 1 }).length, 0);
});

Deno.test("Poisson counts have the intensity's integral as their mean and variance", () => {
  const counts = seeds(400).map((seed) => randomPoisson(50 / holed.area, holed, { seed }).length);
  assertCount(sum(counts), 400 * 50);
  assertClose(sum(counts.map((count) => (count - 50) ** 2)) / 400, 50, { rel: 0.25 });
  const image = PixelImage.fromRows([[8000, 0], [2000, 400]], { xRange: [0, 1], yRange: [0, 1] });
  const drawn = randomPoisson(image, square, { seed: 1 });
  [2000, 0, 500, 100].forEach((mean, pixel) =>
    assertCount(drawn.filter(({ x, y }) => (x > 0.5) + 2 * (y > 0.5) === pixel).length, mean)
  );
});

Deno.test("a peak that the survey misses is still drawn in full", () => {
  const spike = (x, y) => Math.abs(x - 0.3) < 0.001 && Math.abs(y - 0.6) < 0.001;
  const drawn = randomPoisson((x, y) => spike(x, y) ? 5e6 : 1e6, square, { seed: 1 });
  assertCount(drawn.x.filter((x, i) => spike(x, drawn.y[i])).length, 20);
});

Deno.test("bad seeds, intensities and sizes are refused", () => {
  assertRefuses(() => randomUniform(5, square), /seed is missing/);
  assertRefuses(() => randomUniform(2.5, square, { seed: 1 }), /n cannot be 2.5/);
  assertRefuses(() => randomUniform(1e12, square, { seed: 1 }), /needs 1,000,000,000,000 points/);
  assertRefuses(() => randomPoisson(-1, square, { seed: 1 }), /intensity cannot be -1/);
  assertRefuses(() => randomPoisson((x) => x - 0.5, square, { seed: 1 }), /intensity at \(.*at least 0/);
  assertRefuses(() => randomPoisson(() => NaN, square, { seed: 1 }), /missing \(NaN\) all over/);
  assertRefuses(() => randomPoisson(() => 1e12, square, { seed: 1 }), /points per unit area/);
  const model = fitModel(pattern, { interaction: strauss(0.05), quadrature });
  assertRefuses(() => simulate(model, { seed: 1, steps: 1e12 }), /limit of 1,000,000,000 steps/);
});
