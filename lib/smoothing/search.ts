/** The global minimum of a smooth, costly function of a bandwidth. */
import type { Pair } from "../types.ts";
import type { Progress } from "./groups.ts";

/** Cross-validation criteria are sums of Gaussians in sigma, and have no dip narrower than this, in log sigma. */
const SCAN_STEP = 0.35;
const LEAST_SCAN = 8;
/** The minimum ends up between samples this close, in log sigma. */
const TOLERANCE = 0.01;
const DIPS_REFINED = 3;

export interface Sample {
  sigma: number;
  value: number;
}

/** `count` numbers in equal ratios, with both ends exact. */
export function geometric([low, high]: Pair, count: number): Float64Array {
  return new Float64Array(count).map((_, i) =>
    i === count - 1 ? high : low * (high / low) ** (i / (count - 1))
  );
}

/** Where to look next beside the sample `best`, as a step in log sigma; nothing once it is hemmed in. */
function nextStep(
  below: Sample | undefined,
  best: Sample,
  above: Sample | undefined,
  round: number,
): number | undefined {
  const down = below ? Math.log(best.sigma / below.sigma) : 0,
    up = above ? Math.log(above.sigma / best.sigma) : 0;
  const wider = up > down ? up : -down;
  if (Math.abs(wider) <= 1.5 * TOLERANCE) return undefined;
  if (!below || !above) return Math.sign(wider) * TOLERANCE;
  const fall = below.value - best.value, rise = above.value - best.value;
  const vertex = (fall * up * up - rise * down * down) / (2 * (fall * up + rise * down));
  // Parabolas creep along a lopsided dip, so now and then the wider gap is cut instead.
  if (round % 4 === 3 || !Number.isFinite(vertex)) return 0.38 * wider;
  return Math.abs(vertex) < TOLERANCE ? Math.sign(wider) * TOLERANCE : vertex;
}

/** Samples of `criterion` over `range`, in order, and close together around its lowest dips. */
export function searchMinimum(
  criterion: (sigma: number) => number,
  range: Pair,
  progress: Progress,
): Sample[] {
  const count = range[0] === range[1]
    ? 1
    : Math.max(LEAST_SCAN, Math.ceil(Math.log(range[1] / range[0]) / SCAN_STEP) + 1);
  const samples = Array.from(geometric(range, count), (sigma, i) => {
    progress(i / (count + 5));
    return { sigma, value: criterion(sigma) };
  });
  const dips = samples.filter(({ value }, i) =>
    !(samples[i - 1]?.value <= value || samples[i + 1]?.value < value)
  );
  for (let best of dips.sort((a, b) => a.value - b.value).slice(0, DIPS_REFINED)) {
    for (let round = 0;; round++) {
      const i = samples.indexOf(best), step = nextStep(samples[i - 1], best, samples[i + 1], round);
      if (step === undefined) break;
      const sigma = best.sigma * Math.exp(step), sample = { sigma, value: criterion(sigma) };
      samples.splice(step < 0 ? i : i + 1, 0, sample);
      if (sample.value < best.value) best = sample;
    }
  }
  return samples;
}
