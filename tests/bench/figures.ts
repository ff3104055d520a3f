/** Times figures, from the data to the bytes: `deno run -A tests/bench/figures.ts`. */
import { PixelImage, plotImage, plotPattern, plotPerspective, PointPattern, Region } from "../../mod.ts";
import { seeded } from "../support/random.ts";

const RUNS = 5;
const square = Region.rectangle([0, 1], [0, 1]), { uniform } = seeded(1);
const smooth = PixelImage.fromFunction((x, y) => Math.sin(20 * x) * Math.cos(13 * y) + x, square, 2048);
const noise = smooth.map(() => uniform());
const draws = () => new Float64Array(1e6).map(() => uniform());
const points = new PointPattern({ x: draws(), y: draws(), region: square });

/** Each with its target in seconds, if it has one. */
const WORKLOADS = [
  ["2048² smooth image to PNG", () => plotImage(smooth, { title: "Smooth" }).toPNG(), 0.5],
  ["2048² noise to PNG", () => plotImage(noise, { title: "Noise" }).toPNG(), 0.5],
  ["2048² smooth image to SVG", () => plotImage(smooth).toSVG()],
  ["2048² smooth image to HTML", () => plotImage(smooth).toHTML()],
  ["2048² in perspective to PNG", () => plotPerspective(smooth).toPNG()],
  ["10⁶ points to PNG", () => plotPattern(points).toPNG()],
];

for (const [name, work, target] of WORKLOADS) {
  let size;
  const seconds = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    size = work().length;
    return (performance.now() - start) / 1000;
  });
  const median = seconds.toSorted((a, b) => a - b)[RUNS >> 1];
  const verdict = target ? `, target ${target} s: ${median < target ? "met" : "MISSED"}` : "";
  console.log(
    `${name}: ${median.toFixed(3)} s (first ${seconds[0].toFixed(3)} s), ${
      (size / 1e6).toFixed(2)
    } MB${verdict}`,
  );
}

const svg = plotImage(smooth, { ribbon: false }).toSVG();
console.log(`Its SVG has ${svg.match(/<image /g).length} raster among ${svg.match(/<\w/g).length} elements`);
