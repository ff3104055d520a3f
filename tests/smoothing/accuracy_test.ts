import { seeded } from "../support/random.ts";
import * as checks from "./against_twins.ts";

/** Seeds that reach rare cases: pixels that see only tails or rims, thin regions, and a type that is nearly alone. */
const RARE = {
  adaptiveImage: [1005125, 2001268],
  compactImage: [1003005],
  condensedImage: [1000057, 1007541],
  ratios: [1000040],
};

for (const [name, check] of Object.entries(checks)) {
  Deno.test(`${name} is within its error bound of a slow twin`, () => {
    for (const seed of [...Array(name === "accumulated" ? 8 : 25).keys(), ...RARE[name] ?? []]) {
      try {
        check(seeded(seed));
      } catch (cause) {
        throw new Error(`Seed ${seed} fails`, { cause });
      }
    }
  });
}
