import { ok, strictEqual } from "node:assert";
import { blur, configure, PixelImage } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { randomImage } from "./samples.ts";

function weightsByOffset(count, [low, high], sigma) {
  const step = (high - low) / count, bell = (k) => Math.exp(-((k * step / sigma) ** 2) / 2);
  let total = 1;
  for (let k = 1; bell(k) > 1e-20; k++) total += 2 * bell(k);
  return Array.from({ length: count }, (_, k) => bell(k) / total);
}

function slowBlur({ values, nx, ny, xRange, yRange }, [sigmaX, sigmaY], normalize) {
  const across = weightsByOffset(nx, xRange, sigmaX), up = weightsByOffset(ny, yRange, sigmaY);
  return values.map((own, i) => {
    let sum = 0, coverage = 0;
    for (let j = 0; j < values.length; j++) {
      const weight = across[Math.abs(i % nx - j % nx)] *
        up[Math.abs(Math.floor(i / nx) - Math.floor(j / nx))];
      if (!Number.isNaN(values[j])) sum += weight * values[j], coverage += weight;
    }
    return Number.isNaN(own) ? NaN : normalize ? sum / coverage : sum;
  });
}

Deno.test("blur is the discrete convolution, from far below a pixel to far beyond the frame", () => {
  for (let seed = 0; seed < 80; seed++) {
    const random = seeded(seed), normalize = seed % 2 === 0;
    const [nx, ny] = random.pick([[1, 1], [1, 700], [601, 2], [53, 9], [7, 61], [7, 61], [53, 9], [49, 50]]);
    const image = randomImage(random, { nx, ny, missing: random.pick([0, 0.3, 0.99]) });
    const sigma = [0, 1].map(() => random.pick([random.logUniform(1e-3, 1e4), random.logUniform(1, 20)]));
    assertClose(
      blur(image, { sigma, normalize }).values,
      slowBlur(image, sigma, normalize),
      { peak: 1e-9 },
      `seed ${seed}`,
    );
  }
});

Deno.test("a spike keeps its mass, and leaves exact zeros far away and nothing negative", () => {
  const values = new Float64Array(301 * 301);
  values[150 * 301 + 150] = 1;
  for (const sigma of [0.3, 2.9, 3.1, 12]) {
    const blurred = blur(new PixelImage({ values, nx: 301, ny: 301 }), { sigma });
    assertClose(blurred.integral(), 1, { abs: 1e-9 });
    ok(blurred.values.every((value) => value >= 0));
    strictEqual(blurred.at(1, 1), 0);
  }
});

Deno.test("the least sigma changes nothing, and the greatest gives the mean", () => {
  const image = randomImage(seeded(1), { nx: 60, ny: 5 });
  assertClose(blur(image, { sigma: 1e-320 }).values, image.values, {});
  assertClose(blur(image, { sigma: 1e308, normalize: true }).range(), [image.mean(), image.mean()], {
    rel: 1e-9,
  });
  assertClose(blur(image, { sigma: 1e20 }).mean(), image.integral() / (2 * Math.PI * 1e40), { rel: 1e-9 });
});

Deno.test("the largest numbers do not overflow on the way", () => {
  for (const side of [20, 80]) {
    const flat = new PixelImage({ values: new Float64Array(side ** 2).fill(1.7e308), nx: side, ny: side });
    assertClose(blur(flat, { sigma: 5, normalize: true }).values, flat.values, { rel: 1e-9 });
  }
});

Deno.test("the number of threads changes no bit of a blur", () => {
  const image = randomImage(seeded(2), { nx: 200, ny: 150 });
  const [one, three] = [1, 3].map((
    threads,
  ) => (configure({ threads }), blur(image, { sigma: [1, 9] }).values));
  assertClose(one, three, {});
});

Deno.test("blur refuses a bad sigma, labels and infinite pixels", () => {
  const image = PixelImage.fromRows([[0, 1]]);
  for (const sigma of [0, -1, NaN, "2", [1, 0], undefined]) {
    assertRefuses(() => blur(image, { sigma }), /sigma/);
  }
  assertRefuses(() => blur(image.map(String), { sigma: 1 }), /blur a string image/);
  assertRefuses(() => blur(image.map(Math.log), { sigma: 1 }), /values\[0\] is infinite/);
});
