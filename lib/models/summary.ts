/** A fitted model's numbers by name, as printed text, and as JSON. */
import { counted } from "../checks.ts";
import type { Pair } from "../types.ts";
import type { Fitted } from "./fitted.ts";
import { square } from "./matrix.ts";

/** A number in JSON, which has no others: NaN is `null`, and the infinities are text. */
export type JsonNumber = number | null | "Infinity" | "-Infinity";

/** What `model.toJSON()` gives. Its members are those of the {@linkcode Model}. */
export interface ModelSummary {
  /** The trend's formula. */
  trend: string;
  /** The interaction, as it is printed. */
  interaction: string;
  /** The types of a multitype model. */
  types?: string[];
  /** The number of data points. */
  points: number;
  /** How many of them the border keeps. */
  pointsInsideBorder: number;
  /** The width of the border. */
  border: number;
  /** The number of dummy points inside the border. */
  dummyPoints: number;
  /** The coefficients by name. */
  coefficients: Record<string, JsonNumber>;
  /** Their standard errors. */
  standardErrors: Record<string, JsonNumber>;
  /** Their 95% confidence intervals. */
  intervals: Record<string, JsonNumber[]>;
  /** The interaction's usual parameters, such as gamma. */
  interactionParameters: Record<string, JsonNumber>;
  /** The log likelihood, or log pseudolikelihood. */
  logLikelihood: number;
  /** Akaike's criterion. */
  aic: JsonNumber;
  /** What makes the fit doubtful. */
  warnings: string[];
}

interface Estimate {
  readonly name: string;
  readonly value: number;
  readonly error: number;
  readonly interval: Pair;
}

export interface Estimates {
  readonly coefficients: readonly Estimate[];
  /** The interaction's usual parameters. */
  readonly usual: readonly Estimate[];
  readonly covariance: number[][];
  readonly aic: number;
}

/** The normal quantile for a 95% interval. */
const Z_95 = 1.959963984540054;

export function estimatesOf({ problem, solution }: Fitted): Estimates {
  const trendWidth = problem.trend.names.length, potential = problem.neighbours?.potential;
  const names = problem.names.filter((_, index) => solution.roles[index - trendWidth] !== "forbidding");
  const places = names.map((name) => solution.names.indexOf(name));
  const covariance = square(names.length, (i, j) => solution.covariance[places[i]]?.[places[j]] ?? NaN);
  const coefficients = names.map((name, i): Estimate => {
    const value = solution.estimates[places[i]] ?? -Infinity, error = Math.sqrt(covariance[i][i]);
    return { name, value, error, interval: [value - Z_95 * error, value + Z_95 * error] };
  });
  const usual = coefficients.slice(trendWidth).flatMap(({ value, interval }, entry): Estimate[] => {
    if (!potential?.usual) return [];
    const { name, of } = potential.usual;
    return [{
      name: name + potential.suffixes[entry],
      value: of(value),
      error: NaN,
      interval: [of(interval[0]), of(interval[1])],
    }];
  });
  return { coefficients, usual, covariance, aic: 2 * solution.penalty - 2 * solution.logLikelihood };
}

export function byName<Value>(
  estimates: readonly Estimate[],
  pick: (estimate: Estimate) => Value,
): Record<string, Value> {
  return Object.fromEntries(estimates.map((estimate) => [estimate.name, pick(estimate)]));
}

const json = (value: number): JsonNumber =>
  Number.isFinite(value) ? value : Number.isNaN(value) ? null : value > 0 ? "Infinity" : "-Infinity";

export function summaryData(
  { problem, solution, warnings, dummyCount }: Fitted,
  { coefficients, usual, aic }: Estimates,
): ModelSummary {
  return {
    trend: problem.trend.source,
    interaction: String(problem.interaction),
    ...(problem.types && { types: [...problem.types.levels] }),
    points: problem.pattern.length,
    pointsInsideBorder: problem.observedCount,
    border: problem.border,
    dummyPoints: dummyCount,
    coefficients: byName(coefficients, ({ value }) => json(value)),
    standardErrors: byName(coefficients, ({ error }) => json(error)),
    intervals: byName(coefficients, ({ interval }) => interval.map(json)),
    interactionParameters: byName(usual, ({ value }) => json(value)),
    logLikelihood: solution.logLikelihood,
    aic: json(aic),
    warnings: [...warnings],
  };
}

function digits(value: number, count = 4): string {
  const size = Math.abs(value);
  return size > 0 && (size < 1e-4 || size >= 1e4) ? value.toExponential(count - 1) : value.toPrecision(count);
}

function table(coefficients: readonly Estimate[]): string[] {
  const rows = [
    ["", "estimate", "std. error", "lower 95%", "upper 95%", "z"],
    ...coefficients.map((
      { name, value, error, interval },
    ) => [name, ...[value, error, ...interval].map((number) => digits(number)), (value / error).toFixed(2)]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row.map((cell, column) => column ? cell.padStart(widths[column]) : cell.padEnd(widths[0])).join("  ")
  );
}

export function summaryText(
  { problem, solution, warnings, dummyCount }: Fitted,
  { coefficients, usual, aic }: Estimates,
): string {
  const { pattern, neighbours, types, border } = problem,
    likelihood = neighbours ? "pseudolikelihood" : "likelihood";
  const usualLine = ({ name, value, interval: [low, high] }: Estimate): string =>
    `${name}: ${digits(value)}${
      Number.isNaN(low) ? "" : ` (95% interval ${digits(low)} to ${digits(high)})`
    }`;
  const paragraphs = [
    [
      `${neighbours ? "Gibbs" : "Poisson"} model of ${
        counted(pattern.length, "point")
      }, by maximum ${likelihood}`,
      `Trend: ${problem.trend.source}`,
      types && `Types (${types.mark}): ${types.levels.join(", ")}`,
      neighbours && `Interaction: ${problem.interaction}`,
      border > 0 && `Border: ${border}, which keeps ${counted(problem.observedCount, "point")}`,
      `Quadrature: ${counted(dummyCount, "dummy point")}`,
    ],
    coefficients.length > 0 ? table(coefficients) : [],
    [
      ...usual.map(usualLine),
      `Log ${likelihood}: ${solution.logLikelihood.toFixed(2)}`,
      `AIC: ${aic.toFixed(2)}`,
    ],
    warnings.map((warning) => `Warning: ${warning}`),
  ];
  return paragraphs.map((lines) => lines.filter(Boolean).join("\n")).filter(Boolean).join("\n\n");
}
