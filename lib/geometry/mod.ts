export type { Grid, PixelGrid } from "./grid.ts";
export type { Marks } from "./marks.ts";
export { type Point, PointPattern, type PointPatternOptions } from "./pattern.ts";
export { type LogicalPixels, Region, type RegionOptions } from "./region.ts";
export type { Ring } from "./rings.ts";
