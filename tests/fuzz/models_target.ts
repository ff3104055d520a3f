/** The formula parser, and the native entries behind fitting, prediction and simulation. */
import { ok } from "node:assert";
import * as pf from "../../mod.ts";
import { scattered } from "../models/support.ts";
import { mutateText } from "./mutate.ts";
import { anyRegion } from "./regions.ts";

const FORMULAS = [
  "~ x * y + I(z^2) - 1",
  "~ polynom(x, y, 2) * type",
  "~ (x + z + type)^2 + offset(log(1 + y))",
  "~ type / sqrt(z) + I((x > 0.5) * -y / 2e0):`z`",
];
const TOKENS = [
  ..."+-*/:^(),~`01xyz",
  "I(",
  "log(",
  "offset(",
  "polynom(",
  "type",
  "20",
  "1e308",
  "<=",
  "(((",
  "é",
];
const pattern = scattered(1, 40);

function checkFit(model) {
  ok(
    Number.isFinite(model.logLikelihood) && !Object.values(model.coefficients).some(Number.isNaN),
    String(model),
  );
  return model;
}

export function formula(random) {
  const trend = mutateText(random, random.pick(FORMULAS), TOKENS), z = (x, y) => 2 + Math.sin(9 * x * y);
  checkFit(pf.fitModel(pattern, { trend, covariates: { z }, by: "type", quadrature: { nx: 8, ny: 8 } }));
}

function anyInteraction(random, spacing) {
  const r = spacing * random.pick([random.uniform(0.1, 1), random.logUniform(1e-12, 1e3)]),
    h = r * random.pick([0, 0.01, 0.999]);
  return random.pick([
    () => pf.poisson(),
    () => pf.strauss(r),
    () => pf.hardcore(r),
    () => pf.straussHard(r, h),
    () => pf.softcore(random.logUniform(0.001, 1)),
    () => pf.piecewise([r / 2, r]),
    () => pf.diggleGratton(h, r),
    () => pf.multiStrauss({ 0: { 0: r, 1: r / 2 } }),
    () => pf.pairwise((d) => [d < h ? -Infinity : 1, (r / d) ** 6], { reach: r }),
  ])();
}

export function fitAndSimulate(random) {
  const region = anyRegion(random), seed = random.integer(-1e9, 1e9);
  const drawn = pf.randomUniform(random.integer(0, 60), region, { seed });
  const repeats = random.pick([1, 1, 1, 3]), pick = (places) => places.map((_, i) => places[i - i % repeats]);
  const points = new pf.PointPattern({
    x: pick(drawn.x),
    y: pick(drawn.y),
    region,
    marks: { type: drawn.x.map((_, i) => i % 2) },
  });
  const model = checkFit(pf.fitModel(points, {
    trend: random.pick(["~ 1", "~ 0", "~ x", "~ type + polynom(x, y, 2)"]),
    by: "type",
    interaction: anyInteraction(random, Math.sqrt(region.area / (points.length + 1))),
    border: random.pick([0, undefined]),
    quadrature: random.uniform() < 0.1 ? undefined : { nx: random.integer(1, 30), ny: random.integer(1, 30) },
  }));
  ok(!model.predict({ type: "cif", grid: 5, mark: 0 }).values.some((value) => value < 0));
  model.interactionCurves();
  if (Object.keys(model.coefficients).length < 3) pf.modelPosterior(model, { nodes: 2 });
  if (model.interaction.reach > 0) pf.simulate(model, { seed, steps: 300 });
}

export function randomPoints(random) {
  const region = anyRegion(random), level = random.pick([0, 50, 1e300]) / region.area;
  const intensity = random.pick([level, (x) => x > region.xRange[0] ? level : 0]);
  pf.randomPoisson(intensity, region, { seed: random.integer(0, 1e15) });
}
