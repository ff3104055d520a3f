/** One-dimensional searches for the mode finder: how far to probe, and how far to move. */
import type { Target } from "./callbacks.ts";
import { exactStep } from "./derivatives.ts";
import { moved, scaled, type Vector } from "./matrices.ts";

/** A place with the function's value there. */
export interface Position {
  theta: Vector;
  value: number;
}

/** A step for differences, and by how much the function bends over it. */
export interface Probe {
  step: number[];
  bend: number;
}

/** Stretches `axis` until `fn` bends as a normal log density does over half a standard deviation. */
export function probeAlong(fn: Target["fn"], { theta, value }: Position, axis: Vector): Probe {
  // Far below the mode, or under a huge constant, a small bend would drown in rounding.
  const wanted = Math.max(0.25, 1e-9 * Math.abs(value));
  const longest = 1e150 / Math.max(...axis.map(Math.abs));
  let h = 0.5, short = 0, long = Infinity, shortBend = 0;
  for (let tries = 0; tries < 120 && long > 1.5 * short && h < longest; tries++) {
    const ahead = fn(moved(theta, axis, h)) - value, behind = fn(moved(theta, axis, -h)) - value;
    // The slope counts a little, or a straight stretch would send the probe to infinity.
    const bend = Math.abs(ahead + behind) + 1e-3 * Math.abs(ahead - behind);
    if (bend <= 4 * wanted) [short, shortBend] = [h, bend];
    else long = h;
    if (short === h && bend >= wanted / 4) break;
    const guess = h * Math.min(1e3, Math.max(1e-3, Number.isFinite(bend) ? Math.sqrt(wanted / bend) : 0.1));
    h = guess > 1.2 * short && guess < long / 1.2 ? guess : Math.sqrt(short) * Math.sqrt(long);
  }
  return { step: exactStep(theta, scaled(axis, shortBend > 0 ? short : 0.5)), bend: shortBend };
}

/** The highest place found along `step` by halving or doubling it, or `from` if none is higher. NaN is never higher. */
export function climb(fn: Target["fn"], from: Position, step: Vector): Position {
  let best = from;
  const improves = (length: number): boolean => {
    const theta = moved(from.theta, step, length);
    const value = theta.every(Number.isFinite) ? fn(theta) : NaN;
    if (!(value > best.value && value < Infinity)) return false;
    best = { theta, value };
    return true;
  };
  let length = 1;
  while (!improves(length)) if ((length /= 4) < 1e-30) return from;
  if (length === 1) { while (length < 1e12 && improves(2 * length)) length *= 2; }
  if (length <= 1) { while (improves(length / 2)) length /= 2; }
  return best;
}
