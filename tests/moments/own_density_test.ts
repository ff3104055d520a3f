import { moment } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { LINE, logNormal, mixture, normalMoment, POSITIVE, range } from "./closed_forms.ts";

const { abs, exp, log, log1p, PI, sqrt } = Math;
const PROMISED = { rel: 1e-9 };
const standard = logNormal(0, 1), cauchy = (x) => -log(PI * (1 + x * x));

Deno.test("a normal is found at any scale, up to 10¹³ standard deviations from zero", () => {
  for (const seed of range(25)) {
    const { logUniform, pick } = seeded(seed), sd = logUniform(1e-12, 1e12), order = pick([2, 4, 10]);
    const mean = pick([-1, 1]) * sd * logUniform(1e-3, 1e13),
      own = { logPdf: logNormal(mean, sd), support: LINE };
    assertClose(moment(own, 2), mean ** 2 + sd ** 2, PROMISED, `seed ${seed}`);
    assertClose(
      moment(own, order, { about: mean }),
      normalMoment(order) * sd ** order,
      PROMISED,
      `seed ${seed}`,
    );
  }
});

/** What each shows, its log density, support and order, and the moment about 0. */
const HARD_CASES = [
  ["far modes", mixture([0.5, standard], [0.5, logNormal(1e7, 1)]), LINE, 1, 5e6],
  ["twin modes far away", mixture([0.5, logNormal(1e6, 1)], [0.5, logNormal(1e6 + 40, 0.01)]), LINE, 0, 1],
  ["a spike on a slope", mixture([0.99, standard], [0.01, logNormal(0.7, 1e-4)]), LINE, 1, 0.007],
  [
    "a faint mode that only the weight brings out",
    mixture([1, standard], [1e-16, logNormal(1e8, 1)]),
    LINE,
    2,
    2,
  ],
  ["a density that underflows but near its peak", (x) => log(exp(logNormal(1e6, 50)(x))), LINE, 1, 1e6],
  ["poles at both ends", (x) => -log(PI * sqrt(9 - x * x)), [-3, 3], 2, 4.5],
  [
    "a pole with most of its mass within a rounding of 1",
    (x) => log(0.01) - 0.99 * log1p(-x),
    [0, 1],
    1,
    1 / 1.01,
  ],
  ["a pole inside", (x) => -0.5 * log(abs(x - 0.36)), [0, 1], 0, 2.8],
  ["a tail on the edge of divergence", (x) => log(2.001) - 3.001 * log(x), [1, Infinity], 2, 2001],
  ["a heavy tail that underflows", (x) => log(2.01 * x ** -3.01), [1, Infinity], 2, 201],
  ["a heavy tail that overflows", (x) => log(2) + cauchy(x), POSITIVE, 0.99, 1 / Math.cos(0.495 * PI)],
  ["a heavy tail that really ends", (x) => x > 1e8 ? -Infinity : -2 * log(x), [1, Infinity], 2, 1e8 - 1],
  ["edges that the support does not tell", (x) => x > 2 && x < 5 ? -log(3) : -Infinity, LINE, 2, 13],
  ["steps", (x) => log(Math.ceil(x * 3) / 155), [0, 10], 0, 1],
  ["a corner", (x) => -abs(x - 7.3) - log(2), LINE, 2, 2 + 7.3 ** 2],
  [
    "a weight that peaks far from the density",
    (x) => logNormal(0, 3)(log(x)) - log(x),
    POSITIVE,
    6,
    exp(162),
  ],
  [
    "a formula that gives NaN where there is no mass",
    (x) => log(exp(x) / (1 + exp(x)) ** 2),
    LINE,
    2,
    PI ** 2 / 3,
  ],
  ["no renormalising", (x) => 600 - x, POSITIVE, 3, 6 * exp(600)],
];

for (const [name, logPdf, support, order, expected] of HARD_CASES) {
  Deno.test(`own density: ${name}`, () =>
    assertClose(moment({ logPdf, support }, order), expected, PROMISED));
}

Deno.test("peaks points out a spike that no search would find", () => {
  const logPdf = mixture([0.99, standard], [0.01, logNormal(0.7, 1e-10)]);
  assertClose(moment({ logPdf, support: LINE, peaks: [0.7] }, 1), 0.007, PROMISED);
});

Deno.test("divergence is told, whichever way it comes", () => {
  const cases = [
    [cauchy, LINE, 1],
    [cauchy, LINE, 2],
    [mixture([1, standard], [1e-80, cauchy]), LINE, 1],
    [(x) => -log(x * log(x)), [2, Infinity], 0],
    [(x) => -log(abs(x - 0.3)), [0, 1], 1],
    [standard, LINE, -1],
    [() => 0, LINE, 0],
    [(x) => x, POSITIVE, 0],
  ];
  for (const [logPdf, support, order] of cases) {
    assertRefuses(() => moment({ logPdf, support }, order), /diverges/);
  }
});

Deno.test("a density that cannot give nine digits is refused with the reason", () => {
  const refuses = (logPdf, pattern) => assertRefuses(() => moment({ logPdf, support: LINE }, 2), pattern);
  refuses((x) => Math.fround(standard(x)), /noisy/);
  refuses(logNormal(1e17, 1), /more detail than doubles/);
  refuses(() => -Infinity, /peaks/);
  refuses((x) => x > 2 ? NaN : standard(x), /NaN from logPdf at x = 2\./);
  refuses((x) => log(x) - x, /NaN from logPdf at x = -/);
  refuses(() => "1", /"1" from logPdf/);
  assertRefuses(() => moment({ logPdf: standard, support: [1, 0] }, 1), /support cannot be \[1, 0\]/);
  assertRefuses(() => moment({ logPdf: standard }, 1), /support is missing/);
});
