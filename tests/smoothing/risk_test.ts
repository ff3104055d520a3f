import { deepStrictEqual, match, notDeepStrictEqual, ok } from "node:assert";
import { PointPattern, relativeRisk, riskSignificance, smoothMarks } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { clusteredPattern, square } from "./support.ts";
import { relativeTerms } from "./twins.ts";

const pattern = clusteredPattern(200);
const atCentres = ({ xCentres, yCentres }, f) =>
  [...yCentres].flatMap((y) => [...xCentres].map((x) => f(x, y)));

Deno.test("a ratio and its error follow their formulas, also where every kernel underflows", () => {
  for (const sigma of [0.1, 0.002]) {
    const options = { by: "type", sigma, grid: 5, relative: true, control: "common", se: true };
    const { estimate, se } = relativeRisk(pattern, options);
    const expected = atCentres(se.get("rare"), (x, y) => {
      const terms = relativeTerms(pattern, { sigma }, x, y);
      const sum = (type, power) =>
        terms.reduce((s, t, i) => s + (pattern.marks.type[i] === type) * t ** power, 0);
      const ratio = sum("rare", 1) / sum("common", 1);
      return [ratio, Math.sqrt(sum("rare", 2) + sum("common", 2) * ratio ** 2) / sum("common", 1)];
    });
    // The twin's own squares underflow beyond this.
    const kept = [...expected.keys()].filter((i) => Math.abs(Math.log10(expected[i][0])) < 100);
    ok(kept.length > 1);
    [estimate, se].forEach((maps, part) =>
      assertClose(kept.map((i) => maps.get("rare").values[i]), kept.map((i) => expected[i][part]), {
        rel: 1e-4,
      })
    );
    deepStrictEqual([estimate.get("common").range(), se.get("common").range()], [[1, 1], [0, 0]]);
  }
});

Deno.test("a needle of a kernel that misses every pixel centre still gives a probability", () => {
  const lone = new PointPattern({ x: [0.1], y: [0.5], marks: { type: ["a"] }, region: square });
  const options = { by: "type", covariance: [[1e4, 0.9999], [0.9999, 1e-4]], grid: { nx: 1, ny: 40 } };
  deepStrictEqual(relativeRisk(lone, options).get("a").values, new Float64Array(40).fill(1));
});

Deno.test("so does a slanted one that passes the only pixel at a distance", () => {
  const lone = new PointPattern({ x: [0.5], y: [0.9], marks: { type: ["a"] }, region: square });
  const options = { by: "type", covariance: [[1e8, 99999.95], [99999.95, 100]], grid: 1 };
  deepStrictEqual(relativeRisk(lone, options).get("a").values, Float64Array.of(1));
});

Deno.test("ten billion sigma from every point, a smoothed mark is the nearest point's", () => {
  const { x, y } = pattern, size = x.map((_, i) => i % 3);
  const map = smoothMarks(new PointPattern({ x, y, marks: { size }, region: square }), "size", {
    sigma: 1e-12,
    grid: 9,
  });
  assertClose(
    map.values,
    atCentres(map, (x, y) => size[relativeTerms(pattern, { sigma: 1 }, x, y).indexOf(1)]),
    { abs: 1e-9 },
  );
});

Deno.test("points at the far edge of one wide column still give its smoothed mark", () => {
  const x = new Float64Array(2000).fill(0.1), marks = { size: x.map((_, i) => i % 2) };
  const options = { sigma: [0.001, 0.3], grid: { nx: 1, ny: 200 } };
  const map = smoothMarks(new PointPattern({ x, y: x, marks, region: square }), "size", options);
  assertClose(map.values, Array(200).fill(0.5), { abs: 1e-9 });
});

Deno.test("minCount blanks the pixels with fewer points within 2 sigma", () => {
  const options = { by: "type", sigma: 0.05, grid: 20 };
  const risk = relativeRisk(pattern, { ...options, minCount: 3 }).get("rare");
  const near = (x, y) =>
    pattern.x.filter((_, i) => Math.hypot(pattern.x[i] - x, pattern.y[i] - y) <= 0.1).length;
  deepStrictEqual(Array.from(risk.values, Number.isNaN), atCentres(risk, (x, y) => near(x, y) < 3));
  match(relativeRisk(pattern, { ...options, minCount: 999 }).get("rare").warnings.join(), /blank/);
});

Deno.test("under random labels, about 5% of the p-values are at most 0.05", () => {
  const values = Array.from({ length: 60 }, (_, seed) => {
    const random = seeded(seed),
      type = Array.from(pattern.x, () => random.uniform() < 0.3 ? "case" : "control");
    const labelled = new PointPattern({ x: pattern.x, y: pattern.y, marks: { type }, region: square });
    return [
      ...riskSignificance(labelled, { by: "type", case: "case", sigma: 0.06, grid: 6, simulations: 39, seed })
        .values,
    ];
  }).flat();
  assertClose(values.filter((p) => p <= 0.05).length / values.length, 0.05, { abs: 0.015 });
  assertClose(values.filter((p) => p <= 0.5).length / values.length, 0.5, { abs: 0.04 });
});

Deno.test("a planted cluster gets the least p-value, and the seed decides the rest", () => {
  const type = Array.from(pattern.x, (x, i) => x > 0.7 && pattern.y[i] < 0.4 ? "case" : "control");
  const planted = new PointPattern({ x: pattern.x, y: pattern.y, marks: { type }, region: square });
  const pValues = (seed) =>
    riskSignificance(planted, { by: "type", case: "case", sigma: 0.1, grid: 10, seed });
  deepStrictEqual([pValues(1).at(0.85, 0.15), pValues(1).at(0.25, 0.65)], [1 / 200, 1]);
  deepStrictEqual(pValues(1).values, pValues(1).values);
  notDeepStrictEqual(pValues(1).values, pValues(2).values);
});
