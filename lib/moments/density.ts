/** What the integrator needs to know of a density, and of the factor that multiplies it. */
import type { Pair } from "../types.ts";

/** The least and the greatest distance from an anchor at which anything is evaluated. */
export const [NEAREST, FARTHEST] = [1e-300, 1e300];

/**
 * A place is an anchor and an offset from it, whose sum is never rounded. That keeps the digits of a
 * narrow peak far from zero, and of a pole at the end of the support.
 */
export interface Density {
  support: Pair;
  /** The peaks, poles and corners inside the support. */
  anchors: readonly number[];
  logAt: (anchor: number, offset: number) => number;
  /** The least distance from `anchor` at which `logAt` means something. Default: `NEAREST`. */
  resolution?: (anchor: number, direction: number) => number;
  /** What theory says of a built-in family. */
  known?: {
    /** No feature is narrower than this. */
    width: number;
    /** The power of the distance to which the mass near `place`, or beyond it if that is infinite, is proportional. */
    power: (place: number) => number;
  };
}

export interface Weight {
  /** The logarithm of its size. */
  logAt: (anchor: number, offset: number) => number;
  /** Default: positive. */
  signAt?: (anchor: number, offset: number) => number;
  /** Given if its size is |x − about|^order. */
  power?: { about: number; order: number };
}

/** (x − about)^order, or its size. */
export function powerWeight(order: number, about: number, absolute: boolean): Weight {
  return {
    logAt: (anchor, offset) => order === 0 ? 0 : order * Math.log(Math.abs((anchor - about) + offset)),
    signAt: absolute || order % 2 === 0
      ? undefined
      : (anchor, offset) => Math.sign((anchor - about) + offset),
    power: { about, order },
  };
}
