import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import {
  configure,
  cut,
  diggleGratton,
  fitModel,
  hardcore,
  multiStrauss,
  pairwise,
  piecewise,
  PixelImage,
  PointPattern,
  randomPoisson,
  Region,
  softcore,
  strauss,
  straussHard,
} from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { distance, holed, pointsOf, quadratureFor, scattered, slowFit, square, sum } from "./support.ts";

const { values } = Object;

/** Each built-in interaction, and its potential by definition. */
const INTERACTIONS = [
  [strauss(0.08), (d) => d <= 0.08],
  [straussHard(0.09, 0.03), (d) => d <= 0.03 ? -Infinity : d <= 0.09],
  [softcore(0.5), (d) => -(d ** -4)],
  [softcore(0.3), (d) => -(d ** (-2 / 0.3))],
  [piecewise([0.06, 0.1]), (d) => [d < 0.06, d >= 0.06 && d < 0.1]],
  [diggleGratton(0.02, 0.1), (d) => d <= 0.02 ? -Infinity : d > 0.1 ? 0 : Math.log((d - 0.02) / 0.08)],
];

function assertMatchesSlowFit(model, definition) {
  const slow = slowFit(model.pattern, definition, values(model.coefficients));
  slow.step.forEach((step, k) =>
    ok(Math.abs(step) <= 1e-7 * Math.abs(values(model.coefficients)[k]), `step ${step}`)
  );
  assertClose([model.logLikelihood, model.aic], [slow.logLikelihood, slow.aic], { rel: 1e-8 });
  assertClose(values(model.standardErrors), slow.standardErrors, { rel: 1e-6 });
}

Deno.test("a Poisson fit is the maximum of its definition, with the inverse information as variance", () => {
  const pattern = scattered(1, 80, { region: holed }),
    quadrature = quadratureFor(pattern),
    z = (x, y) => 1 + x * y;
  const model = fitModel(pattern, {
    trend: "~ x * log(z) + I(y^2) + offset(sqrt(z))",
    covariates: { z },
    border: 0.03,
    quadrature,
  });
  const trend = ({ x, y }) => [1, x, Math.log(z(x, y)), y * y, x * Math.log(z(x, y))];
  assertMatchesSlowFit(model, { trend, offset: ({ x, y }) => Math.sqrt(z(x, y)), border: 0.03, quadrature });
});

for (const [interaction, potential] of INTERACTIONS) {
  Deno.test(`${interaction} is the maximum of its definition, with the sandwich variance`, () => {
    for (const region of [square, holed]) {
      const pattern = scattered(2, 90, { region, apart: 0.035 }), quadrature = quadratureFor(pattern);
      assertMatchesSlowFit(fitModel(pattern, { trend: "~ y", interaction, quadrature }), {
        trend: ({ y }) => [1, y],
        potential: (d) => [potential(d)].flat().map(Number),
        border: interaction.reach < Infinity ? interaction.reach : 0,
        quadrature,
      });
    }
  });
}

for (
  const [interaction, potential] of [...INTERACTIONS, [hardcore(0.03), (d) => d <= 0.03 ? -Infinity : 0]]
) {
  Deno.test(`a potential written with pairwise fits as ${interaction} does`, () => {
    const pattern = scattered(3, 50, { apart: 0.035 });
    const [own, builtIn] = [pairwise(potential, { reach: interaction.reach }), interaction]
      .map((interaction) => fitModel(pattern, { trend: "~ x", interaction }));
    deepStrictEqual(Object.keys(own.coefficients), Object.keys(builtIn.coefficients));
    const numbers = (model) => [...values(model.coefficients), ...values(model.standardErrors), model.aic];
    assertClose(numbers(own), numbers(builtIn), { rel: 1e-7 });
  });
}

Deno.test("duplicates are each other's neighbours, and a distance of exactly r counts", () => {
  const { x, y } = scattered(4, 120),
    rounded = (places) => places.map((place) => Math.round(place * 16) / 16);
  const pattern = new PointPattern({ x: rounded(x), y: rounded(y), region: square }),
    quadrature = quadratureFor(pattern);
  assertMatchesSlowFit(fitModel(pattern, { interaction: strauss(0.125), quadrature }), {
    trend: () => [1],
    potential: (d) => [Number(d <= 0.125)],
    border: 0.125,
    quadrature,
  });
});

