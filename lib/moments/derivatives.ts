/** Numerical derivatives: central differences over shrinking steps, extrapolated to a step of zero. */
import type { Target } from "./callbacks.ts";
import { spacing } from "./floats.ts";
import { dot, identity, moved, scaled, type Vector } from "./matrices.ts";

const MAX_HALVINGS = 24;
/** A step is a multiple of this many roundings of its origin, so that its halves land on doubles too. */
const STEP_QUANTUM = 64;

export interface Estimate {
  values: number[];
  error: number;
}

/** The derivatives of z ↦ f(θ + Σ zₖ stepₖ) at 0, with the largest error of each step's own. */
export interface Derivatives {
  gradient: number[];
  hessian: number[][];
  errors: number[];
}

/** Richardson's table, stopped as Ridders does, where rounding starts to outweigh truncation. */
function extrapolated(difference: (h: number) => Estimate, tolerance: number): Estimate {
  let previous: number[][] = [], best: Estimate | undefined, setbacks = 0;
  for (let level = 0; level < MAX_HALVINGS; level++) {
    const { values, error: rounding } = difference(2 ** -level);
    best ??= { values, error: Infinity };
    if (!values.every(Number.isFinite)) {
      previous = [];
      continue;
    }
    const row = [values], before = best.error;
    previous.forEach((coarse, k) => {
      const next = row[k].map((fine, i) => fine + (fine - coarse[i]) / (4 ** (k + 1) - 1));
      const error = Math.max(rounding, ...next.map((value, i) => Math.abs(value - coarse[i])));
      if (error < best!.error) best = { values: next, error };
      row.push(next);
    });
    previous = row;
    const size = Math.max(...best.values.map(Math.abs));
    if (best.error <= tolerance * size || 4 * rounding >= best.error) break;
    if (best.error === before && best.error < 1e-3 * size && ++setbacks === 2) break;
  }
  return best!;
}

/** The first and second derivatives of h ↦ fn(theta + h × step), where fn is `value`. */
export function alongLine(
  fn: Target["fn"],
  theta: Vector,
  value: number,
  step: Vector,
  tolerance: number,
): Estimate {
  return extrapolated((h) => {
    const ahead = fn(moved(theta, step, h)), behind = fn(moved(theta, step, -h));
    return {
      values: [(ahead - behind) / (2 * h), ((ahead - value) + (behind - value)) / (h * h)],
      error: Number.EPSILON * (Math.abs(ahead) + Math.abs(behind)) / (h * h),
    };
  }, tolerance);
}

/** `step`, rounded so that adding it to `theta` is exact. Far from zero, that rounding would be the main error. */
export function exactStep(theta: Vector, step: Vector): number[] {
  return step.map((entry, i) => {
    const quantum = STEP_QUANTUM * spacing(Math.abs(theta[i]) + Math.abs(entry));
    return Math.round(entry / quantum) * quantum;
  });
}

/** Uses the target's own derivatives where it has them. `tolerance` is relative. */
export function derivativesAlong(
  { fn, gr, he }: Target,
  theta: Vector,
  value: number,
  steps: readonly Vector[],
  tolerance: number,
): Derivatives {
  const projected = (vector: Vector): number[] => steps.map((step) => dot(step, vector));
  const lines = gr ? [] : steps.map((step) => alongLine(fn, theta, value, step, tolerance));
  const gradient = gr ? projected(gr(theta)) : lines.map((line) => line.values[0]);
  const errors = steps.map((_, i) => lines[i]?.error ?? 0);
  let rows: number[][];
  if (he) {
    const given = he(theta);
    rows = steps.map((step) => projected(given.map((row) => dot(row, step))));
  } else if (gr) {
    rows = steps.map((step, i) => {
      const { values, error } = extrapolated((h) => {
        const change = moved(gr(moved(theta, step, h)), gr(moved(theta, step, -h)), -1);
        return { values: scaled(projected(change), 0.5 / h), error: 0 };
      }, tolerance);
      errors[i] = error;
      return values;
    });
  } else {
    rows = identity(steps.length);
    steps.forEach((step, i) => {
      rows[i][i] = lines[i].values[1];
      for (let j = 0; j < i; j++) {
        const both = alongLine(fn, theta, value, moved(step, steps[j], 1), tolerance);
        rows[i][j] = rows[j][i] = (both.values[1] - rows[i][i] - rows[j][j]) / 2;
      }
    });
  }
  return { gradient, hessian: rows.map((row, i) => row.map((entry, j) => (entry + rows[j][i]) / 2)), errors };
}

/** A step in one coordinate over which `fn` is nearly a parabola, yet changes by far more than its rounding. */
function smoothStep(fn: Target["fn"], theta: Vector, value: number, axis: Vector): number {
  const at = (h: number): number => fn(moved(theta, axis, h)) - value;
  const shape = (h: number): { change: number; smooth: boolean } => {
    const ahead = at(h), behind = at(-h), change = Math.abs(ahead) + Math.abs(behind);
    // Uneven fractions, so that a periodic function cannot pass for a parabola; a small one, so that a ripple cannot.
    const fits = (t: number): boolean =>
      Math.abs(at(t * h) - t * (ahead - behind + t * (ahead + behind)) / 2) <=
        0.02 * Math.abs(t) * change + 8 * Number.EPSILON * Math.abs(value);
    return { change, smooth: change < Infinity && [0.382, -0.707, 1.3e-4].every(fits) };
  };
  const place = Math.abs(dot(theta, axis)), least = STEP_QUANTUM * spacing(place);
  let h = Math.max(place, 1) / 4;
  while (h > 4 * least && !shape(h).smooth) h /= 4;
  for (let tries = 0; tries < 500; tries++) {
    const wider = shape(4 * h);
    if (!wider.smooth || wider.change > Math.abs(value) || h > 1e100) break;
    h *= 4;
  }
  return Math.max(h, least);
}

/** The gradient, and on request the Hessian, at any place and whatever the coordinates' scales. */
export function derivativesAt(
  target: Target,
  theta: Vector,
): { gradient: () => number[]; hessian: () => number[][] } {
  const value = target.fn(theta);
  const steps = identity(theta.length).map((axis) =>
    exactStep(theta, scaled(axis, smoothStep(target.fn, theta, value, axis)))
  );
  return {
    gradient: () =>
      steps.map((step, i) => alongLine(target.fn, theta, value, step, 1e-12).values[0] / step[i]),
    hessian: () =>
      derivativesAlong(target, theta, value, steps, 1e-12).hessian.map((row, i) =>
        row.map((entry, j) => entry / steps[i][i] / steps[j][j])
      ),
  };
}
