/** Whether coefficients define a point process. Attraction with nothing to stop it piles up points without end. */
import { logFactors, type Potential, rowsBetween, typePairsOf } from "./potential.ts";

/** A pair's factor below e to this power is as good as a hard core. */
const HARD = -700;
/** Attraction weaker than this is rounding. */
const NEUTRAL = 1e-12;

/** Why no such process exists, or nothing if it does. */
export function whyInvalid(
  potential: Potential,
  coefficients: Float64Array,
  typeCount: number,
): string | undefined {
  const { usual, suffixes, probes, mustRepel } = potential;
  const curve = (types: readonly number[]): Float64Array =>
    logFactors(rowsBetween(potential, types, typeCount), coefficients);
  for (const { types } of typePairsOf(potential)) {
    const strongest = curve(types).reduce((best, value, i, all) => value > all[best] ? i : best, 0);
    const row = rowsBetween(potential, types, typeCount, probes.subarray(strongest, strongest + 1));
    if (logFactors(row, coefficients)[0] <= NEUTRAL) continue;
    if (!mustRepel && types.some((type) => curve([type, type])[0] < HARD)) continue;
    const entry = row.findIndex((value, k) => value * coefficients[k] > 0);
    if (mustRepel) {
      return `the interaction's coefficient is ${
        coefficients[entry].toPrecision(4)
      }, below 0, so near points attract without bound`;
    }
    const cause = usual
      ? `${usual.name}${suffixes[entry]} is ${
        usual.of(coefficients[entry]).toPrecision(4)
      }, above 1, so points attract`
      : `points ${probes[strongest].toPrecision(3)} apart attract`;
    return `${cause}, and no hard core keeps them apart`;
  }
}
