/** Bandwidths beside the size of their region. */
import { ArgumentError } from "../errors.ts";
import type { Region } from "../geometry/region.ts";
import type { Pair } from "../types.ts";

/** Past this ratio to the region, either way, 64-bit coordinates cannot tell a kernel's parts apart. */
const WIDEST_RATIO = 1e13;
/** Keeps the fourth power of a bandwidth within the range of a number. */
const EXTREME = 1e70;

function sidesOf({ xRange, yRange }: Region): Pair {
  return [xRange[1] - xRange[0], yRange[1] - yRange[0]];
}

export function shorterSide(region: Region): number {
  return Math.min(...sidesOf(region));
}

export function defaultSigma(region: Region): number {
  return shorterSide(region) / 8;
}

/** The least and greatest bandwidth that a region takes. */
export function scaleLimits(region: Region): Pair {
  const size = Math.max(...sidesOf(region));
  return [Math.max(size / WIDEST_RATIO, 1 / EXTREME), Math.min(size * WIDEST_RATIO, EXTREME)];
}

export function checkedScale(name: string, value: number, region: Region): number {
  const [low, high] = scaleLimits(region);
  if (value >= low && value <= high) return value;
  const mend = `pass a distance from ${low.toPrecision(1)} to ${
    high.toPrecision(1)
  }, in the unit of the coordinates`;
  throw new ArgumentError("out-of-range", `${name} cannot be ${value} on this region: ${mend}`);
}
