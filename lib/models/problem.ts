/** What is to be fitted: the data and the model's form, checked. */
import { badArgument, counted } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { levelsOf, markNamed } from "../geometry/marks.ts";
import { planarPattern, type PointPattern } from "../geometry/pattern.ts";
import { flatRegion, type Region } from "../geometry/region.ts";
import { poisson } from "./builtins.ts";
import { checkedCovariates, type Field } from "./covariates.ts";
import { checkCoefficientCount } from "./formula/terms.ts";
import { type Interaction, potentialOf } from "./interaction.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { checkPairCount, Neighbours } from "./neighbours.ts";
import type { Places } from "./places.ts";
import { makeTrend, type Trend, type Types } from "./trend.ts";

export interface Problem {
  readonly pattern: PointPattern;
  readonly data: Places;
  readonly types: Types | undefined;
  readonly fields: ReadonlyMap<string, Field>;
  readonly trend: Trend;
  readonly interaction: Interaction;
  /** None for a Poisson model. */
  readonly neighbours: Neighbours | undefined;
  /** The trend's columns, then the potential's entries. */
  readonly names: readonly string[];
  readonly border: number;
  /** For each data point, 1 if the border keeps it. */
  readonly observed: Uint8Array;
  readonly observedCount: number;
}

/** 1 for each place that is at least `border` from the boundary. */
export function keptByBorder(region: Region, border: number, x: Float64Array, y: Float64Array): Uint8Array {
  const flat = flatRegion(region), kept = allocate(Uint8Array, x.length);
  if (border === 0) return kept.fill(1);
  check(native().pf_gibbs_inner(flat, flat.length, x, y, x.length, border, kept));
  return kept;
}

export function countKept(kept: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < kept.length; i++) count += kept[i];
  return count;
}

function typesOf(pattern: PointPattern, by: string | undefined): [Types | undefined, Uint32Array] {
  if (by === undefined) return [undefined, allocate(Uint32Array, pattern.length)];
  const { levels, codes } = levelsOf(markNamed(pattern.marks, "by", by));
  checkLimit(
    `The mark "${by}"`,
    levels.length,
    LIMITS.types,
    "types",
    "for by, name a mark with few distinct values",
  );
  return [{ mark: by, levels }, codes];
}

function checkNames(names: readonly string[]): void {
  checkCoefficientCount(names.length);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated === undefined) return;
  throw new ArgumentError(
    "conflicting-arguments",
    `Two coefficients would be called ${repeated}: rename a covariate or a type`,
  );
}

export function poseProblem(
  pattern: PointPattern,
  options: { trend?: string; covariates?: unknown; interaction?: Interaction; by?: string; border?: number },
): Problem {
  const { x, y, region, length } = planarPattern("The pattern", pattern);
  if (length === 0) {
    throw new ArgumentError(
      "invalid-argument",
      "The pattern has no points, so no fit can converge: pass one that has some",
    );
  }
  const [types, codes] = typesOf(pattern, options.by), data = { x, y, types: codes };
  const fields = checkedCovariates(options.covariates, options.by, pattern.crs);
  const trend = makeTrend(options.trend ?? "~ 1", region, fields, types);

  const interaction = options.interaction ?? poisson();
  const diameter = Math.hypot(region.xRange[1] - region.xRange[0], region.yRange[1] - region.yRange[0]);
  const potential = potentialOf(interaction, { types: types?.levels, diameter });
  const names = [...trend.names, ...(potential?.suffixes ?? []).map((suffix) => `Interaction${suffix}`)];
  checkNames(names);

  const border = options.border ?? (Number.isFinite(interaction.reach) ? interaction.reach : 0);
  if (!Number.isFinite(border) || border < 0) {
    throw badArgument("border", border, "a finite distance, or 0 for none");
  }
  const observed = keptByBorder(region, border, x, y), observedCount = countKept(observed);
  const neighbours = potential && new Neighbours(potential, data, trend.typeCount, region);
  if (observedCount === 0) {
    const origin = options.border === undefined ? " (the interaction's reach)" : "";
    throw new ArgumentError(
      "out-of-range",
      `A border of ${border}${origin} keeps none of the ${
        counted(length, "point")
      }: pass a narrower border, or 0 for none`,
    );
  }
  checkPairCount("The fit", neighbours?.workload(data) ?? 0);
  return {
    pattern,
    data,
    types,
    fields,
    trend,
    interaction,
    neighbours,
    names,
    border,
    observed,
    observedCount,
  };
}
