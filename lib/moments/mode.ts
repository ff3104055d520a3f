/**
 * Finds a mode by Newton's method. Each step works along the last Hessian's own axes, scaled to
 * standard deviations, so the parameters' units and correlations cost no accuracy.
 */
import { show } from "../checks.ts";
import { ComputationError } from "../errors.ts";
import { type Target, unusable } from "./callbacks.ts";
import { alongLine, type Derivatives, derivativesAlong } from "./derivatives.ts";
import { brief } from "./floats.ts";
import {
  combination,
  eigen,
  identity,
  lowerFactor,
  moved,
  scaled,
  transposed,
  type Vector,
} from "./matrices.ts";
import { climb, type Position, type Probe, probeAlong } from "./steps.ts";

const MAX_STEPS = 300;
/** Within this many standard deviations of the mode, Newton's step is trusted over a comparison of values. */
const NEAR = 0.01;
/** A parameter that the others fix to this share of its standard deviation is not identified. */
const SINGULAR = 3e-8;

/** A mode, with the lower Cholesky factor (rows) of the inverse of minus the Hessian there. */
export interface Peak extends Position {
  factor: number[][];
}

export interface SearchOptions {
  /** Directions of about one standard deviation, if a similar function has shown them. */
  axes?: readonly Vector[];
  /** How close to the mode is close enough, in standard deviations. */
  tolerance?: number;
  /** Whether the target's own derivatives have been checked already. */
  trusted?: boolean;
}

/** The local quadratic model. */
interface Model extends Derivatives {
  probes: Probe[];
  /** Its principal axes, one standard deviation long. */
  axes: number[][];
  /** Minus the Hessian's eigenvalues, once its diagonal is scaled to 1. */
  curvatures: number[];
  newton: number[];
  /** The length of `newton`, in standard deviations. */
  distance: number;
}

function modelAt(target: Target, here: Position, probes: Probe[], tolerance: number): Model {
  const steps = probes.map((probe) => probe.step);
  const derivatives = derivativesAlong(target, here.theta, here.value, steps, tolerance);
  const { gradient, hessian } = derivatives;
  const units = probes.map(({ bend }, i) =>
    1 / Math.sqrt(Math.max(Math.abs(hessian[i][i]), 1e-10 * bend) || 1)
  );
  const { values, vectors } = eigen(hessian.map((row, i) => row.map((h, j) => -h * units[i] * units[j])));
  // Taking each curvature's size makes the step go uphill at a saddle or in a trough too.
  const weights = vectors.map((vector, k) =>
    vector.map((entry, i) => entry * units[i] / Math.sqrt(Math.max(Math.abs(values[k]), 1e-10)))
  );
  const axes = weights.map((weight) => combination(steps, weight));
  const slopes = combination(transposed(weights), gradient);
  const [newton, distance] = [combination(axes, slopes), Math.hypot(...slopes)];
  return { ...derivatives, probes, axes, curvatures: values, newton, distance };
}

function isDegenerate(probes: readonly Probe[]): boolean {
  const factor = lowerFactor(transposed(probes.map((probe) => probe.step)));
  return factor.some((row, i) => !(row[i] > SINGULAR * Math.hypot(...row)));
}

function noMode({ name }: Target, { theta }: Position): ComputationError {
  return new ComputationError(
    "no-solution",
    `Found no mode of ${name} with a positive definite Hessian: it does not fall on every side of ` +
      `${show(theta)}, where the search ended. Check its sign, add a proper prior, or put bounded ` +
      "parameters on an unbounded scale",
  );
}

function singular({ name }: Target, { theta }: Position): ComputationError {
  return new ComputationError(
    "no-solution",
    `The Hessian of minus ${name} is not positive definite at ${show(theta)}: in some direction the mode ` +
      "is flat, or narrower than the rounding of theta. Drop or centre a parameter, or add a proper prior",
  );
}

/** A wrong gradient or Hessian would give a wrong answer in silence, so compare them with differences. */
function checkGivenDerivatives(target: Target, here: Position, model: Model): void {
  if (!target.gr && !target.he) return;
  model.probes.forEach(({ step, bend }, i) => {
    const { values, error } = alongLine(target.fn, here.theta, here.value, step, 1e-7);
    [model.gradient[i], model.hessian[i][i]].forEach((given, k) => {
      const allowed = 1e-3 * (bend + Math.abs(values[k])) + 100 * (error + model.errors[i]);
      if (Math.abs(given - values[k]) <= allowed || bend === 0 || !Number.isFinite(error)) return;
      const member = k === 1 && target.he ? "he" : "gr";
      throw new ComputationError(
        "callback-failed",
        `${member} does not match fn at ${show(here.theta)}: in one direction it gives ${
          brief(given)
        }, and ` +
          `differences give ${brief(values[k])}. Return the derivatives of fn itself, or leave ${member} out`,
      );
    });
  });
}

