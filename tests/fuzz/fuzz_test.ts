import { findTargets, runRound } from "./run.ts";

const ROUNDS = 100;

for (const [name, target] of await findTargets()) {
  Deno.test(`${ROUNDS} seeded inputs of ${name} give a result or a refusal`, async () => {
    for (let seed = 1; seed <= ROUNDS; seed++) await runRound(name, target, seed);
  });
}
