/**
 * How clumped are the trees of Barro Colorado Island? Counts in 50 m squares are negative binomial,
 * with a mean and a size, both positive and fitted on the log scale. A small size means strong clumping.
 *
 *     deno run -R=examples/data -W=out --allow-ffi=native/prebuilt examples/posterior.ts
 */
import { aghq, computeMoment, plotTable, readPoints, writeFigure } from "pointfield";

const trees = await readPoints("examples/data/bei/trees.csv");
const [side, columns, rows] = [50, 20, 10];
const counts = new Array<number>(columns * rows).fill(0);
trees.x.forEach((x, i) => counts[Math.floor(trees.y[i] / side) * columns + Math.floor(x / side)]++);

/** Each logarithm has a normal prior with standard deviation 10. */
function logPosterior([logMean, logSize]: number[]): number {
  const mean = Math.exp(logMean), size = Math.exp(logSize);
  let sum = -(logMean ** 2 + logSize ** 2) / 200;
  for (const count of counts) {
    for (let k = 0; k < count; k++) sum += Math.log((size + k) / (k + 1));
    sum -= size * Math.log1p(mean / size) + count * Math.log1p(size / mean);
  }
  return sum;
}

const posterior = aghq(logPosterior, {
  start: [0, 0],
  names: ["mean count", "size"],
  transformation: { toTheta: Math.log, fromTheta: Math.exp },
});
console.log(String(posterior));

const dispersion = computeMoment(posterior, ([logMean, logSize]) => 1 + Math.exp(logMean - logSize));
console.log(`The counts' variance is ${dispersion.toFixed(1)} times that of trees placed at random.`);

await writeFigure("out/posterior.png", plotTable(posterior.marginal("size").toTable()));
