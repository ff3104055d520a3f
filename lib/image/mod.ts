export type { PixelImageConstructor, PixelImageOptions } from "./contract.ts";
export type { FrameOptions } from "./frame.ts";
export { PixelImage } from "./image.ts";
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
} from "./kinds.ts";
export { FunctionTable, type FunctionTableOptions } from "./table.ts";
export { blur, type BlurOptions } from "./blur.ts";
export { combine } from "./combine.ts";
export { type Contours, contours } from "./contours.ts";
export { cut } from "./cut.ts";
export type { FeatureCollection, Position } from "./features.ts";
export type { CrsMember } from "../crs/geojson.ts";
export { interpolate, type InterpolateOptions } from "./interpolate.ts";
export { type Curve, type PlaceName, type Transect, transect, type TransectOptions } from "./transect.ts";
