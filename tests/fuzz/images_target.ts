/** The native entries for images and for kernels on the line, on numbers of every size. */
import { ok } from "node:assert";
import {
  blur,
  boundaryKernel,
  contours,
  cut,
  density1d,
  hotspots,
  interpolate,
  Kernel,
  PixelImage,
} from "../../mod.ts";
import { STANDARD_FORMS } from "../kernels/definitions.ts";

const EXTREMES = [0, -0, 1, -1, NaN, Infinity, -Infinity, 5e-324, 1e-300, 1e300, 1.7e308, -1.7e308, 2 ** 53];
const CORRECTIONS = ["none", "weighted", "convolution", "reflection", "bdrykern"];

/** Draws numbers that are mostly ordinary, and wild as often as this round has chosen. */
function numbersOf(random) {
  const wildness = random.pick([0, 0.002, 0.05, 0.5]);
  const wild = () =>
    random.pick([random.pick(EXTREMES), random.pick([-1, 1]) * 10 ** random.uniform(-320, 308)]);
  const number = () => random.uniform() < wildness ? wild() : random.logUniform(0.01, 100);
  return { number, list: (length) => Array.from({ length }, number) };
}

function anyImage(random, { number, list }) {
  const [nx, ny] = [0, 1].map(() => random.pick([1, 2, random.integer(1, 70)]));
  const range = (low = number()) => [low, low + Math.abs(number())];
  return new PixelImage({ values: list(nx * ny), nx, ny, xRange: range(), yRange: range() });
}

export function blurred(random) {
  const numbers = numbersOf(random), image = anyImage(random, numbers);
  const { values } = blur(image, { sigma: numbers.list(2), normalize: random.pick([true, false]) });
  ok(
    values.every((value, i) => Number.isNaN(value) === Number.isNaN(image.values[i])),
    "a pixel went missing",
  );
}

export function interpolated(random) {
  const numbers = numbersOf(random), image = anyImage(random, numbers);
  const [x, y] = [image.xRange, image.yRange].map((range) =>
    numbers.list(50).map((wild) => random.pick([wild, random.uniform(...range), ...range]))
  );
  const values = interpolate(image, x, y, { rule: random.pick(["bilinear", "legacy"]) });
  ok(
    values.every((value, i) => Number.isNaN(value) || !Number.isNaN(image.at(x[i], y[i]))),
    "a value came from nowhere",
  );
}

export function outlined(random) {
  const numbers = numbersOf(random), image = anyImage(random, numbers);
  const hot = () => hotspots(image, random.pick([{ share: random.uniform() }, { above: numbers.number() }]));
  const { features } = random.pick([hot, () => contours(image, random.pick([3, numbers.list(2)]))])();
  ok(
    features.every(({ geometry }) => geometry.coordinates.flat(2).every(Number.isFinite)),
    "a vertex is not finite",
  );
  cut(image, random.integer(1, 9));
}

export function kernels(random) {
  const { number, list } = numbersOf(random), places = list(20).filter((x) => !Number.isNaN(x));
  const kernel = new Kernel(random.pick(Object.keys(STANDARD_FORMS)), { mean: number(), sd: number() });
  ok(kernel.cdf(places).every((p) => p >= 0 && p <= 1), "a probability is out of range");
  ok(
    kernel.moment(2 * random.pick([1, 4, 150]), places).every((moment) => moment >= 0),
    "an even moment is not positive",
  );
  ok(!kernel.quantile(places.map((x) => 1 / (1 + Math.abs(x)))).some(Number.isNaN), "a quantile is missing");
  kernel.sample(10, { seed: random.integer(0, 99) });
  boundaryKernel(kernel, random.pick(CORRECTIONS))(places);
}

export function summed(random) {
  const { number, list } = numbersOf(random), count = random.pick([0, 1, 2, random.integer(1, 500)]);
  const options = {
    kernel: random.pick(Object.keys(STANDARD_FORMS)),
    correction: random.pick(CORRECTIONS),
    sd: number(),
  };
  const { values } = density1d(list(count), { ...options, from: -number(), to: number(), samples: 20 });
  ok(
    values.every((value) => options.correction === "bdrykern" ? !Number.isNaN(value) : value >= 0),
    "a density is wrong",
  );
  density1d(list(count), { ...options, weights: list(count) });
}
