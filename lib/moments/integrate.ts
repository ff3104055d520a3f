/** Integrates a weight times a density, in logarithms, and says so if the result cannot be trusted. */
import { ComputationError } from "../errors.ts";
import { ChebyshevRule } from "./chebyshev.ts";
import type { Density, Weight } from "./density.ts";
import { brief, largest } from "./floats.ts";
import { NEGLIGIBLE, type Ray, raysOf } from "./rays.ts";

export const RULE = new ChebyshevRule(24);
/** The estimated relative error at which refinement stops, and the largest that is returned. */
const [AIM, PROMISE] = [1e-10, 1e-9];
/** A built-in family is smooth; a user's density may have narrow features, and hundreds of steps. */
const EFFORT = { known: { joined: 10, panels: 3000 }, own: { joined: 1, panels: 30_000 } };

/** A sum, the sum of its terms' sizes, and its error, each in units of exp(logUnit). */
export interface Integral {
  logUnit: number;
  sum: number;
  size: number;
  error: number;
}

interface Panel extends Integral {
  ray: Ray;
  from: number;
  to: number;
}

function panelOver(ray: Ray, from: number, to: number, values: Float64Array): Panel {
  const { points, weights } = RULE, width = to - from;
  let logUnit = -Infinity, sum = 0, size = 0;
  for (let j = 0; j < points.length; j++) {
    values[j] = ray.logAt(from + width * points[j]);
    if (values[j] > logUnit) logUnit = values[j];
  }
  for (let j = 0; j < points.length; j++) {
    const value = Math.exp(values[j] - logUnit) || 0;
    values[j] = value && value * ray.signAt(from + width * points[j]);
    sum += weights[j] * values[j];
    size += weights[j] * value;
  }
  return { ray, from, to, logUnit, sum: sum * width, size: size * width, error: RULE.misfit(values) * width };
}

/** The stretches between probes that may matter, with up to `most` joined where the logarithm is straight. */
function stretchesOf({ places, values }: Ray, floor: number, most: number): [number, number][] {
  // Between probes a hump can stand far higher than at them.
  const matters = (k: number): boolean =>
    values[k] > floor || (values[k] > -Infinity && !(values[k] < values[k - 1] || values[k] < values[k + 1]));
  const rise = (k: number): number => values[k + 1] - values[k];
  const stretches: [number, number][] = [];
  for (let k = 0; k + 1 < places.length; k++) {
    if (!matters(k) && !matters(k + 1)) continue;
    const first = k;
    while (k + 1 - first < most && Math.abs(rise(k + 1) - rise(first)) < 0.5) k++;
    stretches.push([places[first], places[k + 1]]);
  }
  return stretches;
}

function total(parts: readonly Integral[]): Integral {
  const whole = { logUnit: largest(parts.map((part) => part.logUnit)), sum: 0, size: 0, error: 0 };
  for (const { logUnit, sum, size, error } of parts) {
    const factor = Math.exp(logUnit - whole.logUnit) || 0;
    whole.sum += factor * sum;
    whole.size += factor * size;
    whole.error += factor * error;
  }
  return whole;
}

const logErrorOf = ({ logUnit, error }: Integral): number => logUnit + Math.log(error);

/** Halves the worst panels until the error is small enough, or more halving is of no use. */
function refined(panels: Panel[], tails: readonly Integral[], values: Float64Array, most: number): Panel[] {
  const history: number[] = [];
  while (history.length < 200 && panels.length < most) {
    const { logUnit, sum, size, error } = total([...panels, ...tails.map((tail) => ({ ...tail, error: 0 }))]);
    const allowed = AIM * Math.max(Math.abs(sum), 1e-3 * size);
    // Rounding noise in the density does not shrink with the panels.
    const stalled = error < PROMISE * size && error / size > 0.7 * history.at(-3)!;
    if (error <= allowed || stalled) break;
    history.push(error / size);
    const limit = logUnit + Math.log(Math.max(allowed, error / 4) / panels.length);
    panels = panels.flatMap((panel) => {
      const { ray, from, to } = panel, middle = (from + to) / 2;
      if (!(logErrorOf(panel) > limit && from < middle && middle < to)) return panel;
      return [panelOver(ray, from, middle, values), panelOver(ray, middle, to, values)];
    });
  }
  return panels;
}

/** `subject` names the integral in refusals; places there are `origin` plus the density's own. */
export function integrate(density: Density, weight: Weight, subject: string, origin = 0): Integral {
  const rays = raysOf(density, weight), values = new Float64Array(RULE.points.length);
  const near = (place: number): string =>
    `${Number.isFinite(place) ? "near" : "towards"} x = ${brief(origin + place, 15)}`;
  const tails = rays.flatMap((ray) =>
    ray.tails.map(({ start, logValue, logError, diverges, towards }) => {
      if (diverges) {
        const mend = "choose an order for which it exists";
        throw new ComputationError("divergent", `${subject} diverges ${near(towards)}: ${mend}`);
      }
      const logUnit = Math.max(logValue, logError), size = Math.exp(logValue - logUnit);
      return { logUnit, sum: size * ray.signAt(start), size, error: Math.exp(logError - logUnit), towards };
    })
  );
  const floor = largest(rays.map((ray) => largest(ray.values))) + NEGLIGIBLE;
  const effort = density.known ? EFFORT.known : EFFORT.own;
  const first = rays.flatMap((ray) =>
    stretchesOf(ray, floor, effort.joined).map(([a, b]) => panelOver(ray, a, b, values))
  );
  const parts = [...refined(first, tails, values, effort.panels), ...tails], whole = total(parts);
  if (whole.error <= PROMISE * whole.size) return whole;

  // A tail in doubt is the cause of whatever roughness leads up to it.
  const doubtful = tails.find((tail) => logErrorOf(tail) > whole.logUnit + Math.log(PROMISE * whole.size));
  const worst = doubtful ?? parts.reduce((a, b) => logErrorOf(b) > logErrorOf(a) ? b : a);
  if ("ray" in worst) {
    throw new ComputationError(
      "no-solution",
      `${subject} cannot be found to 9 digits: the density is too noisy or rough ` +
        `${near(worst.ray.placeAt(worst.from))}. Centre and scale x, and avoid cancellation in logPdf`,
    );
  }
  throw new ComputationError(
    "divergent",
    `${subject} diverges, or depends on the density ${near(worst.towards)} in more detail than doubles ` +
      "can give. Compute logPdf in logarithms throughout, centre and scale x, or choose another order",
  );
}

export const valueOf = ({ logUnit, sum }: Integral): number =>
  sum === 0 ? 0 : Math.sign(sum) * Math.exp(logUnit + Math.log(Math.abs(sum)));
