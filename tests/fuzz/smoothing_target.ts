/** The native entries behind the estimators, on the oddest numbers that the option checks let through. */
import { ok } from "node:assert";
import * as pf from "../../mod.ts";
import { anyRegion } from "./regions.ts";

function anyStudy(random) {
  const region = anyRegion(random), count = random.pick([0, 1, 2, 9, random.integer(0, 400)]);
  const drawn = pf.randomUniform(count, region, { seed: random.integer(0, 1e9) }),
    step = random.pick([1, 1, 3, 999]);
  const [x, y] = [drawn.x, drawn.y].map((places, axis) =>
    places.map((_, i) => i === 0 && step === 3 ? region.rings[0][0][axis] : places[i - i % step])
  );
  const scale = random.pick([1, 1, random.logUniform(1e-140, 1e110)]), isSigned = random.uniform() < 0.3;
  const size = x.map(() => scale * (isSigned ? random.normal() : random.integer(0, 2)));
  const marks = { size, type: x.map((_, i) => i % 3) };
  const length = () =>
    Math.sqrt(region.area) * random.pick([random.logUniform(0.01, 1), random.logUniform(1e-13, 1e13)]);
  const [a, b] = [length(), length()], ab = a * b * random.pick([0.5, -0.999999]);
  return {
    pattern: new pf.PointPattern({ x, y, region, marks }),
    length,
    bandwidth: random.pick([{ sigma: a }, { sigma: a }, { sigma: [a, b] }, {
      covariance: [[a * a, ab], [ab, b * b]],
    }]),
    terms: { weights: random.pick([undefined, "size"]), edge: random.pick(["uniform", "diggle", "none"]) },
    grid: { nx: random.pick([1, 7, random.integer(1, 90)]), ny: random.pick([1, 7, random.integer(1, 90)]) },
    isSigned,
  };
}

function checkValues(values, { isSigned }) {
  ok(!values.some(Number.isNaN), "a value is NaN");
  ok(isSigned || !values.some((value) => value < 0), "a value is negative");
}

function checkImage({ values, nx, xCentres, yCentres }, study) {
  const isInside = (_, i) => study.pattern.region.contains(xCentres[i % nx], yCentres[Math.floor(i / nx)]);
  checkValues(values.filter(isInside), study);
}

export function fixed(random) {
  const study = anyStudy(random), { pattern, grid } = study;
  const kernel = random.pick(["gaussian", "gaussian", "epanechnikov", "quartic", "disc"]);
  const options = { ...study.bandwidth, ...study.terms, kernel, se: true };
  const images = pf.density(pattern, {
    ...options,
    grid,
    method: random.pick(["accurate", "accurate", "binned"]),
  });
  for (const image of Object.values(images)) checkImage(image, study);
  for (const values of Object.values(pf.densityAtPoints(pattern, options))) checkValues(values, study);
}

export function adaptive(random) {
  const study = anyStudy(random), { pattern, grid, length } = study, least = length();
  const spread = random.pick([1.1, 30, 1e4]),
    bandwidths = pattern.x.map(() => least * random.logUniform(1, spread));
  const options = { ...study.terms, ...random.pick([{ h0: least }, { bandwidths }]) };
  checkImage(pf.adaptiveDensity(pattern, { ...options, grid }), study);
  checkValues(pf.adaptiveDensityAtPoints(pattern, options), study);
}

export function ratios(random) {
  const study = anyStudy(random), { pattern } = study, options = { ...study.bandwidth, grid: study.grid };
  for (const image of pf.relativeRisk(pattern, { ...options, by: "type", se: true }).estimate.values()) {
    checkImage(image, { pattern });
  }
  const pValues = pf.riskSignificance(pattern, { ...options, by: "type", case: 0, simulations: 3, seed: 1 });
  checkImage(pValues, { pattern });
  checkImage(pf.smoothMarks(pattern, "size", options), study);
}

export function selectors(random) {
  const { pattern, length } = anyStudy(random), low = length();
  const range = random.pick([undefined, [low, low * random.logUniform(1.01, 1e3)]]);
  const { sigma } = pf.selectBandwidth(pattern, random.pick(["diggle", "ppl", "cvl"]), { range });
  ok(sigma > 0 && sigma < Infinity, `sigma is ${sigma}`);
}
