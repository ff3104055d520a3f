export { type BoundaryKernel, boundaryKernel, density1d, type Density1dOptions } from "./density.ts";
export { Kernel, type KernelOptions } from "./kernel.ts";
export type { BoundaryCorrection, Kernel1dName, NameOrPrefix } from "./names.ts";
