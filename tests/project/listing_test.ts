import { deepStrictEqual } from "node:assert";
import { listing } from "./listing.ts";
import { textOf } from "./sources.ts";

Deno.test("the public API and the flags are those in listing.txt", async () => {
  const promised = new Set(textOf("tests/project/listing.txt").trim().split(/\r?\n/)),
    now = new Set(await listing());
  const changes = { removed: [...promised.difference(now)], added: [...now.difference(promised)] };
  const advice = "A removal breaks users' code. If the change is meant, run `deno task listing`";
  deepStrictEqual(changes, { removed: [], added: [] }, `${JSON.stringify(changes, null, 2)}\n${advice}`);
});
