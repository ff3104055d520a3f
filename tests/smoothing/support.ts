import { PointPattern, randomUniform, Region } from "../../mod.ts";

export const SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]];
export const square = Region.polygon([SQUARE]);

/** Points in the unit square, two thirds of them in a cluster, with a `type` and a `size`. */
export function clusteredPattern(count, seed = 1) {
  const { x, y } = randomUniform(count, square, { seed });
  const gather = (centre) => (value, i) => i % 3 ? centre + (value - 0.5) ** 3 * 2 : value;
  const marks = {
    type: Array.from(x, (_, i) => i % 4 ? "common" : "rare"),
    size: y.map((value) => 1 + value),
  };
  return new PointPattern({ x: x.map(gather(0.3)), y: y.map(gather(0.6)), marks, region: square });
}
