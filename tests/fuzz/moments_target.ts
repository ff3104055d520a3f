import { ok } from "node:assert";
import { aghq, computeMoment, distribution, moment } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";

const PARAMETERS = {
  ghyp: ["lambda", "alpha", "beta", "delta", "mu"],
  hyperb: ["pi", "zeta", "delta", "mu"],
  gig: ["lambda", "chi", "psi"],
  gamma: ["shape", "rate"],
  invgamma: ["shape", "rate"],
};
const SIGNED = ["lambda", "beta", "mu", "pi"];

/** At any parameters, an answer has mass 1 and obeys Lyapunov's inequality. */
export function family({ pick, logUniform, uniform }) {
  const name = pick(Object.keys(PARAMETERS)), reach = pick([10, 1e6, 1e30, 1e150]);
  const size = () => logUniform(1 / reach, reach) ** pick([1, 1, 1, 2]),
    signed = () => pick([-1, 0, 1]) * size();
  const values = PARAMETERS[name].map((key) => [key, SIGNED.includes(key) ? signed() : size()]);
  const made = distribution(name, Object.fromEntries(values)), options = { about: signed(), absolute: true };
  ok(!Number.isNaN(made.logPdf(signed())));
  assertClose(moment(made, 1e-300, options), 1, { rel: 1e-9 });
  const order = uniform(0.1, 4),
    [low, high] = [order, 2 * order].map((k) => Math.log(moment(made, k, options)) / k);
  ok(Number.isFinite(low) && low <= high + 1e-7);
  ok(!Number.isNaN(made.mean) && made.variance >= 0);
  ok(made.variance <= moment(made, 2, options) * (1 + 1e-7));
}

const SHAPES = [
  (z) => -z * z,
  (z) => 3 * z - Math.exp(z),
  (z) => -Math.log1p(z * z),
  (z) => 30 * Math.log(z) - z,
  (z) => -Math.abs(z),
  (z) => Math.cos(z),
  (z) => z > 3 ? -Infinity : -z * z,
  (z) => z,
  (z) => -Math.round(z * z),
];

/** Sums of awkward shapes along badly scaled directions give finite results or a refusal. */
export function posterior({ pick, integer, logUniform, normal }) {
  const scales = Array.from({ length: integer(1, 2) }, () => logUniform(1e-9, 1e9));
  const terms = Array.from(
    { length: integer(1, 4) },
    () => [pick(SHAPES), scales.map((scale) => normal() / scale)],
  );
  const fn = (theta) =>
    terms.reduce((sum, [shape, row]) => sum + shape(row.reduce((z, w, i) => z + w * theta[i], 1)), 0);
  const fitted = aghq(fn, { start: scales.map(() => 0), nodes: integer(1, 7) });
  const [lower, upper] = fitted.marginal(0).quantile([0.1, 0.9]);
  ok(lower < upper && [fitted.logNormalizingConstant, ...fitted.hessian.flat()].every(Number.isFinite));
  ok(computeMoment(fitted, { order: 2, central: true }).every((variance) => variance >= 0));
}
