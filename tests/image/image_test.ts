import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { PixelImage, Region } from "../../mod.ts";
import { valuesNear } from "../../lib/image/lookup.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { randomImage, randomPlaces } from "./samples.ts";

const ROWS_OF_EACH_KIND = {
  real: [[[1.5, NaN], [-2, 0]]],
  integer: [[[1, NaN], [-2, 0]], { kind: "integer" }],
  logical: [[[true, null], [false, true]]],
  complex: [[[{ re: 1, im: 2 }, null], [{ re: 0, im: 0 }, { re: 2, im: 1 }]]],
  string: [[["a", null], ["", "b"]]],
  categorical: [[["oak", null], ["ash", "oak"]], { levels: ["oak", "ash", "elm"] }],
};

for (const [kind, [rows, options]] of Object.entries(ROWS_OF_EACH_KIND)) {
  Deno.test(`a ${kind} image keeps its pixels and its missing one through at, crop and map`, () => {
    const image = PixelImage.fromRows(rows, { ...options, unit: "m", crs: "EPSG:27700" });
    deepStrictEqual([image.kind, image.toRows()], [kind, rows]);
    deepStrictEqual([image.at(1, 2), image.at(2, 1), image.at(9, 1)], [rows[1][0], rows[0][1], rows[0][1]]);
    const part = image.crop(Region.rectangle([0, 3], [0, 1]));
    deepStrictEqual([part.kind, part.levels, part.toRows()], [kind, image.levels, [rows[0]]]);
    deepStrictEqual([part.unit, part.crs, part.yRange], ["m", "EPSG:27700", [0.5, 1.5]]);
    const seen = [], copy = image.map((value) => (seen.push(value), value), options);
    deepStrictEqual([copy.kind, copy.toRows(), seen], [kind, rows, [rows[0][0], ...rows[1]]]);
    match(
      Deno.inspect(image),
      new RegExp(`^PixelImage: ${kind}, 2 × 2 pixels .*\nValues: .*1 pixel missing$`),
    );
    match(image.summary(), /Area with values: 3 square m/);
  });
}

Deno.test("a real image shares its array, and other lists are copied", () => {
  const values = Float64Array.of(1, 2), labels = ["a", "b"];
  strictEqual(new PixelImage({ values, nx: 2, ny: 1 }).values, values);
  ok(new PixelImage({ values: labels, nx: 2, ny: 1 }).values !== labels);
  strictEqual(PixelImage.fromRows([Int32Array.of(1, 2)]).kind, "integer");
});

Deno.test("centres give the size and win over ranges", () => {
  const image = new PixelImage({
    values: [1, 2, 3],
    xCentres: [0, 0.333333, 0.666667],
    xRange: [5, 6],
    yCentres: [7],
  });
  assertClose([image.nx, image.ny, ...image.xRange, ...image.yRange], [3, 1, -1 / 6, 5 / 6, 6.5, 7.5], {
    abs: 1e-6,
  });
});

Deno.test("an edge belongs to the higher pixel, also where division rounds it down", () => {
  for (const origin of [0, -3, 5_400_000]) {
    const image = PixelImage.fromRows([[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]], { xRange: [origin, origin + 1] });
    for (let edge = 0; edge <= 10; edge++) strictEqual(image.at(origin + edge / 10, 1), Math.min(edge, 9));
    deepStrictEqual([image.at(origin - 1e-6, 1), image.at(origin + 1.000001, 1), image.at(NaN, 1)], [
      NaN,
      NaN,
      NaN,
    ]);
  }
});

Deno.test("summaries skip missing pixels and keep their digits", () => {
  const image = PixelImage.fromRows([[4, NaN, 1], [10, 2, NaN]], { xRange: [0, 6], yRange: [0, 1] });
  deepStrictEqual([image.integral(), image.mean(), image.range(), image.quantile(0.5)], [
    17,
    4.25,
    [1, 10],
    3,
  ]);
  deepStrictEqual([...image.quantile([0, 0.75, 1])], [1, 5.5, 10]);
  strictEqual(image.map((value) => value > 1).integral(), 3);
  strictEqual(PixelImage.fromRows([[1e20, 1, -1e20]]).integral(), 1);
  const unbounded = PixelImage.fromRows([[1, Infinity]]), empty = image.map(() => null);
  deepStrictEqual([unbounded.mean(), ...unbounded.quantile([0, 0.5, 1])], [Infinity, 1, Infinity, Infinity]);
  deepStrictEqual([empty.kind, empty.integral(), empty.mean(), ...empty.range(), empty.quantile(0.5)], [
    "real",
    0,
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
});

Deno.test("quantiles are those of the sorted values", () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = seeded(seed),
      image = randomImage(random, { nx: 40, ny: 30 }).map((v) => Math.round(v * (1 + seed ** 2)));
    const sorted = image.values.filter((value) => !Number.isNaN(value)).sort();
    const shares = Array.from({ length: random.pick([1, 3, 40]) }, () => random.uniform());
    const expected = shares.map((p) => {
      const position = (sorted.length - 1) * p, below = Math.floor(position);
      return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    });
    assertClose(image.quantile(shares), expected, { rel: 1e-14 });
  }
});

