/** Jobs that between them reach every route and every kind of native handle. */
import * as pf from "../../mod.ts";
import { clusteredPattern } from "../smoothing/support.ts";

/** The results for `count` points, as one list of arrays. */
export function runJobs(count) {
  const pattern = clusteredPattern(count),
    few = pattern.filter((_, i) => i < 2000),
    grid = Math.ceil(count / 1000);
  const inDisc = new pf.PointPattern({ x: pattern.x, y: pattern.y, region: pf.Region.disc([0.5, 0.5], 0.8) });
  const map = pf.density(pattern, { sigma: 0.02, grid });
  return [
    map.values,
    pf.density(pattern, { sigma: 0.003, grid: 3 * grid, weights: "size" }).values,
    pf.density(pattern, { sigma: 0.0005, grid }).values,
    pf.density(pattern, { sigma: 0.02, grid, kernel: "quartic" }).values,
    pf.density(pattern, { sigma: 0.02, grid, method: "binned" }).values,
    pf.density(inDisc, { sigma: 0.05, grid, edge: "diggle" }).values,
    pf.densityAtPoints(pattern, { sigma: 0.002 }),
    pf.adaptiveDensity(few, { h0: 0.05, grid }).values,
    pf.selectBandwidth(few, "diggle").curve.values,
    pf.smoothMarks(few, "size", { sigma: 0.01, grid }).values,
    pf.blur(map, { sigma: 0.1 }).values,
    Object.values(
      pf.fitModel(few, { trend: "~ x", interaction: pf.strauss(0.01), quadrature: { nx: 99, ny: 99 } })
        .coefficients,
    ),
  ].map((values) => Float64Array.from(values));
}

if ("WorkerGlobalScope" in globalThis) {
  self.onmessage = ({ data: count }) => self.postMessage(runJobs(count));
}
