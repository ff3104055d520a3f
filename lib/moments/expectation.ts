/** Posterior expectations: over the posterior's own nodes, or as a ratio of two adapted integrals. */
import { ComputationError } from "../errors.ts";
import { type Target, unusable } from "./callbacks.ts";
import { type Fit, regressionOn } from "./fit.ts";
import { largest, logAdd } from "./floats.ts";
import { forEachNode, integrateAround } from "./hermite.ts";
import { moved, transposed, type Vector } from "./matrices.ts";
import { findMode, type Peak } from "./mode.ts";

type Scalar = Target["fn"];

const PROBES = Array.from({ length: 13 }, (_, k) => k - 6);
/** The largest shift, over how much g varies in the bulk of the posterior. */
const MAX_LIFT = 1e4;

/** Visits the nodes that carry weight, since g need not exist where the posterior is zero. */
function forEachTerm(
  peak: Peak,
  nodes: number,
  shares: Float64Array,
  g: Scalar,
  visit: (value: number, share: number) => void,
): void {
  forEachNode(peak, nodes, (theta, index) => {
    if (shares[index] === 0) return;
    const value = g(theta);
    if (!Number.isFinite(value)) throw unusable("g", value, "a node", theta);
    visit(value, shares[index]);
  });
}

export function averageOverNodes(
  { peak, nodes, shares }: Pick<Fit, "peak" | "nodes" | "shares">,
  g: Scalar,
): number {
  let sum = 0;
  forEachTerm(peak, nodes, shares, g, (value, share) => sum += share * value);
  return sum;
}

/** Summed in logarithms, where g may overflow at a node of tiny weight. */
export function averageFromLogarithm({ peak, nodes, shares }: Fit, { fn, name }: Target): number {
  let logSum = -Infinity;
  forEachNode(peak, nodes, (theta, index) => {
    if (shares[index] === 0) return;
    const value = fn(theta);
    if (!(value < Infinity)) throw unusable(name, value, "a node", theta);
    logSum = logAdd(logSum, value + Math.log(shares[index]));
  });
  return Math.exp(logSum);
}

const added = (a: Vector[], b: Vector[]): number[][] => a.map((row, i) => moved(row, b[i], 1));

/** The log posterior plus log g, and its own peak. */
function tilted({ target, peak }: Fit, logG: Target): { product: Target; top: Peak } {
  const atMode = logG.fn(peak.theta), [gr, he] = [logG.gr, logG.he];
  if (!Number.isFinite(atMode)) throw unusable(logG.name, atMode, "the posterior's mode", peak.theta);
  const product: Target = {
    name: `${target.name} plus log g`,
    fn(theta) {
      const value = target.fn(theta);
      return value === -Infinity ? value : value + logG.fn(theta);
    },
    gr: target.gr && gr && ((theta) => moved(target.gr!(theta), gr(theta), 1)),
    he: target.he && he && ((theta) => added(target.he!(theta), he(theta))),
  };
  try {
    return { product, top: findMode(product, peak.theta, { axes: transposed(peak.factor) }) };
  } catch (cause) {
    if (!(cause instanceof ComputationError) || cause.code !== "no-solution") throw cause;
    const message =
      `The moment diverges, or g is too rough for method "correct" and needs "reuse". ${cause.message}`;
    throw new ComputationError("no-solution", message, { cause });
  }
}

export function ratioFromLogarithm(fit: Fit, logG: Target): number {
  const { product, top } = tilted(fit, logG);
  return Math.exp(
    top.value - fit.peak.value + integrateAround(product, top, fit.nodes).logVolume - fit.logVolume,
  );
}

/** Whether positive values fall and then rise, by more than their rounding. */
function dips(line: Vector): boolean {
  const changes = line.slice(1).map((value, k) => value / line[k] - 1);
  const fall = changes.findIndex((change) => change < -1e-12);
  return fall >= 0 && changes.slice(fall).some((change) => change > 1e-12);
}

/** The least and the greatest value of g that were seen, and what to add to it. */
interface Lift {
  least: number;
  most: number;
  shift: number;
}

