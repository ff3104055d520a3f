export {
  diggleGratton,
  hardcore,
  multiStrauss,
  piecewise,
  poisson,
  softcore,
  strauss,
  straussHard,
} from "./builtins.ts";
export type { Covariate } from "./covariates.ts";
export type { ResidualOptions } from "./diagnostics.ts";
export { fitModel, type FitOptions } from "./fit.ts";
export { type Interaction, pairwise, type PairwiseOptions } from "./interaction.ts";
export type { Model } from "./model.ts";
export {
  type ModelSurfaces,
  modelSurfaces,
  type PredictAtOptions,
  type PredictOptions,
  type SurfaceOptions,
} from "./predict.ts";
export { modelPosterior, type ModelPosteriorOptions } from "./posterior.ts";
export type { Quadrature } from "./quadrature.ts";
export { type RandomOptions, randomPoisson, randomUniform } from "./random.ts";
export { simulate, type SimulateOptions } from "./simulate.ts";
export type { JsonNumber, ModelSummary } from "./summary.ts";
