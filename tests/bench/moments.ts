/**
 * The speed of moments and of posteriors:
 *
 *     deno run -A tests/bench/moments.ts
 */
import { aghq, distribution, moment } from "../../mod.ts";
import { LINE, logDirichlet, logNormal, range } from "../moments/closed_forms.ts";

/** The median of `runs` times, in milliseconds. */
function medianTime(runs, job) {
  const times = range(runs).map(() => {
    const start = performance.now();
    job();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[runs >> 1];
}

const FAMILIES = {
  ghyp: { lambda: 0.7, alpha: 3, beta: 1, delta: 1, mu: 0.2 },
  hyperb: { pi: 0.5, zeta: 2 },
  gig: { lambda: -0.7, chi: 2, psi: 0.5 },
  gamma: { shape: 2.5, rate: 3 },
  invgamma: { shape: 4.5, rate: 3 },
};

for (const [name, parameters] of Object.entries(FAMILIES)) {
  const [whole, fractional] = [[4, false], [2.5, true]].map(([order, absolute]) =>
    medianTime(301, () => moment(distribution(name, parameters), order, { about: 1, absolute })).toFixed(3)
  );
  console.log(`moment of ${name}: order 4 in ${whole} ms, absolute order 2.5 in ${fractional} ms (target 1)`);
}

const own = medianTime(21, () => moment({ logPdf: logNormal(1e6, 50), support: LINE }, 2));
console.log(`moment of a user's normal at 10⁶: ${own.toFixed(1)} ms`);

const logPosterior = logDirichlet([5, 6, 7, 8, 9, 10, 15]), start = new Float64Array(6), places = [];
aghq((theta) => (places.push(theta), logPosterior(theta)), { start });
const whole = medianTime(21, () => aghq(logPosterior, { start }));
const inside = medianTime(21, () => places.map(logPosterior));
console.log(
  `aghq, 5 nodes in 6 dimensions: ${(whole - inside).toFixed(1)} ms beyond the ${inside.toFixed(1)} ms ` +
    `of ${places.length} calls (target 50)`,
);