/** Chooses s so that the posterior times g + s has one smooth peak. */
function liftFor({ peak, nodes, shares }: Fit, g: Scalar, atMode: number): Lift {
  const probed = peak.theta.map((_, index) => {
    const direction = regressionOn(peak, index);
    return PROBES.map((z) => g(moved(peak.theta, direction, z)));
  });
  const lines = probed.map((line) => line.filter(Number.isFinite));
  let [low, high] = [Math.min(...lines.flat()), Math.max(...lines.flat())], [least, most] = [low, high];
  let spread = largest(probed.flatMap((line) => line.slice(5, 8)).map((value) => Math.abs(value - atMode)));
  // A product such as θ₀θ₁ can be flat along every axis, and only the nodes show that it is not.
  forEachTerm(peak, nodes, shares, g, (value, share) => {
    if (share > 1e-9) [least, most] = [Math.min(least, value), Math.max(most, value)];
    spread += share * Math.abs(value - atMode);
  });
  if (least > 0 && !lines.some(dips) && low < high) return { least, most, shift: 0 };
  if (most - least > 3 * (high - low)) [low, high] = [least, most];
  // Past this size a larger s changes nothing but the rounding, which it multiplies.
  return {
    least,
    most,
    shift: Math.min(10 * (high - low) - low, MAX_LIFT * (spread || high - low) - atMode),
  };
}

/** E[g + s] − s by the ratio, arranged so that a large s does not round g away. */
export function ratio(fit: Fit, g: Scalar): number {
  const { target, nodes } = fit, atMode = g(fit.peak.theta);
  if (!Number.isFinite(atMode)) throw unusable("g", atMode, "the posterior's mode", fit.peak.theta);
  const { least, most, shift } = liftFor(fit, g, atMode);
  if (least === most) return atMode;
  const { top } = tilted(fit, { name: "g", fn: (theta) => Math.log((g(theta) + shift) / (atMode + shift)) });
  // On the numerator's nodes, Z(l + log(g + s)) is Z(l) times the average of g + s, whatever their signs.
  const peak = { ...top, value: fit.peak.value },
    { shares, logVolume } = integrateAround(target, peak, nodes);
  const average = averageOverNodes({ peak, nodes, shares }, g), change = logVolume - fit.logVolume;
  if (shift === 0) return Math.sign(average) * Math.exp(Math.log(Math.abs(average)) + change);
  const rounding = 4 * Number.EPSILON * (1 + Math.abs(peak.value) + Math.abs(logVolume));
  const result = average + (Math.abs(change) > rounding ? (average + shift) * Math.expm1(change) : 0);
  if (result >= least && result <= most) return result;
  throw new ComputationError(
    "no-solution",
    `The moment comes out as ${result}, outside the values of g: nodes: ${nodes} is too few for this ` +
      "posterior. Use more, or take the mean and sd from a marginal",
  );
}

/** Nodes near the mode give a finite number for any moment, so look far out for a tail that does not fade. */
export function checkConverges({ target, peak, names }: Fit, logSize: Scalar): void {
  names.forEach((name, index) => {
    const direction = regressionOn(peak, index);
    const logMass = (z: number): number => {
      const theta = moved(peak.theta, direction, z), value = target.fn(theta) - peak.value;
      return value > -Infinity ? value + logSize(theta) + Math.log(Math.abs(z)) : value;
    };
    const bulk = largest([-2, -1, 1, 2].map(logMass));
    for (const side of [-1, 1]) {
      const far: number[] = [];
      for (let z = 8; z < 1e7 && !(far.at(-1)! < bulk - 40); z *= 2) {
        const value = logMass(side * z);
        if (!(value < Infinity)) break;
        far.push(value);
      }
      if (far.length < 4 || !(far.at(-1)! > far.at(-2)! - 1e-4)) continue;
      throw new ComputationError(
        "divergent",
        `The moment diverges: g grows as fast as the posterior falls in a tail of ${name}. Use quantiles of a marginal`,
      );
    }
  });
}
