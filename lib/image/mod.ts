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
