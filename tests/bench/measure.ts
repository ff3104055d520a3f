/** Clocks and gauges for the benchmarks. */

/** The least of `runs` times, in milliseconds. Slow jobs hardly vary, so it stops once `budget` is spent. */
export function bestTime(job, { runs = 5, budget = Infinity } = {}) {
  let best = Infinity;
  for (let run = 0, spent = 0; run < runs && spent < budget; run++) {
    const start = performance.now();
    job();
    const time = performance.now() - start;
    best = Math.min(best, time), spent += time;
  }
  return best;
}

/** This process's peak memory. `getrusage` would count that of the process that started it. */
export function peakKilobytes() {
  if (Deno.build.os !== "linux") return NaN;
  return Number(Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\s*(\d+)/)[1]);
}

export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHeader(...names) {
  console.log();
  printRow(...names);
  printRow(...names.map(() => "---"));
}