Deno.test("map takes its kind from the results, or from the options", () => {
  const image = PixelImage.fromRows([[1, 2, 3]]);
  deepStrictEqual(image.map((value) => value < 2 ? NaN : value > 2).toRows(), [[null, false, true]]);
  const classes = image.map((value) => value > 1 ? "high" : "low", { kind: "categorical" });
  deepStrictEqual([classes.levels, [...classes.values]], [["high", "low"], [1, 0, 0]]);
  assertRefuses(() => image.map((value) => value > 1 ? "high" : 0), /result at \(2, 1\) cannot be "high"/);
  assertRefuses(() => image.map((value) => value / 2, { kind: "integer" }), /0\.5/, /whole number/);
  assertRefuses(() => image.map(() => {}), /result at \(1, 1\)/, /null/);
});

Deno.test("fromFunction, toImage and crop agree with the region on every centre", () => {
  const region = Region.polygon([[[0, 0], [9, 1], [4, 7]], [[3, 2], [5, 2], [4, 4]]]),
    grid = { nx: 17, ny: 13 };
  const inside = region.toImage(grid), sums = PixelImage.fromFunction((x, y) => x + y, region, grid);
  const cropped = PixelImage.fromFunction((x, y) => x + y, Region.rectangle([0, 9], [0, 7]), inside).crop(
    region,
  );
  for (const x of inside.xCentres) {
    for (const y of inside.yCentres) {
      const expected = region.contains(x, y) ? x + y : NaN;
      deepStrictEqual([inside.at(x, y), sums.at(x, y), cropped.at(x, y)], [
        region.contains(x, y),
        expected,
        expected,
      ]);
    }
  }
  deepStrictEqual(Region.mask(inside).toImage().toRows(), inside.toRows());
});

Deno.test("valuesNear gives the nearest pixel that has a value", () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = seeded(seed), image = randomImage(random, { missing: random.pick([0.2, 0.9, 1]) });
    const [x, y] = randomPlaces(random, image, 20), { nx, xCentres, yCentres } = image;
    const expected = x.map((_, i) => {
      const distance = (pixel) =>
        Math.hypot(xCentres[pixel % nx] - x[i], yCentres[Math.floor(pixel / nx)] - y[i]);
      const present = [...image.values.keys()].filter((pixel) => !Number.isNaN(image.values[pixel]));
      return image.values[present.sort((a, b) => distance(a) - distance(b))[0]];
    });
    assertClose(valuesNear(image, x, y), expected, {});
  }
});

Deno.test("an image that cannot be made or summarized is refused", () => {
  const image = PixelImage.fromRows([[1, 2]], { crs: "EPSG:27700" }), unit = Region.rectangle([0, 1], [0, 1]);
  assertRefuses(() => new PixelImage({ values: [1, 2, 3], nx: 2, ny: 2 }), /values has 3 entries: pass 4/);
  assertRefuses(() => new PixelImage({ values: [1], nx: 1e9, ny: 1e9 }), /limit/);
  assertRefuses(() => new PixelImage({ values: [1], nx: 1, ny: 1, xrange: [0, 1] }), /"xrange"/, /"xRange"/);
  assertRefuses(
    () => new PixelImage({ values: [2], nx: 1, ny: 1, levels: ["a", "b"] }),
    /values\[0\] cannot be 2/,
  );
  assertRefuses(() => PixelImage.fromRows([[1, 2], [3]]), /rows\[1\] has 1 entry/);
  assertRefuses(() => PixelImage.fromRows([1, 2]), /rows/);
  assertRefuses(() => PixelImage.fromRows([[1, 2, 3]], { xCentres: [0, 1, 3] }), /xCentres/, /equal steps/);
  assertRefuses(() => PixelImage.fromRows([[1], [2]], { yCentres: [1, 0] }), /yCentres/, /rise/);
  assertRefuses(() => PixelImage.fromRows([[0]], { levels: ["a", "a"] }), /levels/);
  assertRefuses(() => PixelImage.fromRows([["a"]]).mean(), /string image/);
  assertRefuses(() => PixelImage.fromFunction(() => ({ re: 0, im: 0 }), unit, 5000), /complex/, /limit/);
  assertRefuses(() => image.quantile(1.5), /p cannot be 1\.5/);
  assertRefuses(() => image.crop(Region.rectangle([5, 6], [0, 2])), /overlaps/);
  assertRefuses(() => image.crop(Region.rectangle([0, 2], [0, 2], { crs: "EPSG:3857" })), /3857.*27700/);
});
