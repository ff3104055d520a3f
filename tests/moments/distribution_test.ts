import { deepStrictEqual, strictEqual } from "node:assert";
import { distribution, moment } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { ghypMoment, gigMoment, range, rising, scaledBesselK } from "./closed_forms.ts";

const { exp, log, PI, sqrt } = Math;
const PROMISED = { rel: 1e-9 };

/** Runs `check` with 150 seeds, each with a scale from 24 orders of magnitude. */
function atEveryScale(check) {
  for (const seed of range(150)) {
    const draw = seeded(seed);
    check(draw, draw.logUniform(1e-12, 1e12), `seed ${seed}`);
  }
}

Deno.test("gamma moments are ratios of gamma functions", () => {
  atEveryScale(({ logUniform, integer }, rate, label) => {
    const shape = logUniform(1e-8, 1e10),
      order = integer(0, 12),
      gamma = distribution("gamma", { shape, rate });
    assertClose(moment(gamma, order), rising(shape, order) / rate ** order, PROMISED, label);
    const central = [2, 3, 4].map((k) => moment(gamma, k, { about: gamma.mean }) * rate ** k);
    assertClose(central, [shape, 2 * shape, 3 * shape * (shape + 2)], PROMISED, label);
  });
});

Deno.test("moments on the very edge of divergence are right", () => {
  atEveryScale(({ logUniform, integer }, rate, label) => {
    const order = integer(1, 8),
      shape = order + logUniform(1e-12, 1),
      expected = 1 / rising(shape - order, order);
    assertClose(
      moment(distribution("invgamma", { shape, rate }), order) * rate ** order,
      expected,
      PROMISED,
      label,
    );
    assertClose(
      moment(distribution("gamma", { shape, rate }), -order) / rate ** order,
      expected,
      PROMISED,
      label,
    );
  });
});

Deno.test("generalized inverse Gaussian moments are ratios of Bessel functions", () => {
  atEveryScale(({ logUniform, integer }, scale, label) => {
    const z = logUniform(1e-6, 1e8), order = integer(-6, 6);
    const parameters = { lambda: integer(-12, 12) + 0.5, chi: z * scale, psi: z / scale };
    const gig = distribution("gig", parameters);
    assertClose(
      [moment(gig, order), gig.mean],
      [order, 1].map((k) => gigMoment(parameters, k)),
      PROMISED,
      label,
    );
  });
});

Deno.test("generalized hyperbolic moments match the normal mixture, however slight or strong the skew", () => {
  atEveryScale(({ logUniform, integer, pick }, delta, label) => {
    const alpha = logUniform(1e-5, 1e6) / delta,
      gap = logUniform(1e-10, 0.9),
      mu = delta * logUniform(1, 1e9);
    const parameters = { lambda: integer(-6, 6) + 0.5, alpha, beta: alpha * pick([gap, gap - 1]), delta, mu };
    const ghyp = distribution("ghyp", parameters), order = integer(1, 7);
    assertClose(moment(ghyp, order, { about: mu }), ghypMoment(parameters, order), PROMISED, label);
    // An order that is not quite whole goes through the density itself.
    const nearlyWhole = moment(ghyp, 2 + 1e-14, { about: mu, absolute: true });
    assertClose(nearlyWhole, ghypMoment(parameters, 2), PROMISED, label);
  });
});

Deno.test("densities match their formulas", () => {
  atEveryScale(({ logUniform, integer, uniform }, scale, label) => {
    const [x, zeta, pi, shape] = [
      logUniform(0.01, 30),
      logUniform(0.01, 100),
      uniform(-2, 2),
      integer(1, 40),
    ];
    const logPdf = (name, parameters) => distribution(name, parameters).logPdf(x * scale) + log(scale);
    const logGammaAt = (u) => shape * log(u) - u - log(x * rising(1, shape - 1)), lambda = shape - 20.5;
    const hyperbolic = (at) => -zeta * (Math.hypot(1, pi) * Math.hypot(1, at) - pi * at);
    const hyperb = distribution("hyperb", { pi, zeta, delta: scale });
    assertClose(
      [
        logPdf("gamma", { shape, rate: 1 / scale }),
        logPdf("inverse gamma", { shape, rate: 1 / scale }),
        logPdf("gig", { lambda, chi: zeta * scale, psi: zeta / scale }),
        hyperb.logPdf(x * scale) - hyperb.logPdf(0),
      ],
      [
        logGammaAt(x),
        logGammaAt(1 / x),
        (lambda - 1) * log(x) - zeta * ((x + 1 / x) / 2 - 1) - log(2 * scaledBesselK(lambda, zeta)),
        hyperbolic(x) - hyperbolic(0),
      ],
      { abs: 1e-11, rel: 1e-12 },
      label,
    );
  });
});

Deno.test("fractional, absolute and negative orders, with a pole at the centre", () => {
  const exponential = distribution("gamma", { rate: 1e-9 });
  assertClose(moment(exponential, 0.5), sqrt(PI * 1e9) / 2, PROMISED);
  assertClose(moment(exponential, 1, { about: 1e9, absolute: true }), 2e9 / Math.E, PROMISED);
  assertClose(
    moment(exponential, -1, { about: -1e9 }),
    0.5963473623231941e-9,
    PROMISED,
    "Gompertz's constant",
  );
  // As delta vanishes the hyperbolic becomes Laplace's distribution, with E|x|^k = Γ(k + 1).
  const laplace = distribution("ghyp", { delta: 1e-30, mu: 5 });
  assertClose(moment(laplace, -0.5, { about: 5, absolute: true }), sqrt(PI), PROMISED);
});

