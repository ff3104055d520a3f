/** Random regions, patterns and options, drawn to reach every route. */
import { PixelImage, PointPattern, Region } from "../../mod.ts";

const box = (x0, x1, y0, y1) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];

function star(random, vertices, radius, roughness) {
  const lobes = random.integer(2, 9);
  return Array.from({ length: vertices }, (_, i) => {
    const angle = 2 * Math.PI * i / vertices,
      reach = radius * (0.85 + 0.15 * Math.sin(lobes * angle) - roughness * random.uniform());
    return [0.5 + reach * Math.cos(angle), 0.5 + reach * Math.sin(angle)];
  });
}

/** Rings in the unit square, with the inside on their left. */
const SHAPES = {
  rectangle: (random) => [box(0, 1, 0, random.uniform(0.3, 1))],
  strip: (random) => [box(0, 1, 0, random.logUniform(0.002, 0.1))],
  star: (random) => [star(random, random.integer(5, 12), 0.5, 0.3)],
  coast: (
    random,
  ) => [star(random, random.integer(100, 400), 0.5, 0.03), star(random, 5, 0.15, 0.2).reverse()],
  islands: () => [box(0, 0.3, 0, 0.4), [[0.6, 0.1], [1, 0.5], [0.5, 1]]],
  sliver: (random) => [[[0, 0], [1, 0.9], [1, 0.9 + random.logUniform(0.003, 0.05)]]],
  bowTie: () => [[[0, 0], [0.5, 0.5], [0, 1]], [[1, 0], [1, 1], [0.5, 0.5]]],
  mask: () => [box(0, 1, 0, 0.5), box(0, 0.25, 0.5, 1), box(0.5, 0.75, 0.5, 1)],
};

function regionOf(shape, rings) {
  if (shape === "bowTie") return Region.polygon([[rings[0][0], rings[1][1], rings[1][0], rings[0][2]]]);
  if (shape !== "mask") return Region.polygon(rings);
  const frame = { xRange: [rings[0][0][0], rings[0][1][0]], yRange: [rings[0][0][1], rings[1][2][1]] };
  return Region.mask(PixelImage.fromRows([[true, true, true, true], [true, false, true, false]], frame));
}

function scatter(random, region, rings, count, size) {
  const places = [], { xRange, yRange } = region, spread = size * random.logUniform(1e-3, 1);
  const clustered = random.pick([0, 0.7, 0.99, 1]), repeated = random.pick([0, 0, 0.3]);
  if (random.uniform() < 0.3) places.push(rings[0][0]);
  while (places.length < count) {
    const place = places.length > 0 && random.uniform() < repeated
      ? random.pick(places)
      : places.length > 0 && random.uniform() < clustered
      ? random.pick(places.slice(0, 3)).map((centre) => centre + spread * random.normal())
      : [random.uniform(...xRange), random.uniform(...yRange)];
    if (region.contains(...place)) places.push(place);
  }
  return { x: places.map(([x]) => x), y: places.map(([, y]) => y) };
}

/** A pattern of up to `most` points, its rings for the twins, and its size. */
export function drawScene(random, most, shapes = Object.keys(SHAPES)) {
  const shape = random.pick(shapes),
    [size, x0, y0] = random.pick([[1, 0, 0], [4096, 712000, 9340000], [2 ** -10, 0, -1]]);
  const rings = SHAPES[shape](random).map((ring) => ring.map(([x, y]) => [x0 + size * x, y0 + size * y]));
  const region = regionOf(shape, rings),
    count = Math.round(random.logUniform(random.pick([1, most / 10]), most));
  const pattern = new PointPattern({ ...scatter(random, region, rings, count, size), region });
  return { shape, pattern, rings, size, tolerance: region.kind === "rectangle" ? 1e-6 : 1e-4 };
}

export function drawBandwidth(random, size) {
  const sigma = size * random.logUniform(...random.pick([[3e-3, 0.3], [3e-3, 0.3], [1e-4, 1e5]]));
  const other = sigma * random.logUniform(0.1, 10), both = sigma * other * random.uniform(-0.99, 0.99);
  return random.pick([{ sigma }, { sigma }, { sigma: [sigma, other] }, {
    covariance: [[sigma ** 2, both], [both, other ** 2]],
  }]);
}

export function drawWeights(random, { length }) {
  const draw = random.pick([
    undefined,
    undefined,
    () => random.logUniform(1e-3, 1e3),
    random.normal,
    () => random.integer(0, 1),
  ]);
  return draw && Float64Array.from({ length }, () => draw());
}

export function drawOptions(random, { pattern, size }, kernels = ["gaussian"]) {
  const edge = random.pick(["uniform", "uniform", "diggle", "none"]);
  return {
    ...drawBandwidth(random, size),
    kernel: random.pick(kernels),
    edge,
    weights: drawWeights(random, pattern),
  };
}

export function drawGrid(random, { pattern, size }, most) {
  const side = () => Math.round(random.logUniform(random.pick([1, most / 4]), most)),
    [x0] = pattern.region.xRange,
    [y0] = pattern.region.yRange;
  const part = { xRange: [x0 + 0.4 * size, x0 + 1.2 * size], yRange: [y0 - 0.1 * size, y0 + 0.3 * size] };
  return { nx: side(), ny: side(), ...(random.uniform() < 0.15 ? part : {}) };
}
