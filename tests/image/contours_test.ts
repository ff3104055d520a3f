import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { contours, interpolate, PixelImage, Region } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { signedArea } from "../support/shapes.ts";
import { randomImage } from "./samples.ts";

const linesAt = (image, level) => contours(image, [level]).features[0].geometry.coordinates;

Deno.test("the contours of a cone are closed circles, with the high ground on their left", () => {
  const cone = PixelImage.fromFunction((x, y) => -Math.hypot(x - 10, y), Region.rectangle([7, 13], [-3, 3]), {
    nx: 90,
    ny: 61,
  });
  const { features } = contours(cone, [-1, -2, 5]);
  deepStrictEqual(
    features.map(({ properties, geometry }) => [properties.level, geometry.coordinates.length]),
    [
      [-1, 1],
      [-2, 1],
      [5, 0],
    ],
  );
  const [circle] = features[1].geometry.coordinates;
  deepStrictEqual(circle[0], circle.at(-1));
  assertClose(signedArea(circle), 4 * Math.PI, { rel: 2e-3 });
});

Deno.test("a line passes once between every two neighbouring centres on either side of its level", () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = seeded(seed),
      image = randomImage(random, { nx: 9, ny: 7, missing: 0 }),
      level = random.uniform(0.2, 0.8);
    const places = linesAt(image, level).flatMap((line) =>
      `${line[0]}` === `${line.at(-1)}` ? line.slice(1) : line
    );
    const high = image.map((value) => value > level).toRows();
    const crossings = high.flatMap((row, j) =>
      row.flatMap((own, i) => [row[i + 1], high[j + 1]?.[i]].filter((other) => other === !own))
    );
    deepStrictEqual([places.length, new Set(places.map(String)).size], [crossings.length, crossings.length]);
    for (const [x, y] of places) assertClose(interpolate(image, x, y), level, { abs: 1e-12 });
  }
});

Deno.test("at a saddle the mean decides which corners are joined", () => {
  const saddle = PixelImage.fromRows([[4, 0], [0, 4]]);
  deepStrictEqual(linesAt(saddle, 1), [[[1.75, 1], [2, 1.25]], [[1.25, 2], [1, 1.75]]]);
  deepStrictEqual(linesAt(saddle, 3), [[[1.25, 1], [1, 1.25]], [[1.75, 2], [2, 1.75]]]);
});

Deno.test("a line stops at missing pixels, and stays finite beside infinite ones", () => {
  deepStrictEqual(linesAt(PixelImage.fromRows([[2, 2, NaN, 2], [0, 0, 0, 0]]), 1), [[[2, 1.5], [1, 1.5]]]);
  deepStrictEqual(linesAt(PixelImage.fromRows([[-Infinity, 1], [-Infinity, Infinity]]), 0), [[[1.5, 2], [
    1.5,
    1,
  ]]]);
});

Deno.test("a count chooses round levels inside the range", () => {
  const ramp = PixelImage.fromRows([[0.03, 1], [0.03, 1]], { crs: "EPSG:27700" }),
    { features, crs } = contours(ramp, 4);
  deepStrictEqual(features.map(({ properties }) => properties.level), [0.2, 0.4, 0.6, 0.8]);
  ok(crs.properties.name.endsWith("EPSG::27700"));
  for (const value of [3, NaN]) strictEqual(contours(ramp.map(() => value)).features.length, 0);
  assertRefuses(() => contours(ramp, 0.05), /levels/, /\[0\.05\]/);
  assertRefuses(() => contours(ramp, [NaN]), /levels\[0\]/);
});
