import { strictEqual, throws } from "node:assert";
import {
  diggleGratton,
  fitModel,
  hardcore,
  multiStrauss,
  pairwise,
  piecewise,
  PixelImage,
  PointPattern,
  randomUniform,
  Region,
  softcore,
  strauss,
  straussHard,
} from "../../mod.ts";
import { assertRefuses } from "../support/assert.ts";
import { quadratureFor, scattered, square } from "./support.ts";

const pattern = scattered(1, 60, { apart: 0.03 });
const refuses = (options, ...messages) => assertRefuses(() => fitModel(pattern, options), ...messages);

Deno.test("a forbidden pair is named, even within the border", () => {
  const pair = new PointPattern({ x: [0.5, 0.0625, 0.0625], y: [0.5, 0.25, 0.375], region: square });
  for (
    const interaction of [
      hardcore(0.2),
      straussHard(0.3, 0.125),
      diggleGratton(0.2, 0.3),
      pairwise((d) => [1, d < 0.2 ? -Infinity : 0]),
    ]
  ) {
    assertRefuses(() => fitModel(pair, { interaction }), /points 1 and 2.*0.125 apart, within the hard core/);
  }
  const twins = new PointPattern({ x: [0.5, 0.5], y: [0.5, 0.5], region: square });
  assertRefuses(() => fitModel(twins, { interaction: softcore(0.5) }), /hard core.*duplicates/);
});

Deno.test("collinear terms are named", () => {
  refuses({ trend: "~ x + y + I(x - 2 * y)" }, /collinear.*I\(x-2\*y\) is/);
  refuses({
    trend: "~ z + w",
    covariates: { z: (x, y) => Math.sin(x * y), w: (x, y) => 3 - Math.sin(x * y) / 7 },
  }, /collinear.* w is/);
  refuses({ trend: "~ flat", covariates: { flat: () => 4 } }, /collinear.*flat/);
  refuses(
    { interaction: pairwise((d) => [d < 0.1, 2 * (d < 0.1)], { reach: 0.1 }) },
    /collinear.*Interaction.2/,
  );
  refuses({ interaction: pairwise(() => 0, { reach: 0.1 }) }, /collinear.*Interaction/);
});

