import { Region } from "../../mod.ts";

/** A rectangle or a ring that may cross itself, of any size and shape, perhaps far from the origin. */
export function anyRegion(random) {
  const size = random.pick([1, 1, random.logUniform(1e-12, 1e12), random.logUniform(1e-150, 1e150)]);
  const height = size * random.pick([1, 1, random.logUniform(1e-6, 1e6)]),
    origin = size * random.pick([0, -0.5, 1e7, 1e14]);
  if (random.uniform() < 0.4) return Region.rectangle([origin, origin + size], [0, height]);
  const share = () => random.pick([random.uniform(), random.integer(0, 3) / 3]);
  return Region.polygon([
    Array.from({ length: random.integer(3, 12) }, () => [origin + size * share(), height * share()]),
  ]);
}
