/** The numbers behind the plots that check a model: its interaction against distance, and its residuals. */
import { badArgument, knownOptions } from "../checks.ts";
import type { Grid } from "../geometry/grid.ts";
import { PointPattern } from "../geometry/pattern.ts";
import type { PixelImage } from "../image/image.ts";
import { FunctionTable } from "../image/table.ts";
import { density } from "../smoothing/density.ts";
import { type Fitted, intensityAt, typeNumber } from "./fitted.ts";
import { logFactors, rowsBetween, typePairsOf } from "./potential.ts";
import { stratifiedScheme } from "./quadrature.ts";
import { mostDummies } from "./refine.ts";

/** The options of `model.residualImage`. */
export interface ResidualOptions {
  /** The Gaussian kernel's standard deviation, or one for each axis. Default: 1/8 of the box's shorter side. */
  sigma?: number | [number, number];
  /** The pixels. Default: squares, 512 along the longer side. */
  grid?: Grid;
  /** One type of a multitype model. Default: all together. */
  mark?: string | number;
}

const SAMPLES = 512;
/** A curve runs this far past the reach or, without one, to so many times the points' typical spacing. */
const PAST_REACH = 1.25, SPACINGS = 3;

/** Enough dummy points for their noise to be small beside that of the data. */
const FEWEST_DUMMIES = 2 ** 17, DUMMIES_PER_POINT = 16;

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

/** The raw residual measure of Baddeley, Turner, Møller and Hazelton (2005), smoothed. */
export function residualImage(fitted: Fitted, options: ResidualOptions): PixelImage {
  knownOptions("residualImage", options, ["sigma", "grid", "mark"]);
  const { problem } = fitted,
    { pattern: { region, unit, crs, length }, observed } = problem,
    { sigma, grid, mark } = options;
  // A selector would choose the bandwidth of the dummy points.
  if (typeof sigma === "string" || typeof sigma === "function") {
    throw badArgument("sigma", sigma, "a distance, or one for each axis");
  }
  const type = mark === undefined ? undefined : typeNumber(problem, mark);
  const scheme = stratifiedScheme(
    problem,
    Math.min(mostDummies(problem), Math.max(FEWEST_DUMMIES, DUMMIES_PER_POINT * length)),
  );
  const weights = intensityAt(fitted, scheme, true).map((intensity, row) => {
    if (type !== undefined && scheme.types[row] !== type) return 0;
    return row < length ? observed[row] : -scheme.weights[row] * intensity || 0;
  });
  return density(new PointPattern({ x: scheme.x, y: scheme.y, region, unit, crs }), { weights, sigma, grid });
}