Deno.test("central moments of high order do not cancel", () => {
  const shape = 1e6, central = [1, 0];
  for (let k = 1; k < 40; k++) central.push(k * (central[k] + shape * central[k - 1]));
  const gamma = distribution("gamma", { shape });
  assertClose(range(39).map((k) => moment(gamma, k + 2, { about: shape })), central.slice(2), PROMISED);
  strictEqual(moment(distribution("hyperb", { mu: 3 }), 5, { about: 3 }), 0);
});

Deno.test("a hyperbolic skewed without limit is a generalized inverse Gaussian", () => {
  const hyperb = distribution("hyperb", { pi: 1e30, zeta: 2, delta: 1e-30 });
  assertClose(
    moment(hyperb, 0.5, { absolute: true }),
    moment(distribution("gig", { chi: 2, psi: 2 }), 0.5),
    PROMISED,
  );
});

Deno.test("a density takes lists, and knows its ends", () => {
  const atZero = [0.5, 1, 2].map((shape) => distribution("gamma", { shape, rate: 3 }).pdf(0));
  assertClose(atZero, [Infinity, 3, 0], { rel: 1e-15 });
  assertClose(distribution("gamma").pdf([-1, 2, Infinity, NaN]), [0, exp(-2), 0, NaN], { rel: 1e-14 });
  const { mean, variance, support } = distribution("invgamma", { shape: 2, rate: 4 });
  deepStrictEqual([mean, variance, support], [0.25, Infinity, [0, Infinity]]);
});

Deno.test("moments that do not exist are refused", () => {
  assertRefuses(() => moment(distribution("invgamma", { shape: 2.5 }), 2.5), /diverges towards x = Infinity/);
  assertRefuses(() => moment(distribution("gamma", { shape: 2 }), -2), /diverges near x = 0/);
  assertRefuses(() => moment(distribution("ghyp", { mu: 4 }), -1, { about: 900 }), /diverges near x = 900/);
  assertRefuses(() => moment(distribution("gamma"), 0.5, { about: 1 }), /absolute/);
  assertRefuses(() => moment(distribution("gamma"), 200), /1e375/);
  assertRefuses(() => moment(distribution("gamma", { rate: 1e100 }), 4), /1e-399/);
});

Deno.test("bad families, parameters and options are refused by name", () => {
  assertRefuses(() => distribution("normal"), /"normal"/, /"gig"/);
  assertRefuses(() => distribution("gig", { omega: 1 }), /"omega"/, /"psi"/);
  assertRefuses(() => distribution("gig", { chi: 0 }), /chi cannot be 0/);
  assertRefuses(() => distribution("hyperb", { mu: NaN }), /mu cannot be NaN/);
  assertRefuses(() => distribution("ghyp", { beta: 2 }), /beta cannot be 2 when alpha is 1/);
  assertRefuses(() => distribution("gamma", { rate: 1e300 }), /scale of 1e-300/);
  assertRefuses(() => moment(distribution("gamma"), 1001), /order cannot be 1001/);
  assertRefuses(() => moment(distribution("gamma"), 2, { central: true }), /"central"/, /"about"/);
  assertRefuses(() => moment("gamma", 2), /distribution\(\)/);
});

Deno.test("a shape or a skew too extreme for nine digits is refused", () => {
  assertRefuses(() => distribution("ghyp", { lambda: 0, alpha: 3.7e-18, delta: 7.5e40 }), /shape of .*e\+23/);
  assertRefuses(
    () => distribution("hyperb", { pi: -1.2e150, zeta: 1e-137, delta: 1e-114 }),
    /skew of 1.2e\+150/,
  );
  for (
    const made of [distribution("ghyp", { alpha: 9e19 }), distribution("hyperb", { pi: 9e99, zeta: 1e-9 })]
  ) {
    assertClose(moment(made, 1e-300, { absolute: true }), 1, { rel: 1e-9 });
  }
});

Deno.test("a hyperbolic more widths away than a double holds has its distance for a mean", () => {
  const far = distribution("hyperb", { pi: 0, zeta: 1, delta: 1e-120, mu: -2e255 });
  assertClose(moment(far, 1), -2e255, { rel: 1e-9 });
  assertRefuses(() => moment(far, 2), /1e511/);
});

Deno.test("a variance is Infinity only if no double holds it", () => {
  // For a small z = δγ and λ = 0, the mixing variable's mean is 1 / (γ² K₀(z)), and K₀(z) is log(2 / z) less Euler's constant.
  const { variance } = distribution("ghyp", { lambda: 0, alpha: 1e-10, beta: 1e-20, delta: 1e-260 });
  assertClose(variance, 1e20 / (log(2e270) - 0.5772156649015329), PROMISED);
  strictEqual(distribution("gig", { lambda: 6.2e124, chi: 1e-52, psi: 4.8e-128 }).variance, Infinity);
});