Deno.test("a covariate that is missing, infinite or misbehaves is named", () => {
  const half = PixelImage.fromRows([[1, 2]], { xRange: [0, 0.5], yRange: [0, 1] });
  refuses(
    { trend: "~ depth", covariates: { depth: half } },
    /covariate depth is missing \(NaN\) at data point \d+/,
  );
  refuses({ trend: "~ log(x - 0.5)" }, /term log\(x-0.5\) is missing/);
  refuses({ trend: "~ log(z)", covariates: { z: () => 0 } }, /log\(z\) is -Infinity/);
  refuses({ trend: "~ z", covariates: { z: () => "high" } }, /covariates.z returned "high"/);
  refuses({ trend: "~ z", covariates: { z: (x) => x.a.b } }, /covariates.z threw at \(/);
  refuses({ trend: "~ z", covariates: { z: [1, 2] } }, /covariates.z cannot be/);
  refuses({ covariates: { x: half } }, /cannot be called x/);
  refuses(
    { trend: "~ typeb + type", by: "type", covariates: { typeb: (x) => x } },
    /Two coefficients.*typeb/,
  );
});

Deno.test("a fit with no maximum names the coefficient that runs off", () => {
  const left = pattern.filter(({ x }) => x < 0.7);
  assertRefuses(() => fitModel(left, { trend: "~ y + I(x > 0.7)" }), /not converge.*I\(x>0.7\)/);
  assertRefuses(() => fitModel(left, { trend: "~ I(x < 0.7) + y" }), /not converge.*I\(x<0.7\)/);
  refuses({ interaction: diggleGratton(0.01, 0.025) }, /not converge.*Interaction/);
  refuses({ trend: "~ x", quadrature: { nx: 1, ny: 1 } }, /not converge.*finer quadrature/);
  assertRefuses(() => fitModel(pattern.filter(() => false)), /no points/);
});

Deno.test("a potential that throws, or returns what is no potential, is named with the distance", () => {
  const cause = new RangeError("too near");
  const throwing = pairwise((d) => {
    if (d < 0.05) throw cause;
    return 0;
  }, { name: "Mine" });
  throws(() => fitModel(pattern, { interaction: throwing }), (error) => {
    strictEqual(error.cause, cause);
    return error.code === "callback-failed" &&
      /potential of Mine threw at distance [\d.e-]+: too near/.test(error.message);
  });
  refuses({ interaction: pairwise((d) => d < 0.05 ? NaN : 0) }, /returned NaN at distance/);
  refuses({ interaction: pairwise((d) => d < 0.05 ? Infinity : 0) }, /returned Infinity/);
  refuses({ interaction: pairwise(() => {}) }, /returned undefined/);
  refuses({ interaction: pairwise((d) => d < 0.05 ? [1] : [0, 0]) }, /returned \[1\].*length 2/);
  refuses({ interaction: pairwise(() => []) }, /returned \[\]/);
});

Deno.test("bad options and parameters are refused by name", () => {
  refuses({ interaction: strauss(0.6) }, /border of 0.6 \(the interaction's reach\) keeps none/);
  refuses({ border: -1 }, /border cannot be -1/);
  refuses({ interaction: strauss }, /interaction cannot be a function/);
  refuses({ formula: "~ x" }, /Unknown fitModel option "formula"/);
  refuses({ by: "kind" }, /"kind".*"type"/);
  refuses({ quadrature: { x: [0.5], y: [0.5], weights: [1] } }, /weights has 1 entry: pass 61/);
  refuses({ quadrature: quadratureFor(pattern), by: "type" }, /weights cannot go with by/);
  refuses({ interaction: multiStrauss({ a: { a: 0.1 } }) }, /by is missing/);
  refuses({ interaction: multiStrauss({ a: { c: 0.1 } }), by: "type" }, /"c".*"a", "b"/);
  assertRefuses(() => multiStrauss({ a: { b: 1 }, b: { a: 2 } }), /both 1 and 2/);
  assertRefuses(() => strauss(0), /r cannot be 0/);
  assertRefuses(() => straussHard(1, 2), /h cannot be 2.*below r/);
  assertRefuses(() => softcore(1), /kappa/);
  assertRefuses(() => piecewise([2, 1]), /rising/);
});

Deno.test("a job past a limit is refused with the size that it needs", () => {
  refuses(
    { quadrature: { nx: 1e5, ny: 1e5 } },
    /needs 10,000,000,060 data and dummy points, past the limit of 33,554,432/,
  );
  refuses({ trend: "~ polynom(x, y, 10)", quadrature: { nx: 4000, ny: 4000 } }, /points times coefficients/);
  const many = randomUniform(1e5, Region.rectangle([0, 1], [0, 1]), { seed: 1 });
  assertRefuses(
    () => fitModel(many, { interaction: softcore(0.5) }),
    /needs 10,000,000,000 distances.*shorter reach/,
  );
  const wide = { interaction: strauss(0.02), border: 0 };
  assertRefuses(
    () => fitModel(many, { ...wide, quadrature: { nx: 5500, ny: 5500 } }),
    /on 5500 × 5500 dummy points needs [\d,]+ distances/,
  );
  const model = fitModel(pattern, { interaction: strauss(0.5), border: 0 });
  assertRefuses(
    () => model.predict({ type: "cif", grid: 16_000 }),
    /conditional intensity needs [\d,]+ distances/,
  );
  const labelled = new PointPattern({ x: many.x, y: many.y, marks: { id: many.x } });
  assertRefuses(() => fitModel(labelled, { by: "id" }), /limit of 256 types/);
});
