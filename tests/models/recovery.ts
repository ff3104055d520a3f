/** Simulating from known coefficients and fitting again, for a quick test and for the larger study. */
import { fitModel, randomUniform, Region, simulate, strauss } from "../../mod.ts";

export const STUDIES = {
  "Poisson, ~ x + y": { options: { trend: "~ x + y" }, truth: { "(Intercept)": 5.5, x: 1, y: -0.5 } },
  "Strauss, gamma 0.5": {
    options: { interaction: strauss(0.04) },
    truth: { "(Intercept)": Math.log(600), Interaction: Math.log(0.5) },
  },
  "Strauss, gamma 0.3, ~ x": {
    options: { trend: "~ x", interaction: strauss(0.03) },
    truth: { "(Intercept)": Math.log(500), x: 1, Interaction: Math.log(0.3) },
  },
};

/** For each coefficient: the estimates' mean and standard deviation, and the share of intervals that cover it. */
export function recover({ options, truth }, runs) {
  const form = fitModel(randomUniform(400, Region.rectangle([0, 1], [0, 1]), { seed: 0 }), options);
  const fits = Array.from(
    { length: runs },
    (_, seed) => fitModel(simulate(form, { seed, coefficients: truth }), options),
  );
  const average = (of) => fits.reduce((sum, fit) => sum + of(fit), 0) / runs;
  return Object.entries(truth).map(([name, value]) => {
    const mean = average((fit) => fit.coefficients[name]);
    const sd = Math.sqrt(average((fit) => (fit.coefficients[name] - mean) ** 2));
    const coverage = average(({ intervals: { [name]: [low, high] } }) => low <= value && value <= high);
    return { name, value, mean, sd, coverage };
  });
}
