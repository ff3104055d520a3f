/** Runs one workload here and in each peer that `Rscript` and `python` on the PATH can load. */
import { fileURLToPath } from "node:url";
import { PointPattern, readImage, Region } from "../../mod.ts";
import { scratch } from "../support/process.ts";
import { clustered, TRADE_OFF, WORKLOADS } from "./workloads.ts";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const REPEATS = 5;
const MODULES = { KDEpy: "KDEpy", SciPy: "scipy", "pandas with SciPy": "pandas, scipy, rasterio" };

function succeeds(command, ...args) {
  try {
    return new Deno.Command(command, { args }).outputSync().success;
  } catch {
    return false;
  }
}

const isInstalled = (peer) =>
  peer === "spatstat"
    ? succeeds("Rscript", "-e", "library(spatstat)")
    : succeeds("python", "-c", `import ${MODULES[peer]}`);

/** Runs a timing script, which prints seconds and peak kilobytes. For a whole process, the clock is ours. */
function measure(command, args, isProcess) {
  const runs = Array.from({ length: isProcess ? REPEATS : 1 }, () => {
    const start = performance.now(),
      output = new Deno.Command(command, { args: args.map(String) }).outputSync();
    if (!output.success) throw new Error(`${command} failed: ${new TextDecoder().decode(output.stderr)}`);
    const [seconds, kilobytes] = new TextDecoder().decode(output.stdout).trim().split(" ").map(Number);
    return { seconds: isProcess ? (performance.now() - start) / 1000 : seconds, megabytes: kilobytes / 1024 };
  });
  return runs.reduce((best, run) => run.seconds < best.seconds ? run : best);
}

function measurePeer(peer, folder, { job: { kind, grid = 0, sigma = 0, count }, isProcess }) {
  if (peer !== "spatstat") {
    return measure("python", [
      here("peers/python_peers.py"),
      folder,
      peer,
      grid,
      sigma,
      isProcess ? 1 : REPEATS,
    ], isProcess);
  }
  // Runs of many seconds hardly vary.
  return measure("Rscript", [
    here("peers/spatstat.R"),
    folder,
    kind,
    grid,
    sigma,
    count <= 1e4 ? REPEATS : 2,
  ]);
}

function writeInputs(folder, { x, y }, { job: { ring }, isProcess }) {
  for (const [name, values] of Object.entries({ x, y, ring: Float64Array.from(ring.flat()) })) {
    Deno.writeFileSync(`${folder}/${name}`, new Uint8Array(values.buffer));
  }
  if (!isProcess) return;
  Deno.writeTextFileSync(
    `${folder}/region.geojson`,
    JSON.stringify({ type: "Polygon", crs: null, coordinates: [[...ring, ring[0]]] }),
  );
  Deno.writeTextFileSync(`${folder}/points.csv`, "x,y\n");
  for (let start = 0; start < x.length; start += 1e5) {
    const rows = Array.from(x.subarray(start, start + 1e5), (value, i) => `${value},${y[start + i]}\n`);
    Deno.writeTextFileSync(`${folder}/points.csv`, rows.join(""), { append: true });
  }
}

/** Yields `{ program, seconds, megabytes, error }`, ours first. A peer that is not installed has only its name. */
export async function* compare(name, withPeers = true) {
  using temporary = scratch();
  const workload = WORKLOADS[name] ?? TRADE_OFF[name],
    { job, targets, isProcess } = workload,
    folder = temporary.path;
  const points = clustered(job.count, job.share);
  // A file holds nine decimals, as a survey's would.
  for (const axis of isProcess ? ["x", "y"] : []) {
    points[axis] = points[axis].map((value) => Math.floor(value * 1e9) / 1e9);
  }
  writeInputs(folder, points, workload);
  const readResult = () => new Float64Array(Deno.readFileSync(`${folder}/result`).buffer);
  const ours = measure(Deno.execPath(), ["run", "-A", here("ours.ts"), folder, name, REPEATS], isProcess);
  const pattern = new PointPattern({ ...points, region: Region.polygon([job.ring]) });
  const errorOf = workload.judge(pattern, workload.run(pattern));
  yield {
    program: "pointfield",
    ...ours,
    error: errorOf(isProcess ? (await readImage(`${folder}/ours.tif`)).values : readResult()),
  };
  for (const program of withPeers ? Object.keys(targets) : []) {
    const theirs = isInstalled(program) && measurePeer(program, folder, workload);
    yield {
      program,
      ...theirs,
      error: theirs && errorOf(readResult(), program === "spatstat" ? "uniform" : "none"),
    };
  }
}
