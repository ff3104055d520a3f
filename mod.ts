/**
 * pointfield turns located events into maps and models.
 * @module
 */
export {
  ArgumentError,
  ComputationError,
  type ErrorCode,
  FileError,
  LibraryError,
  LimitError,
  PointfieldError,
} from "./lib/errors.ts";
export { configure, type Settings } from "./lib/settings.ts";
export type { Numbers, Pair, ProgressOptions, Unit } from "./lib/types.ts";

export type { Grid, PixelGrid } from "./lib/geometry/grid.ts";
export type { Marks } from "./lib/geometry/marks.ts";
export { type Point, PointPattern, type PointPatternOptions } from "./lib/geometry/pattern.ts";
export { type LogicalPixels, Region, type RegionOptions } from "./lib/geometry/region.ts";
export type { Ring } from "./lib/geometry/rings.ts";

export type { PixelImageConstructor, PixelImageOptions } from "./lib/image/contract.ts";
export type { FrameOptions } from "./lib/image/frame.ts";
export { PixelImage } from "./lib/image/image.ts";
export type {
  ChosenKind,
  Complex,
  ImageKind,
  KindOfList,
  KindOfPixel,
  KindOptions,
  MaybePixel,
  NumericKind,
  Pixel,
  PixelValues,
} from "./lib/image/kinds.ts";
export { FunctionTable, type FunctionTableOptions } from "./lib/image/table.ts";
export { blur, type BlurOptions } from "./lib/image/blur.ts";
export { combine } from "./lib/image/combine.ts";
export { type Contours, contours } from "./lib/image/contours.ts";
export { cut } from "./lib/image/cut.ts";
export type { FeatureCollection, Position } from "./lib/image/features.ts";
export type { CrsMember } from "./lib/crs/geojson.ts";
export { interpolate, type InterpolateOptions } from "./lib/image/interpolate.ts";
export {
  type Curve,
  type PlaceName,
  type Transect,
  transect,
  type TransectOptions,
} from "./lib/image/transect.ts";

export {
  type BoundaryKernel,
  boundaryKernel,
  density1d,
  type Density1dOptions,
} from "./lib/kernels/density.ts";
export { Kernel, type KernelOptions } from "./lib/kernels/kernel.ts";
export type { BoundaryCorrection, Kernel1dName, NameOrPrefix } from "./lib/kernels/names.ts";

export {
  type HotspotOptions,
  type HotspotProperties,
  type Hotspots,
  hotspots,
} from "./lib/smoothing/hotspots.ts";
export { abramsonBandwidths, type AbramsonOptions } from "./lib/smoothing/abramson.ts";
export { type AccumulatorOptions, DensityAccumulator } from "./lib/smoothing/accumulator.ts";
export { adaptiveDensity, adaptiveDensityAtPoints, type AdaptiveOptions } from "./lib/smoothing/adaptive.ts";
export { densityAtPoints, type LeaveOutOptions } from "./lib/smoothing/at_points.ts";
export type { RatioOptions } from "./lib/smoothing/canvas.ts";
export { densityColumns, type DensityColumnsOptions } from "./lib/smoothing/columns.ts";
export { density, type DensityImageOptions } from "./lib/smoothing/density.ts";
export { densityFunction } from "./lib/smoothing/function.ts";
export { smoothMarks, type SmoothMarksOptions } from "./lib/smoothing/marks.ts";
export {
  relativeRisk,
  type RelativeRiskOptions,
  riskSignificance,
  type RiskSignificanceOptions,
} from "./lib/smoothing/risk.ts";
export { type BandwidthChoice, selectBandwidth, type SelectOptions } from "./lib/smoothing/select.ts";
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
} from "./lib/smoothing/types.ts";

export type { Differentiable, ScalarFunction } from "./lib/moments/callbacks.ts";
export { computeMoment, type MomentMethodOptions, type MomentOrder } from "./lib/moments/compute_moment.ts";
export type { Elementwise } from "./lib/moments/elementwise.ts";
export type { Marginal, MarginalTableOptions } from "./lib/moments/marginal.ts";
export {
  makeMomentFunction,
  type MomentFunction,
  type MomentSource,
  validateMoment,
} from "./lib/moments/moment_function.ts";
export { aghq, type AghqOptions, type ParameterSummary, type Posterior } from "./lib/moments/posterior.ts";
export { makeTransformation, type Transformation } from "./lib/moments/transformation.ts";
export {
  type Distribution,
  distribution,
  type DistributionParameters,
  type GammaParameters,
  type GeneralizedHyperbolicParameters,
  type GeneralizedInverseGaussianParameters,
  type HyperbolicParameters,
} from "./lib/moments/distribution.ts";
export { moment, type MomentOptions } from "./lib/moments/moment.ts";
export type { LogDensity } from "./lib/moments/own_density.ts";

