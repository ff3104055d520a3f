import { PixelImage } from "../../mod.ts";

/** Oblong pixels away from the origin, with values from 0 to 1 and a share of them missing. */
export function randomImage(
  random,
  { nx = random.integer(1, 12), ny = random.integer(1, 12), missing = 0.2 } = {},
) {
  const range = (count, low = random.uniform(-50, 50)) => [low, low + count * random.uniform(0.5, 2)];
  const values = Float64Array.from(
    { length: nx * ny },
    () => random.uniform() < missing ? NaN : random.uniform(),
  );
  return new PixelImage({ values, nx, ny, xRange: range(nx), yRange: range(ny) });
}

/** Places over an image's frame, and `margin` beyond it. */
export function randomPlaces(random, { xRange, yRange }, count, margin = 0) {
  return [xRange, yRange].map(([low, high]) =>
    Float64Array.from({ length: count }, () => random.uniform(low - margin, high + margin))
  );
}
