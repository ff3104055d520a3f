/**
 * Interpolation and integration (Clenshaw–Curtis) through the extrema of a Chebyshev polynomial. Both
 * ends are among the points, so a jump cannot hide beside one, as it can from a Gauss–Kronrod rule.
 */
export class ChebyshevRule {
  /** Rising from 0 to 1. */
  readonly points: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
  /** The rows that give the three highest coefficients. */
  readonly #highest: Float64Array[];

  /** `degree` is even. */
  constructor(degree: number) {
    const indices = Float64Array.from({ length: degree + 1 }, (_, j) => j);
    const halved = (j: number): number => j === 0 || j === degree ? 0.5 : 1;
    const term = (k: number, j: number): number =>
      2 * halved(j) * Math.cos(Math.PI * j * k / degree) / degree;
    this.points = indices.map((j) => Math.sin(Math.PI * j / (2 * degree)) ** 2);
    this.weights = indices.map((j) =>
      indices.reduce((sum, k) => k % 2 ? sum : sum + halved(k) * term(k, j) / (1 - k * k), 0)
    );
    this.#highest = [0, 1, 2].map((back) => indices.map((j) => term(degree - back, j)));
  }

  /** How far the function may lie from the polynomial through its `values` at the points. */
  misfit(values: ArrayLike<number>): number {
    let total = 0;
    for (const row of this.#highest) {
      let coefficient = 0;
      for (let j = 0; j < row.length; j++) coefficient += row[j] * values[j];
      total += Math.abs(coefficient);
    }
    return total;
  }

  /** That polynomial at `t`, by the barycentric formula. */
  interpolate(values: ArrayLike<number>, t: number): number {
    const last = this.points.length - 1;
    let above = 0, below = 0;
    for (let j = 0; j <= last; j++) {
      if (t === this.points[j]) return values[j];
      const weight = (j % 2 ? -1 : 1) * (j === 0 || j === last ? 0.5 : 1) / (t - this.points[j]);
      above += weight * values[j];
      below += weight;
    }
    return above / below;
  }

  /** `f`, analytic well off the real line, as polynomials over stretches of `width`, each made when first needed. */
  tabulated(f: (x: number) => number, width: number): (x: number) => number {
    const stretches = new Map<number, Float64Array>();
    return (x) => {
      const index = Math.floor(x / width);
      let values = stretches.get(index);
      if (!values) stretches.set(index, values = this.points.map((t) => f((index + t) * width)));
      return this.interpolate(values, x / width - index);
    };
  }

  integrate(f: (x: number) => number, from: number, to: number): number {
    return (to - from) *
      this.points.reduce((sum, t, j) => sum + this.weights[j] * f(from + t * (to - from)), 0);
  }
}
