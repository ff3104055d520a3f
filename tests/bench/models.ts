/**
 * The speed, memory and statistical accuracy of models:
 *
 *     deno run -A tests/bench/models.ts [gibbs] [large] [quadrature] [coverage]
 */
import process from "node:process";
import { fitModel, PointPattern, randomUniform, Region, simulate, softcore, strauss } from "../../mod.ts";
import { recover, STUDIES } from "../models/recovery.ts";

const square = Region.rectangle([0, 1], [0, 1]);

function timed(job) {
  const start = performance.now(), result = job();
  return { result, milliseconds: performance.now() - start };
}

function gibbs() {
  const { x, y } = randomUniform(1e4, square, { seed: 1 });
  const best = (quadrature) =>
    Math.min(...Array.from({ length: 5 }, () => {
      const pattern = new PointPattern({ x, y, region: square });
      return timed(() => fitModel(pattern, { trend: "~ x + y", interaction: strauss(0.005), quadrature }))
        .milliseconds;
    })).toFixed(1);
  console.log(`gibbs: 10⁴ points, 256² dummy points: ${best({ nx: 256, ny: 256 })} ms`);
  console.log(`  on the default quadrature: ${best(undefined)} ms`);
}

function large() {
  const pattern = randomUniform(1e6, square, { seed: 1 });
  const { result, milliseconds } = timed(() =>
    fitModel(pattern, { trend: "~ x + y", interaction: strauss(0.0005) })
  );
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `large: 10⁶ points: ${(milliseconds / 1000).toFixed(2)} s, peak memory ${megabytes} MB (target 2048)`,
  );
  for (const warning of result.warnings) console.log(`  ${warning}`);
}

/** The default quadrature against one of 1999 × 2003 dummy points, on simulated patterns. */
function quadrature() {
  const ring = Region.polygon([[[0, 0], [1, 0.1], [0.9, 1], [0.1, 0.8]], [[0.4, 0.4], [0.6, 0.4], [
    0.5,
    0.6,
  ]]]);
  const studies = [
    ["Poisson, cubic, polygon", ring, { trend: "~ polynom(x, y, 3)" }, { "(Intercept)": 7 }],
    ["Strauss, polygon", ring, { trend: "~ x", interaction: strauss(0.04) }, {
      "(Intercept)": 6.5,
      Interaction: -1,
    }],
    ["soft core", square, { interaction: softcore(0.5) }, { "(Intercept)": 4.5, Interaction: 1e-5 }],
  ];
  for (const [name, region, options, coefficients] of studies) {
    const form = fitModel(randomUniform(100, region, { seed: 0 }), options);
    const errors = Array.from({ length: 10 }, (_, seed) => {
      const pattern = simulate(form, { seed, coefficients }), fit = fitModel(pattern, options);
      const fine = fitModel(pattern, { ...options, quadrature: { nx: 1999, ny: 2003 } });
      return Object.entries(fine.coefficients).map(([term, value]) =>
        Math.abs(fit.coefficients[term] - value) / fine.standardErrors[term]
      );
    });
    console.log(
      `quadrature: ${name}: worst of 10 fits ${
        Math.max(...errors.flat()).toFixed(3)
      } standard errors (target 0.1)`,
    );
  }
}

function coverage() {
  for (const [title, study] of Object.entries(STUDIES)) {
    console.log(`coverage: ${title}, 1,000 patterns (target 95%, give or take 1.4)`);
    for (const { name, value, mean, sd, coverage } of recover(study, 1000)) {
      const estimates = `true ${value.toFixed(3)}, mean ${mean.toFixed(3)}, sd ${sd.toFixed(3)}`;
      console.log(`  ${name}: ${estimates}, covered ${(100 * coverage).toFixed(1)}%`);
    }
  }
}

for (const job of [gibbs, large, quadrature, coverage]) {
  if (Deno.args.length === 0 || Deno.args.includes(job.name)) job();
}