export {
  diggleGratton,
  hardcore,
  multiStrauss,
  piecewise,
  poisson,
  softcore,
  strauss,
  straussHard,
} from "./lib/models/builtins.ts";
export type { Covariate } from "./lib/models/covariates.ts";
export type { ResidualOptions } from "./lib/models/diagnostics.ts";
export { fitModel, type FitOptions } from "./lib/models/fit.ts";
export { type Interaction, pairwise, type PairwiseOptions } from "./lib/models/interaction.ts";
export type { Model } from "./lib/models/model.ts";
export {
  type ModelSurfaces,
  modelSurfaces,
  type PredictAtOptions,
  type PredictOptions,
  type SurfaceOptions,
} from "./lib/models/predict.ts";
export { modelPosterior, type ModelPosteriorOptions } from "./lib/models/posterior.ts";
export type { Quadrature } from "./lib/models/quadrature.ts";
export { type RandomOptions, randomPoisson, randomUniform } from "./lib/models/random.ts";
export { simulate, type SimulateOptions } from "./lib/models/simulate.ts";
export type { JsonNumber, ModelSummary } from "./lib/models/summary.ts";

export type { Palette } from "./lib/plot/colour.ts";
export { type ColourMap, colourMap, type ColourMapOptions } from "./lib/plot/colour_map.ts";
export type { ColourOptions } from "./lib/plot/colouring.ts";
export { plotContour, type PlotContourOptions } from "./lib/plot/contour.ts";
export type { ContourStyle } from "./lib/plot/contour_lines.ts";
export type { Figure, FigureOptions } from "./lib/plot/figure.ts";
export type { AxesOptions } from "./lib/plot/frame.ts";
export { plotImage, type PlotImageOptions } from "./lib/plot/image.ts";
export type { Side } from "./lib/plot/layout.ts";
export type { MapOptions, PanelOptions } from "./lib/plot/maps.ts";
export {
  type ModelView,
  plotInteraction,
  plotModel,
  type PlotModelOptions,
  plotResiduals,
  type PlotResidualsOptions,
} from "./lib/plot/model.ts";
export type { ContourLayer, Layers, LineLayer, OverlayOptions, PointLayer } from "./lib/plot/overlays.ts";
export type { Path, Places } from "./lib/plot/paths.ts";
export { plotPattern, type PlotPatternOptions } from "./lib/plot/pattern.ts";
export { plotPerspective, type PlotPerspectiveOptions } from "./lib/plot/perspective.ts";
export type { RibbonOptions } from "./lib/plot/ribbon.ts";
export type { ImageSource, OneOrMany } from "./lib/plot/sources.ts";
export type { LineStyle } from "./lib/plot/stroke.ts";
export { plotTable, type PlotTableOptions, type TableSource } from "./lib/plot/table.ts";
export type { Label, TextStyle } from "./lib/plot/text.ts";

export type { WarningOptions } from "./lib/io/failures.ts";
export type { Companions } from "./lib/io/formats.ts";
export { decodeImage, readImage, type ReadImageOptions } from "./lib/io/image.ts";
export type { CrsOptions } from "./lib/io/placement.ts";
export { decodePoints, readPoints, type ReadPointsOptions } from "./lib/io/points.ts";
export { decodeRegion, readRegion, type ReadRegionOptions } from "./lib/io/region.ts";
export type { FilePath } from "./lib/io/source.ts";
export type { TableOptions } from "./lib/io/table.ts";
export {
  encodeGeoJson,
  encodeImage,
  encodePoints,
  encodeRegion,
  type ImageFormat,
  type PointsFormat,
  type WritableFigure,
  writeFigure,
  writeGeoJson,
  writeImage,
  writePoints,
  writeRegion,
  writeTable,
} from "./lib/io/write.ts";
