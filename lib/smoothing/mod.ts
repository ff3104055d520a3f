export { type HotspotOptions, type HotspotProperties, type Hotspots, hotspots } from "./hotspots.ts";
export { abramsonBandwidths, type AbramsonOptions } from "./abramson.ts";
export { type AccumulatorOptions, DensityAccumulator } from "./accumulator.ts";
export { adaptiveDensity, adaptiveDensityAtPoints, type AdaptiveOptions } from "./adaptive.ts";
export { densityAtPoints, type LeaveOutOptions } from "./at_points.ts";
export type { RatioOptions } from "./canvas.ts";
export { densityColumns, type DensityColumnsOptions } from "./columns.ts";
export { density, type DensityImageOptions } from "./density.ts";
export { densityFunction } from "./function.ts";
export { smoothMarks, type SmoothMarksOptions } from "./marks.ts";
export {
  relativeRisk,
  type RelativeRiskOptions,
  riskSignificance,
  type RiskSignificanceOptions,
} from "./risk.ts";
export { type BandwidthChoice, selectBandwidth, type SelectOptions } from "./select.ts";
export type {
  BandwidthOptions,
  Covariance,
  DensityFunction,
  DensityImage,
  DensityKernel,
  DensityOptions,
  DensityValues,
  DropOptions,
  EdgeCorrection,
  EstimateDetails,
  GridOptions,
  Groups,
  MaybeWithError,
  PerGroup,
  PerPoint,
  Selector,
  ShapedLike,
  Sigma,
  WithError,
} from "./types.ts";
