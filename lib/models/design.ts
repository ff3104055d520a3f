/** The design: the model's columns at a quadrature's places, less the rows where the intensity is 0 or unknown. */
import { counted } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import { checkPairCount, type Neighbours } from "./neighbours.ts";
import { showPlace, slicePlaces } from "./places.ts";
import { type Potential, rowsBetween, typePairsOf } from "./potential.ts";
import type { Problem } from "./problem.ts";
import type { Scheme } from "./quadrature.ts";
import { trendAt } from "./trend.ts";

/**
 * What becomes of a potential's entry: it is fitted; or no kept data point has it, so its coefficient is
 * −Infinity; or it only forbids pairs, and has no coefficient.
 */
export type Role = "fitted" | "absent" | "forbidding";

export interface Design {
  /** The trend's working columns, then the fitted entries', one after another. */
  readonly columns: Float64Array;
  readonly offset: Float64Array | null;
  readonly weights: Float64Array;
  readonly observed: Uint8Array;
  readonly roles: readonly Role[];
  /** The share of the weights that was dropped for missing values. */
  readonly missingShare: number;
}

/** Rows for which the trend is computed at a time, which bounds the memory of its intermediate results. */
const BLOCK = 2 ** 17;

/** The design for a native call. */
export function packDesign(
  { columns, offset, weights, observed }: Design,
): [Float64Array, number, Float64Array | null, Float64Array, number, Uint8Array, number] {
  return [columns, columns.length, offset, weights, weights.length, observed, observed.length];
}

function unusable(name: string, value: number, scheme: Scheme, row: number, points: number): ArgumentError {
  const where = row < points ? `data point ${row}, ${showPlace(scheme, row)}` : showPlace(scheme, row);
  const message = Number.isNaN(value)
    ? `${name} is missing (NaN) at ${where}: make it cover every point, in the pattern's coordinates, or cut the region down`
    : `${name} is ${value} at ${where}: change it to be finite all over the region`;
  return new ArgumentError("invalid-argument", message);
}

/** Fills in the trend's columns and offset, and flags the dummy points where a value is missing. */
function writeTrend(
  { trend, fields, data }: Problem,
  scheme: Scheme,
  columns: Float64Array,
  offset: Float64Array | null,
): Uint8Array {
  const rows = scheme.x.length, points = data.x.length, missing = allocate(Uint8Array, rows);
  for (let start = 0; start < rows; start += BLOCK) {
    const places = slicePlaces(scheme, start, start + BLOCK);
    const screen = (
      name: string,
      values: Float64Array,
      allowed: (value: number, row: number) => boolean,
    ): Float64Array => {
      for (let i = nextNonFinite(values, 0); i < values.length; i = nextNonFinite(values, i + 1)) {
        const row = start + i;
        if (row >= points && Number.isNaN(values[i])) missing[row] = 1;
        else if (!missing[row] && !allowed(values[i], row)) {
          throw unusable(name, values[i], scheme, row, points);
        }
      }
      return values;
    };
    const read = (name: string): [string, Float64Array] => [
      name,
      screen(
        `The covariate ${name}`,
        fields.get(name)!.at(places.x, places.y),
        (value) => !Number.isNaN(value),
      ),
    ];
    const values = trendAt(trend, places, new Map(trend.covariates.map(read)));
    trend.names.forEach((name, index) => {
      const target = columns.subarray(index * rows + start, index * rows + start + places.x.length);
      values.writeColumn(index, target);
      screen(`The term ${name}`, target, () => false);
    });
    offset?.set(
      screen("The offset", values.offset()!, (value, row) => value === -Infinity && row >= points),
      start,
    );
  }
  return missing;
}

function nextNonFinite(values: Float64Array, from: number): number {
  while (from < values.length && Number.isFinite(values[from])) from++;
  return from;
}

function forbiddenPair({ data, interaction }: Problem, neighbours: Neighbours, index: number): ArgumentError {
  const [{ ends, distances, rows }] = neighbours.pairs(slicePlaces(data, index, index + 1), 1);
  const pair = Math.floor(rows.indexOf(-Infinity) / neighbours.potential.suffixes.length);
  const cause = pair < 0
    ? `Data point ${index} is so near another that its potential overflows`
    : `Data points ${index} and ${ends[2 * pair + 1]}, near ${showPlace(data, index)}, lie ${
      distances[pair]
    } apart`;
  const mend = distances[pair] === 0
    ? "remove or jitter the duplicates"
    : "make the hard core smaller than the least distance between points";
  return new ArgumentError("invalid-argument", `${cause}, within the hard core of ${interaction}: ${mend}`);
}

