import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { aghq, computeMoment, makeMomentFunction, validateMoment } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { LOG_SCALE, logGamma, range } from "./closed_forms.ts";

const { cos, exp, log, log1p, sin } = Math;
const METHODS = ["correct", "reuse"];
const standard = (dimension, nodes) =>
  aghq((theta) => -0.5 * Math.hypot(...theta) ** 2, { start: range(dimension), nodes });

Deno.test("a conjugate posterior's moments, by both methods and at any scale", () => {
  for (const seed of range(60)) {
    const { logUniform, pick } = seeded(seed), shape = logUniform(10, 1e4), rate = logUniform(1e-12, 1e12);
    const posterior = aghq(logGamma(shape, rate), { start: [0], nodes: 25, transformation: LOG_SCALE });
    const method = pick(METHODS), mean = shape / rate;
    assertClose(
      [
        ...computeMoment(posterior, { order: 1, method }),
        ...computeMoment(posterior, { order: -1, method }),
        ...computeMoment(posterior, { order: 2, central: true, method }),
        computeMoment(posterior, ([t]) => -exp(t), { method }),
        computeMoment(posterior, makeMomentFunction(LOG_SCALE), { method }),
      ],
      [mean, rate / (shape - 1), mean / rate, -mean, mean],
      { rel: 1e-6 },
      `seed ${seed}`,
    );
  }
});

Deno.test('with one node, "correct" is the ratio of two Laplace approximations and "reuse" is g at the mode', () => {
  const laplace = (shape) => (shape / 4) ** shape * exp(-shape) / Math.sqrt(shape),
    ratio = laplace(8) / laplace(6);
  const fn = logGamma(6, 4), withDerivatives = { fn, gr: ([t]) => 6 - 4 * exp(t), he: ([t]) => -4 * exp(t) };
  const forms = [([t]) => exp(2 * t), makeMomentFunction({ fn: ([t]) => 2 * t, gr: () => 2, he: () => 0 })];
  for (const posterior of [fn, withDerivatives].map((given) => aghq(given, { start: [0], nodes: 1 }))) {
    for (const g of forms) {
      assertClose(METHODS.map((method) => computeMoment(posterior, g, { method })), [ratio, 2.25], {
        rel: 1e-8,
      });
    }
  }
});

Deno.test("g may change sign, touch zero, or be flat along every axis", () => {
  const g = ([x, y]) => [x - 0.3, x * x, x * y, (x * y) ** 2, cos(x), x ** 8, 7];
  assertClose(computeMoment(standard(2, 9), g), [-0.3, 1, 0, 1, exp(-0.5), 105, 7], { abs: 1e-6 });
});

Deno.test("a g that is huge at six standard deviations is not rounded away by its shift", () => {
  assertClose(computeMoment(standard(1, 60), ([x]) => 1 - exp(5 * x)), 1 - exp(12.5), { rel: 1e-6 });
});

Deno.test("a long g is not called afresh for each of its entries", () => {
  let calls = 0;
  const g = ([x]) => (calls++, range(100).map((k) => k * x * x));
  assertClose(computeMoment(standard(1, 5), g, { method: "reuse" }), range(100), { rel: 1e-9 });
  ok(calls < 100, `${calls} calls`);
});

Deno.test("a divergent moment is refused by both methods", () => {
  const cauchy = aghq(([x]) => -log1p(x * x), { start: [1] });
  const gamma = aghq(logGamma(3, 1), { start: [0], transformation: LOG_SCALE });
  for (const method of METHODS) {
    assertRefuses(() => computeMoment(cauchy, { order: 1, method }), /diverges/);
    assertRefuses(() => computeMoment(gamma, { order: -3, method }), /diverges/);
    assertRefuses(() => computeMoment(gamma, makeMomentFunction(([t]) => -4 * t), { method }), /diverges/);
  }
});

Deno.test("what could mean g or log g is refused, as are NaN and bad options", () => {
  const posterior = standard(1, 5),
    refuses = (g, pattern, options) => assertRefuses(() => computeMoment(posterior, g, options), pattern);
  for (const g of ["log", LOG_SCALE, { ...makeMomentFunction("exp") }]) refuses(g, /makeMomentFunction/);
  refuses(([x]) => log(x + 1), /NaN from g at a node/);
  refuses(([x]) => Math.abs(x), /"reuse"/);
  refuses(([x]) => x > 1 ? [1] : [1, 2], /2 numbers/);
  refuses({ order: 1.5, central: true }, /order cannot be 1.5/);
  refuses({ order: 1, centre: true }, /"centre"/);
  refuses({ order: 1, method: "reuse" }, /once/, { method: "correct" });
  refuses(() => 1, /"exact"/, { method: "exact" });
  assertRefuses(() => computeMoment({ ...posterior }, () => 1), /aghq/);
});

Deno.test("numerical derivatives are good to 1e-7 whatever the coordinates' scales", () => {
  for (const seed of range(100)) {
    const { logUniform, uniform } = seeded(seed), [a, b] = [logUniform(1e-12, 1e12), logUniform(1e-12, 1e12)];
    const [u, v] = [uniform(-2, 2), logUniform(0.1, 10)], theta = [u * a, v * b];
    const { gr, he } = makeMomentFunction(([x, y]) => exp(x / a) * log(y / b));
    const [[gx, gy], [[hxx, hxy], [, hyy]]] = [gr(theta), he(theta)];
    const expected = [log(v), 1 / v, log(v), 1 / v, -1 / v ** 2].map((factor) => factor * exp(u));
    assertClose(
      [gx * a, gy * b, hxx * a * a, hxy * a * b, hyy * b * b],
      expected,
      { rel: 1e-7 },
      `seed ${seed}`,
    );
  }
});

Deno.test("numerical derivatives see a ripple on a slope, and a slope beside a zero", () => {
  assertClose(makeMomentFunction(([t]) => t + sin(t)).gr(1000), [1 + cos(1000)], { rel: 1e-7 });
  assertClose(makeMomentFunction(([t]) => exp(t) - 1).he(1e-20)[0], [1], { rel: 1e-7 });
});

Deno.test("moment functions are made once, and checked member by member", () => {
  const made = makeMomentFunction("log");
  strictEqual(makeMomentFunction(made), made);
  deepStrictEqual([validateMoment(made), made.fn([1]), made.gr([2]), made.he([2])], [true, 0, [0.5], [[
    -0.25,
  ]]]);
  assertRefuses(() => validateMoment({ fn: made.fn, gr: made.gr }), /he is missing/);
  assertRefuses(() => validateMoment("log"), /makeMomentFunction/);
  assertRefuses(() => makeMomentFunction("sqrt"), /"sqrt"/, /"identity"/);
  assertRefuses(() => makeMomentFunction({ fn: log, gr: 1 }), /gr cannot be 1/);
  assertRefuses(() => computeMoment(standard(2, 3), made), /one dimension/);
});
