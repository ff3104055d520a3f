/**
 * Times the workloads beside the peers that are installed:
 *
 *     deno task bench [NAME…] [--no-peers]
 */
import { parseArgs } from "node:util";
import { compare } from "./compare.ts";
import { printHeader, printRow } from "./measure.ts";
import { WORKLOADS } from "./workloads.ts";

const options = { "no-peers": { type: "boolean" } };
const { values: flags, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(WORKLOADS, name));
if (unknown) {
  throw new Error(`There is no workload ${unknown}: pick from ${Object.keys(WORKLOADS).join(", ")}`);
}

printHeader("workload", "program", "seconds", "times slower", "peak MB", "error");
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  let ours;
  for await (const { program, seconds, megabytes, error } of compare(name, !flags["no-peers"])) {
    if (seconds === undefined) {
      printRow(name, program, "not installed", "", "", "");
      continue;
    }
    const ratio = seconds / (ours ??= seconds), target = WORKLOADS[name].targets[program];
    const verdict = target
      ? `${Number(ratio.toPrecision(3))} (${ratio < target ? "MISSES" : "target"} ${target})`
      : "";
    printRow(name, program, seconds.toPrecision(3), verdict, Math.round(megabytes), error.toExponential(0));
  }
}
