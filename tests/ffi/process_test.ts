import { deepStrictEqual, ok } from "node:assert";
import { configure } from "../../mod.ts";
import { succeed } from "../support/process.ts";
import { runJobs } from "./jobs.ts";

// V8's compilers allocate from the same heap as the library.
const NO_COMPILERS = "--v8-flags=--expose-gc,--no-opt,--no-maglev,--no-sparkplug,--single-threaded-gc";

Deno.test("one, two and five threads give the same bits", () => {
  const [one, ...others] = [1, 2, 5].map((threads) => (configure({ threads }), runJobs(300_000)));
  configure({ threads: navigator.hardwareConcurrency });
  for (const results of others) deepStrictEqual(results, one);
});

Deno.test("three Workers at once get what the main thread gets", async () => {
  const counts = [20_000, 21_000, 22_000];
  const results = counts.map(async (count) => {
    const worker = new Worker(new URL("jobs.ts", import.meta.url), { type: "module" });
    const { promise, resolve, reject } = Promise.withResolvers();
    Object.assign(worker, { onmessage: resolve, onerror: reject }).postMessage(count);
    return (await promise.finally(() => worker.terminate())).data;
  });
  deepStrictEqual(await Promise.all(results), counts.map(runJobs));
});

Deno.test(
  { name: "ten thousand calls leak no native memory", ignore: Deno.build.os !== "linux" },
  async () => {
    const { stdout } = await succeed("deno", ["run", "-A", NO_COMPILERS, "tests/ffi/leak.ts"]);
    ok(Math.min(...JSON.parse(stdout)) < 6000, `Each stretch took more bytes: ${stdout}`);
  },
);
