import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { aghq } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { logDirichlet, logGamma, logNormal, mixture, range, rising } from "./closed_forms.ts";

const { abs, exp, log, log1p, PI, sqrt } = Math;

Deno.test("a normal is exact, however its coordinates are scaled, placed and correlated", () => {
  for (const seed of range(60)) {
    const { logUniform, integer, normal } = seeded(seed), label = `seed ${seed}`;
    const scales = range(integer(1, 4)).map(() => logUniform(1e-9, 1e9));
    const mean = scales.map((scale) => scale * normal() * logUniform(1, 1e4));
    // The rows of a triangular matrix that whitens theta.
    const rows = scales.map((_, i) =>
      scales.map((scale, j) => (j > i ? 0 : j < i ? 5 * normal() : 1) / scale)
    );
    const whitened = (theta) =>
      rows.map((row) => row.reduce((sum, w, j) => sum + w * (theta[j] - mean[j]), 0));
    const posterior = aghq((theta) => -0.5 * Math.hypot(...whitened(theta)) ** 2, {
      start: scales.map(() => 0),
      nodes: integer(1, 4),
    });
    assertClose(whitened(posterior.mode), scales.map(() => 0), { abs: 1e-7 }, label);
    const logVolume = scales.reduce((sum, scale) => sum + log(scale * sqrt(2 * PI)), 0);
    assertClose(posterior.logNormalizingConstant, logVolume, { abs: 1e-8 }, label);
    posterior.hessian.forEach((row, i) => {
      const expected = scales.map((scale, j) => rows.reduce((sum, w) => sum + w[i] * w[j], 0) * scale);
      assertClose(row.map((entry, j) => entry * scales[j]), expected, { peak: 1e-7 }, label);
    });
  }
});

Deno.test("a conjugate posterior's mode, Hessian and constant, from far starts and at any scale", () => {
  for (const seed of range(100)) {
    const { logUniform, integer, uniform } = seeded(seed),
      shape = integer(5, 150),
      rate = logUniform(1e-12, 1e12);
    const { mode, hessian, logNormalizingConstant } = aghq(logGamma(shape, rate), {
      start: uniform(-200, 200),
      nodes: 40,
    });
    const expected = [log(shape / rate), 1, log(rising(1, shape - 1)) - shape * log(rate)];
    assertClose(
      [mode[0], hessian[0][0] / shape, logNormalizingConstant],
      expected,
      { abs: 1e-7 },
      `seed ${seed}`,
    );
  }
});

Deno.test("the constant is the three-point rule along the lower Cholesky factor, with or without derivatives", () => {
  const fn = ([x, y]) => 3 * x - exp(x) - (y - x) ** 2 - (y - log(3)) ** 4;
  const gr = ([x, y]) => [3 - exp(x) + 2 * (y - x), 2 * (x - y) - 4 * (y - log(3)) ** 3];
  const he = ([x, y]) => [[-exp(x) - 2, 2], [2, -2 - 12 * (y - log(3)) ** 2]];
  const [a, b] = [sqrt(1 / 3), sqrt(1 / 2)], rule = [[-sqrt(3), 1 / 6], [0, 2 / 3], [sqrt(3), 1 / 6]];
  let sum = 0;
  for (const [u, wu] of rule) {
    for (const [v, wv] of rule) {
      sum += wu * wv * 2 * PI * exp((u * u + v * v) / 2 + fn([log(3) + a * u, log(3) + a * u + b * v]));
    }
  }
  for (const given of [fn, { fn, gr }, { fn, he }, { fn, gr, he }]) {
    const posterior = aghq(given, { start: [4, -9], nodes: 3 });
    assertClose([posterior.logNormalizingConstant, ...posterior.hessian.flat()], [
      log(a * b * sum),
      5,
      -2,
      -2,
      2,
    ], { abs: 1e-8 });
  }
});

Deno.test("the mode is found along a curved valley, from a trough, and past NaN", () => {
  const modeOf = (fn, start) => aghq(fn, { start, nodes: 1 }).mode;
  assertClose(modeOf(([x, y]) => -100 * (y - x * x) ** 2 - (1 - x) ** 2, [-1.2, 1]), [1, 1], { abs: 1e-8 });
  assertClose(modeOf(([x]) => -((x * x - 4) ** 2), [0]).map(abs), [2], { abs: 1e-8 });
  assertClose(modeOf(([x]) => 2 * log(x) - 1e6 * x, [50]), [2e-6], { rel: 1e-8 });
});

