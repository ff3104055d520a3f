/** The kernels as their formulas read, and integrals of them by brute force. */
const { abs, cos, exp, PI, sqrt } = Math;
const compact = (inside) => (u) => abs(u) < 1 ? inside(u) : 0;

export const STANDARD_FORMS = {
  gaussian: (u) => exp(-u * u / 2) / sqrt(2 * PI),
  rectangular: compact(() => 1 / 2),
  triangular: compact((u) => 1 - abs(u)),
  epanechnikov: compact((u) => 3 * (1 - u * u) / 4),
  biweight: compact((u) => 15 * (1 - u * u) ** 2 / 16),
  cosine: compact((u) => (1 + cos(PI * u)) / 2),
  optcosine: compact((u) => PI / 4 * cos(PI * u / 2)),
};

/** Three-point Gauss rules on many panels. */
export function integrate(f, from, to, panels = 400) {
  const half = (to - from) / panels / 2, offset = half * sqrt(3 / 5);
  let sum = 0;
  for (let i = 0; i < panels; i++) {
    const middle = from + (2 * i + 1) * half;
    sum += 5 * f(middle - offset) + 8 * f(middle) + 5 * f(middle + offset);
  }
  return to > from ? sum * half / 9 : 0;
}

/** The integral of `f(u) K(u)` up to `upper`, split where the triangle has its corner. */
export function expectation(name, f, upper = Infinity) {
  const reach = name === "gaussian" ? 14 : 1, weighted = (u) => f(u) * STANDARD_FORMS[name](u);
  return integrate(weighted, -reach, Math.min(upper, 0)) + integrate(weighted, 0, Math.min(upper, reach));
}
