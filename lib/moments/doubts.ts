/** Looks along each parameter's direction for what a rule adapted to one normal peak gets wrong. */
import { show } from "../checks.ts";
import { type Fit, regressionOn } from "./fit.ts";
import { brief } from "./floats.ts";
import { hermiteRule } from "./hermite.ts";
import { moved } from "./matrices.ts";

/** Places are sinh(k × STEP) standard deviations from the mode, out to about 200. */
const [STEP, STEPS] = [0.1, 60];
const TOLERATED_ERROR = 0.01;

export function doubtsAbout({ target, peak, nodes, names }: Fit): string[] {
  return names.flatMap((name, index) => {
    const direction = regressionOn(peak, index);
    const logAt = (z: number): number => target.fn(moved(peak.theta, direction, z)) - peak.value;
    const places = Array.from({ length: 2 * STEPS + 1 }, (_, k) => Math.sinh((k - STEPS) * STEP));
    const values = places.map(logAt).map((value) => value < Infinity ? value : -Infinity);

    // A narrow far mode shows only as a rise on its flank, however low that lies.
    const other = values.findIndex((value, k) =>
      k !== STEPS && value - Math.max(values[k - 1], values[k + 1]) > 1e-6 * (1 - value)
    );
    if (other >= 0) {
      const place = moved(peak.theta, direction, places[other]).map((entry) => Number(brief(entry, 3)));
      return [`The posterior rises again near theta = ${show(place)}: results may leave out another mode`];
    }

    const careful = values.reduce(
      (sum, value, k) => sum + STEP * Math.hypot(1, places[k]) * Math.exp(value),
      0,
    );
    const { points, logWeights } = hermiteRule(nodes);
    const quick = points.reduce((sum, z, k) => sum + (Math.exp(logAt(z) + logWeights[k]) || 0), 0);
    const error = Math.abs(quick / careful - 1);
    if (error <= TOLERATED_ERROR) return [];
    return [
      `The posterior is far from normal in ${name}, where nodes: ${nodes} misses its mass by about ` +
      `${brief(100 * error, 2)}%: use more nodes, or a scale on which it is more nearly normal`,
    ];
  });
}