Deno.test("multiStrauss balances the observed and expected pairs of each kind", () => {
  const pattern = scattered(5, 150), radii = { b: { a: 0.07, b: 0.1 } }, side = 40;
  const model = fitModel(pattern, {
    trend: "~ type",
    by: "type",
    interaction: multiStrauss(radii),
    border: 0,
    quadrature: { nx: side, ny: side },
  });
  deepStrictEqual(Object.keys(model.coefficients), [
    "(Intercept)",
    "typeb",
    "Interaction.a.b",
    "Interaction.b.b",
  ]);
  const data = pointsOf(pattern), theta = values(model.coefficients);
  const row = (place) => {
    const near = (kind, radius) =>
      data.filter((point) =>
        point !== place && [point.type, place.type].sort().join("") === kind &&
        distance(point, place) <= radius
      ).length;
    return [1, Number(place.type === "b"), near("ab", 0.07), near("bb", 0.1)];
  };
  const dummies = ["a", "b"].flatMap((type) =>
    Array.from(
      { length: side ** 2 },
      (_, i) => row({ x: (i % side + 0.5) / side, y: (Math.floor(i / side) + 0.5) / side, type }),
    )
  );
  const expected = theta.map((_, k) =>
    sum(dummies.map((v) => v[k] * Math.exp(sum(v.map((value, j) => value * theta[j]))))) / side ** 2
  );
  assertClose(expected, theta.map((_, k) => sum(data.map((point) => row(point)[k]))), { rel: 1e-8 });
});

Deno.test("a flat intensity is the count over the area, whatever the region", () => {
  const sliver = Region.polygon([[[0, 0], [1e-4, 0], [1 + 1e-4, 1], [1, 1]]]);
  const islands = Region.polygon([[[0, 0], [1, 0], [0, 1]], [[1e4, 1e4], [1e4 + 1, 1e4], [1e4, 1e4 + 1]]]);
  for (const region of [holed, sliver, islands]) {
    const pattern = randomPoisson(200 / region.area, region, { seed: 1 }), model = fitModel(pattern);
    const expected = [Math.log(pattern.length / region.area), pattern.length ** -0.5];
    assertClose([...values(model.coefficients), ...values(model.standardErrors)], expected, { rel: 1e-9 });
    deepStrictEqual(model.warnings, []);
  }
});

Deno.test("the default quadrature is within 0.1 standard errors of closed forms", () => {
  for (let seed = 1; seed <= 3; seed++) {
    // On the unit square, the mean of x under exp(a + b x) is 1 / (1 − e^−b) − 1 / b.
    const pattern = randomPoisson((x) => 2000 * Math.exp(3 * x), square, { seed });
    const model = fitModel(pattern, { trend: "~ x" }), mean = sum(pattern.x) / pattern.length;
    let b = 3;
    for (let i = 0; i < 500; i++) b += 10 * (mean - 1 / (1 - Math.exp(-b)) + 1 / b);
    assertClose(model.coefficients.x, b, { abs: 0.1 * model.standardErrors.x });

    // Discs that touch neither each other nor the boundary leave an area of 1 − n π h².
    const inner = Region.rectangle([0.02, 0.98], [0.02, 0.98]),
      { x, y } = scattered(seed, 300, { region: inner, apart: 0.04 });
    const hard = fitModel(new PointPattern({ x, y, region: square }), {
      interaction: hardcore(0.02),
      border: 0,
    });
    assertClose(hard.coefficients["(Intercept)"], Math.log(300 / (1 - 300 * Math.PI * 0.02 ** 2)), {
      abs: 0.1 / Math.sqrt(300),
    });
  }
});

Deno.test("a quadrature that stops short of its aim says by how much", () => {
  // Stripes narrower than any stratum make the integral as noisy as it can be, and 256 types share the budget.
  const { x, y } = randomPoisson((x) => x * 2 ** 20 % 1 < 0.002 ? 1e6 : 200, square, { seed: 1 });
  const pattern = new PointPattern({ x, y, region: square, marks: { type: x.map((_, i) => i % 256) } });
  const model = fitModel(pattern, {
    trend: "~ stripe",
    by: "type",
    covariates: { stripe: (x) => x * 2 ** 20 % 1 < 0.002 },
  });
  match(model.warnings[0], /stops at 4,194,304 dummy points.* off by about [\d.]+ standard errors/);
});

