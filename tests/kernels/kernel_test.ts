import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import { Kernel } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { expectation, integrate, STANDARD_FORMS } from "./definitions.ts";

for (const [name, form] of Object.entries(STANDARD_FORMS)) {
  Deno.test(`${name}: density, roughness and incomplete moments follow their definitions`, () => {
    const factor = expectation(name, (u) => u * u) ** -0.5;
    for (let seed = 0; seed < 30; seed++) {
      const random = seeded(seed),
        sd = random.logUniform(0.01, 100),
        mean = sd * random.pick([0, random.uniform(-9, 9)]);
      const kernel = new Kernel(name, { mean, sd }), scale = sd * factor, order = random.integer(0, 14);
      const u = random.uniform(-4, 4) / factor,
        x = mean + scale * u,
        power = (v) => (mean + scale * v) ** order;
      const expected = [
        factor,
        expectation(name, form) / scale,
        form(u) / scale,
        expectation(name, () => 1, u),
      ];
      assertClose([kernel.factor, kernel.roughness, kernel.pdf(x), kernel.cdf(x)], expected, { rel: 1e-10 });
      for (const [upper, limit] of [[x, u], [Infinity, Infinity]]) {
        const size = expectation(name, (v) => Math.abs(power(v)), limit);
        assertClose(
          kernel.moment(order, upper),
          expectation(name, power, limit),
          { abs: 1e-10 * size },
          `seed ${seed}`,
        );
      }
    }
  });

  Deno.test(`${name}: quantiles invert the distribution, out to the ends of the support`, () => {
    const kernel = new Kernel(name), shares = [1e-5, 0.01, 0.3, 0.4999999, 0.5, 0.6, 0.999];
    assertClose(kernel.cdf(kernel.quantile(shares)), shares, { rel: 1e-10 });
    const end = name === "gaussian" ? Infinity : 1,
      tiny = kernel.quantile([5e-324, 1e-300, 1e-59, 1e-30, 1e-12]);
    deepStrictEqual(
      [...kernel.quantile([0, 1, NaN]), ...kernel.cdf([-end, end]), ...kernel.pdf([-end, end])],
      [
        -end,
        end,
        NaN,
        0,
        1,
        0,
        0,
      ],
    );
    ok(tiny.every((value, i) => value >= (tiny[i - 1] ?? -end) && value < -0.99), `${tiny}`);
  });

  Deno.test(`${name}: seeded draws pass the Kolmogorov-Smirnov test`, () => {
    const kernel = new Kernel(name, { mean: -3, sd: 2 }), n = 20_000, draws = kernel.sample(n, { seed: 5 });
    ok(kernel.cdf(draws).sort().every((p, i) => Math.abs(p - (i + 0.5) / n) < 1.95 / Math.sqrt(n)));
    deepStrictEqual(kernel.sample(n, { seed: 5 }), draws);
    notDeepStrictEqual(kernel.sample(1, { seed: 6 })[0], draws[0]);
  });
}

Deno.test("tails keep their relative accuracy", () => {
  const normal = new Kernel(), depth = 2 ** -30;
  assertClose(normal.cdf(normal.quantile([1e-30, 1e-300])), [1e-30, 1e-300], { rel: 1e-11 });
  // Up to zero from 12 deviations away, the terms of the usual recurrence cancel to nothing.
  for (const order of [0, 1, 6, 11]) {
    const expected = integrate((t) => t ** order * STANDARD_FORMS.gaussian(t - 12), -6, 0, 4000);
    assertClose(new Kernel("gaussian", { mean: 12 }).moment(order, 0), expected, { rel: 1e-10 });
  }
  assertClose(new Kernel("cosine").cdf(depth - 1), Math.PI ** 2 * depth ** 3 / 12, { rel: 1e-12 });
  assertClose(new Kernel("biweight").cdf(depth - 1), 1.25 * depth ** 3, { rel: 1e-8 });
});

Deno.test("high orders are exact, and odd ones vanish", () => {
  assertClose(new Kernel("epanechnikov").moment(1000), 3 / (1001 * 1003), { rel: 1e-10 });
  let doubleFactorial = 1;
  for (let k = 1; k < 200; k += 2) doubleFactorial *= k;
  assertClose(new Kernel().moment(200), doubleFactorial, { rel: 1e-12 });
  strictEqual(new Kernel().moment(1000), Infinity);
  for (const name of Object.keys(STANDARD_FORMS)) strictEqual(new Kernel(name, { sd: 1e6 }).moment(7), 0);
});

Deno.test("a Gaussian moment is right where the steps to it overflow", () => {
  const kernel = new Kernel("gaussian", { mean: 11.5, sd: 0.79 }), step = 1e-3;
  let sum = 0;
  for (let t = -30; t < 0; t += step) sum += Math.exp(300 * Math.log(-t) - ((t - 11.5) / 0.79) ** 2 / 2);
  assertClose(kernel.moment(300, 0.32), sum * step / (0.79 * Math.sqrt(2 * Math.PI)), { rel: 1e-9 });
});

Deno.test("a kernel is named in full, by a prefix, or as the quartic", () => {
  deepStrictEqual([undefined, "o", "epan", "quartic"].map((name) => new Kernel(name).name), [
    "gaussian",
    "optcosine",
    "epanechnikov",
    "biweight",
  ]);
  strictEqual(Deno.inspect(new Kernel("tri", { sd: 2 })), "Kernel: triangular, mean 0, sd 2");
  for (const name of ["", "normal", 3]) assertRefuses(() => new Kernel(name), /"gaussian".*"optcosine"/);
});

Deno.test("a kernel refuses what has no meaning", () => {
  const kernel = new Kernel();
  for (const sd of [0, -1, NaN, 1e308, 1e-320]) {
    assertRefuses(() => new Kernel("cosine", { sd }), /sd cannot be/);
  }
  for (const order of [-1, 0.5, 1e9]) assertRefuses(() => kernel.moment(order, 0), /order/);
  assertRefuses(() => kernel.quantile([0.5, -0.1]), /p cannot be -0\.1/);
  assertRefuses(() => kernel.pdf("1"), /x cannot be "1"/);
  assertRefuses(() => kernel.sample(3), /seed is missing/);
  assertRefuses(() => kernel.sample(1e12, { seed: 1 }), /n cannot be/);
});
