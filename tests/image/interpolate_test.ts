import { deepStrictEqual, strictEqual } from "node:assert";
import { interpolate, PixelImage, PointPattern } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { randomImage, randomPlaces } from "./samples.ts";

const RULES = {
  bilinear: (s, t, v) =>
    (1 - s) * (1 - t) * v(0, 0) + s * (1 - t) * v(1, 0) + (1 - s) * t * v(0, 1) + s * t * v(1, 1),
  legacy: (s, t, v) =>
    s + t <= 1
      ? (1 - s - t) * v(0, 0) + s * v(1, 0) + t * v(0, 1)
      : (s + t - 1) * v(1, 1) + (1 - t) * v(1, 0) + (1 - s) * v(0, 1),
};

function slowInterpolate(image, x, y, formula) {
  const position = (place, [low, high], count) => (place - low) / (high - low) * count - 0.5;
  const across = position(x, image.xRange, image.nx), up = position(y, image.yRange, image.ny);
  const column = Math.floor(across), row = Math.floor(up), rows = image.toRows(), own = image.at(x, y);
  return Number.isNaN(own)
    ? NaN
    : formula(across - column, up - row, (i, j) => rows[row + j]?.[column + i] ?? own);
}

for (const [rule, formula] of Object.entries(RULES)) {
  Deno.test(`${rule} interpolation follows its formula, at borders and beside missing pixels`, () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seeded(seed), image = randomImage(random, { missing: 0.1 });
      const [x, y] = randomPlaces(random, image, seed === 0 ? 20_000 : 100, 0.3);
      const expected = x.map((_, i) => slowInterpolate(image, x[i], y[i], formula));
      assertClose(interpolate(image, x, y, { rule }), expected, { abs: 1e-12 }, `seed ${seed}`);
    }
  });

  Deno.test(`${rule} interpolation gives each centre its own value, whatever its neighbours and rounding`, () => {
    for (let seed = 0; seed < 40; seed++) {
      const image = randomImage(seeded(seed), { missing: 0.5 }), { nx, values, xCentres, yCentres } = image;
      const x = values.map((_, i) => xCentres[i % nx]),
        y = values.map((_, i) => yCentres[Math.floor(i / nx)]);
      assertClose(interpolate(image, x, y, { rule }), values, {});
    }
  });
}

Deno.test("a complex image is interpolated part by part", () => {
  const image = PixelImage.fromRows([[{ re: 1, im: 4 }, { re: 3, im: 0 }, null]]);
  deepStrictEqual(interpolate(image, 1.5, 1), { re: 2, im: 2 });
  deepStrictEqual(interpolate(image, [2, 2.25], [1, 1]), [{ re: 3, im: 0 }, null]);
});

Deno.test("places are numbers, lists or a pattern", () => {
  const image = PixelImage.fromRows([[0, 0], [0, 4]]),
    pattern = new PointPattern({ x: [1.5, 2], y: [1.5, 2] });
  strictEqual(interpolate(image, 1.5, 1.5), 1);
  deepStrictEqual([...interpolate(image, pattern, { rule: "legacy" })], [0, 4]);
  deepStrictEqual([...interpolate(image, [NaN, Infinity], [1, 1]), ...interpolate(image, [], [])], [
    NaN,
    NaN,
  ]);
  assertRefuses(() => interpolate(image, [1, 2], [1]), /y has 1 entry/);
  assertRefuses(() => interpolate(image, 1, [1]), /y cannot be/);
  assertRefuses(() => interpolate(image, 1, 1, { rule: "cubic" }), /"cubic"/, /"bilinear", "legacy"/);
  assertRefuses(() => interpolate(image.map(String), 1, 1), /string image/);
});

Deno.test("an image whose array was transferred is refused before native code reads it", () => {
  const image = PixelImage.fromRows([[1, 2]]);
  image.values.buffer.transfer();
  assertRefuses(() => interpolate(image, 1, 1), /transferred/);
});
