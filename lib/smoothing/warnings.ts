/** What an estimate warns of, and how it carries its details. */
import { check, native } from "../ffi/call.ts";
import { type PixelGrid, pixelSizes } from "../geometry/grid.ts";
import type { PointPattern } from "../geometry/pattern.ts";
import { PixelImage } from "../image/image.ts";
import type { Unit } from "../types.ts";
import type { DensityImage, EstimateDetails } from "./types.ts";

export const MANY_DUPLICATES = 0.1;

export const rounded = (value: number): number => Number(value.toPrecision(4));

/** The share of points that repeat another's place. In a large pattern it is a sample's, so too low. */
export function duplicateShare({ x, y, length }: PointPattern): number {
  const share = new Float64Array(1);
  check(native().pf_duplicate_share(x, y, length, share));
  return share[0];
}

export function duplicateWarnings(pattern: PointPattern): string[] {
  const share = duplicateShare(pattern);
  if (share < MANY_DUPLICATES) return [];
  return [
    `About ${Math.round(100 * share)}% of the points or more are duplicates of another's place. ` +
    "If places were rounded, as to postcodes, keep sigma above the rounding",
  ];
}

function pixelWarnings({ sigma }: EstimateDetails, grid: PixelGrid): string[] {
  const sizes = pixelSizes(grid), sigmas = typeof sigma === "number" ? [sigma, sigma] : sigma;
  const axis = [0, 1].find((axis) => sigmas[axis] < sizes[axis]);
  if (axis === undefined) return [];
  return [
    `sigma (${rounded(sigmas[axis])}) is below a pixel (${
      rounded(sizes[axis])
    }), so pixel centres can miss ` +
    "peaks and the map may not add up to the points: use a finer grid or a larger sigma",
  ];
}

/** Adds the details to `target`, unseen by loops over its keys. */
export function withDetails<Target extends object>(
  target: Target,
  { sigma, covariance, warnings }: EstimateDetails,
  more: readonly string[] = [],
): Target & EstimateDetails {
  return Object.defineProperties(target, {
    sigma: { value: sigma },
    covariance: { value: covariance },
    warnings: { value: [...warnings, ...more] },
  }) as Target & EstimateDetails;
}

export function estimateImage(
  values: Float64Array,
  grid: PixelGrid,
  { unit, crs }: { unit?: Unit; crs?: string },
  details: EstimateDetails,
  more: readonly string[] = [],
): DensityImage {
  const { nx, ny, xRange, yRange } = grid;
  const image = new PixelImage({ values, nx, ny, xRange, yRange, unit, crs });
  return withDetails(image, details, [...pixelWarnings(details, grid), ...more]);
}
