/** The five families, each as a density that the integrator can use. */
import { LimitError } from "../errors.ts";
import { type Density, powerWeight, type Weight } from "./density.ts";
import { brief, hypotenuse } from "./floats.ts";
import { besselHump, besselRoot, type Hump, humpOf, logArea, logHeight } from "./hump.ts";
import { type Integral, integrate, RULE, valueOf } from "./integrate.ts";

/** Scales must leave room for their tails among the doubles. */
const MAX_SCALE = 1e280;
/** A rounding of a generalized hyperbolic's mixing variable moves its log density by 1e-31 of this shape. */
const MAX_MIXING_SHAPE = 1e20;
/** Of alpha over gamma. The Bessel function's argument reaches its square times that shape. */
const MAX_SKEW = 1e100;

export interface Family {
  /** The density is that of x − origin. */
  origin: number;
  density: Density;
  mean: () => number;
  variance: () => number;
  /** The log density at the lower end of the support. */
  logAtStart: number;
  /** A better way to E[(x − about)^order] for a whole order of at least 0, unless `about` is too many widths away. */
  wholeMoment?: (order: number, about: number, subject: string) => Integral | undefined;
}

function checkScale(name: string, scale: number, most = MAX_SCALE): void {
  if (scale >= 1 / MAX_SCALE && scale <= most) return;
  throw new LimitError(
    "too-large",
    `These parameters give a ${name} of ${brief(scale)}, outside the limits of ${
      1 / MAX_SCALE
    } to ${most}: ` +
      "pass less extreme ones, or measure x in other units",
  );
}

/** The distribution on x > 0 in which log(x / centre) has the hump's shape. */
function positiveFamily(hump: Hump, centre: number): Family {
  const { a, b, logA, logB } = hump;
  checkScale("scale", centre);
  checkScale("shape", a + b);
  const logScale = logArea(hump) + Math.log(centre);
  const density: Density = {
    support: [0, Infinity],
    anchors: [centre],
    logAt(anchor, offset) {
      const x = anchor + offset, change = ((anchor - centre) + offset) / centre, ratio = x / centre;
      const normal = ratio > 1e-300 && ratio < 1e300;
      const t = Math.abs(change) < 0.5
        ? Math.log1p(change)
        : normal
        ? Math.log(ratio)
        : Math.log(x) - Math.log(centre);
      return logHeight(hump, t) - t - logScale;
    },
    known: {
      width: centre / Math.sqrt(1 + a + b),
      power(place) {
        if (place === 0) return logB === -Infinity ? a : Infinity;
        if (place === Infinity) return logA === -Infinity ? -b : -Infinity;
        return 1;
      },
    },
  };
  const about = (place: number, order: number): number =>
    valueOf(integrate(density, powerWeight(order, place, false), order === 1 ? "The mean" : "The variance"));
  const mean = (): number => centre + about(centre, 1);
  const variance = (): number => {
    const place = mean(), square = about(place, 2);
    // The second term takes back what rounding the mean added.
    return square === Infinity ? square : square - about(place, 1) ** 2;
  };
  return { origin: 0, density, mean, variance, logAtStart: -Infinity };
}

export function gamma(shape: number, rate: number): Family {
  return {
    ...positiveFamily(humpOf(shape, 0), shape / rate),
    mean: () => shape / rate,
    variance: () => shape / rate / rate,
    logAtStart: shape === 1 ? Math.log(rate) : (1 - shape) * Infinity,
  };
}

export function inverseGamma(shape: number, rate: number): Family {
  const mean = shape > 1 ? 1 / (rate * (shape - 1)) : Infinity;
  return {
    ...positiveFamily(humpOf(0, shape), 1 / (rate * shape)),
    mean: () => mean,
    variance: () => shape > 2 ? mean / (shape - 2) * mean : Infinity,
  };
}

export function generalizedInverseGaussian(lambda: number, chi: number, psi: number): Family {
  const hump = besselHump(lambda, Math.sqrt(chi) * Math.sqrt(psi));
  return positiveFamily(hump, lambda >= 0 ? 2 * hump.a / psi : chi / (2 * hump.b));
}