/** The role of an entry that is 0 at every row, by what the potential is like between the rows. */
function roleOfUnseen(potential: Potential, entry: number, typeCount: number): Role {
  const width = potential.suffixes.length;
  const values = typePairsOf(potential).flatMap((
    { types },
  ) => [...rowsBetween(potential, types, typeCount).filter((_, i) => i % width === entry)]);
  if (values.some((value) => value < 0 && value > -Infinity)) return "fitted";
  if (values.some((value) => value > 0)) return "absent";
  return width === 1 && values.includes(-Infinity) ? "forbidding" : "fitted";
}

function roleOf(column: Float64Array, weights: Float64Array, observed: Uint8Array): Role | undefined {
  for (let i = 0; i < observed.length; i++) if (observed[i] && column[i] !== 0) return "fitted";
  let role: Role | undefined;
  for (let i = 0; i < column.length; i++) {
    if (weights[i] > 0 && column[i] < 0) return "fitted";
    if (weights[i] > 0 && column[i] > 0) role = "absent";
  }
  return role;
}

function copyEntry(sums: Float64Array, entry: number, column: Float64Array): Float64Array {
  const width = sums.length / column.length;
  if (width > 1) { for (let i = 0; i < column.length; i++) column[i] = sums[i * width + entry]; }
  return column;
}

/** Writes the fitted entries' columns into `columns`, and takes away the weight of rows where the intensity is 0. */
function writeInteraction(
  problem: Problem,
  neighbours: Neighbours,
  scheme: Scheme,
  columns: Float64Array,
): Role[] {
  const { observed, trend } = problem,
    { potential } = neighbours,
    { weights } = scheme,
    rows = weights.length;
  const width = potential.suffixes.length;
  const sums = neighbours.sums(scheme, observed.length, width === 1 ? columns : undefined);
  for (let i = nextNonFinite(sums, 0); i < sums.length; i = nextNonFinite(sums, i + 1)) {
    const row = Math.floor(i / width);
    if (sums[i] !== -Infinity) {
      throw unusable("The sum of the potential", Infinity, scheme, row, observed.length);
    }
    if (row < observed.length) throw forbiddenPair(problem, neighbours, row);
    weights[row] = 0;
  }
  let fitted = 0;
  const roles = potential.suffixes.map((_, entry) => {
    const column = copyEntry(sums, entry, columns.subarray(fitted * rows, (fitted + 1) * rows));
    const role = roleOf(column, weights, observed) ?? roleOfUnseen(potential, entry, trend.typeCount);
    if (role === "fitted") fitted++;
    return role;
  });
  roles.forEach((role, entry) => {
    if (role === "absent") { for (let i = 0; i < rows; i++) if (sums[i * width + entry] > 0) weights[i] = 0; }
  });
  return roles;
}

/** Takes away the weight of rows with missing values, and gives their share of it. */
function dropMissing(weights: Float64Array, missing: Uint8Array): number {
  if (!missing.includes(1)) return 0;
  let total = 0, dropped = 0;
  for (let i = 0; i < weights.length; i++) {
    total += weights[i];
    if (missing[i]) dropped += weights[i], weights[i] = 0;
  }
  return dropped / total;
}

/** Rows that play no part must be all zeros. */
function clearUnused({ columns, offset, weights, observed }: Design): void {
  for (let row = 0; row < weights.length; row++) {
    if (offset !== null && offset[row] === -Infinity) weights[row] = 0;
    if (weights[row] > 0 || (row < observed.length && observed[row])) continue;
    for (let i = row; i < columns.length; i += weights.length) columns[i] = 0;
    if (offset !== null) offset[row] = 0;
  }
}

/** The design shares the scheme's weights, and sets those of the rows that it drops to 0. */
export function makeDesign(problem: Problem, scheme: Scheme): Design {
  const { trend, neighbours, observed, names } = problem, rows = scheme.x.length;
  checkPairCount(`The fit on ${counted(rows, "data and dummy point")}`, neighbours?.workload(scheme) ?? 0);
  const all = allocate(Float64Array, rows * names.length), { weights } = scheme;
  const offset = trend.offsets.length > 0 ? allocate(Float64Array, rows) : null;
  const missingShare = dropMissing(weights, writeTrend(problem, scheme, all, offset));
  const roles = neighbours
    ? writeInteraction(problem, neighbours, scheme, all.subarray(rows * trend.names.length))
    : [];
  const width = trend.names.length + roles.filter((role) => role === "fitted").length;
  const design = { columns: all.subarray(0, rows * width), offset, weights, observed, roles, missingShare };
  clearUnused(design);
  return design;
}
