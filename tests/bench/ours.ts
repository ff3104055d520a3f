/** Times one workload in a process of its own, so that its peak memory is its own: ours.ts FOLDER NAME REPEATS */
import { PointPattern, Region } from "../../mod.ts";
import { peakKilobytes } from "./measure.ts";
import { TRADE_OFF, WORKLOADS } from "./workloads.ts";

const [folder, name, repeats] = Deno.args, { job, run, isProcess } = WORKLOADS[name] ?? TRADE_OFF[name];
const column = (name) => new Float64Array(Deno.readFileSync(`${folder}/${name}`).buffer);
const report = (seconds) => console.log(seconds, peakKilobytes());

if (isProcess) {
  const flags =
    `--region ${folder}/region.geojson --sigma ${job.sigma} --grid ${job.grid} --out ${folder}/ours.tif`;
  Object.defineProperty(Deno, "args", { value: ["density", `${folder}/points.csv`, ...flags.split(" ")] });
  addEventListener("unload", () => report(NaN));
  await import("../../lib/cli/main.ts");
} else {
  const x = column("x"), y = column("y");
  let best = Infinity, result;
  for (let attempt = 0; attempt < Number(repeats); attempt++) {
    const pattern = new PointPattern({ x, y, region: Region.polygon([job.ring]) }), start = performance.now();
    result = run(pattern);
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  report(best);
  Deno.writeFileSync(`${folder}/result`, new Uint8Array(Float64Array.from(result.values).buffer));
}
