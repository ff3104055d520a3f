/** Densities and moments that need no quadrature. */
const { exp, log, PI, sqrt } = Math;

export const LINE = [-Infinity, Infinity], POSITIVE = [0, Infinity];
export const LOG_SCALE = { toTheta: log, fromTheta: exp };

export const range = (count) => Array.from({ length: count }, (_, k) => k);

/** a (a + 1) … (a + count − 1), which is Γ(a + count) / Γ(a). */
export const rising = (a, count) => range(count).reduce((product, k) => product * (a + k), 1);

export const choose = (n, k) => rising(n - k + 1, k) / rising(1, k);

/** E[Z^order] for a standard normal Z. */
export const normalMoment = (order) => order % 2 ? 0 : rising(0.5, order / 2) * 2 ** (order / 2);

/** eᶻ K_ν(z), where ν is a whole number and a half, as its finite series. */
export function scaledBesselK(nu, z) {
  const n = Math.abs(nu) - 0.5;
  return sqrt(PI / (2 * z)) *
    range(n + 1).reduce((sum, k) => sum + choose(n, k) * rising(n + 1, k) / (2 * z) ** k, 0);
}

export function gigMoment({ lambda, chi, psi }, order) {
  const z = sqrt(chi * psi);
  return (chi / psi) ** (order / 2) * scaledBesselK(lambda + order, z) / scaledBesselK(lambda, z);
}

/** The moment about mu, from x = mu + beta w + √w Z. */
export function ghypMoment({ lambda, alpha, beta, delta }, order) {
  const mixing = { lambda, chi: delta ** 2, psi: (alpha - beta) * (alpha + beta) };
  return range(order + 1).reduce(
    (sum, k) =>
      k % 2
        ? sum
        : sum + choose(order, k) * normalMoment(k) * beta ** (order - k) * gigMoment(mixing, order - k / 2),
    0,
  );
}

export const logNormal = (mean, sd) => (x) => -0.5 * ((x - mean) / sd) ** 2 - log(sd * sqrt(2 * PI));

/** The log density of a mixture of `[weight, logPdf]`. */
export const mixture = (...parts) => (x) => {
  const logs = parts.map(([weight, logPdf]) => log(weight) + logPdf(x)), top = Math.max(...logs);
  return top === -Infinity ? top : top + log(logs.reduce((sum, value) => sum + exp(value - top), 0));
};

/** The log posterior of the logarithm of a gamma variable. */
export const logGamma = (shape, rate) => ([t]) => shape * t - rate * exp(t);

/** The distribution function of a gamma variable of whole shape and rate 1. */
export const gammaCdf = (shape, x) =>
  1 - exp(-x) * range(shape).reduce((sum, k) => sum + x ** k / rising(1, k), 0);

/** The log posterior of a Dirichlet variable's log odds against its last share. */
export const logDirichlet = (counts) => (theta) =>
  theta.reduce((sum, t, i) => sum + counts[i] * t, 0) -
  counts.reduce((a, b) => a + b) * log(theta.reduce((sum, t) => sum + exp(t), 1));
