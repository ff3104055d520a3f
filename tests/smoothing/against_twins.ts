/** Each check draws one job and holds the result to its stated error bound against a slow twin. */
import { ok, strictEqual } from "node:assert";
import {
  adaptiveDensity,
  adaptiveDensityAtPoints,
  density,
  DensityAccumulator,
  densityAtPoints,
  densityFunction,
  PointPattern,
  relativeRisk,
  smoothMarks,
} from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { drawBandwidth, drawGrid, drawOptions, drawScene, drawWeights } from "./scenes.ts";
import { kernelOf, relativeTerms, slowBinned, slowEstimator } from "./twins.ts";

const COMPACT = ["epanechnikov", "quartic", "disc"];

/** A few random indices of values that are not NaN, and that of the largest. */
function someIndices(random, values, count = 12) {
  const present = Array.from(values.keys()).filter((i) => !Number.isNaN(values[i]));
  if (present.length === 0) return [];
  const top = present.reduce((best, i) => Math.abs(values[i]) > Math.abs(values[best]) ? i : best);
  return [top, present[0], ...Array.from({ length: count }, () => random.pick(present))];
}

const repeated = (values, copies) =>
  values && new Float64Array(copies * values.length).map((_, i) => values[i % values.length]);

const centreOf = (image, i) => [image.xCentres[i % image.nx], image.yCentres[Math.floor(i / image.nx)]];

function assertImage(random, image, { region }, exactAt, tolerance, height = 0) {
  const chosen = someIndices(random, image.values), exact = chosen.map((i) => exactAt(...centreOf(image, i)));
  assertClose(chosen.map((i) => image.values[i]), exact, { peak: tolerance, abs: tolerance * 1e-9 * height });
  const anywhere = random.integer(0, image.values.length - 1);
  strictEqual(!Number.isNaN(image.values[anywhere]), region.contains(...centreOf(image, anywhere)));
}

/** One kernel's height after its correction, under the heaviest weight: the floor of the error bounds. */
function heightOf({ weights, bandwidths, ...options }) {
  const heaviest = weights ? Math.max(...weights.map(Math.abs)) : 1;
  return heaviest * kernelOf(bandwidths ? { sigma: Math.min(...bandwidths) } : options).at(0, 0);
}

function checkImage(random, kernels) {
  const scene = drawScene(random, 1500),
    { pattern, rings } = scene,
    options = drawOptions(random, scene, kernels);
  const both = density(pattern, { ...options, grid: drawGrid(random, scene, 200), se: true });
  const slow = slowEstimator(pattern, rings, options), tolerance = kernels ? 1e-3 : scene.tolerance;
  for (const part of ["estimate", "se"]) {
    assertImage(random, both[part], pattern, (x, y) => slow(x, y)[part], tolerance, heightOf(options));
  }
  if (!options.weights?.some((weight) => weight < 0)) ok(!both.estimate.values.some((value) => value < 0));
}

export const gaussianImage = (random) => checkImage(random);
export const compactImage = (random) => checkImage(random, COMPACT);

/** So many copies of a few points, under a kernel so wide, that they are condensed onto nodes. */
export function condensedImage(random) {
  const scene = drawScene(random, 40),
    { x, y, region } = scene.pattern,
    copies = Math.ceil(60_000 / x.length);
  const drawn = drawOptions(random, scene, ["quartic", ...COMPACT]),
    sigma = scene.size * random.logUniform(0.15, 3);
  const options = { ...drawn, sigma, covariance: undefined },
    slow = slowEstimator(scene.pattern, scene.rings, options);
  const many = new PointPattern({ x: repeated(x, copies), y: repeated(y, copies), region });
  const weights = repeated(options.weights, copies), grid = drawGrid(random, scene, 120);
  const { estimate, se } = density(many, { ...options, weights, grid, se: true });
  assertImage(random, estimate, many, (x, y) => copies * slow(x, y).estimate, 1e-3, heightOf(options));
  assertImage(random, se, many, (x, y) => Math.sqrt(copies) * slow(x, y).se, 1e-3, heightOf(options));
}

function assertAtPoints(random, values, { pattern }, exactAt, bound) {
  const least = Array.from(values.keys()).reduce((best, i) =>
    Math.abs(values[i]) < Math.abs(values[best]) ? i : best
  );
  const chosen = [...someIndices(random, values), least];
  assertClose(chosen.map((i) => values[i]), chosen.map((i) => exactAt(pattern.x[i], pattern.y[i], i)), bound);
}

function checkAtPoints(random, kernels) {
  const scene = drawScene(random, 2500),
    options = drawOptions(random, scene, kernels),
    leaveOneOut = random.pick([true, false]);
  const both = densityAtPoints(scene.pattern, { ...options, leaveOneOut, se: true }),
    slow = slowEstimator(scene.pattern, scene.rings, options);
  const bound = kernels
    ? { peak: 1e-3, abs: 1e-12 * heightOf(options) }
    : { rel: scene.tolerance, peak: 1e-10, abs: 1e-19 * heightOf(options) };
  for (const part of ["estimate", "se"]) {
    assertAtPoints(random, both[part], scene, (x, y, i) => slow(x, y, leaveOneOut ? i : -1)[part], bound);
  }
}

export const gaussianAtPoints = (random) => checkAtPoints(random);
export const compactAtPoints = (random) => checkAtPoints(random, COMPACT);

