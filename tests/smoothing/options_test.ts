/** Options that are shared between calls, and so reach some that have no use for them. */
import { deepStrictEqual, match, strictEqual } from "node:assert";
import * as pf from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { clusteredPattern, square } from "./support.ts";

const pattern = clusteredPattern(40);

Deno.test("a control without relative gives probabilities, and a warning", () => {
  const options = { by: "type", sigma: 0.3, grid: 4 };
  const risk = pf.relativeRisk(pattern, { ...options, control: "rare" }).get("rare");
  deepStrictEqual(risk.values, pf.relativeRisk(pattern, options).get("rare").values);
  match(risk.warnings.join(), /control "rare" is not used/);
});

Deno.test("a range leaves Scott's rule as it is, with a warning", () => {
  const { sigma, atLimit, warnings } = pf.selectBandwidth(pattern, "scott", { range: [5, 6] });
  deepStrictEqual([sigma, atLimit], [pf.selectBandwidth(pattern, "scott").sigma, false]);
  match(warnings.join(), /range is not used/);
});

Deno.test("adaptive columns take the defaults of fixed ones, and refuse the rest as a conflict", () => {
  const options = { h0: 0.2, grid: 4, weights: { a: 1 } };
  const { a } = pf.densityColumns(pattern, { ...options, se: false, kernel: "gaussian", method: "accurate" });
  deepStrictEqual(a.values, pf.densityColumns(pattern, options).a.values);
  for (const [name, value] of [["se", true], ["kernel", "disc"], ["sigma", 1], ["method", "binned"]]) {
    assertRefuses(() => pf.densityColumns(pattern, { ...options, [name]: value }), RegExp(`^${name}.*h0`));
  }
});

Deno.test("abramsonBandwidths reports its progress", () => {
  const fractions = [];
  pf.abramsonBandwidths(pattern, { onProgress: (fraction) => fractions.push(fraction) });
  deepStrictEqual([fractions[0] < 1, fractions.at(-1)], [true, 1]);
});

Deno.test("a binned accumulator equals the binned density of all that was added and merged", () => {
  const region = pf.Region.disc([0, 0], 1), all = pf.randomUniform(300_000, region, { seed: 2 });
  const weights = all.x.map((x) => 2 + x);
  const options = { sigma: [0.2, 0.1], adjust: 2, edge: "diggle", method: "binned", se: false, grid: 9 };
  const [first, second] = [[0, 140_000], [140_000, 290_000]].map(([from, to]) =>
    new pf.DensityAccumulator(region, options).add(...[all.x, all.y, weights].map((v) => v.slice(from, to)))
  );
  second.add(...[all.x, all.y, weights].map((v) => v.slice(290_000))).toImage();
  const expected = pf.density(all, { ...options, weights }).values;
  assertClose(first.merge(second).toImage().values, expected, { peak: 1e-9 });
  assertRefuses(
    () => first.merge(new pf.DensityAccumulator(region, { ...options, method: "accurate" })),
    /method/,
  );
  assertRefuses(() => new pf.DensityAccumulator(region, { se: true }), /^se /, /density/);
});

Deno.test("an image cropped to a region weights the points on its rim, and no distant ones", () => {
  const image = pf.PixelImage.fromRows([[1, 2, 3, 4]], { xRange: [-0.3, 1.3], yRange: [0, 1] }).crop(square);
  const rim = new pf.PointPattern({ x: [0, 1], y: [0.5, 0.5], region: square });
  const valuesWith = (weights) => Array.from(pf.densityAtPoints(rim, { sigma: 1, weights }));
  strictEqual(image.at(0, 0.5), NaN);
  deepStrictEqual(valuesWith(image), valuesWith([2, 3]));
  const distant = pf.PixelImage.fromRows([[1]], { xRange: [3, 4], yRange: [0, 1] });
  assertRefuses(() => valuesWith(distant), /weights/, /covers every point/);
});
