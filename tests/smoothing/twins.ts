/** Slow twins of the estimators, written as the formulas of `docs/estimators.md` read. */

const compact = (power, support) => ({
  support,
  g: (q) => q <= support ? (power + 1) * (1 - q / support) ** power / (Math.PI * support) : 0,
  massWithin: (q) => -Math.expm1((power + 1) * Math.log1p(-Math.min(q / support, 1))),
});

const KERNELS = {
  gaussian: {
    support: 80,
    g: (q) => Math.exp(-q / 2) / (2 * Math.PI),
    massWithin: (q) => -Math.expm1(-q / 2),
  },
  epanechnikov: compact(1, 6),
  quartic: compact(2, 8),
  disc: compact(0, 4),
};

/** The kernel that `density`'s options describe. */
export function kernelOf({ kernel = "gaussian", sigma, covariance }) {
  const [sx, sy] = Array.isArray(sigma) ? sigma : [sigma, sigma];
  const [[a, b], [, c]] = covariance ?? [[sx * sx, 0], [0, sy * sy]], root = Math.sqrt(a * c - b * b);
  const whiten = (dx, dy) => [dx / Math.sqrt(a), (a * dy - b * dx) / (Math.sqrt(a) * root)];
  const q = (dx, dy) => (c * dx * dx - 2 * b * dx * dy + a * dy * dy) / (root * root);
  return { ...KERNELS[kernel], whiten, q, at: (dx, dy) => KERNELS[kernel].g(q(dx, dy)) / root };
}

/** By three-point Gauss–Legendre rules on short pieces. */
function integrate(f, from, to) {
  const pieces = Math.ceil((to - from) / 0.25), width = (to - from) / pieces, side = width * Math.sqrt(0.15);
  let sum = 0;
  for (let i = 0; i < pieces; i++) {
    const middle = from + (i + 0.5) * width;
    sum += width * (5 * f(middle - side) + 8 * f(middle) + 5 * f(middle + side)) / 18;
  }
  return sum;
}

/** The kernel's mass in rings that have the inside on their left: a fan of triangles around its centre. */
function massInside(kernel, rings, x, y) {
  let mass = 0;
  for (const ring of rings) {
    const corners = ring.map(([vx, vy]) => kernel.whiten(vx - x, vy - y));
    corners.forEach(([ax, ay], i) => {
      const [bx, by] = corners[(i + 1) % corners.length], length = Math.hypot(bx - ax, by - ay);
      const d = (ax * (by - ay) - ay * (bx - ax)) / length,
        start = (ax * (bx - ax) + ay * (by - ay)) / length;
      if (!d) return;
      const half = Math.sqrt(Math.max(0, kernel.support - d * d)), end = start + length;
      const [from, to] = [-half, half].map((t) => Math.min(Math.max(t, start), end));
      const angle = (from, to) => Math.atan(to / d) - Math.atan(from / d);
      mass += angle(start, from) + angle(to, end) +
        integrate((t) => kernel.massWithin(d * d + t * t) * d / (d * d + t * t), from, to);
    });
  }
  return mass / (2 * Math.PI);
}

/** `(x, y, leftOut) => { estimate, se }`. With `options.bandwidths` each point has its own Gaussian. */
export function slowEstimator({ x, y }, rings, options) {
  const { weights, bandwidths, edge = "uniform" } = options,
    shared = bandwidths ? undefined : kernelOf(options);
  const kernels = Array.from(x, (_, i) => shared ?? kernelOf({ sigma: bandwidths[i] })), ownMasses = [];
  return (atX, atY, leftOut = -1) => {
    const sharedMass = shared && edge === "uniform" ? massInside(shared, rings, atX, atY) : undefined;
    let estimate = 0, squares = 0;
    kernels.forEach((kernel, i) => {
      const height = kernel.at(atX - x[i], atY - y[i]);
      if (i === leftOut || height === 0) return;
      const correction = edge === "none"
        ? 1
        : edge === "diggle"
        ? ownMasses[i] ??= massInside(kernel, rings, x[i], y[i])
        : sharedMass ?? massInside(kernel, rings, atX, atY);
      const term = (weights?.[i] ?? 1) * height / correction;
      estimate += term, squares += term * term;
    });
    return { estimate, se: Math.sqrt(squares) };
  };
}

/** Each point's Gaussian at a place, over the nearest one's, so that not all underflow. */
export function relativeTerms({ x, y }, options, atX, atY) {
  const { q } = kernelOf(options), squares = Array.from(x, (_, i) => q(atX - x[i], atY - y[i]));
  const least = squares.reduce((a, b) => Math.min(a, b));
  return squares.map((square) => Math.exp((least - square) / 2));
}

const roundHalfToEven = (value) =>
  Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);

/** The binned estimate and its standard error on the pixels of `image`. */
export function slowBinned({ x, y, region }, image, options) {
  const { nx, ny, xCentres, yCentres, xRange, yRange } = image, { weights, edge = "uniform" } = options;
  const width = (xRange[1] - xRange[0]) / nx,
    height = (yRange[1] - yRange[0]) / ny,
    kernel = kernelOf(options);
  const scaled = (k) => {
    let mass = 0;
    for (let i = -nx; i < nx; i++) {
      for (let j = -ny; j < ny; j++) mass += k(i * width, j * height) * width * height;
    }
    return (from, to) => k((to[0] - from[0]) * width, (to[1] - from[1]) * height) / mass;
  };
  const k = scaled(kernel.at), narrow = scaled((dx, dy) => kernel.at(dx, dy) ** 2);
  const isGaussian = (options.kernel ?? "gaussian") === "gaussian";
  const squared = (from, to) => isGaussian ? narrow(from, to) * kernel.at(0, 0) / 2 : k(from, to) ** 2;
  const pixels = Array.from({ length: nx * ny }, (_, i) => [i % nx, Math.floor(i / nx)]);
  const isInside = ([column, row]) => region.contains(xCentres[column], yCentres[row]),
    inside = pixels.filter(isInside);
  const masses = pixels.map((pixel) =>
    inside.reduce((sum, other) => sum + k(pixel, other) * width * height, 0)
  );
  const bin = (value, centres, step) =>
    Math.max(0, Math.min(centres.length - 1, roundHalfToEven((value - centres[0]) / step)));
  const bins = Array.from(x, (_, i) => [bin(x[i], xCentres, width), bin(y[i], yCentres, height)]);
  const sum = (term) =>
    pixels.map((pixel, at) =>
      !isInside(pixel) ? NaN : bins.reduce((total, from, i) => {
        const mass = { none: 1, uniform: masses[at], diggle: masses[from[1] * nx + from[0]] }[edge];
        return mass > 0 ? total + term((weights?.[i] ?? 1) / mass, from, pixel) : total;
      }, 0)
    );
  return {
    estimate: sum((weight, from, to) => weight * k(from, to)),
    se: sum((weight, from, to) => weight * weight * squared(from, to)).map(Math.sqrt),
  };
}
