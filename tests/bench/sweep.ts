/**
 * Looks for cliffs, in milliseconds. Unless a row says otherwise: 10⁶ points, 1024² pixels, sigma 0.01.
 *
 *     deno run -A tests/bench/sweep.ts [sigma] [points] [shapes] [planner] [threads]
 */
import * as pf from "../../mod.ts";
import { resolveGrid } from "../../lib/geometry/grid.ts";
import { PixelSums, STANDARD } from "../../lib/smoothing/pixel_sums.ts";
import { resolveSmoother } from "../../lib/smoothing/smoother.ts";
import { bestTime, peakKilobytes, printHeader, printRow } from "./measure.ts";
import { clustered, SQUARE, wavyRing } from "./workloads.ts";

const SIGMAS = [1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 10];
const square = pf.Region.polygon([SQUARE]), coast = pf.Region.polygon([wavyRing(1e5)]);
const patternOf = (count, region = square, marks) =>
  new pf.PointPattern({ ...clustered(count), region, marks });
const time = (job) => bestTime(job, { budget: 1000 });
const shown = (milliseconds) => Number(milliseconds.toPrecision(2));
const mapTime = (pattern, options) =>
  shown(time(() => pf.density(pattern, { sigma: 0.01, grid: 1024, ...options })));

function sigma() {
  const million = patternOf(1e6),
    row = (name, pattern, options) =>
      printRow(name, ...SIGMAS.map((sigma) => mapTime(pattern, { ...options, sigma })));
  printHeader("sigma", ...SIGMAS);
  for (const kernel of ["gaussian", "quartic", "epanechnikov", "disc"]) row(kernel, million, { kernel });
  row("gaussian with se", million, { se: true });
  row(
    "all points in one place",
    new pf.PointPattern({ x: million.x.map(() => 0.4), y: million.y.map(() => 0.4), region: square }),
  );
  row("coast of 10⁵ vertices", patternOf(1e6, coast));
  row('the same, edge "diggle"', patternOf(1e6, coast), { edge: "diggle" });
  const fewer = patternOf(1e5);
  printRow(
    "at 10⁵ points",
    ...SIGMAS.map((sigma) => shown(time(() => pf.densityAtPoints(fewer, { sigma })))),
  );
}

function points() {
  const { x, y } = clustered(1e6), before = peakKilobytes();
  const streamed = time(() => {
    const accumulator = new pf.DensityAccumulator(square, { sigma: 0.01, grid: 1024 });
    for (let chunk = 0; chunk < 100; chunk++) accumulator.add(x, y);
    accumulator.toImage();
  });
  const megabytes = Math.round((peakKilobytes() - before) / 1024),
    counts = [10, 100, 1e3, 1e4, 1e5, 1e6, 1e7];
  printHeader("points", ...counts, "10⁸, streamed");
  printRow(
    "map",
    ...counts.map((count) => mapTime(patternOf(count))),
    `${shown(streamed)}, peak +${megabytes} MB`,
  );
}

function shapes() {
  const million = patternOf(1e6),
    slanted = (r) => ({ sigma: undefined, covariance: [[1e-3, r * 1e-3], [r * 1e-3, 1e-3]] });
  printHeader("job", "ms");
  for (const [nx, ny] of [[256, 256], [1021, 1021], [1, 1e6], [1e6, 1], [2590, 2590], [8192, 8192]]) {
    printRow(`${nx} × ${ny} pixels`, mapTime(million, { grid: { nx, ny } }));
  }
  for (const sigma of [[0.1, 1e-4], [1e-4, 0.1]]) {
    printRow(`sigma ${sigma.join(" × ")}`, mapTime(million, { sigma }));
  }
  for (const r of [0.9, 0.999, 0.99999]) {
    printRow(`sigma 0.03, correlation ${r}`, mapTime(million, slanted(r)));
  }
  const marks = { group: Float64Array.from({ length: 1e5 }, (_, i) => i % 1000) };
  for (const [name, region] of Object.entries({ square, coast })) {
    printRow(
      `1,000 groups of 100 on the ${name}, 128²`,
      mapTime(patternOf(1e5, region, marks).split("group"), { grid: 128 }),
    );
  }
  const { x, y } = million,
    construct = () => new pf.PointPattern({ x, y, region: pf.Region.polygon([wavyRing(2000)]) });
  printRow("constructing the points in a new polygon of 2,000 vertices", shown(time(construct)));
  printRow("mapping those", mapTime(construct()));
}

/** Planning for no points forces the direct route, and for countless ones the nodes, if they fit in memory. */
function planner() {
  const sigmas = [5e-4, 1e-3, 2e-3, 4e-3, 0.01, 0.03, 0.1, 0.3];
  printHeader("planned over best time", ...sigmas);
  for (const [kernel, counts] of [["gaussian", [10, 1e3, 1e4, 1e5, 1e6]], ["quartic", [1e4, 3e5]]]) {
    for (const count of counts) {
      const { x, y } = clustered(count), grid = resolveGrid(1024, square);
      const ratios = sigmas.map((sigma) => {
        const estimator = { region: square, smoother: resolveSmoother({ sigma, kernel }, square) };
        const timeFor = (planned) =>
          time(() => {
            const sums = new PixelSums(estimator, grid, planned, STANDARD);
            sums.add({ x, y, weights: null });
            sums.finish(false);
          });
        const isHopeless = kernel === "gaussian" && count * sigma ** 2 > 100, planned = timeFor(count);
        return (planned / Math.min(planned, timeFor(1e15), isHopeless ? Infinity : timeFor(0))).toFixed(1);
      });
      printRow(`${kernel}, ${count} points`, ...ratios);
    }
  }
}

function threads() {
  const large = patternOf(1e7), map = () => pf.density(large, { sigma: 0.005, grid: 2048 });
  // Taking turns shares out the spells in which a machine is slow.
  const timeOn = (threads) => (pf.configure({ threads }), bestTime(map, { runs: 8 }));
  const turns = Array.from({ length: 4 }, () => [1, 2].map(timeOn));
  const [one, two] = [0, 1].map((which) => Math.min(...turns.map((times) => times[which])));
  printHeader('"large" on one thread', "on two", "ratio");
  printRow(shown(one), shown(two), (one / two).toFixed(2));
}

const SWEEPS = { points, sigma, shapes, planner, threads };
for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(SWEEPS)) SWEEPS[name]();
