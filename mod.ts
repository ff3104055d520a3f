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
export * from "./lib/geometry/mod.ts";
export * from "./lib/image/mod.ts";
export * from "./lib/kernels/mod.ts";
export * from "./lib/smoothing/mod.ts";
export * from "./lib/moments/mod.ts";
export * from "./lib/models/mod.ts";
export * from "./lib/plot/mod.ts";
export * from "./lib/io/mod.ts";
