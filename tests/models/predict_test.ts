import { deepStrictEqual, ok } from "node:assert";
import {
  computeMoment,
  density,
  fitModel,
  modelPosterior,
  modelSurfaces,
  multiStrauss,
  PixelImage,
  PointPattern,
  randomUniform,
  Region,
  strauss,
  straussHard,
} from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { distance, holed, pointsOf, quadratureFor, scattered, slowFit } from "./support.ts";

const pattern = scattered(1, 100, { region: holed, apart: 0.03 }), z = (x, y) => x * y;
const model = fitModel(pattern, {
  trend: "~ x + z",
  covariates: { z },
  interaction: straussHard(0.07, 0.02),
});
const [intercept, byX, byZ, byPair] = Object.values(model.coefficients);
const trendAt = ({ x, y }, value = z(x, y)) => Math.exp(intercept + byX * x + byZ * value);

function cifAt(place) {
  const distances = pointsOf(pattern).map((point) => distance(point, place)).filter((d) => d > 0);
  return distances.some((d) => d <= 0.02)
    ? 0
    : trendAt(place) * Math.exp(byPair * distances.filter((d) => d <= 0.07).length);
}

Deno.test("predictAt follows the definitions, on data points and outside the region too", () => {
  const places = [...pointsOf(scattered(2, 200)), ...pointsOf(pattern), { x: -5, y: 0.5 }];
  const [x, y] = ["x", "y"].map((axis) => places.map((place) => place[axis]));
  assertClose(model.predictAt(x, y), places.map((place) => trendAt(place)), { rel: 1e-12 });
  assertClose(model.predictAt(x, y, { type: "cif" }), places.map(cifAt), { rel: 1e-12 });
});

Deno.test("an image holds the values at its centres, and NaN outside the region", () => {
  const image = model.predict({ type: "cif", grid: { nx: 13, ny: 9 } });
  const expected = PixelImage.fromFunction((x, y) => cifAt({ x, y }), holed, image);
  assertClose(image.values, expected.values, { rel: 1e-12 });
  assertClose(modelSurfaces(model, { grid: image }).cif.get("all").values, expected.values, { rel: 1e-12 });
});

Deno.test("a mask gives its own pixels, and takes covariates for those inside, or for all", () => {
  const region = Region.mask(
    PixelImage.fromRows([[true, false], [true, true]], { xRange: [0, 1], yRange: [0, 1] }),
  );
  const expected = [trendAt({ x: 0.25 }, 1), NaN, trendAt({ x: 0.25 }, 2), trendAt({ x: 0.75 }, 3)];
  const image = PixelImage.fromRows([[1, 9], [2, 3]], { xRange: [0, 1], yRange: [0, 1] });
  for (const z of [[1, 2, 3], [1, 9, 2, 3], image]) {
    assertClose(model.predict({ region, covariates: { z } }).values, expected, { rel: 1e-12 });
  }
  assertRefuses(() => model.predict({ region, covariates: { z: [1, 2] } }), /length 2: pass 3.* or 4/);
});

Deno.test("replacements are numbers, arrays or functions, of covariates that the model has", () => {
  for (const z of [2, [2], () => 2]) {
    assertClose(model.predictAt([0.3], [0.1], { covariates: { z } }), [trendAt({ x: 0.3 }, 2)], {
      rel: 1e-12,
    });
  }
  assertRefuses(() => model.predictAt([0.3], [0.1], { covariates: { w: 1 } }), /Unknown covariate "w"/);
  assertRefuses(
    () => model.predictAt([0.3], [0.1], { covariates: { z: [1, 2] } }),
    /pass 1, one for each place/,
  );
  assertRefuses(() => model.predict({ type: "lambda" }), /"trend", "cif"/);
  assertRefuses(() => model.predict({ mark: "a" }), /no types/);
});

Deno.test("a missing pixel borrows from its nearest neighbour, and from no further", () => {
  const z = PixelImage.fromRows([[1, NaN, NaN, NaN, 5]], { xRange: [0, 5], yRange: [0, 1] });
  const found = model.predictAt([1.9, 2.5, 3.1, 5.1], [0.5, 0.5, 0.5, 0.5], { covariates: { z } });
  assertClose(found, [trendAt({ x: 1.9 }, 1), NaN, trendAt({ x: 3.1 }, 5), NaN], { rel: 1e-12 });
});

Deno.test("surfaces and curves come by type, and flat surfaces only on request", () => {
  const typed = fitModel(pattern, {
    trend: "~ type",
    by: "type",
    interaction: multiStrauss({ a: { a: 0.08, b: 0.05 } }),
  });
  deepStrictEqual(Object.keys(modelSurfaces(typed, { grid: 4 })), ["cif"]);
  deepStrictEqual([...modelSurfaces(typed, { grid: 4, trend: true }).trend.keys()], ["a", "b"]);
  deepStrictEqual(modelSurfaces(fitModel(pattern)), {});
  assertRefuses(() => typed.predict(), /mark is missing.*"a", "b"/);
  for (const [label, radius] of [["a.a", 0.08], ["a.b", 0.05]]) {
    const { argument, values } = typed.interactionCurves().get(label),
      gamma = typed.interactionParameters[`gamma.${label}`];
    assertClose(values, argument.map((d) => d <= radius ? gamma : 1), { rel: 1e-12 });
  }
  const { argument, values } = model.interactionCurves().get("all");
  assertClose(values, argument.map((d) => d <= 0.02 ? 0 : d <= 0.07 ? Math.exp(byPair) : 1), { rel: 1e-12 });
  ok(argument.at(-1) > 0.07);
});