Deno.test("polynomial trends fit in map coordinates as they do near the origin", () => {
  const { x, y, marks } = scattered(6, 200),
    whole = (places, origin) => places.map((place) => origin + Math.round(place * 4096) / 32);
  const fitAt = (trend, x0, y0) => {
    const region = Region.rectangle([x0, x0 + 128], [y0, y0 + 128]);
    const pattern = new PointPattern({ x: whole(x, x0), y: whole(y, y0), marks, region });
    const model = fitModel(pattern, { trend, by: "type", quadrature: { nx: 32, ny: 32 } });
    return [
      model.logLikelihood,
      values(model.standardErrors).at(-1),
      ...model.predictAt(pattern.x, pattern.y, { mark: "b" }),
    ];
  };
  for (
    const trend of [
      "~ polynom(x, y, 2)",
      "~ polynom(x, y, 5)",
      "~ type / polynom(y, 4)",
      "~ type - 1 + I(y^3) + y + I(y^2) + x + x:y",
    ]
  ) {
    assertClose(fitAt(trend, 500000, 5400000), fitAt(trend, 0, 0), { rel: 1e-6 }, trend);
  }
});

Deno.test("the default fit follows a change of unit and origin, and ignores the order of the points", () => {
  const { x, y } = scattered(14, 200, { region: holed }), move = (place) => 1024 * place + 65536;
  const region = Region.polygon(holed.rings.map((ring) => ring.map((vertex) => vertex.map(move))));
  const near = fitModel(new PointPattern({ x, y, region: holed }), {
    trend: "~ y",
    interaction: strauss(0.05),
  });
  const moved = new PointPattern({ x: x.map(move).reverse(), y: y.map(move).reverse(), region });
  const far = fitModel(moved, { trend: "~ y", interaction: strauss(1024 * 0.05) });
  const expected = near.predictAt(x, y, { type: "cif" }).map((intensity) => intensity / 1024 ** 2);
  assertClose(far.predictAt(x.map(move), y.map(move), { type: "cif" }), expected, { rel: 1e-8 });
  assertClose(far.standardErrors.Interaction, near.standardErrors.Interaction, { rel: 1e-8 });
});

Deno.test("without close pairs, Strauss has coefficient -Infinity and the rest of a hard core", () => {
  const pattern = scattered(7, 60, { apart: 0.05 });
  for (const r of [0.04, 1e-7]) {
    const [model, hard] = [strauss(r), hardcore(r)].map((interaction) =>
      fitModel(pattern, { trend: "~ x", interaction })
    );
    assertClose(values(model.coefficients), [...values(hard.coefficients), -Infinity], { rel: 1e-12 });
    assertClose(values(model.standardErrors), [...values(hard.standardErrors), NaN], { rel: 1e-12 });
    strictEqual(JSON.parse(JSON.stringify(model)).coefficients.Interaction, "-Infinity");
    match(model.warnings.join(), /-Infinity/);
  }
});

Deno.test("a lattice that leaves no gap as wide as a point's own is fitted, with a warning", () => {
  const along = (step) =>
    Array.from({ length: 101 }, (_, i) => i < 100 ? (Math.floor(i / step) % 10 + 0.5) / 10 : 0.5);
  const lattice = new PointPattern({ x: along(1), y: along(10), region: square });
  for (const quadrature of [undefined, { nx: 50, ny: 50 }]) {
    const model = fitModel(lattice, { interaction: strauss(0.08), quadrature });
    ok(model.interactionParameters.gamma < 0.1);
    match(model.warnings[0], /quadrature decides this fit/);
  }
});

Deno.test("a categorical image is a factor, with each level's own count over its area", () => {
  const pattern = scattered(8, 120),
    height = PixelImage.fromRows([[1, 2, 3, 3]], { xRange: [0, 1], yRange: [0, 1] });
  const zone = cut(height, [0, 1.5, 2.5, 4]), quadrature = { nx: 8, ny: 2 };
  const model = fitModel(pattern, { trend: "~ zone - 1", covariates: { zone }, quadrature });
  deepStrictEqual(Object.keys(model.coefficients), zone.levels.map((level) => `zone${level}`));
  const expected = [[0, 0.25], [0.25, 0.5], [0.5, 1]].map(([low, high]) =>
    pattern.x.filter((x) => x >= low && x < high).length / (high - low)
  );
  assertClose(values(model.coefficients).map(Math.exp), expected, { rel: 1e-9 });
  assertClose(
    model.predictAt([0, 0], [0, 0], { covariates: { zone: zone.levels.slice(1) } }),
    expected.slice(1),
    { rel: 1e-9 },
  );
});

