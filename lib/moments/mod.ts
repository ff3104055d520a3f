export type { Differentiable, ScalarFunction } from "./callbacks.ts";
export { computeMoment, type MomentMethodOptions, type MomentOrder } from "./compute_moment.ts";
export type { Elementwise } from "./elementwise.ts";
export type { Marginal, MarginalTableOptions } from "./marginal.ts";
export {
  makeMomentFunction,
  type MomentFunction,
  type MomentSource,
  validateMoment,
} from "./moment_function.ts";
export { aghq, type AghqOptions, type ParameterSummary, type Posterior } from "./posterior.ts";
export { makeTransformation, type Transformation } from "./transformation.ts";
export {
  type Distribution,
  distribution,
  type DistributionParameters,
  type GammaParameters,
  type GeneralizedHyperbolicParameters,
  type GeneralizedInverseGaussianParameters,
  type HyperbolicParameters,
} from "./distribution.ts";
export { moment, type MomentOptions } from "./moment.ts";
export type { LogDensity } from "./own_density.ts";