Deno.test("residuals are the smoothed data less the smoothed fit, for one type or all", () => {
  // The edge correction keeps a flat intensity flat.
  const flat = fitModel(pattern, { trend: "~ type", by: "type" }), options = { sigma: 0.1, grid: 12 };
  for (const [mark, points] of [[undefined, pattern], ["b", pattern.split("type").get("b")]]) {
    const expected = density(points, options).map((value) => value - points.length / holed.area);
    assertClose(flat.residualImage({ ...options, mark }).values, expected.values, { peak: 0.01 });
  }
  // A kernel much wider than the region gives the mean residual, which the intercept makes 0.
  assertClose(model.residualImage({ sigma: 100, grid: 4 }).mean(), 0, { abs: 1 });
  assertRefuses(() => flat.residualImage({ sigma: "scott" }), /sigma cannot be "scott"/);
});

Deno.test("a gamma prior on a flat intensity gives a gamma posterior", () => {
  const logPrior = ([intercept]) => 5 * intercept - 0.5 * Math.exp(intercept);
  const posterior = modelPosterior(fitModel(pattern), { logPrior, nodes: 9 });
  assertClose(computeMoment(posterior, ([intercept]) => Math.exp(intercept)), 105 / (holed.area + 0.5), {
    rel: 1e-6,
  });
});

Deno.test("with a flat prior, the posterior's mode and curvature are the fit's", () => {
  const points = scattered(3, 80), quadrature = quadratureFor(points);
  const fit = fitModel(points, { trend: "~ x + I(x^2)", quadrature }),
    posterior = modelPosterior(fit, { nodes: 1 });
  deepStrictEqual(posterior.names, Object.keys(fit.coefficients));
  assertClose(posterior.mode, Object.values(fit.coefficients), { abs: 1e-7 });
  const identity = posterior.hessian.flatMap((row) =>
    fit.covariance.map((column) => row.reduce((sum, entry, k) => sum + entry * column[k], 0))
  );
  assertClose(identity, [1, 0, 0, 0, 1, 0, 0, 0, 1], { abs: 1e-6 });

  const gibbs = modelPosterior(fitModel(points, { interaction: strauss(0.08), quadrature }), {
    logPrior: ([, b]) => -b * b,
  });
  const { logLikelihood: above } = slowAt(1e-4), { logLikelihood: below } = slowAt(-1e-4);
  assertClose((above - below) / 2e-4, 2 * gibbs.mode[1], { abs: 1e-4 });
  function slowAt(change) {
    const definition = { trend: () => [1], potential: (d) => [Number(d <= 0.08)], border: 0.08, quadrature };
    return slowFit(points, definition, [gibbs.mode[0], gibbs.mode[1] + change]);
  }
});

Deno.test("a coefficient of -Infinity has no posterior", () => {
  assertRefuses(
    () => modelPosterior(fitModel(pattern, { interaction: strauss(0.01) })),
    /Interaction is -Infinity/,
  );
  assertRefuses(() => modelPosterior({ coefficients: {} }), /the result of fitModel/);
});

Deno.test("a covariate in another coordinate system is read where the places lie in it", () => {
  const region = Region.rectangle([350_000, 351_000], [420_000, 421_000]);
  const { x, y } = randomUniform(200, region, { seed: 1 });
  const placed = new PointPattern({ x, y, region, crs: "EPSG:27700" }), moved = placed.toCrs("EPSG:32630");
  const { xRange, yRange } = moved.region;
  const z = PixelImage.fromRows([[0, 1], [2, 3]], { xRange, yRange, crs: "EPSG:32630" });
  const model = fitModel(placed, { trend: "~ z", covariates: { z } }), { coefficients } = model;
  assertClose(
    model.predictAt(x, y),
    moved.x.map((east, i) => Math.exp(coefficients["(Intercept)"] + coefficients.z * z.at(east, moved.y[i]))),
    { rel: 1e-10 },
  );
});

Deno.test("prediction reports its progress, within a surface and over several", () => {
  const points = randomUniform(60, Region.rectangle([0, 1], [0, 1]), { seed: 1 });
  const model = fitModel(points, { trend: "~ x", interaction: strauss(0.05), quadrature: { nx: 9, ny: 9 } });
  const reportsOf = (run) => {
    const fractions = [];
    run((fraction) => fractions.push(fraction));
    return fractions;
  };
  const fractions = reportsOf((onProgress) => model.predict({ type: "cif", grid: 300, onProgress }));
  deepStrictEqual([fractions[0] < 1, fractions.at(-1)], [true, 1]);
  deepStrictEqual(reportsOf((onProgress) => model.predictAt([0.5], [0.5], { onProgress })), [1]);
  deepStrictEqual(reportsOf((onProgress) => modelSurfaces(model, { grid: 4, onProgress })), [0.5, 1]);
});