export function functionAtPlaces(random) {
  const scene = drawScene(random, 1500), options = drawOptions(random, scene), { region } = scene.pattern;
  const [x, y] = [region.xRange, region.yRange].map((range) =>
    Array.from({ length: 3000 }, () => random.uniform(...range))
  );
  const places = new PointPattern({ x, y, region, outside: "drop" }),
    slow = slowEstimator(scene.pattern, scene.rings, options);
  const bound = { rel: scene.tolerance, peak: 1e-10, abs: 1e-19 * heightOf(options) };
  const values = densityFunction(scene.pattern, options)(x, y);
  strictEqual(values.length, places.length);
  if (places.length > 0) {
    assertAtPoints(random, values, { pattern: places }, (x, y) => slow(x, y).estimate, bound);
  }
}

export function binnedImage(random) {
  const scene = drawScene(random, 300),
    options = drawOptions(random, scene, ["gaussian", "gaussian", ...COMPACT]);
  const grid = { nx: random.integer(1, 24), ny: random.integer(1, 24) };
  const both = density(scene.pattern, { ...options, grid, method: "binned", se: true });
  const slow = slowBinned(scene.pattern, both.se, options);
  for (const part of ["estimate", "se"]) {
    assertClose(both[part].values, slow[part], { peak: 1e-9, abs: 1e-18 * heightOf(options) }, part);
  }
}

function drawAdaptive(random, { pattern, size }) {
  const least = size * random.logUniform(1e-3, 0.3), ratio = random.pick([1, 1.0001, 1.5, 10, 100]);
  const draw = random.pick([() => random.logUniform(1, ratio), () => random.pick([1, ratio ** 0.1, ratio])]);
  const edge = random.pick(["uniform", "diggle", "none"]);
  return { bandwidths: pattern.x.map(() => least * draw()), weights: drawWeights(random, pattern), edge };
}

const SIMPLE = ["rectangle", "strip", "star", "islands", "sliver"];

export function adaptiveImage(random) {
  const scene = drawScene(random, 600, SIMPLE),
    options = drawAdaptive(random, scene),
    slow = slowEstimator(scene.pattern, scene.rings, options);
  const image = adaptiveDensity(scene.pattern, { ...options, grid: drawGrid(random, scene, 100) });
  assertImage(random, image, scene.pattern, (x, y) => slow(x, y).estimate, 1e-3, heightOf(options));
}

export function adaptiveAtPoints(random) {
  const scene = drawScene(random, 600, SIMPLE),
    options = drawAdaptive(random, scene),
    leaveOneOut = random.pick([true, false]);
  const values = adaptiveDensityAtPoints(scene.pattern, { ...options, leaveOneOut }),
    slow = slowEstimator(scene.pattern, scene.rings, options);
  const bound = { rel: scene.tolerance, peak: 1e-10, abs: 1e-19 * heightOf(options) };
  assertAtPoints(random, values, scene, (x, y, i) => slow(x, y, leaveOneOut ? i : -1).estimate, bound);
}

export function ratios(random) {
  const scene = drawScene(random, 1500),
    { x, y, region } = scene.pattern,
    bandwidth = drawBandwidth(random, scene.size);
  const marks = {
    size: x.map(() => random.normal()),
    type: Array.from(x, (_, i) => i === 0 || random.uniform() < 0.2 ? "a" : i % 2 ? "A" : "b"),
  };
  const pattern = new PointPattern({ x, y, region, marks }),
    options = { ...bandwidth, grid: drawGrid(random, scene, 80) };
  const sum = (terms, factor) => terms.reduce((total, term, i) => total + term * factor(i, term), 0);
  const check = (image, exact) => {
    const chosen = someIndices(random, image.values);
    const expected = chosen.map((i) => exact(relativeTerms(pattern, bandwidth, ...centreOf(image, i))));
    assertClose(chosen.map((i) => image.values[i]), expected, { peak: 1e-4, abs: 1e-100 });
  };
  check(
    smoothMarks(pattern, "size", options),
    (terms) => sum(terms, (i) => marks.size[i]) / sum(terms, () => 1),
  );
  const risk = relativeRisk(pattern, { ...options, by: "type", se: true }),
    isA = (i) => Number(marks.type[i] === "a");
  const share = (terms) => sum(terms, isA) / sum(terms, () => 1);
  check(risk.estimate.get("a"), share);
  check(risk.se.get("a"), (terms) => {
    const p = share(terms), q = sum(terms, (i) => 1 - isA(i)) / sum(terms, () => 1);
    return Math.sqrt(sum(terms, (i, term) => term * (isA(i) ? q : p) ** 2)) / sum(terms, () => 1);
  });
}

export function accumulated(random) {
  const scene = drawScene(random, 200, SIMPLE),
    options = drawOptions(random, scene, ["gaussian", "gaussian", "quartic"]);
  const { x, y, region } = scene.pattern,
    { weights, ...kernel } = options,
    grid = drawGrid(random, scene, 60);
  // So many copies of each point overflow the waiting room.
  const copies = Math.ceil(140_000 / x.length),
    [first, second] = [0, 1].map(() => new DensityAccumulator(region, { ...kernel, grid }));
  first.add(x, y, weights).merge(
    second.add(...[x, y, weights].map((values) => repeated(values, copies))).add(x, y, weights),
  );
  const image = first.toImage(), slow = slowEstimator(scene.pattern, scene.rings, options);
  strictEqual(first.count, (copies + 2) * x.length);
  if (image.warnings.some((warning) => warning.includes("tails"))) return;
  const tolerance = options.kernel === "gaussian" ? scene.tolerance : 1e-3;
  assertImage(
    random,
    image,
    scene.pattern,
    (x, y) => (copies + 2) * slow(x, y).estimate,
    tolerance,
    copies * heightOf(options),
  );
}
