/** The workloads: their points, our call, the error of a result, and the least ratio to each peer. */
import * as pf from "../../mod.ts";
import { slowEstimator } from "../smoothing/twins.ts";
import { seeded } from "../support/random.ts";

export const SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]];

/** A wavy ring around the unit square. */
export function wavyRing(vertices) {
  return Array.from({ length: vertices }, (_, i) => {
    const angle = 2 * Math.PI * i / vertices, radius = 0.76 + 0.04 * Math.sin(25 * angle);
    return [0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle)];
  });
}

/** In the unit square: 30% uniform and 70% in 20 Gaussian clusters, in random order. */
export function clustered(count, share = 0.7) {
  const random = seeded(1), x = new Float64Array(count), y = new Float64Array(count);
  const clusters = Array.from(
    { length: 20 },
    () => [random.uniform(), random.uniform(), random.uniform(0.02, 0.1)],
  );
  for (let i = 0; i < count; i++) {
    const cluster = random.uniform() < share ? random.pick(clusters) : undefined;
    do {
      x[i] = cluster ? cluster[0] + cluster[2] * random.normal() : random.uniform();
      y[i] = cluster ? cluster[1] + cluster[2] * random.normal() : random.uniform();
    } while (!(x[i] > 0 && x[i] < 1 && y[i] > 0 && y[i] < 1));
  }
  return { x, y };
}

/** A direct sum over the points near a place; the others add less than 1e-17 of a kernel each. */
function directSum({ x, y }, ring, options, reach, atX, atY, leftOut = -1) {
  const near = [];
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(x[i] - atX) < reach(i) && Math.abs(y[i] - atY) < reach(i) && i !== leftOut) near.push(i);
  }
  const pick = (values) => values && near.map((i) => values[i]);
  return slowEstimator({ x: pick(x), y: pick(y) }, [ring], {
    ...options,
    bandwidths: pick(options.bandwidths),
  })(atX, atY).estimate;
}

/** The worst error over the peak, on 48 pixels across the image and the 16 highest of ours. */
function imageError(pattern, ring, options, ours) {
  const { nx, ny, xCentres, yCentres, values } = ours,
    random = seeded(2),
    high = ours.quantile(1 - 16 / values.length);
  const spread = Array.from({ length: 48 }, () => random.integer(0, nx * ny - 1)),
    chosen = spread.filter((i) => values[i] >= 0);
  values.forEach((value, i) => value >= high && chosen.push(i));
  const reach = (i) => 9 * (options.bandwidths?.[i] ?? options.sigma), exact = {};
  // KDEpy and SciPy make no edge correction, so they are held to the sum without one.
  return (result, edge = "uniform") => {
    exact[edge] ??= chosen.map((i) =>
      directSum(pattern, ring, { ...options, edge }, reach, xCentres[i % nx], yCentres[Math.floor(i / nx)])
    );
    const errors = chosen.map((i, k) => Math.abs(result[i] - exact[edge][k])).filter((error) => error >= 0);
    return Math.max(...errors) / Math.max(...exact[edge]);
  };
}

function map(count, grid, sigma, targets, ring = SQUARE) {
  return {
    job: { kind: "map", count, grid, sigma, ring },
    targets,
    run: (pattern) => pf.density(pattern, { sigma, grid }),
    judge: (pattern, ours) => imageError(pattern, ring, { sigma }, ours),
  };
}

const likelihood = (pattern, sigma) =>
  pf.densityAtPoints(pattern, { sigma }).reduce((sum, value) => sum + Math.log(value), 0);
const fit = (pattern, side) =>
  pf.fitModel(pattern, {
    trend: "~ x + y",
    interaction: pf.strauss(0.005),
    quadrature: { nx: side, ny: side },
  });

export const WORKLOADS = {
  small: map(4000, 128, 0.05, { spatstat: 20 }),
  map: map(1e6, 1024, 0.01, { spatstat: 100, KDEpy: 8, SciPy: 1.5 }),
  large: map(1e7, 2048, 0.005, { spatstat: 150, KDEpy: 10, SciPy: 1.5 }),
  polygon: map(1e6, 1024, 0.01, { spatstat: 100 }, wavyRing(2000)),
  adaptive: {
    job: { kind: "adaptive", count: 20000, grid: 256, sigma: 0.02, ring: SQUARE },
    targets: { spatstat: 200 },
    run: (pattern) => pf.adaptiveDensity(pattern, { h0: 0.02, grid: 256 }),
    judge: (pattern, ours) =>
      imageError(pattern, SQUARE, { bandwidths: pf.abramsonBandwidths(pattern, { h0: 0.02 }) }, ours),
  },
  points: {
    job: { kind: "points", count: 1e5, sigma: 0.01, ring: SQUARE },
    targets: { spatstat: 100 },
    run: (pattern) => ({ values: pf.densityAtPoints(pattern, { sigma: 0.01 }) }),
    // The worst error over the value itself, at 200 points.
    judge: (pattern) => {
      const exact = Array.from(
        { length: 200 },
        (_, i) => directSum(pattern, SQUARE, { sigma: 0.01 }, () => 0.09, pattern.x[i], pattern.y[i], i),
      );
      return (result) => Math.max(...exact.map((value, i) => Math.abs(result[i] / value - 1)));
    },
  },
  select: {
    job: { kind: "select", count: 20000, ring: SQUARE },
    targets: { spatstat: 100 },
    run: (pattern) => ({ values: [pf.selectBandwidth(pattern, "ppl", { range: [0.002, 0.1] }).sigma] }),
    // The error in sigma, against the best of a scan in steps of 0.2%.
    judge: (pattern, { values: [ours] }) => {
      const scan = Array.from({ length: 101 }, (_, i) => ours * 1.002 ** (i - 50)),
        scores = scan.map((sigma) => likelihood(pattern, sigma));
      return ([sigma]) => Math.abs(sigma / scan[scores.indexOf(Math.max(...scores))] - 1);
    },
  },
  gibbs: {
    job: { kind: "gibbs", count: 1e4, grid: 256, ring: SQUARE, share: 0 },
    targets: { spatstat: 10 },
    run: (pattern) => ({ values: Object.values(fit(pattern, 256).coefficients) }),
    // The worst error in standard errors, against 2048² dummy points.
    judge: (pattern) => {
      const { coefficients, standardErrors } = fit(pattern, 2048);
      return (result) =>
        Math.max(
          ...Object.keys(coefficients).map((name, i) =>
            Math.abs(result[i] - coefficients[name]) / standardErrors[name]
          ),
        );
    },
  },
  file: { ...map(1e7, 2048, 0.005, { "pandas with SciPy": 3 }), isProcess: true },
};

/** The "map" workload on other grids, since a binning peer's error falls with its pixels' size. */
export const TRADE_OFF = Object.fromEntries(
  [256, 512, 1024, 2048].map((grid) => [`map${grid}`, map(1e6, grid, 0.01, WORKLOADS.map.targets)]),
);