Deno.test("a peak a few thousand roundings wide keeps its constant", () => {
  const posterior = aghq(([x]) => logNormal(1e9, 1e-3)(x), { start: [0] });
  assertClose(posterior.logNormalizingConstant, 0, { abs: 1e-9 });
});

Deno.test("inputs are left alone, a function may spoil its argument, and progress rises to 1", () => {
  const start = Object.freeze([1, 2]), fractions = [];
  const spoiling = (theta) => -(theta.pop() ** 2) - (theta.pop() - 1) ** 2;
  const posterior = aghq(spoiling, { start, nodes: 100, onProgress: (fraction) => fractions.push(fraction) });
  assertClose(posterior.logNormalizingConstant, log(PI), { abs: 1e-10 });
  deepStrictEqual(fractions, fractions.toSorted((a, b) => a - b));
  ok(fractions.length > 2 && fractions.at(-1) === 1);
});

Deno.test("warnings tell of another mode and of too few nodes, and otherwise stay quiet", () => {
  const warningsOf = (logPdf) => aghq(([x]) => logPdf(x), { start: [1] }).warnings.join();
  match(warningsOf(mixture([0.5, logNormal(0, 1)], [0.5, logNormal(40, 1)])), /another mode/);
  match(warningsOf((x) => -log1p(x * x)), /far from normal in theta\[0\]/);
  strictEqual(aghq(logDirichlet([12, 7, 9]), { start: [0, 0] }).warnings.length, 0);
});

Deno.test("what has no smooth, strict maximum is refused", () => {
  const refuses = (fn, start, pattern) => assertRefuses(() => aghq(fn, { start }), pattern);
  const separated = ([a, b]) =>
    [-2, -1, 1, 2].reduce((sum, x) => sum - log1p(exp(-Math.sign(x) * (a + b * x))), 0);
  refuses(([x]) => log(x), [1], /no mode/);
  refuses(([x, y]) => x * x - y * y, [0, 0], /no mode/);
  refuses(([x]) => x < 0 ? -Infinity : -x, [1], /no mode/);
  refuses(separated, [0, 0], /no mode/);
  refuses(([x]) => -x * x, [1, 1], /not positive definite/);
  refuses(([x]) => -(x ** 4), [1], /not positive definite/);
  refuses(([x, y]) => 5 * (x + 0.3 * y) - exp(x + 0.3 * y), [2, 2], /not positive definite/);
  refuses(([x, y]) => -((x * y - 1) ** 2), [2, 2], /not positive definite/);
  refuses(([x]) => -abs(x - 1), [0], /corner/);
});

Deno.test("bad results from the user's functions are refused", () => {
  const refuses = (given, pattern) => assertRefuses(() => aghq(given, { start: [1] }), pattern);
  const fn = ([x]) => -x * x;
  refuses(() => NaN, /NaN from the log posterior at the start/);
  refuses(([x]) => log(x) - x, /NaN from the log posterior at a node/);
  refuses(() => {}, /undefined from the log posterior/);
  refuses({ fn, gr: ([x]) => 2 * x }, /gr does not match/);
  refuses({ fn, he: () => 2 }, /he does not match/);
  refuses({ fn, gr: () => [1, 2] }, /from gr .* 1 number/);
  refuses({ fn, grad: fn }, /"grad"/);
});

Deno.test("a grid too large is refused with its size before any call, as are bad options", () => {
  const refuses = (options, ...patterns) => assertRefuses(() => aghq(() => ok(false), options), ...patterns);
  refuses({ start: new Float64Array(12) }, /244,140,625 points/, /nodes of at most 4/);
  refuses({ start: [0], nodes: 201 }, /at most 200/);
  refuses({ start: new Float64Array(101), nodes: 1 }, /101 parameters/);
  refuses({ start: [0], nodes: 2.5 }, /nodes cannot be 2.5/);
  refuses({ start: [] }, /start/);
  refuses({}, /start is missing/);
  refuses({ start: [0], k: 3 }, /"k"/);
  refuses({ start: [0], names: ["a", "b"] }, /names has 2/);
});
