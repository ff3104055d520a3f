import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { abramsonBandwidths, PointPattern, Region, selectBandwidth } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { clusteredPattern, SQUARE, square } from "./support.ts";
import { slowEstimator } from "./twins.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);

function atPoints(pattern, options, leaveOut) {
  const slow = slowEstimator(pattern, [SQUARE], options);
  return pattern.x.map((x, i) => slow(x, pattern.y[i], leaveOut ? i : -1).estimate);
}

/** Each ordered pair's distance and step of K, with Ripley's weight from 720 places on the circle. */
function stepsOfK({ x, y, length: n }) {
  const steps = [], angles = Array.from({ length: 720 }, (_, k) => (k + 0.5) * Math.PI / 360);
  const isInside = (value) => value >= 0 && value <= 1;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const s = Math.hypot(x[i] - x[j], y[i] - y[j]);
      if (i === j || s > 0.25) continue;
      const inside = angles.filter((a) =>
        isInside(x[i] + s * Math.cos(a)) && isInside(y[i] + s * Math.sin(a))
      );
      steps.push([s, 720 / inside.length / (n * (n - 1))]);
    }
  }
  return steps;
}

/** Each criterion as a function of sigma, turned so that lower is better. */
const SLOW = {
  ppl: (pattern) => (sigma) => -sum(atPoints(pattern, { sigma }, true).map(Math.log)),
  cvl: (pattern) => (sigma) => (sum(atPoints(pattern, { sigma, edge: "none" }).map((v) => 1 / v)) - 1) ** 2,
  diggle: (pattern, steps = stepsOfK(pattern)) => (sigma) => {
    const r = 2 * sigma, disc = Math.PI * r * r;
    const overlap = (s) =>
      s < 2 * r ? 2 * r * r * Math.acos(s / (2 * r)) - s / 2 * Math.sqrt(4 * r * r - s * s) : 0;
    const K = sum(steps.map(([s, step]) => s <= r ? step : 0));
    return (1 / pattern.length - 2 * K) / disc + sum(steps.map(([s, step]) => overlap(s) * step)) / disc ** 2;
  },
};

for (const [selector, slowOf] of Object.entries(SLOW)) {
  Deno.test(`${selector} finds the optimum of its formula, and its curve is that formula`, () => {
    for (const seed of [1, 2]) {
      const pattern = clusteredPattern(70, seed), slow = slowOf(pattern), isJagged = selector === "diggle";
      const [low, high] = isJagged ? [0.005, 0.06] : [0.02, 0.5], count = isJagged ? 2000 : 120;
      const { sigma, curve, atLimit } = selectBandwidth(pattern, selector, { range: [low, high] });
      const scan = Array.from({ length: count }, (_, i) => low * (high / low) ** (i / (count - 1)));
      const scores = scan.map(slow);
      assertClose(sigma, scan[scores.indexOf(Math.min(...scores))], { rel: 0.03 });
      strictEqual(atLimit, sigma === low || sigma === high);
      const expected = curve.argument.map((sigma) => (selector === "ppl" ? -1 : 1) * slow(sigma));
      // A pair within a bin's width of a sample may fall on the other side of its step.
      const misses = expected.filter((value, i) => Math.abs(curve.values[i] - value) > 0.03);
      if (isJagged) ok(misses.length < 0.1 * expected.length, `${misses.length} samples differ`);
      else assertClose(curve.values, expected, { rel: 1e-5, abs: 1e-7 });
    }
  });
}

Deno.test("scott is each sample deviation times n to the power -1/6", () => {
  const { sigma, atLimit } = selectBandwidth(new PointPattern({ x: [0, 1, 2], y: [0, 2, 4] }), "scott");
  assertClose(sigma, [3 ** (-1 / 6), 2 * 3 ** (-1 / 6)], { rel: 1e-14 });
  strictEqual(atLimit, false);
});

Deno.test("duplicates drive ppl to the least distance, and it says what to do", () => {
  const x = [1, 1, 4, 4, 4.5, 4.5, 8, 8], y = [2, 2, 6, 6, 6, 6, 3, 3];
  const pattern = new PointPattern({ x, y, region: Region.rectangle([0, 10], [0, 10]) });
  const { sigma, atLimit, warnings } = selectBandwidth(pattern, "ppl");
  deepStrictEqual([sigma, atLimit], [0.5, true]);
  match(warnings[0], /Duplicate points.*set sigma/);
});

Deno.test("many duplicates are warned of even if the choice is inside its range", () => {
  const { x, y } = clusteredPattern(100), twice = (values) => [...values, ...values.slice(0, 20)];
  const { atLimit, warnings } = selectBandwidth(
    new PointPattern({ x: twice(x), y: twice(y), region: square }),
    "ppl",
  );
  strictEqual(atLimit, false);
  match(warnings[0], /Duplicate points pull/);
  deepStrictEqual(selectBandwidth(clusteredPattern(100), "ppl").warnings, []);
});

Deno.test("a selector refuses points that have no spread, and a range that falls", () => {
  const at = (x, y) => new PointPattern({ x, y, region: square });
  assertRefuses(() => selectBandwidth(at([0.5, 0.5], [0.5, 0.5]), "ppl"), /two distinct places/);
  assertRefuses(() => selectBandwidth(at([0.2, 0.5], [0.5, 0.5]), "scott"), /no spread in y/);
  assertRefuses(() => selectBandwidth(at([0.2, 0.5], [0.5, 0.6]), "cvl", { range: [2, 1] }), /range/);
});

Deno.test("Abramson's bandwidths follow the square-root law, up to trim", () => {
  const pattern = clusteredPattern(70), pilot = atPoints(pattern, { sigma: 0.05 });
  const typical = Math.exp(sum(pilot.map(Math.log)) / 70);
  const expected = pilot.map((intensity) => 0.1 * Math.min(Math.sqrt(typical / intensity), 1.3));
  ok(expected.includes(0.1 * 1.3));
  assertClose(abramsonBandwidths(pattern, { h0: 0.1, pilotSigma: 0.05, trim: 1.3 }), expected, { rel: 1e-6 });
});
