/** What lies behind a posterior, kept out of its public shape. */
import { badArgument } from "../checks.ts";
import type { Target } from "./callbacks.ts";
import type { Quadrature } from "./hermite.ts";
import { combination, scaled, transposed, type Vector } from "./matrices.ts";
import type { Peak } from "./mode.ts";
import type { Transformation } from "./transformation.ts";

export interface Fit extends Quadrature {
  target: Target;
  peak: Peak;
  nodes: number;
  transformation: Transformation;
  names: readonly string[];
}

export const fits: WeakMap<object, Fit> = new WeakMap();

export function fitOf(posterior: unknown): Fit {
  const fit = fits.get(posterior as object);
  if (fit) return fit;
  throw badArgument("posterior", posterior, "the result of aghq or modelPosterior");
}

/** How all the parameters move, under the normal approximation, when one moves by its standard deviation. */
export function regressionOn({ factor }: Peak, index: number): Vector {
  return combination(transposed(factor), scaled(factor[index], 1 / Math.hypot(...factor[index])));
}
