/** Gibbs patterns, by the native Metropolis-Hastings chain. */
import { allocate, check, checkHandle, native } from "../ffi/call.ts";
import { flatRegion } from "../geometry/region.ts";
import { logTrend } from "./fitted.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { checkPairCount, type Neighbours } from "./neighbours.ts";
import { packPlaces, type Places } from "./places.ts";
import { logFactor, type Potential } from "./potential.ts";
import type { Problem } from "./problem.ts";
import type { Draws } from "./random.ts";
import type { Coefficients } from "./solve.ts";

const BATCH = 2 ** 15;
/** Each half of a run takes this many steps for each point, and never fewer than one batch. */
const STEPS_PER_POINT = 30;
/** A trend far above the intensity makes points slow to leave, so it counts as up to this many times the points. */
const MOST_CROWDING = 50;

/** Takes a step for each candidate, with the user's potential called between its two native halves. */
function stepThrough(
  chain: Deno.PointerObject,
  potential: Potential,
  coefficients: Float64Array,
  { x, y, types }: Places,
  trend: Float64Array,
  points: number,
): void {
  const room = 2 * (points + x.length), counts = new Uint32Array(2), entries = native();
  const distances = allocate(Float64Array, room), kinds = new Uint32Array(0);
  for (let i = 0; i < x.length; i++) {
    check(entries.pf_chain_propose(chain, x[i], y[i], types[i], trend[i], distances, room, counts));
    let change = 0;
    if (counts[1] > 0) {
      const rows = potential.evaluate(distances.subarray(0, counts[1]), kinds);
      for (let pair = 0; pair < counts[1]; pair++) {
        change += (pair < counts[0] ? 1 : -1) * logFactor(rows, pair * coefficients.length, coefficients);
      }
    }
    check(entries.pf_chain_settle(chain, change));
  }
}

function checkEffort(steps: number, pairsPerStep: number): void {
  checkLimit(
    "The simulation",
    steps,
    LIMITS.proposals,
    "steps",
    "pass fewer steps, or use a model with fewer points",
  );
  checkPairCount("The simulation", steps * pairsPerStep);
}

/** `peakCount` is how many points the trend's peak would give if it held everywhere. */
export function runChain(
  problem: Problem,
  neighbours: Neighbours,
  coefficients: Coefficients,
  peakCount: number,
  draws: Draws,
  steps?: number,
): Places {
  const { region, length } = problem.pattern, { typeCount } = problem.trend, { potential } = neighbours;
  const stepsToSettle = (points: number): number =>
    Math.max(
      BATCH,
      Math.ceil(STEPS_PER_POINT * Math.max(points, Math.min(peakCount, MOST_CROWDING * points))),
    );
  const likely = Math.min(length, peakCount);
  checkEffort(
    steps ?? 2 * stepsToSettle(likely),
    neighbours.workload(problem.data) / length * likely / length,
  );

  const flat = flatRegion(region), expected = Math.max(length, Math.ceil(Math.min(peakCount, 2 ** 18)));
  const chain = checkHandle(
    native().pf_chain_new(flat, flat.length, typeCount, potential.reach, expected, ...draws.nextStream()),
  );
  const state = new Float64Array(2), { interaction } = coefficients, { packed } = potential;
  let done = 0, reported = 0;
  const advanceTowards = (goal: number, planned: number): void => {
    const shares = new Float64Array(Math.min(BATCH, goal - done)), [points, pairsBefore] = state;
    const candidates = {
      ...draws.places(region, shares.length, shares),
      types: new Uint32Array(shares.length),
    };
    for (let i = 0; i < shares.length; i++) candidates.types[i] = shares[i] * typeCount;
    // Where a covariate is missing the trend is NaN, and no proposal with that is accepted.
    const trend = logTrend(problem, coefficients, candidates);
    if (!packed) stepThrough(chain, potential, interaction, candidates, trend, points);
    else {check(
        native().pf_chain_run(
          chain,
          ...packPlaces(candidates),
          trend,
          packed,
          packed.length,
          interaction,
          interaction.length,
        ),
      );}
    check(native().pf_chain_state(chain, null, null, null, 0, state));
    checkEffort(planned, (state[1] - pairsBefore) / shares.length);
    done += shares.length;
    draws.onProgress?.(reported = Math.max(reported, Math.min(1, done / planned)));
  };
  try {
    // Stopping when the number of points allows would bias it, so a second half of fixed length follows.
    while (steps === undefined && done < stepsToSettle(state[0])) {
      advanceTowards(Infinity, 2 * stepsToSettle(Math.max(likely, state[0])));
    }
    for (const total = steps ?? 2 * done; done < total;) advanceTowards(total, total);
    const found = {
      x: allocate(Float64Array, state[0]),
      y: allocate(Float64Array, state[0]),
      types: allocate(Uint32Array, state[0]),
    };
    check(native().pf_chain_state(chain, ...packPlaces(found), state));
    return found;
  } finally {
    native().pf_chain_free(chain);
  }
}