/** E[(shift + slope × v + √v Z)^order] for a standard normal Z, as a function of v. */
function normalMoment(order: number, shift: number, slope: number): Weight {
  const meanAt = (anchor: number, offset: number): number => (shift + slope * anchor) + slope * offset;
  return {
    logAt(anchor, offset) {
      if (order === 0) return 0;
      const mean = Math.abs(meanAt(anchor, offset)), sd = Math.sqrt(anchor + offset);
      const unit = mean + sd * Math.sqrt(order), [m, v] = [mean / unit, (sd / unit) ** 2];
      let before = 1, moment = m;
      for (let k = 1; k < order; k++) [before, moment] = [moment, m * moment + k * v * before];
      return Math.log(moment) + order * Math.log(unit);
    },
    signAt: order % 2 ? (anchor, offset) => Math.sign(meanAt(anchor, offset)) : undefined,
  };
}

/** `gamma` is √(alpha² − beta²), which the caller knows more exactly than that subtraction. */
interface MixtureParameters {
  lambda: number;
  alpha: number;
  beta: number;
  gamma: number;
  delta: number;
  mu: number;
}

/**
 * x = μ + βw + √w Z, where w is generalized inverse Gaussian. Written through that mixture, the log
 * density is a sum of small terms, where the textbook's Bessel functions and exponential would cancel.
 */
export function generalizedHyperbolic({ lambda, alpha, beta, gamma, delta, mu }: MixtureParameters): Family {
  const hump = besselHump(lambda, delta * gamma),
    root = besselRoot(lambda, delta, gamma),
    slope = beta * root;
  checkScale("scale", root);
  checkScale("skew", alpha / gamma, MAX_SKEW);
  checkScale("scale", root * Math.max(1, Math.abs(slope)));
  checkScale("shape", delta * gamma);
  checkScale("shape", hump.a + hump.b, MAX_MIXING_SHAPE);
  // This is the distribution of w / root².
  const mixing = positiveFamily(hump, 1), logScale = logArea(hump) + Math.log(2 * Math.PI) / 2;
  const logAreaAt = RULE.tabulated((logZ) => logArea(besselHump(lambda - 0.5, Math.exp(logZ))), 2);
  // (u − βw) / √w at the top of w's hump. Under a strong skew that cancels, and the top's equation has a form that does not.
  const residual = (u: number, sd: number): number => {
    const drift = beta * sd, rise = gamma * sd * (gamma * sd), fall = delta / sd * (delta / sd);
    const cancels = u * drift > 0 && drift * drift > rise + fall + Math.abs(2 * lambda - 1);
    return cancels ? (rise - fall - (2 * lambda - 1)) / (u / sd + drift) : u / sd - drift;
  };
  const density: Density = {
    support: [-Infinity, Infinity],
    anchors: Math.abs(slope) > 2 ? [0, slope * root] : [0],
    logAt(anchor, offset) {
      const u = anchor + offset, q = hypotenuse(delta, u);
      if (alpha * q > 1e300) return -Infinity;
      // Given x, w has a hump of its own, whose area is the Bessel function of the textbook.
      const sd = besselRoot(lambda - 0.5, q, alpha), z = residual(u, sd);
      const logMixing = logHeight(hump, 2 * Math.log(sd / root));
      return logMixing - z * z / 2 - Math.log(sd) + logAreaAt(Math.log(alpha * q)) - logScale;
    },
    known: { width: Math.min(delta, root), power: (place) => Number.isFinite(place) ? 1 : -Infinity },
  };
  // No Bessel function is needed, and an odd moment keeps its digits however slight the skew.
  const mixedMoment = (order: number, shift: number, subject: string): Integral => {
    const integral = integrate(mixing.density, normalMoment(order, shift, slope), subject);
    return { ...integral, logUnit: integral.logUnit + order * Math.log(root) };
  };
  return {
    origin: mu,
    density,
    logAtStart: -Infinity,
    mean: () => beta === 0 ? mu : mu + slope * root * mixing.mean(),
    variance: () => valueOf(mixedMoment(2, beta === 0 ? 0 : -slope * mixing.mean(), "The variance")),
    wholeMoment: (order, about, subject) => {
      const shift = (mu - about) / root;
      return Math.abs(shift) < MAX_SCALE ? mixedMoment(order, shift, subject) : undefined;
    },
  };
}
