import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { combine, cut, PixelImage } from "../../mod.ts";
import { assertRefuses } from "../support/assert.ts";

Deno.test("combine reads each image in its own kind, and skips a pixel that any lacks", () => {
  const count = PixelImage.fromRows([[2, NaN, 3, 1]]),
    tree = PixelImage.fromRows([[1, 0, NaN, 0]], { levels: ["a", "b"], unit: "m" });
  const repeated = combine([count, tree], (times, label) => label.repeat(times));
  deepStrictEqual([repeated.kind, repeated.unit, repeated.toRows()], ["string", "m", [[
    "bb",
    null,
    null,
    "a",
  ]]]);
});

Deno.test("grids may differ by rounding, and by no more", () => {
  const over = (high, crs) => PixelImage.fromRows([[1, 2]], { xRange: [0, high], crs }),
    add = (a, b) => a + b;
  strictEqual(combine([over(0.3), over(0.1 + 0.2)], add).mean(), 3);
  assertRefuses(() => combine([over(0.3), over(0.31)], add), /images\[1\].*0\.31.*0\.3\]/, /grid/);
  assertRefuses(
    () => combine([over(1), over(1, "EPSG:27700"), over(1, "EPSG:3857")], add),
    /coordinate system/,
  );
  assertRefuses(() => combine([], add), /images/);
  assertRefuses(() => combine([over(1), 2], add), /images\[1\]/);
});

Deno.test("breaks are closed on the right, and a count includes both extremes", () => {
  const image = PixelImage.fromRows([[0, 1, 2, 3, NaN, 6]]);
  deepStrictEqual([...cut(image, [0, 2, 3]).values], [NaN, 0, 0, 1, NaN, NaN]);
  deepStrictEqual(cut(image, [-Infinity, 1, Infinity]).levels, ["(-Infinity, 1]", "(1, Infinity]"]);
  deepStrictEqual([cut(image, 2).levels, [...cut(image, 2).values]], [["[0, 3]", "(3, 6]"], [
    0,
    0,
    0,
    0,
    NaN,
    1,
  ]]);
  deepStrictEqual([...cut(PixelImage.fromRows([[7, 7]]), 3).values], [1, 1]);
});

Deno.test("the labels of narrow bands have the digits to tell them apart", () => {
  for (const low of [1e12, 1, 1e-9]) {
    const high = low * (1 + 1e-9), { levels } = cut(PixelImage.fromRows([[low, high]]), 7);
    const ends = levels.map((level) => Number(level.slice(level.indexOf(",") + 1, -1)));
    ends.forEach((end, i) => ok(Math.abs((end - low) / (high - low) * 7 - (i + 1)) < 0.011, levels[i]));
  }
});

Deno.test("cut refuses what gives no bands", () => {
  const image = PixelImage.fromRows([[1, 2]]);
  for (const breaks of [[2, 1], [1, 1], [1], [0, NaN], 0, 2.5]) {
    assertRefuses(() => cut(image, breaks), /breaks/);
  }
  assertRefuses(() => cut(image.map(() => NaN), 2), /no finite pixel/);
  assertRefuses(() => cut(image.map(String), 2), /string image/);
});
