/** Gauss–Hermite product rules, moved to a peak and stretched to its width. */
import { counted, wholeNumber } from "../checks.ts";
import { LimitError } from "../errors.ts";
import { type Target, unusable } from "./callbacks.ts";
import { boundary, largest } from "./floats.ts";
import type { Vector } from "./matrices.ts";
import type { Peak } from "./mode.ts";

const MAX_NODES = 200;
const MAX_GRID = 2 ** 24;
const DEFAULT_NODES = 5;
const PROGRESS_EVERY = 4096;

/** The points z for the standard normal density φ, and the logarithms of their weights over φ(z). */
interface Rule {
  points: number[];
  logWeights: number[];
}

/** The orthonormal Hermite polynomial of degree `count - 1` at z, and how many roots of the next lie above z. */
function hermite(count: number, z: number): { lower: number; rootsAbove: number } {
  let lower = 0, value = 1, rootsAbove = 0;
  for (let k = 0; k < count; k++) {
    [lower, value] = [value, (z * value - Math.sqrt(k) * lower) / Math.sqrt(k + 1)];
    if (value < 0 !== lower < 0) rootsAbove++;
  }
  return { lower, rootsAbove };
}

const rules = new Map<number, Rule>();

export function hermiteRule(count: number): Rule {
  if (!rules.has(count)) {
    const upper = Array.from(
      { length: count >> 1 },
      (_, k) => boundary(0, 2 * Math.sqrt(count), (z) => hermite(count, z).rootsAbove > k),
    );
    const points = [...upper.map((z) => -z), ...(count % 2 ? [0] : []), ...upper.reverse()];
    const logWeights = points.map((z) =>
      (z * z + Math.log(2 * Math.PI)) / 2 - Math.log(count) - 2 * Math.log(Math.abs(hermite(count, z).lower))
    );
    rules.set(count, { points, logWeights });
  }
  return rules.get(count)!;
}

/** The nodes for each of `dimension` parameters, if their grid can be finished. */
export function checkedNodes(given: unknown, dimension: number): number {
  const nodes = wholeNumber("nodes", given ?? DEFAULT_NODES, 1), size = nodes ** dimension;
  const most = Math.min(MAX_NODES, Math.floor(MAX_GRID ** (1 / dimension) + 1e-9));
  if (nodes <= most) return nodes;
  const limit = size > MAX_GRID ? counted(MAX_GRID, "point") : `${MAX_NODES} nodes`;
  throw new LimitError(
    "too-large",
    `${nodes} nodes in ${counted(dimension, "dimension")} make a grid of ${
      size < 1e15 ? counted(size, "point") : `${size.toPrecision(3)} points`
    }, too many for the limit of ${limit}: pass nodes of at most ${most}`,
  );
}

/** Visits θ = mode + L z over the product grid, always in one order. `theta` is reused between visits. */
export function forEachNode(
  { theta: mode, factor }: Peak,
  nodes: number,
  visit: (theta: Vector, index: number, logWeight: number) => void,
): void {
  const { points, logWeights } = hermiteRule(nodes), theta = [...mode], z = mode.map(() => 0);
  let index = 0;
  // L is lower triangular, so a coordinate is known as soon as its own point is chosen.
  const descend = (i: number, logWeight: number): void => {
    if (i === mode.length) return visit(theta, index++, logWeight);
    let shift = 0;
    for (let j = 0; j < i; j++) shift += factor[i][j] * z[j];
    for (let k = 0; k < nodes; k++) {
      theta[i] = mode[i] + (shift + factor[i][i] * points[k]);
      // Far from zero the node is rounded, so φ is taken where it really lies.
      z[i] = (theta[i] - mode[i] - shift) / factor[i][i];
      descend(i + 1, logWeight + logWeights[k] + (z[i] - points[k]) * (z[i] + points[k]) / 2);
    }
  };
  descend(0, 0);
}

/** The rule's value for ∫ exp(target). */
export interface Quadrature {
  /** The integral's logarithm, less the target's value at the peak. */
  logVolume: number;
  /** Each node's share of the integral. */
  shares: Float64Array;
}

export function integrateAround(
  { fn, name }: Target,
  peak: Peak,
  nodes: number,
  onProgress?: (fraction: number) => void,
): Quadrature {
  const shares = new Float64Array(nodes ** peak.theta.length);
  forEachNode(peak, nodes, (theta, index, logWeight) => {
    const value = fn(theta);
    if (!(value < Infinity)) throw unusable(name, value, "a node", theta);
    shares[index] = value - peak.value + logWeight;
    if (index % PROGRESS_EVERY === 0) onProgress?.(index / shares.length);
  });
  const top = largest(shares);
  if (top === -Infinity) throw unusable(name, top, "every node around the mode", peak.theta);
  let sum = 0;
  for (let i = 0; i < shares.length; i++) sum += shares[i] = Math.exp(shares[i] - top);
  for (let i = 0; i < shares.length; i++) shares[i] /= sum;
  onProgress?.(1);
  const logDeterminant = peak.factor.reduce((total, row, i) => total + Math.log(row[i]), 0);
  return { logVolume: logDeterminant + top + Math.log(sum), shares };
}
