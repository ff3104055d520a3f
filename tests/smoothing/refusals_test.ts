import * as pf from "../../mod.ts";
import { assertRefuses } from "../support/assert.ts";
import { clusteredPattern, square } from "./support.ts";

const pattern = clusteredPattern(12), groups = pattern.split("type");
const withNaN = pattern.x.map((_, i) => i === 7 ? NaN : 1);

const FIXED = {
  density: (options) => pf.density(pattern, options),
  densityAtPoints: (options) => pf.densityAtPoints(pattern, options),
  densityFunction: (options) => pf.densityFunction(pattern, options),
  densityColumns: (options) =>
    pf.densityColumns(pattern, { ...options, weights: { a: options.weights ?? 1 } }),
  smoothMarks: (options) => pf.smoothMarks(pattern, "size", options),
};

for (const [name, estimate] of Object.entries(FIXED)) {
  Deno.test(`${name} refuses a bad bandwidth, weight or option by name`, () => {
    for (const sigma of [0, -1, NaN, Infinity, 1e-30, [1, 0], [1], () => -2]) {
      assertRefuses(() => estimate({ sigma }), /sigma/);
    }
    assertRefuses(() => estimate({ sigma: "silverman" }), /"silverman"/, /"ppl"/);
    assertRefuses(() => estimate({ covariance: [[1, 2], [2, 1]] }), /positive definite/);
    assertRefuses(() => estimate({ covariance: [[1, 0], [0.5, 1]] }), /symmetric/);
    assertRefuses(() => estimate({ sigma: 1, covariance: [[1, 0], [0, 1]] }), /one of them/);
    assertRefuses(() => estimate({ adjust: 0 }), /adjust/);
    assertRefuses(() => estimate({ weights: [1, 2] }), /weights/, /\b2\b/, /\b12\b/);
    assertRefuses(() => estimate({ weights: withNaN }), /weights/, /NaN for point 7/);
    assertRefuses(() => estimate({ weights: "mass" }), /"mass"/, /"size"/);
    assertRefuses(() => estimate({ weights: "type" }), /"type"/);
    assertRefuses(() => estimate({ weights: () => "1" }), /returns a number/);
    assertRefuses(() => estimate({ sigam: 1 }), /sigam/, /sigma/);
  });
}

Deno.test("an unknown kernel, edge or method lists the known ones", () => {
  assertRefuses(() => pf.density(pattern, { kernel: "cosine" }), /"cosine"/, /"quartic"/);
  assertRefuses(() => pf.density(pattern, { edge: true }), /edge/, /"diggle"/);
  assertRefuses(() => pf.density(pattern, { method: "fast" }), /"fast"/, /"binned"/);
});

Deno.test("a grid past the limit is refused with its size, and so are too many images", () => {
  assertRefuses(() => pf.density(pattern, { grid: 1e6 }), /grid/, /TB|GB/);
  assertRefuses(() => pf.density(pattern, { grid: { pixelSize: 1e-9 } }), /grid/);
  assertRefuses(() => pf.density(Array(100).fill(pattern), { grid: 8192 }), /100 images/, /GB/);
});

Deno.test("adaptive estimates refuse bandwidths and pilots that are not positive", () => {
  for (const estimate of [pf.adaptiveDensity, pf.adaptiveDensityAtPoints]) {
    assertRefuses(() => estimate(pattern, { bandwidths: 0 }), /bandwidths/, /above 0/);
    assertRefuses(() => estimate(pattern, { bandwidths: withNaN }), /point 7/);
    assertRefuses(() => estimate(pattern, { h0: -1 }), /h0/);
    assertRefuses(() => estimate(pattern, { h0: 1, pilot: 0 }), /pilot/);
    assertRefuses(() => estimate(pattern, { h0: 1, trim: 0 }), /trim/);
  }
});

Deno.test("a fault in one group names the group", () => {
  assertRefuses(() => pf.density(groups, { weights: new Map([["common", 1]]) }), /"rare"/, /no entry/);
  assertRefuses(() => pf.density(groups, { weights: [1, 2, 3] }), /weights/, /\b3\b/);
  assertRefuses(() => pf.density([pattern, { x: [], y: [] }]), /group 1/, /PointPattern/);
});

Deno.test("risk refuses an unknown mark or type, and a missing seed", () => {
  assertRefuses(() => pf.relativeRisk(pattern, { by: "kind" }), /"kind"/, /"type"/);
  assertRefuses(
    () => pf.relativeRisk(pattern, { by: "type", relative: true, control: "x" }),
    /"x"/,
    /"rare"/,
  );
  assertRefuses(() => pf.relativeRisk(pattern, { by: "type", minCount: -1 }), /minCount/);
  assertRefuses(() => pf.riskSignificance(pattern, { by: "type", case: "x", seed: 1 }), /"x"/, /"rare"/);
  assertRefuses(() => pf.riskSignificance(pattern, { by: "type", case: "rare" }), /seed/);
  const alone = groups.get("rare");
  assertRefuses(() => pf.riskSignificance(alone, { by: "type", case: "rare", seed: 1 }), /controls/);
});

Deno.test("degrees are never smoothed as distances", () => {
  const degrees = new pf.PointPattern({ x: [1, 2], y: [50, 51], crs: "EPSG:4326" });
  for (const estimate of [pf.density, pf.densityAtPoints, pf.densityFunction, pf.adaptiveDensity]) {
    assertRefuses(() => estimate(degrees), /toCrs/);
  }
});

Deno.test("the accumulator refuses a selector, a stranger and points outside", () => {
  const make = (sigma) => new pf.DensityAccumulator(square, { sigma, grid: 4 });
  assertRefuses(() => make("ppl"), /all the points/);
  assertRefuses(() => make(0.1).merge(make(0.2)), /sigma/);
  assertRefuses(() => make(0.1).add([0.5, 2], [0.5, 2]), /outside/);
});
