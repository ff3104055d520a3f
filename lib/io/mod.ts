export type { WarningOptions } from "./failures.ts";
export type { Companions } from "./formats.ts";
export { decodeImage, readImage, type ReadImageOptions } from "./image.ts";
export type { CrsOptions } from "./placement.ts";
export { decodePoints, readPoints, type ReadPointsOptions } from "./points.ts";
export { decodeRegion, readRegion, type ReadRegionOptions } from "./region.ts";
export type { FilePath } from "./source.ts";
export type { TableOptions } from "./table.ts";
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
} from "./write.ts";
