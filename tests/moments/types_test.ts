/** `deno check` fails if a callback's parameter loses its type. */
import { strictEqual } from "node:assert";
import { makeMomentFunction } from "../../mod.ts";

Deno.test("the members of a moment function need no annotation", () => {
  const made = makeMomentFunction({ fn: (theta) => 2 * theta[0], gr: () => 2, he: () => 0 });
  strictEqual(made.fn([3]), 6);
  strictEqual(makeMomentFunction(made), made);
});
