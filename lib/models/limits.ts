/** The sizes past which a model or a simulation is refused. */
import { counted } from "../checks.ts";
import { LimitError } from "../errors.ts";

export const LIMITS = {
  formulaTokens: 2000,
  formulaDepth: 100,
  polynomialDegree: 20,
  coefficients: 500,
  types: 256,
  /** Data and dummy points, over all types. */
  quadraturePoints: 2 ** 25,
  /** Those points times the coefficients. */
  designValues: 2 ** 28,
  /** Distances to measure in one pass over the places, or in one simulation. */
  pairs: 5e9,
  randomPoints: 1e8,
  /** Places to propose in thinning or in Metropolis-Hastings steps. */
  proposals: 1e9,
} as const;

/** Refuses a job that needs more than `limit` of something. */
export function checkLimit(job: string, needed: number, limit: number, things: string, mend: string): void {
  if (needed <= limit) return;
  const amount = (count: number): string =>
    count < 1e15 ? counted(Math.ceil(count), things, things) : `${count.toPrecision(2)} ${things}`;
  throw new LimitError(
    "too-large",
    `${job} needs ${amount(needed)}, past the limit of ${amount(limit)}: ${mend}`,
  );
}
