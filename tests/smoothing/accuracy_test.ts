import { seeded } from "../support/random.ts";
import * as checks from "./against_twins.ts";

for (const [name, check] of Object.entries(checks)) {
  Deno.test(`${name} is within its error bound of a slow twin`, () => {
    for (let seed = 1; seed <= (name === "accumulated" ? 8 : 25); seed++) {
      try {
        check(seeded(seed));
      } catch (cause) {
        throw new Error(`Seed ${seed} fails`, { cause });
      }
    }
  });
}
