/** Patterns for the models' tests, and the slow twin of a fit: the definitions, pair by pair. */
import { PointPattern, Region } from "../../mod.ts";
import { seeded } from "../support/random.ts";

export const square = Region.rectangle([0, 1], [0, 1]);
export const holed = Region.polygon([[[0, 0], [1, 0.1], [0.9, 1], [0.1, 0.8]], [[0.4, 0.4], [0.6, 0.4], [
  0.5,
  0.6,
]]]);

/** `count` places in a region of the unit square, no two within `apart`, of types a and b in turn. */
export function scattered(seed, count, { region = square, apart = 0 } = {}) {
  const random = seeded(seed), x = [], y = [];
  while (x.length < count) {
    const u = random.uniform(), v = random.uniform();
    if (region.contains(u, v) && (!apart || x.every((_, i) => Math.hypot(x[i] - u, y[i] - v) > apart))) {
      x.push(u), y.push(v);
    }
  }
  return new PointPattern({ x, y, region, marks: { type: x.map((_, i) => "ab"[i % 2]) } });
}

/** Random dummy points, with equal weights for them and the data. */
export function quadratureFor(pattern, count = 600) {
  const { x, y } = scattered(999, count, { region: pattern.region }), all = count + pattern.length;
  return { x, y, weights: Array(all).fill(pattern.region.area / all) };
}

export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
export const dot = (a, b) => sum(a.map((value, k) => value * b[k]));
export const distance = (p, q) => Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
export const pointsOf = ({ x, y, marks }) =>
  Array.from(x, (_, i) => ({ x: x[i], y: y[i], type: marks?.type?.[i] }));

function distanceToBoundary({ rings }, { x, y }) {
  return Math.min(...rings.flatMap((ring) =>
    ring.map(([x0, y0], i) => {
      const [x1, y1] = ring[(i + 1) % ring.length], dx = x1 - x0, dy = y1 - y0;
      const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)));
      return Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
    })
  ));
}

/** The matrix of Σ weight a bᵀ over `[weight, a, b]`. */
function products(terms) {
  return terms[0][1].map((_, i) =>
    terms[0][1].map((_, j) => sum(terms.map(([weight, a, b]) => weight * a[i] * b[j])))
  );
}

function inverse(matrix) {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  rows.forEach((_, i) => {
    const pivot = rows[i] = rows[i].map((value) => value / rows[i][i]);
    rows.forEach((row, k) => k === i || (rows[k] = row.map((value, j) => value - row[i] * pivot[j])));
  });
  return rows.map((row) => row.slice(matrix.length));
}

const times = (a, b) => a.map((row) => b[0].map((_, j) => dot(row, b.map((line) => line[j]))));

/** At the coefficients `theta`: the log likelihood, the Newton step that is left, the standard errors and the AIC. */
export function slowFit(pattern, { trend, potential, offset = () => 0, border, quadrature }, theta) {
  const data = pointsOf(pattern), zeros = potential ? potential(Infinity).map(() => 0) : [];
  const rowOf = (place, index) => {
    const pairs = potential
      ? data.filter((_, j) => j !== index).map((point) => potential(distance(place, point)))
      : [];
    const v = [...trend(place), ...zeros.map((_, k) => sum(pairs.map((entries) => entries[k])))];
    const logIntensity = v.includes(-Infinity) ? -Infinity : offset(place) + dot(theta, v);
    return {
      place,
      v,
      logIntensity,
      mass: quadrature.weights[index] * Math.exp(logIntensity),
      isData: index < data.length,
    };
  };
  const rows = [...data, ...pointsOf(quadrature)].map(rowOf)
    .filter(({ place, logIntensity }) =>
      logIntensity > -Infinity && distanceToBoundary(pattern.region, place) >= border
    );
  const kept = rows.filter(({ isData }) => isData);
  const logLikelihood = sum(kept.map((row) => row.logIntensity)) - sum(rows.map((row) => row.mass));
  const score = theta.map((_, k) => sum(rows.map(({ v, mass, isData }) => (isData - mass) * v[k])));
  let covariance = inverse(products(rows.map(({ v, mass }) => [mass, v, v]))), penalty = theta.length;
  const step = covariance.map((row) => dot(row, score));
  if (potential) {
    const a = kept.map(({ v }) => [1, v, v]);
    const b = kept.flatMap((p) =>
      kept.filter((q) => q !== p).flatMap((q) => {
        const t = [...trend(p.place).map(() => 0), ...potential(distance(p.place, q.place))];
        const less = ({ v }) => v.map((value, k) => value - t[k]);
        return [[Math.exp(-dot(theta, t)) - 1, less(p), less(q)], [1, t, t]];
      })
    );
    const half = times(inverse(products(a)), products([...a, ...b]));
    covariance = times(half, inverse(products(a))), penalty = sum(half.map((row, i) => row[i]));
  }
  const standardErrors = covariance.map((row, i) => Math.sqrt(row[i]));
  return { logLikelihood, step, standardErrors, aic: 2 * penalty - 2 * logLikelihood };
}
