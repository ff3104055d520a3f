/**
 * The curve exp(−a(eᵗ − 1 − t) − b(e⁻ᵗ − 1 + t)), whose top is 1 at t = 0. Over the log distance from
 * its mode, every generalized inverse Gaussian density is one; b = 0 gives the gamma and a = 0 its inverse.
 *
 * Its area holds all the special functions that the families need. Where a − b = ν and 4ab = z², it is
 * 2 K_ν(z) e^(a+b) (b/a)^(ν/2); where b = 0, it is Γ(a) eᵃ a⁻ᵃ. No library is used for those: JavaScript
 * has none with log K of real order, and subtracting a log a from a library's log Γ(a) loses the
 * digits of a large shape.
 */
import { hypotenuse } from "./floats.ts";

export interface Hump {
  a: number;
  b: number;
  /** The logarithms stay right where a or b underflows. */
  logA: number;
  logB: number;
}

/** Beyond this, eᵗ alone may overflow although a eᵗ does not. */
const FAR = 30;

export const humpOf = (a: number, b: number): Hump => ({ a, b, logA: Math.log(a), logB: Math.log(b) });

const mirrored = ({ a, b, logA, logB }: Hump): Hump => ({ a: b, b: a, logA: logB, logB: logA });

/** The larger of a and b, where a − b = λ and 4ab = z². */
const larger = (lambda: number, z: number): number => (Math.abs(lambda) + hypotenuse(lambda, z)) / 2;

/** The hump of x^λ exp(−(p²/x + q²x)/2) over log x, where z = pq. */
export function besselHump(lambda: number, z: number): Hump {
  const a = larger(lambda, z), logA = Math.log(a);
  const hump = { a, b: z / a * z / 4, logA, logB: 2 * Math.log(z / 2) - logA };
  return lambda >= 0 ? hump : mirrored(hump);
}

/** The square root of x at the top of that hump. */
export function besselRoot(lambda: number, p: number, q: number): number {
  const root = Math.sqrt(2 * larger(lambda, p * q));
  return lambda >= 0 ? root / q : p / root;
}

/** eᵗ − 1 − t, given eᵗ − 1. Near 0 the series keeps the digits that the subtraction would lose. */
function excess(t: number, expm1: number): number {
  if (Math.abs(t) > 0.03) return expm1 - t;
  return t * t *
    (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * (1 / 720 + t * (1 / 5040 + t / 40320))))));
}

/** For t from 0 to `FAR`, given eᵗ − 1. */
const nearLogHeight = (a: number, b: number, t: number, expm1: number): number =>
  -a * excess(t, expm1) - b * excess(-t, -expm1 / (1 + expm1));

export function logHeight({ a, b, logA, logB }: Hump, t: number): number {
  const far = Math.abs(t);
  if (far <= FAR) {
    return t >= 0 ? nearLogHeight(a, b, t, Math.expm1(t)) : nearLogHeight(b, a, far, Math.expm1(far));
  }
  const walls = Math.exp(logA + t) + Math.exp(logB - t);
  return walls === Infinity ? -Infinity : a + b + (a - b) * t - walls;
}

/** log(Γ(a) eᵃ a⁻ᵃ), by Stirling's series after raising a to where that is exact. */
function logGammaArea(a: number): number {
  if (a < 16) return logGammaArea(a + 1) + (a + 1) * Math.log1p(1 / a) - 1;
  const w = 1 / (a * a);
  return Math.log(2 * Math.PI / a) / 2 +
    (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / a;
}

/** The sum of the heights at step, 2 × step, … */
function flankSum(hump: Hump, step: number): number {
  const growth = Math.expm1(step);
  let sum = 0;
  for (let k = 1, expm1 = growth, height = 1; height > 1e-18; k++, expm1 += growth * (1 + expm1)) {
    const t = k * step;
    sum += height = Math.exp(t > FAR ? logHeight(hump, t) : nearLogHeight(hump.a, hump.b, t, expm1));
  }
  return sum;
}

/** The hump is analytic and decays twice exponentially, so the trapezoidal rule is exact to rounding. */
export function logArea(hump: Hump): number {
  const { a, b, logA, logB } = hump;
  if (logA === -Infinity || logB === -Infinity) return logGammaArea(a + b);
  const step = 0.7 / Math.sqrt(a + b + 10);
  return Math.log(step * (1 + flankSum(hump, step) + flankSum(mirrored(hump), step)));
}
