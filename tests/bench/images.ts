/** Times images and kernels on the line: `deno run -A tests/bench/images.ts`. */
import {
  blur,
  combine,
  contours,
  density1d,
  hotspots,
  interpolate,
  Kernel,
  PixelImage,
  Region,
} from "../../mod.ts";
import { seeded } from "../support/random.ts";

function report(job, action, target) {
  let best = Infinity;
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    action();
    best = Math.min(best, performance.now() - start);
  }
  const verdict = target ? `  ${best < target ? "meets" : "MISSES"} the target of ${target} ms` : "";
  console.log(`${job.padEnd(58)}${best.toFixed(1).padStart(8)} ms${verdict}`);
}

const random = seeded(1), square = Region.rectangle([0, 1], [0, 1]);
const waves = (grid) =>
  PixelImage.fromFunction((x, y) => 1 + Math.sin(20 * x) * Math.cos(14 * y), square, grid);
const [x, y] = [0, 1].map(() => Float64Array.from({ length: 1e6 }, () => random.uniform()));
const image = waves(2048), thin = waves({ nx: 1, ny: 2048 ** 2 });

for (const rule of ["bilinear", "legacy"]) {
  report(`interpolate 10⁶ places in 2048², ${rule}`, () => interpolate(image, x, y, { rule }), 30);
}
for (const pixels of [0.01, 1, 2.9, 3.1, 30, 20_000]) {
  report(`blur 2048², sigma ${pixels} pixels`, () => blur(image, { sigma: pixels / 2048 }));
}
report("blur 1 × 2048², sigma 0.01", () => blur(thin, { sigma: 0.01 }));
report("map 2048²", () => image.map((value) => 2 * value));
report("combine two of 2048²", () => combine([image, image], (a, b) => a / b));
report("median of 2048²", () => image.quantile(0.5));
report("contours of 2048², 10 levels", () => contours(image));
report("hotspots of 2048², half of the events", () => hotspots(image, { share: 0.5 }));

const waits = x.map((share) => -Math.log(1 - share));
for (const kernel of ["epanechnikov", "gaussian"]) {
  for (const sd of [1e-4, 0.1, 100]) {
    report(
      `density1d of 10⁶, ${kernel}, sd ${sd}`,
      () => density1d(waits, { kernel, sd, correction: "bdrykern" }),
    );
  }
  report(
    `density1d of 10⁶ at 10⁵ arguments, ${kernel}`,
    () => density1d(waits, { kernel, sd: 0.1, samples: 1e5 }),
  );
  report(`10⁶ quantiles, ${kernel}`, () => new Kernel(kernel).quantile(x));
}
