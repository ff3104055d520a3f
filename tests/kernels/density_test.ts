import { deepStrictEqual, strictEqual } from "node:assert";
import { boundaryKernel, configure, density1d, Kernel } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { expectation, integrate, STANDARD_FORMS } from "./definitions.ts";

const CORRECTIONS = ["none", "weighted", "convolution", "reflection", "bdrykern"];

/** What an observation at c adds at x, as `(x) => (c) => value`. */
function contribution(name, sd, correction) {
  const centred = new Kernel(name, { sd }), h = centred.scale, K = (t) => STANDARD_FORMS[name](t / h) / h;
  return (x) => {
    if (x < 0 && correction !== "none") return () => 0;
    const [a0, a1, a2] = [0, 1, 2].map((order) => expectation(name, (u) => (h * u) ** order, x / h));
    return {
      none: (c) => K(x - c),
      weighted: (c) => K(x - c) / centred.cdf(c),
      convolution: (c) => K(x - c) / a0,
      reflection: (c) => K(x - c) + K(x + c),
      bdrykern: (c) => K(x - c) * (a2 - (x - c) * a1) / (a0 * a2 - a1 * a1),
    }[correction];
  };
}

for (const kernel of Object.keys(STANDARD_FORMS)) {
  Deno.test(`${kernel}: density1d is the direct sum under every correction`, () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(seed), correction = CORRECTIONS[seed % 5], sd = random.logUniform(0.003, 10);
      const draw = random.pick([() => random.uniform() ** 3, () => random.integer(0, 4) / 4.1]);
      const sample = Array.from({ length: random.pick([1, 64, 65, 700, 2000]) }, draw);
      const weights = sample.map(() => random.pick([0, -1, 1, 1]) * random.logUniform(1e-6, 1e6));
      const { argument, values } = density1d(sample, {
        kernel,
        correction,
        sd,
        weights,
        from: -0.1,
        to: 1.2,
        samples: 14,
      });
      argument.forEach((x, i) => {
        const terms = sample.map(contribution(kernel, sd, correction)(x)).map((value, j) =>
          weights[j] * value
        );
        const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
        assertClose(
          values[i],
          terms.reduce((a, b) => a + b),
          { abs: 1e-10 * size + 1e-290 },
          `seed ${seed} at ${x}`,
        );
      });
    }
  });

  Deno.test(`${kernel}: boundaryKernel is one observation's share, and zero below the boundary`, () => {
    const places = [0, 0.1, 0.7, 1.9, 30];
    for (const correction of CORRECTIONS) {
      const density = boundaryKernel(new Kernel(kernel, { mean: 0.3, sd: 0.8 }), correction);
      assertClose(density(places), places.map((x) => contribution(kernel, 0.8, correction)(x)(0.3)), {
        rel: 1e-10,
      });
      deepStrictEqual([density(-0.01), density(Infinity), density(NaN)], [0, 0, NaN]);
    }
  });
}

Deno.test("reflection and weighting keep the mass above zero", () => {
  for (const correction of ["reflection", "weighted"]) {
    assertClose(integrate(boundaryKernel(new Kernel("gaussian", { mean: 0.2 }), correction), 0, 12), 1, {
      abs: 1e-12,
    });
  }
});

Deno.test("a large sample is exact far from zero and 30 deviations into the tail, on any number of threads", () => {
  const random = seeded(3),
    sample = Array.from({ length: 40_000 }, () => 1e9 + Math.round(1e3 * random.normal()) / 1e3);
  const options = {
    kernel: "gaussian",
    sd: 0.5,
    from: 1e9,
    to: 1e9 + 19,
    samples: 9,
    weights: sample.map(() => random.uniform()),
  };
  const [one, three] = [1, 3].map((threads) => (configure({ threads }), density1d(sample, options)));
  deepStrictEqual(one.values, three.values);
  const direct = (x) =>
    sample.reduce((sum, c, i) => sum + options.weights[i] * 2 * STANDARD_FORMS.gaussian(2 * (x - c)), 0);
  assertClose(one.values, one.argument.map(direct), { rel: 1e-11 });
});

Deno.test("the defaults are an Epanechnikov kernel with equal shares, over the sample", () => {
  const sample = Float64Array.of(3, 1), { argument, values } = density1d(sample, { sd: Math.sqrt(0.2) });
  assertClose([argument.length, argument[0], argument[255], values[0]], [256, 1, 3, 0.375], { rel: 1e-14 });
  strictEqual(density1d(sample, { sd: 1, correction: "refl" }).argument[0], 0);
  deepStrictEqual([...sample], [3, 1]);
  deepStrictEqual([...density1d([], { sd: 1, from: 0, to: 1, samples: 2 }).values], [0, 0]);
});

Deno.test("density1d names what it cannot use", () => {
  assertRefuses(() => density1d([1, 2], {}), /sd is missing/);
  assertRefuses(() => density1d([1, NaN], { sd: 1 }), /sample\[1\] cannot be NaN/);
  assertRefuses(() => density1d([1, -2], { sd: 1, correction: "weighted" }), /sample\[1\] cannot be -2/);
  assertRefuses(() => density1d([1, 2], { sd: 1, weights: [1] }), /weights has 1 entry/);
  assertRefuses(() => density1d([1, 2], { sd: 1, correction: "fold" }), /correction "fold"/, /"bdrykern"/);
  assertRefuses(() => density1d([4, 4], { sd: 1 }), /from 4 to 4/);
  assertRefuses(() => boundaryKernel("gaussian", "none"), /a Kernel/);
});