Deno.test("where a covariate is missing, the region is left out, with a warning", () => {
  const { x, y } = scattered(9, 100, { region: Region.rectangle([0, 0.5], [0, 1]) }),
    z = (x) => x < 0.5 ? 0 : NaN;
  const model = fitModel(new PointPattern({ x, y, region: square }), {
    trend: "~ offset(z)",
    covariates: { z },
    quadrature: { nx: 10, ny: 10 },
  });
  assertClose(model.coefficients["(Intercept)"], Math.log(200), { rel: 1e-9 });
  match(model.warnings.join(), /missing \(NaN\) over 50.0% of the region/);
});

Deno.test("an edge that two rings share is no boundary for the border", () => {
  const halves = Region.polygon([[[0, 0], [0.5, 0], [0.5, 1], [0, 1]], [[0.5, 0], [1, 0], [1, 1], [0.5, 1]]]);
  const kept = (region) =>
    fitModel(scattered(10, 100, { region }), { border: 0.1 }).toJSON().pointsInsideBorder;
  strictEqual(kept(halves), kept(square));
});

Deno.test("clustering is warned of, in a Poisson model and as a gamma above 1, and its absence is not", () => {
  const random = seeded(11),
    parents = scattered(11, 20, { region: Region.rectangle([0.1, 0.9], [0.1, 0.9]) });
  const around = (places) =>
    Array.from({ length: 300 }, (_, i) => places[i % 20] + random.uniform(-0.05, 0.05));
  const clusters = new PointPattern({ x: around(parents.x), y: around(parents.y), region: square });
  match(fitModel(clusters, { trend: "~ x" }).warnings.join(), /clustered.*standard errors/);
  match(
    fitModel(clusters, { interaction: strauss(0.03) }).warnings.join(),
    /not a valid point process: gamma is [\d.]+, above 1/,
  );
  for (let seed = 1; seed <= 10; seed++) {
    deepStrictEqual(fitModel(scattered(seed, 300), { trend: "~ x" }).warnings, []);
  }
  deepStrictEqual(
    fitModel(randomPoisson(1e5, square, { seed: 1 }), { quadrature: { nx: 17, ny: 17 } }).warnings,
    [],
  );
});

Deno.test("the summary has the intervals, gamma and the user's own description", () => {
  const pattern = scattered(12, 100, { apart: 0.03 }),
    model = fitModel(pattern, { trend: "x", interaction: strauss(0.06) });
  const { Interaction: estimate } = model.coefficients, { Interaction: error } = model.standardErrors;
  assertClose(model.intervals.Interaction, [estimate - 1.959964 * error, estimate + 1.959964 * error], {
    rel: 1e-6,
  });
  match(String(model), /Trend: ~ x\nInteraction: Strauss \(r = 0.06\)\nBorder: 0.06/);
  ok(String(model).includes(`gamma: ${Math.exp(estimate).toPrecision(4)} (95% interval`));
  strictEqual(Deno.inspect(model), String(model));
  deepStrictEqual(JSON.parse(JSON.stringify(model)).coefficients, model.coefficients);
  const options = { name: "Step", parameters: { r: 2 }, parameterNames: ["radius"] };
  strictEqual(String(pairwise(() => 0, options)), "Step (radius = 2)");
  strictEqual(
    String(pairwise(() => 0, { ...options, describe: (self) => `${self}, to ${self.parameters.r}` })),
    "Step (radius = 2), to 2",
  );
});

Deno.test("a fit changes no input, reports rising progress, and has the same bits on any number of threads", () => {
  const pattern = scattered(13, 400),
    quadrature = quadratureFor(pattern),
    before = structuredClone([pattern.x, quadrature]);
  fitModel(pattern, { trend: "~ x", interaction: strauss(0.03), quadrature });
  deepStrictEqual([pattern.x, quadrature], before);
  const fractions = [],
    [one, three] = [1, 3].map((threads) => {
      configure({ threads }), fractions.length = 0;
      return fitModel(pattern, {
        trend: "~ x",
        interaction: strauss(0.03),
        onProgress: (done) => fractions.push(done),
      }).toJSON();
    });
  configure({ threads: navigator.hardwareConcurrency });
  deepStrictEqual(one, three);
  deepStrictEqual(fractions, [...fractions.slice(0, -1).toSorted(), 1]);
});
