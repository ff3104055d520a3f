import { deepStrictEqual, match, strictEqual } from "node:assert";
import { aghq, makeTransformation } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { gammaCdf, LOG_SCALE, logDirichlet, logGamma, range, rising } from "./closed_forms.ts";

const { exp, log, log1p, PI, sqrt } = Math;
const CLOSE = { rel: 1e-5 };

const marginalOf = (fn, transformation) => aghq(fn, { start: [1], transformation }).marginal(0);

Deno.test("a conjugate marginal is the gamma distribution, at any scale", () => {
  for (const seed of range(40)) {
    const { logUniform, integer, uniform } = seeded(seed), label = `seed ${seed}`;
    const shape = integer(1, 60),
      rate = logUniform(1e-12, 1e12),
      u = shape * exp(uniform(-2, 1.5) / sqrt(shape));
    const { pdf, cdf, quantile, mean, sd } = marginalOf(logGamma(shape, rate), LOG_SCALE),
      p = gammaCdf(shape, u);
    assertClose(
      [pdf(u / rate) / rate, cdf(u / rate), quantile(p) * rate, mean * rate, sd * rate],
      [u ** (shape - 1) * exp(-u) / rising(1, shape - 1), p, u, shape, sqrt(shape)],
      CLOSE,
      label,
    );
  }
});

Deno.test("a decreasing transformation swaps the tails, and values that it never takes have no density", () => {
  const { pdf, cdf, quantile } = marginalOf(logGamma(3, 1), {
    toTheta: (x) => -log(x),
    fromTheta: (t) => exp(-t),
  });
  const p = 1 - gammaCdf(3, 2);
  assertClose([pdf(0.5), cdf(0.5), quantile(p)], [8 * exp(-2), p, 0.5], CLOSE);
  deepStrictEqual([...pdf([-1, 0, Infinity, NaN]), ...cdf([-1, 0, Infinity])], [0, 0, 0, NaN, 0, 0, 1]);
  deepStrictEqual([...quantile([0, 1])], [0, Infinity]);
});

Deno.test("one log odds of a Dirichlet is that of a beta", () => {
  const { pdf, mean } = aghq(logDirichlet([12, 7, 20, 9]), { start: [0, 0, 0], nodes: 7 }).marginal(1);
  const odds = (t) => exp(7 * t) / (1 + exp(t)) ** 16 * rising(9, 7) / rising(1, 6);
  assertClose(pdf([-2, 0, 1]), [-2, 0, 1].map(odds), { rel: 1e-4 });
  assertClose(mean, -1 / 7 - 1 / 8, { rel: 1e-4 });
});

Deno.test("each slice is adapted afresh, so a funnel's neck is exact", () => {
  const funnel = ([x, v]) => -v * v / 18 - v / 2 - x * x * exp(-v) / 2;
  const { mean, sd } = aghq(funnel, { start: [1, 1] }).marginal(1);
  assertClose([mean, sd], [0, 3], { abs: 1e-5 });
});

Deno.test("heavy tails give right quantiles, and a mean only where there is one", () => {
  const cauchy = marginalOf(([x]) => -log1p(x * x)), student = marginalOf(([x]) => -2 * log1p(x * x / 3));
  assertClose(cauchy.quantile([1e-6, 0.975]), [1e-6, 0.975].map((p) => Math.tan(PI * (p - 0.5))), CLOSE);
  assertClose([cauchy.mean, cauchy.sd, student.sd], [NaN, NaN, sqrt(3)], CLOSE);
  assertRefuses(() => marginalOf(([x]) => -0.5 * log1p(x * x)), /diverges/);
});

Deno.test("an edge of the domain is found; NaN beyond it counts only if there is mass at it", () => {
  const cut = (beyond) => ([x]) => x < -3 ? beyond : -x * x / 2;
  assertClose(marginalOf(cut(-Infinity)).pdf(0), 1 / sqrt(2 * PI) / 0.9986501019683699, CLOSE);
  assertRefuses(() => marginalOf(cut(NaN)), /NaN/);
  assertClose(marginalOf(([x]) => 20 * log(x) - x).mean, 21, CLOSE);
});

Deno.test("the summary and the table use the names and the parameter's own scale", () => {
  const posterior = aghq(logGamma(1, 1), { start: 0, nodes: 25, transformation: LOG_SCALE, names: ["rate"] });
  const [{ name, ...numbers }] = posterior.summary({ level: 0.5 });
  assertClose(Object.values(numbers), [1, 1, log(4 / 3), log(2), log(4)], CLOSE, name);
  match(String(posterior), /mean +sd +2.5% +median +97.5%\nrate +1 +1 +0.02532 +0.6931 +3.689$/);
  const table = posterior.marginal("rate").toTable({ range: [1, 3], samples: 3 });
  assertClose(table.values, [exp(-1), exp(-2), exp(-3)], CLOSE);
  strictEqual(table.argumentName, "rate");
  assertClose(posterior.marginal(0).toTable({ curve: "cdf", samples: 2 }).values, [0.0005, 0.9995], CLOSE);
});

Deno.test("bad indices, probabilities and transformations are refused", () => {
  const posterior = aghq(logGamma(3, 1), { start: [0] });
  assertRefuses(() => posterior.marginal(1), /index cannot be 1/);
  assertRefuses(() => posterior.marginal("rate"), /"theta\[0\]"/);
  assertRefuses(() => posterior.marginal(0).quantile(97.5), /p cannot be 97.5/);
  assertRefuses(() => posterior.summary({ level: 95 }), /level cannot be 95/);
  assertRefuses(() => makeTransformation({ toTheta: log }), /fromTheta is missing/);
  assertRefuses(() => marginalOf(logGamma(3, 1), { toTheta: Math.log10, fromTheta: exp }), /inverse/);
});