/** Refuses a resting place of the search that is no smooth, strict maximum. */
function checkMaximum(target: Target, here: Position, { probes, hessian, errors, curvatures }: Model): void {
  const rises = (step: Vector, h: number): boolean => target.fn(moved(here.theta, step, h)) >= here.value;
  for (const { step } of probes) {
    const [ahead, behind] = [1, -1].map((side) => rises(step, side) && rises(step, side / 8));
    if (ahead !== behind) throw noMode(target, here);
  }
  // θ⁴ bends over a step though it has no curvature.
  const flat = probes.some(({ bend }, i) => !(bend > 0 && Math.abs(hessian[i][i]) > 1e-6 * bend));
  if (flat || !curvatures.every((curvature) => curvature > 1e-3)) throw singular(target, here);
  if (errors.every((error, i) => error < -1e-3 * hessian[i][i])) return;
  throw new ComputationError(
    "no-solution",
    `Found no positive definite Hessian at the mode of ${target.name}, ${show(here.theta)}: it has a ` +
      "corner, an edge or too much rounding noise there. Use a smooth function of unbounded parameters",
  );
}

/** Newton's step, or failing that a step along any axis, which leaves a saddle or slides along an edge. */
function ascend(fn: Target["fn"], here: Position, model: Model): Position {
  const next = model.distance > 1e-6 ? climb(fn, here, model.newton) : here;
  if (next.value - here.value > 1e-6) return next;
  const ways = [...model.axes, ...model.probes.map((probe) => probe.step)].flatMap((
    way,
  ) => [way, scaled(way, -1)]);
  const rounding = 1e-9 + 16 * Number.EPSILON * Math.abs(here.value);
  return ways.reduce((best, way) => {
    const tried = climb(fn, best, way);
    return tried.value - best.value > rounding ? tried : best;
  }, next);
}

export function findMode(target: Target, start: Vector, options: SearchOptions = {}): Peak {
  const { tolerance = 1e-9, trusted = false } = options, coordinates = identity(start.length);
  let here: Position = { theta: start, value: target.fn(start) };
  if (!Number.isFinite(here.value)) throw unusable(target.name, here.value, "the start", start);
  if (start.length === 0) return { ...here, factor: [] };

  let axes = options.axes ?? coordinates, precise = options.axes !== undefined;
  let lastDistance = Infinity, lastReset = -Infinity, rests = 0;
  for (let count = 0; count < MAX_STEPS; count++) {
    const probes = axes.map((axis) => probeAlong(target.fn, here, axis));
    if (here.theta.some((entry) => Math.abs(entry) > 1e150)) break;
    if (isDegenerate(probes)) {
      // Far from the mode one term can swamp the rest, so start afresh for as long as that helps.
      if (here.value - lastReset < 1e-6) throw singular(target, here);
      [axes, lastReset] = [coordinates, here.value];
      continue;
    }
    const model = modelAt(target, here, probes, precise ? tolerance / 100 : 1e-3);
    if (!trusted && count === 0) checkGivenDerivatives(target, here, model);
    if (!Number.isFinite(model.distance)) break;
    const { distance, curvatures } = model;

    const near = distance < NEAR && curvatures.every((curvature) => curvature > 0);
    let next = here;
    if (near && distance > tolerance && (distance < 0.9 * lastDistance || !precise)) {
      const theta = moved(here.theta, model.newton, 1), value = target.fn(theta);
      if (value > here.value - 1e-6 - 1e-13 * Math.abs(value)) next = { theta, value };
    } else if (!near) next = ascend(target.fn, here, model);

    // At rest, the Hessian is only as good as the axes that it was measured along.
    const settled = precise && curvatures.every((curvature) => curvature > 0.1);
    if (next === here && (settled || ++rests > 4)) {
      if (!trusted) checkGivenDerivatives(target, here, model);
      checkMaximum(target, here, model);
      if (distance > NEAR) break;
      return { ...here, factor: lowerFactor(transposed(model.axes)) };
    }
    lastDistance = precise ? distance : Infinity;
    precise = distance < 0.3 || next === here;
    [here, axes] = [next, model.axes];
  }
  throw noMode(target, here);
}
