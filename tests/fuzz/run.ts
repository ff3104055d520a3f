/**
 * Fuzzes the parsers and native entries:
 *
 *     deno run -A tests/fuzz/run.ts [NAME…] [--seed 1] [--seconds 10 | --rounds 100]
 *
 * Every function that a `*_target.ts` beside this file exports is a target. It takes the draws of
 * `tests/support/random.ts`, makes one input and runs it. It passes by returning or by being refused.
 * Each round has its own seed, so `--seed N --rounds 1` repeats a finding.
 */
import process from "node:process";
import { parseArgs } from "node:util";
import { LibraryError, PointfieldError } from "../../mod.ts";
import { seeded } from "../support/random.ts";

const SUFFIX = "_target.ts";
/** Of processor time, so that a busy machine makes no input look slow. */
const SLOW_MICROSECONDS = 5e6;

/** Every target, as `[file/function, target]`. */
export async function findTargets() {
  const files = Array.from(Deno.readDirSync(new URL(".", import.meta.url)), ({ name }) => name);
  const targets = [];
  for (const file of files.filter((name) => name.endsWith(SUFFIX)).sort()) {
    for (const [name, target] of Object.entries(await import(new URL(file, import.meta.url).href))) {
      if (typeof target === "function") targets.push([`${file.slice(0, -SUFFIX.length)}/${name}`, target]);
    }
  }
  return targets;
}

/** Whether the input of this seed was accepted. Anything but a result or a refusal is thrown. */
export async function runRound(name, target, seed) {
  try {
    await target(seeded(seed));
    return true;
  } catch (cause) {
    if (cause instanceof PointfieldError && !(cause instanceof LibraryError)) return false;
    throw new Error(`${name} fails with --seed ${seed} --rounds 1`, { cause });
  }
}

async function fuzz(name, target, { seed, seconds, rounds }) {
  const end = performance.now() + 1000 * seconds;
  let round = 0, accepted = 0;
  for (; rounds ? round < rounds : performance.now() < end; round++) {
    const start = process.cpuUsage();
    if (await runRound(name, target, seed + round)) accepted++;
    if (process.cpuUsage(start).user > SLOW_MICROSECONDS) {
      throw new Error(`${name} is slow with --seed ${seed + round} --rounds 1`);
    }
  }
  const megabytes = Math.round(Deno.memoryUsage().rss / 1e6);
  console.log(`${name}: ${round} rounds, ${accepted} accepted, ${megabytes} MB in use`);
}

if (import.meta.main) {
  const number = (fallback) => ({ type: "string", default: String(fallback) });
  const options = { seed: number(1), seconds: number(10), rounds: number(0) };
  const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
  const budget = { seed: +values.seed, seconds: +values.seconds, rounds: +values.rounds };
  const all = await findTargets();
  const chosen = all.filter(([name]) =>
    !positionals.length || positionals.some((part) => name.includes(part))
  );
  if (chosen.length === 0) {
    throw new Error(`No such target: there are ${all.map(([name]) => name).join(", ")}`);
  }
  for (const [name, target] of chosen) await fuzz(name, target, budget);
}
