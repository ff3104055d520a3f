/** From users' options to one checked kernel. */
import { badArgument, finitePair, isList, oneOf, positive, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import type { Region } from "../geometry/region.ts";
import type { Pair } from "../types.ts";
import type { Progress } from "./groups.ts";
import { checkedScale, defaultSigma } from "./scale.ts";
import { selectOrFallBack, SELECTORS } from "./select.ts";
import type {
  BandwidthOptions,
  Covariance,
  DensityKernel,
  EdgeCorrection,
  EstimateDetails,
  Sigma,
} from "./types.ts";

export const BANDWIDTH_OPTIONS = ["sigma", "covariance", "adjust"];
export const KERNEL_OPTIONS = [...BANDWIDTH_OPTIONS, "kernel", "edge"];

/** Each kernel's power in `(1 − q / support)^power`; −1 stands for the Gaussian. */
const POWERS: Record<DensityKernel, number> = {
  gaussian: -1,
  epanechnikov: 1,
  quartic: 2,
  biweight: 2,
  disc: 0,
};
export const EDGES = ["uniform", "diggle", "none"] as const;

export interface Smoother extends EstimateDetails {
  readonly kernel: DensityKernel;
  readonly edge: EdgeCorrection;
  /** What `Shape::view` reads in Rust. */
  readonly shape: readonly [power: number, sigmaOnRow: number, sigmaY: number, shear: number];
}

export type SmootherOptions = BandwidthOptions & { kernel?: DensityKernel; edge?: EdgeCorrection };

/** Standard deviations along x and y, and their correlation. */
type Spread = { sigma: number | Pair; correlation: number; warnings: readonly string[] };

function spreadOfCovariance(covariance: unknown): Spread {
  if (!isList(covariance) || covariance.length !== 2) {
    throw badArgument("covariance", covariance, "a matrix such as [[4, 1], [1, 9]]");
  }
  const [xx, xy] = finitePair("covariance[0]", covariance[0]),
    [yx, yy] = finitePair("covariance[1]", covariance[1]);
  const sigma: Pair = [Math.sqrt(xx), Math.sqrt(yy)], scale = sigma[0] * sigma[1], correlation = xy / scale;
  const fault = Math.abs(xy - yx) > 1e-9 * scale
    ? "symmetric"
    : Math.abs(correlation) < 1 - 1e-14
    ? ""
    : "positive definite";
  if (!fault) return { sigma, correlation, warnings: [] };
  const mend = "pass [[a, b], [b, c]] with a > 0 and a × c > b²";
  throw new ArgumentError("out-of-range", `covariance ${show(covariance)} is not ${fault}: ${mend}`);
}

function checkedSigma(name: string, sigma: unknown): number | Pair {
  if (!isList(sigma)) return positive(name, sigma);
  const [x, y] = finitePair(name, sigma);
  return [positive(`${name}[0]`, x), positive(`${name}[1]`, y)];
}

function spreadOfSigma(
  sigma: Sigma | undefined,
  region: Region,
  pattern?: PointPattern,
  progress?: Progress,
): Spread {
  if (typeof sigma !== "string" && typeof sigma !== "function") {
    return {
      sigma: sigma === undefined ? defaultSigma(region) : checkedSigma("sigma", sigma),
      correlation: 0,
      warnings: [],
    };
  }
  if (!pattern) {
    throw badArgument("sigma", sigma, "a number, since choosing one needs all the points at once");
  }
  if (typeof sigma === "string") {
    return { ...selectOrFallBack(pattern, oneOf("sigma", sigma, SELECTORS), progress), correlation: 0 };
  }
  return {
    sigma: checkedSigma("The result of the sigma function", sigma(pattern)),
    correlation: 0,
    warnings: [],
  };
}

export function checkedEdge(edge: unknown): EdgeCorrection {
  return oneOf("edge", edge ?? "uniform", EDGES);
}

/** A selector or a function for sigma needs `pattern`. */
export function resolveSmoother(
  options: SmootherOptions,
  region: Region,
  pattern?: PointPattern,
  progress?: Progress,
): Smoother {
  const kernel = oneOf("kernel", options.kernel ?? "gaussian", Object.keys(POWERS) as DensityKernel[]);
  const edge = checkedEdge(options.edge), adjust = positive("adjust", options.adjust ?? 1);
  if (options.covariance !== undefined && options.sigma !== undefined) {
    throw new ArgumentError(
      "conflicting-arguments",
      "sigma and covariance both set the kernel's width: pass one of them",
    );
  }
  const { sigma, correlation, warnings } = options.covariance === undefined
    ? spreadOfSigma(options.sigma, region, pattern, progress)
    : spreadOfCovariance(options.covariance);
  const name = (options.covariance ? "covariance's standard deviation" : "sigma") +
    (adjust === 1 ? "" : " × adjust");
  const [x, y] = (typeof sigma === "number" ? [sigma, sigma] : sigma).map((value) =>
    checkedScale(name, value * adjust, region)
  );
  const onRow = checkedScale(name, x * Math.sqrt((1 - correlation) * (1 + correlation)), region),
    xy = correlation * x * y;
  const covariance: Covariance = [[x * x, xy], [xy, y * y]];
  const shape = [POWERS[kernel], onRow, y, correlation * x / y] as const;
  return { kernel, edge, shape, sigma: typeof sigma === "number" ? x : [x, y], covariance, warnings };
}
