import { badArgument, finite, isPlainObject, oneOf, wholeNumber } from "../checks.ts";
import { ComputationError } from "../errors.ts";
import { PointPattern } from "../geometry/pattern.ts";
import { runChain } from "./chain.ts";
import { whyInvalid } from "./existence.ts";
import { type Fitted, fittedOf, logTrend, workingFor } from "./fitted.ts";
import type { Model } from "./model.ts";
import { type Places, placesOfType } from "./places.ts";
import type { Problem } from "./problem.ts";
import { concatenated, Draws, peakAndMean, type RandomOptions, survey, thinned } from "./random.ts";
import type { Coefficients } from "./solve.ts";

/** The options of {@linkcode simulate}. */
export interface SimulateOptions extends RandomOptions {
  /** Coefficients in place of the fitted ones, by name: for a model whose truth you know. */
  coefficients?: Readonly<Record<string, number>>;
  /** Metropolis-Hastings steps for a Gibbs model. Default: at least 60 for each point, and more for strong repulsion. */
  steps?: number;
}

function chosenCoefficients(fitted: Fitted, model: Model, chosen: unknown = {}): Coefficients {
  if (!isPlainObject(chosen)) {
    throw badArgument("coefficients", chosen, "numbers by name, such as { Interaction: -1 }");
  }
  const { problem: { names }, solution } = fitted;
  const interaction = solution.interaction.slice(),
    trend = solution.estimates.slice(0, solution.working.length);
  for (const [name, value] of Object.entries(chosen)) {
    const index = names.indexOf(oneOf("coefficient", name, Object.keys(model.coefficients))),
      label = `coefficients.${name}`;
    if (index < trend.length) trend[index] = finite(label, value);
    else interaction[index - trend.length] = value === -Infinity ? value : finite(label, value);
  }
  return { working: workingFor(fitted, trend), interaction };
}

function trendOfType(
  problem: Problem,
  coefficients: Coefficients,
  type: number,
): (x: Float64Array, y: Float64Array) => Float64Array {
  return (x, y) => logTrend(problem, coefficients, placesOfType(x, y, type)).map(Math.exp);
}

function poissonPlaces(problem: Problem, coefficients: Coefficients, draws: Draws): Places {
  const { pattern: { x, y, region }, trend: { typeCount } } = problem;
  const byType = Array.from({ length: typeCount }, (_, type) => {
    // A peak too narrow for the survey shows at the data points.
    const trend = trendOfType(problem, coefficients, type), [peak] = peakAndMean(trend(x, y));
    return thinned(
      trend,
      region,
      peak,
      draws,
      (fraction) => draws.onProgress?.((type + fraction) / typeCount),
    );
  });
  const types = Uint32Array.from(concatenated(byType.map(({ x }, type) => x.map(() => type))));
  return { x: concatenated(byType.map(({ x }) => x)), y: concatenated(byType.map(({ y }) => y)), types };
}

function drawPlaces(problem: Problem, coefficients: Coefficients, draws: Draws, steps?: number): Places {
  const { neighbours, pattern: { region }, trend: { typeCount } } = problem;
  if (!neighbours) return poissonPlaces(problem, coefficients, draws);
  const invalid = whyInvalid(neighbours.potential, coefficients.interaction, typeCount);
  if (invalid) {
    throw new ComputationError(
      "no-solution",
      `Cannot simulate a model that does not exist: ${invalid}. Fit another interaction, such as straussHard`,
    );
  }
  const peaks = Array.from(
    { length: typeCount },
    (_, type) => survey(trendOfType(problem, coefficients, type), region)[0],
  );
  return runChain(
    problem,
    neighbours,
    coefficients,
    Math.max(...peaks) * region.area * typeCount,
    draws,
    steps,
  );
}

/**
 * Draws a pattern from a model, in its region: a Poisson one by thinning, a Gibbs one by Metropolis-Hastings.
 * @example A hard core is kept
 * ```ts
 * import { ok } from "node:assert";
 * import { fitModel, hardcore, PointPattern, Region, simulate } from "pointfield";
 * const nests = new PointPattern({ x: [2, 5, 8, 3, 7], y: [2, 5, 3, 8, 7], region: Region.rectangle([0, 10], [0, 10]) });
 * const { x, y } = simulate(fitModel(nests, { interaction: hardcore(1.5) }), { seed: 1 });
 * ok(x.every((_, i) => x.every((_, j) => i === j || Math.hypot(x[i] - x[j], y[i] - y[j]) > 1.5)));
 * ```
 */
export function simulate(model: Model, options: SimulateOptions): PointPattern {
  const fitted = fittedOf(model), { pattern, types } = fitted.problem;
  const draws = new Draws("simulate", options, ["coefficients", "steps"]);
  const steps = options.steps === undefined ? undefined : wholeNumber("steps", options.steps, 1);
  const { x, y, types: codes } = drawPlaces(
    fitted.problem,
    chosenCoefficients(fitted, model, options.coefficients),
    draws,
    steps,
  );
  draws.onProgress?.(1);
  const labels = types && Array.from(codes, (code) => types.levels[code]);
  const marks = types &&
    { [types.mark]: pattern.marks[types.mark] instanceof Float64Array ? labels!.map(Number) : labels! };
  return new PointPattern({ x, y, marks, region: pattern.region, unit: pattern.unit, crs: pattern.crs });
}
