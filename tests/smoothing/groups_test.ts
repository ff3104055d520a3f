import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import * as pf from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { clusteredPattern, SQUARE, square } from "./support.ts";
import { slowEstimator } from "./twins.ts";

const pattern = clusteredPattern(60), groups = pattern.split("type"), fixed = { sigma: 0.1, grid: 10 };

Deno.test("every form of weights gives the formula's estimate", () => {
  const image = pf.PixelImage.fromRows([[2, 5]], { xRange: [0, 1], yRange: [0, 1] });
  const slow = slowEstimator(pattern, [SQUARE], { sigma: 0.2 });
  const forms = [
    [3, () => 3],
    [Array.from(pattern.x), (i) => pattern.x[i]],
    ["size", (i) => pattern.marks.size[i]],
    [image, (i) => pattern.x[i] < 0.5 ? 2 : 5],
    [({ y, marks }) => y * marks.size, (i) => pattern.y[i] * pattern.marks.size[i]],
    [pf.densityFunction(pattern, { sigma: 0.2 }), (i) => slow(pattern.x[i], pattern.y[i]).estimate],
  ];
  for (const [weights, weightOf] of forms) {
    const twin = slowEstimator(pattern, [SQUARE], {
      sigma: 0.1,
      weights: pattern.x.map((_, i) => weightOf(i)),
    });
    assertClose(pf.density(pattern, { ...fixed, weights }).at(0.35, 0.55), twin(0.35, 0.55).estimate, {
      rel: 3e-6,
    });
  }
});

Deno.test("a Map gives a Map and an array an array, each group treated alone", () => {
  const weights = new Map([["rare", 2], ["common", "size"]]);
  const { estimate, se } = pf.density(groups, { ...fixed, sigma: "scott", weights, se: true });
  deepStrictEqual([...estimate.keys()], ["common", "rare"]);
  for (const [type, points] of groups) {
    const alone = pf.density(points, { ...fixed, sigma: "scott", weights: weights.get(type), se: true });
    deepStrictEqual([estimate.get(type).values, se.get(type).values], [
      alone.estimate.values,
      alone.se.values,
    ]);
  }
  const list = [...groups.values()], values = pf.adaptiveDensityAtPoints(list, { bandwidths: [0.1, 0.2] });
  [0.1, 0.2].forEach((sigma, i) =>
    assertClose(values[i], pf.densityAtPoints(list[i], { sigma }), { rel: 2e-6 })
  );
});

Deno.test("groups that share a polygon's edge correction get the maps that they get alone", () => {
  const region = pf.Region.disc([0.5, 0.5], 0.75);
  const inDisc = [...groups.values(), pattern].map(({ x, y }) => new pf.PointPattern({ x, y, region }));
  for (const options of [{}, { edge: "diggle" }, { kernel: "quartic" }, { sigma: "scott" }]) {
    const { estimate, se } = pf.density([...inDisc, pattern], { ...fixed, ...options, se: true });
    [...inDisc, pattern].forEach((points, i) => {
      assertClose(estimate[i].values, pf.density(points, { ...fixed, ...options }).values, { peak: 1e-12 });
      assertClose(se[i].values, pf.density(points, { ...fixed, ...options, se: true }).se.values, {
        peak: 1e-12,
      });
    });
  }
});

Deno.test("columns are the maps of each set of weights, fixed or adaptive", () => {
  const weights = { count: 1, size: "size" };
  const columns = pf.densityColumns(groups, { ...fixed, weights }).get("rare"), rare = groups.get("rare");
  deepStrictEqual(columns.size.values, pf.density(rare, { ...fixed, weights: "size" }).values);
  const adaptive = pf.densityColumns(rare, { h0: 0.1, grid: 10, weights });
  deepStrictEqual(
    adaptive.size.values,
    pf.adaptiveDensity(rare, { h0: 0.1, grid: 10, weights: "size" }).values,
  );
});

Deno.test("groups of two, one or no points finish, and a selector that has nothing to go on warns", () => {
  const few = [2, 1, 0].map((count) => pattern.filter((_, i) => i < count));
  for (const sigma of ["scott", "diggle", "ppl", "cvl"]) {
    const [two, one, none] = pf.density(few, { sigma, grid: 4 });
    ok(two.values.every((value) => value >= 0));
    strictEqual(one.sigma, 1 / 8);
    match(one.warnings.join(), /default/);
    deepStrictEqual(none.values, new Float64Array(16));
  }
  deepStrictEqual(pf.adaptiveDensity(few, { grid: 4 })[2].values, new Float64Array(16));
  deepStrictEqual(pf.adaptiveDensityAtPoints(few).map(({ length }) => length), [2, 1, 0]);
});

Deno.test("an estimate tells its sigma after adjust, and warns of small sigma and of duplicates", () => {
  const { sigma, covariance, warnings } = pf.density(pattern, { sigma: [0.25, 0.5], adjust: 2, grid: 8 });
  deepStrictEqual([sigma, covariance, warnings], [[0.5, 1], [[0.25, 0], [0, 1]], []]);
  match(pf.density(pattern, { sigma: 0.01, grid: 8 }).warnings.join(), /below a pixel/);
  const [x, y] = [pattern.x, pattern.y].map((values) => values.map((value) => Math.round(4 * value) / 4));
  const values = pf.densityAtPoints(new pf.PointPattern({ x, y, region: square }));
  match(values.warnings.join(), /duplicates/);
  strictEqual(Object.keys(values).length, 60);
});

Deno.test("a density function is NaN outside, or drops such places", () => {
  const intensity = pf.densityFunction(pattern, { sigma: 0.1 }), inside = intensity(0.35, 0.55);
  ok(Number.isNaN(intensity(2, 2)));
  assertClose(intensity([2, 0.35], [2, 0.55]), [inside], { rel: 1e-6 });
  assertClose(intensity([2, 0.35], [2, 0.55], { drop: false }), [NaN, inside], { rel: 1e-6 });
  assertClose(intensity.toImage(10).at(0.35, 0.55), inside, { rel: 1e-6 });
  match(Deno.inspect(intensity), /60 points.*sigma 0\.1/);
});

Deno.test("progress never falls, and ends at 1", () => {
  const jobs = [
    (onProgress) => pf.density(groups, { ...fixed, se: true, onProgress }),
    (onProgress) => pf.adaptiveDensity(pattern, { grid: 8, onProgress }),
    (onProgress) => pf.selectBandwidth(pattern, "ppl", { onProgress }),
    (onProgress) => pf.riskSignificance(pattern, { ...fixed, by: "type", case: "rare", seed: 1, onProgress }),
  ];
  for (const job of jobs) {
    const seen = [];
    job((fraction) => seen.push(fraction));
    deepStrictEqual(seen, seen.toSorted((a, b) => a - b));
    ok(seen.length > 2 && seen[0] >= 0 && seen[0] < 1 && seen.at(-1) === 1, String(seen));
  }
});
