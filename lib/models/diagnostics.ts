/** The numbers behind the plots that check a model: its interaction against distance, and its residuals. */
import { FunctionTable } from "../image/table.ts";
import type { Fitted } from "./fitted.ts";
import { logFactors, rowsBetween, typePairsOf } from "./potential.ts";

const SAMPLES = 512;
/** A curve runs this far past the reach or, without one, to so many times the points' typical spacing. */
const PAST_REACH = 1.25, SPACINGS = 3;

export function interactionCurves({ problem, solution }: Fitted): Map<string, FunctionTable> {
  const { pattern, interaction, trend } = problem, potential = problem.neighbours?.potential;
  const end = potential && potential.reach < Infinity
    ? PAST_REACH * potential.reach
    : SPACINGS * Math.sqrt(pattern.region.area / pattern.length);
  // A potential need not be defined at 0, so the samples lie in the middle of their steps.
  const argument = Float64Array.from({ length: SAMPLES }, (_, i) => end * (i + 0.5) / SAMPLES);
  const curve = (types: readonly number[]): FunctionTable => {
    const values = new Float64Array(SAMPLES).fill(1);
    if (potential) {
      const rows = rowsBetween(
        potential,
        types,
        trend.typeCount,
        argument.filter((distance) => distance <= potential.reach),
      );
      values.set(logFactors(rows, solution.interaction).map(Math.exp));
    }
    const labels = { argumentName: "distance", argumentUnit: pattern.unit, valueName: "pair interaction" };
    return new FunctionTable({
      argument,
      values,
      ...labels,
      description: `fitted interaction: ${interaction.name}`,
    });
  };
  return new Map(typePairsOf(potential).map(({ label, types }) => [label, curve(types)]));
}
