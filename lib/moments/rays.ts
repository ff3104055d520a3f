/** Cuts the support into rays that leave each anchor, and finds where along each the integrand matters. */
import { type Density, FARTHEST, NEAREST, type Weight } from "./density.ts";
import { boundary, largest } from "./floats.ts";
import { EXTREME, type Tail, tailBeyond } from "./tails.ts";

/** The logarithm of a share of an integral that changes none of its digits. */
export const NEGLIGIBLE = -40;
/** Deeper than any valley between the two humps that a built-in family's integrand can have. */
const ABYSS = -1e7;
/** A fall this deep ends a user's density: when one term of a mixture overflows, a far smaller one may be left. */
const CLIFF = 2000;

/** The integrand over s, the logarithm of the distance from an anchor. */
export interface Ray {
  logAt: (s: number) => number;
  signAt: (s: number) => number;
  placeAt: (s: number) => number;
  /** Rising values of s that span what is to be integrated, and `logAt` at each. */
  places: number[];
  values: number[];
  /** What lies past its ends, and the place to which each leads. */
  tails: (Tail & { towards: number })[];
}

/** Values at even steps of s from `low` to `high`. A family's shape is known, so its search stops early. */
function probes(
  logAt: Ray["logAt"],
  [low, high]: readonly number[],
  endless: boolean,
  width: number | undefined,
): Pick<Ray, "places" | "values"> {
  const step = width === undefined ? 1 : 2, logWidth = Math.log(width ?? 0);
  const start = endless && width !== undefined ? Math.min(high, Math.max(low, logWidth)) : high;
  const places = [start], values = [logAt(start)];
  let top = largest(values);
  const visit = (s: number): number => {
    places.push(s);
    values.push(logAt(s));
    if (values.at(-1)! > top) top = values.at(-1)!;
    return values.at(-1)! - top;
  };
  for (let s = start; s > low;) {
    s = Math.max(low, s - step);
    if (visit(s) < NEGLIGIBLE && s < logWidth) break;
  }
  places.reverse();
  values.reverse();
  for (let s = start; s < high;) {
    s = Math.min(high, s + step);
    if (visit(s) < ABYSS) break;
  }
  return { places, values };
}

/**
 * Moves the ray's last place on one side back to where the integrand is last within `depth` of its top.
 * Returns whether the
 * density goes on past it, out of reach or overflowing, and does not simply end.
 */
function trim(
  { places, values, logAt }: Ray,
  outer: boolean,
  depth: number,
  logDensity: Ray["logAt"],
): boolean {
  const floor = largest(values) - depth,
    usable = (value: number): boolean => value >= floor && value > -Infinity;
  const last = outer ? values.findLastIndex(usable) : values.findIndex(usable);
  const next = last + (outer ? 1 : -1);
  if (!(next in values)) return true;
  const failed = Number.isNaN(values[next]);
  const cliff = boundary(places[last], places[next], (s) => usable(logAt(s)));
  for (const [list, value] of [[places, cliff], [values, logAt(cliff)]] as const) {
    if (outer) list.splice(next, Infinity, value);
    else list.splice(0, next + 1, value);
  }
  const fall = largest(places.map(logDensity)) - logDensity(cliff);
  return failed || fall > 150 || (fall > 40 && Math.abs(cliff) > EXTREME);
}

function addTail(ray: Ray, outer: boolean, towards: number, exactDecay: number | undefined): void {
  const { places, values, logAt } = ray, [end, inner, otherEnd] = outer ? [-1, -2, 0] : [0, 1, -1];
  const faded = values.at(end)! < largest(values) + NEGLIGIBLE && values.at(end)! < values.at(inner)! - 0.01;
  if (faded) return;
  const tail = tailBeyond(logAt, places.at(end)!, places.at(otherEnd)!, exactDecay);
  ray.tails.push({ ...tail, towards });
  const kept = places.filter((s) => outer ? s < tail.start : s > tail.start).length;
  for (const [list, value] of [[places, tail.start], [values, logAt(tail.start)]] as const) {
    if (outer) list.splice(kept, Infinity, value);
    else list.splice(0, list.length - kept, value);
  }
}

function rayFrom(density: Density, weight: Weight, anchor: number, direction: number, length: number): Ray {
  const { known, resolution } = density, { power, signAt } = weight, endless = length === Infinity;
  const offsetAt = (s: number): number => direction * Math.exp(s);
  const logAt = (s: number): number => {
    const offset = offsetAt(s), logDensity = density.logAt(anchor, offset);
    return logDensity === -Infinity ? logDensity : logDensity + weight.logAt(anchor, offset) + s;
  };
  const high = Math.log(Math.min(length, FARTHEST));
  const low = Math.min(high, Math.log(resolution?.(anchor, direction) ?? NEAREST));
  const ray: Ray = {
    logAt,
    signAt: (s) => signAt?.(anchor, offsetAt(s)) ?? 1,
    placeAt: (s) => anchor + offsetAt(s),
    ...probes(logAt, [low, high], endless, known?.width),
    tails: [],
  };
  for (const outer of endless ? [false, true] : [false]) {
    const towards = outer ? direction * Infinity : anchor;
    const order = power && (outer || anchor === power.about) ? power.order : 0;
    const exactDecay = known && (outer ? -1 : 1) * (known.power(towards) + order);
    if (exactDecay! <= 0) {
      ray.tails.push({ start: NaN, logValue: Infinity, logError: Infinity, diverges: true, towards });
    } else if (
      ray.values.some(Number.isFinite) &&
      trim(ray, outer, known ? Infinity : CLIFF, (s) => density.logAt(anchor, offsetAt(s)))
    ) {
      addTail(ray, outer, towards, exactDecay);
    }
  }
  return ray;
}

/** Two rays meet midway between each pair of anchors, and one leaves for each infinite end. */
export function raysOf(density: Density, weight: Weight): Ray[] {
  const [low, high] = density.support, about = weight.power?.order ? [weight.power.about] : [];
  const inside = [...density.anchors, ...about].filter((place) => place > low && place < high);
  const anchors = [...new Set([low, ...inside, high])].sort((a, b) => a - b);
  return anchors.slice(1).flatMap((right, k) => {
    const left = anchors[k], length = right / 2 - left / 2;
    return [[left, 1], [right, -1]]
      .filter(([anchor]) => Number.isFinite(anchor))
      .map(([anchor, direction]) => rayFrom(density, weight, anchor, direction, length));
  });
}
