/** What makes a fit doubtful. */
import { whyInvalid } from "./existence.ts";
import type { Problem } from "./problem.ts";
import type { Scheme } from "./quadrature.ts";
import type { Solution } from "./solve.ts";

const MOST_QUADRATS = 100, POINTS_PER_QUADRAT = 10, LEAST_EXPECTED = 3, LEAST_FREEDOM = 3;
/** The normal deviate that Poisson patterns pass once in a thousand, and the least dispersion that matters. */
const RARE = 3.09, NOTABLE_DISPERSION = 1.5;
const NOTABLE_MISSING_SHARE = 0.005;

/** Pearson's statistic over quadrats and types, per degree of freedom, if it is well above what chance gives. */
function excessDispersion(
  { pattern, observed, observedCount, trend }: Problem,
  { x, y, types }: Scheme,
  masses: Float64Array,
  coefficients: number,
): number | undefined {
  const { xRange: [x0, x1], yRange: [y0, y1] } = pattern.region;
  const wanted = Math.min(MOST_QUADRATS, observedCount / trend.typeCount / POINTS_PER_QUADRAT);
  const nx = Math.max(1, Math.round(Math.min(wanted, Math.sqrt(wanted * (x1 - x0) / (y1 - y0))))),
    ny = Math.max(1, Math.round(wanted / nx));
  const [counts, expected, noise] = [0, 1, 2].map(() => new Float64Array(nx * ny * trend.typeCount));
  const along = (share: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  for (let i = 0; i < masses.length; i++) {
    const quadrat = (types[i] * ny + along((y[i] - y0) / (y1 - y0), ny)) * nx +
      along((x[i] - x0) / (x1 - x0), nx);
    if (i < observed.length) counts[quadrat] += observed[i];
    expected[quadrat] += masses[i];
    // The expected counts have errors too, which a coarse quadrature must not pass off as clustering.
    noise[quadrat] += masses[i] ** 2;
  }
  let statistic = 0, freedom = -coefficients;
  expected.forEach((mean, quadrat) => {
    if (mean >= LEAST_EXPECTED) {
      statistic += (counts[quadrat] - mean) ** 2 / (mean + noise[quadrat]), freedom++;
    }
  });
  // The cube root of a chi-squared variable is nearly normal (Wilson and Hilferty 1931).
  const dispersion = statistic / freedom, variance = 2 / (9 * freedom);
  const rare = Math.cbrt(dispersion) > 1 - variance + RARE * Math.sqrt(variance);
  return freedom >= LEAST_FREEDOM && rare && dispersion > NOTABLE_DISPERSION ? dispersion : undefined;
}

export function warningsOf(problem: Problem, scheme: Scheme, solution: Solution): string[] {
  const { neighbours, trend, interaction } = problem, warnings = [...scheme.warnings];
  const invalid = neighbours && whyInvalid(neighbours.potential, solution.interaction, trend.typeCount);
  if (invalid) {
    warnings.push(
      `The fitted model is not a valid point process: ${invalid}. The points may be clustered: try more trend terms, or straussHard`,
    );
  }
  const dispersion = !neighbours &&
    excessDispersion(problem, scheme, solution.masses!, solution.names.length);
  if (dispersion) {
    warnings.push(
      `The points are more clustered than this Poisson model allows: counts in quadrats vary ${
        dispersion.toFixed(1)
      } times as much. ` +
        `The standard errors ignore that, and may be too small by a factor of about ${
          Math.sqrt(dispersion).toFixed(1)
        }`,
    );
  }
  const absent = problem.names.slice(trend.names.length).filter((_, entry) =>
    solution.roles[entry] === "absent"
  );
  if (absent.length > 0) {
    warnings.push(
      `No pair of points counts towards ${
        absent.join(", ")
      }: the coefficient is -Infinity, and ${interaction.name} acts there as a hard core`,
    );
  }
  const unknown = solution.names.filter((_, i) => !(solution.covariance[i][i] >= 0));
  if (unknown.length > 0) {
    warnings.push(
      `There is no standard error for ${
        unknown.join(", ")
      }: the estimated variance is negative or undefined, as happens with few close pairs or with attraction`,
    );
  }
  if (solution.missingShare > NOTABLE_MISSING_SHARE) {
    warnings.push(
      `The trend is missing (NaN) over ${
        (100 * solution.missingShare).toFixed(1)
      }% of the region, which the fit leaves out`,
    );
  }
  return warnings;
}
