/** Bringing an image to another coordinate system. */
import { transformRings } from "../crs/rings.ts";
import { isGeographic, sameSystem, unitOfCrs } from "../crs/system.ts";
import { movePlaces } from "../crs/transform.ts";
import { allocate } from "../ffi/call.ts";
import { centres, resolveGrid } from "../geometry/grid.ts";
import { Region } from "../geometry/region.ts";
import { pixelIndex } from "../image/frame.ts";
import type { FoundRaster } from "./raster.ts";

/** Square pixels in `to`, about as many as before, each with the value of the old pixel under its centre. */
export function warp(raster: FoundRaster, from: string, to: string): FoundRaster {
  if (sameSystem(from, to)) return raster;
  const outline = Region.polygon(
    transformRings(Region.rectangle(raster.xRange, raster.yRange).rings, from, to),
  );
  const grid = resolveGrid({ pixelSize: Math.sqrt(outline.area / raster.values.length) }, outline);
  const values = allocate(Float64Array, grid.nx * grid.ny), x = centres(grid.nx, grid.xRange);
  const middle = (raster.xRange[0] + raster.xRange[1]) / 2, turn = isGeographic(from) ? 360 : 0;
  centres(grid.ny, grid.yRange).forEach((y, row) => {
    const old = movePlaces({ x, y: new Float64Array(grid.nx).fill(y) }, to, from);
    for (let column = 0; column < grid.nx; column++) {
      // Longitudes may run from 0 to 360.
      const oldX = old.x[column] + turn * Math.round((middle - old.x[column]) / 360);
      values[row * grid.nx + column] = raster.values[pixelIndex(raster, oldX, old.y[column])] ?? NaN;
    }
  });
  return { ...raster, ...grid, values, unit: unitOfCrs(to) };
}
