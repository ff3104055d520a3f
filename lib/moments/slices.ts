/** The marginal density of one coordinate: the posterior integrated over the others, adapted afresh each time. */
import type { Target } from "./callbacks.ts";
import { integrateAround } from "./hermite.ts";
import { lowerFactor, moved, transposed, type Vector } from "./matrices.ts";
import { findMode, type Peak } from "./mode.ts";

/** `target` as a function of the other coordinates, with the one at `index` fixed. */
function slice({ name, fn, gr, he }: Target, index: number, fixed: number): Target {
  const whole = (others: Vector): number[] => others.toSpliced(index, 0, fixed);
  return {
    name,
    fn: (others) => fn(whole(others)),
    gr: gr && ((others) => gr(whole(others)).toSpliced(index, 1)),
    he: he && ((others) => he(whole(others)).toSpliced(index, 1).map((row) => row.toSpliced(index, 1))),
  };
}

/** The logarithm of the marginal density of coordinate `index`, up to a constant. */
export function logMarginal(target: Target, peak: Peak, nodes: number, index: number): (t: number) => number {
  if (peak.theta.length === 1) return (t) => target.fn([t]) - peak.value;
  // With this coordinate first, the factor holds the others' regression on it, and their spread given it.
  const [[sd], ...rest] = lowerFactor([peak.factor[index], ...peak.factor.toSpliced(index, 1)]);
  const [regression, ...axes] = transposed(rest);
  const solved = [{ t: peak.theta[index], theta: peak.theta.toSpliced(index, 1) as Vector, axes }];

  return (t) => {
    const part = slice(target, index, t);
    const nearest = solved.reduce((a, b) => Math.abs(b.t - t) < Math.abs(a.t - t) ? b : a);
    const starts = [moved(nearest.theta, regression, (t - nearest.t) / sd), nearest.theta];
    const values = starts.map(part.fn);
    if (values.every((value) => value === -Infinity)) return -Infinity;
    const start = starts[values[0] >= values[1] || Number.isNaN(values[1]) ? 0 : 1];
    const top = findMode(part, start, { axes: nearest.axes, tolerance: 1e-6, trusted: true });
    if (solved.length < 1000) solved.push({ t, theta: top.theta, axes: transposed(top.factor) });
    return top.value - peak.value + integrateAround(part, top, nodes).logVolume;
  };
}
