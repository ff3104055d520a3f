import { randomLcg, randomNormal } from "npm:d3-random@3";

/** Seeded draws for property tests. */
export function seeded(seed) {
  // Neighbouring seeds would start the congruential generator on nearly the same number.
  const unit = randomLcg((Math.sin(seed + 1) * 43758.5453 % 1 + 1) % 1);
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * unit(),
    logUniform: (low, high) => low * (high / low) ** unit(),
    integer: (low, high) => low + Math.floor((high - low + 1) * unit()),
    pick: (choices) => choices[Math.floor(choices.length * unit())],
    normal: randomNormal.source(unit)(),
  };
}
