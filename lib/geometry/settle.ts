/** Keeping the points on a boundary inside it when both are projected. */
import { BOUNDARY_TOLERANCE } from "../crs/rings.ts";
import type { Places } from "../crs/transform.ts";
import type { Pair } from "../types.ts";
import { pickNumbers } from "./marks.ts";
import { locatePlaces, type Region } from "./region.ts";

/**
 * A projected boundary follows its true course only to within a tolerance, so a point on it may have fallen
 * just outside. This moves each such point back in, changing `places`.
 */
export function settleOnBoundary(region: Region, { x, y }: Places): void {
  const { xRange, yRange } = region;
  const reach = 2 * BOUNDARY_TOLERANCE * Math.max(xRange[1] - xRange[0], yRange[1] - yRange[0]);
  const steps = [1e-3 * reach, reach].flatMap((size) =>
    [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]].map((
      [dx, dy],
    ) => [dx * size, dy * size])
  );
  const inside = locatePlaces(region, x, y).inside,
    near = (value: number, [low, high]: Pair): boolean => value >= low - reach && value <= high + reach;
  let strays: number[] = [];
  for (let i = inside.indexOf(0); i >= 0; i = inside.indexOf(0, i + 1)) {
    if (near(x[i], xRange) && near(y[i], yRange)) strays.push(i);
  }
  for (const [dx, dy] of strays.length > 0 ? steps : []) {
    const moved = { x: pickNumbers(x, strays), y: pickNumbers(y, strays) };
    for (let i = 0; i < strays.length; i++) moved.x[i] += dx, moved.y[i] += dy;
    const settled = locatePlaces(region, moved.x, moved.y).inside;
    strays = strays.filter((index, i) => {
      if (settled[i]) x[index] = moved.x[i], y[index] = moved.y[i];
      return !settled[i];
    });
  }
}
