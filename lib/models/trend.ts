/** A model's trend: its formula as columns that can be computed at any places. */
import { badArgument } from "../checks.ts";
import { allocate } from "../ffi/call.ts";
import type { Region } from "../geometry/region.ts";
import type { Pair } from "../types.ts";
import type { Field } from "./covariates.ts";
import { evaluate } from "./formula/arithmetic.ts";
import { type Column, columnsOf, usedVariables } from "./formula/columns.ts";
import {
  asPolynomial,
  constant,
  forTypes,
  type Polynomial,
  powersOf,
  reduce,
  scaling,
  times,
} from "./formula/polynomial.ts";
import type { Expression } from "./formula/syntax.ts";
import { readFormula } from "./formula/terms.ts";
import { type Matrix, square } from "./matrix.ts";
import type { Places } from "./places.ts";

/** The mark that makes a model multitype, and its sorted values. */
export interface Types {
  readonly mark: string;
  readonly levels: readonly string[];
}

/** A polynomial in the coordinates, which may differ by type, times the rest of a column. */
interface WorkingColumn extends Omit<Column, "name"> {
  readonly polynomial: Polynomial;
}

export interface Trend {
  readonly source: string;
  readonly names: readonly string[];
  /** The covariates that the formula uses. */
  readonly covariates: readonly string[];
  /** Whether it varies from place to place. */
  readonly spatial: boolean;
  /** Stand-ins for the named columns, with the same span but without their large common parts. */
  readonly columns: readonly WorkingColumn[];
  /** Takes the named columns' coefficients to the working ones'. It is upper triangular. */
  readonly toWorking: Matrix;
  readonly offsets: readonly Expression[];
  readonly region: Region;
  readonly typeCount: number;
}

function separate({ numbers, indicators }: Column, region: Region, types: Types | undefined): WorkingColumn {
  let polynomial = constant(1);
  const others = numbers.filter((factor) => {
    const own = asPolynomial(factor, region), product = own && times(polynomial, own);
    polynomial = product ?? polynomial;
    return !product;
  });
  const type = indicators.find(([variable]) => variable === types?.mark);
  return {
    polynomial: forTypes(polynomial, type ? [type[1]] : [...types?.levels.keys() ?? [0]]),
    numbers: others,
    indicators: indicators.filter((indicator) => indicator !== type),
  };
}

export function makeTrend(
  source: unknown,
  region: Region,
  fields: ReadonlyMap<string, Field>,
  types: Types | undefined,
): Trend {
  if (typeof source !== "string") throw badArgument("trend", source, 'a formula such as "~ x + elev"');
  const formula = readFormula(source);
  const variables = new Map<string, readonly string[] | undefined>([["x", undefined], ["y", undefined]]);
  for (const [name, { levels }] of fields) variables.set(name, levels);
  if (types) variables.set(types.mark, types.levels);
  const used = [...usedVariables(formula, variables)], named = columnsOf(formula, variables);

  const columns: WorkingColumn[] = [], toWorking = square(named.length, (i, j) => Number(i === j));
  const families = new Map<string, number[]>();
  for (const [index, column] of named.map((column) => separate(column, region, types)).entries()) {
    const key = JSON.stringify([column.numbers.map(({ text }) => text), column.indicators]);
    const earlier = families.get(key) ?? [];
    const { rest, multiples } = reduce(column.polynomial, earlier.map((other) => columns[other].polynomial));
    earlier.forEach((other, k) => toWorking[other][index] = multiples[k]);
    columns.push({ ...column, polynomial: rest });
    families.set(key, [...earlier, index]);
  }
  return {
    source: source.trim().replace(/^~?\s*/, "~ "),
    names: named.map(({ name }) => name),
    covariates: used.filter((name) => fields.has(name)),
    spatial: used.some((name) => name !== types?.mark),
    columns,
    toWorking,
    offsets: formula.offsets,
    region,
    typeCount: types?.levels.length ?? 1,
  };
}

function multiply(target: Float64Array, factor: Float64Array | number): void {
  if (typeof factor === "number") { for (let i = 0; i < target.length; i++) target[i] *= factor; }
  else for (let i = 0; i < target.length; i++) target[i] *= factor[i];
}

/** Multiplies by a coordinate that is scaled to run from −1 to 1 over `range`. */
function multiplyScaled(target: Float64Array, places: Float64Array, range: Pair): void {
  const [centre, half] = scaling(range), scale = 1 / half;
  for (let i = 0; i < target.length; i++) target[i] *= (places[i] - centre) * scale;
}

function add(target: Float64Array, part: Float64Array | number): void {
  if (typeof part === "number") { for (let i = 0; i < target.length; i++) target[i] += part; }
  else for (let i = 0; i < target.length; i++) target[i] += part[i];
}

function writePolynomial(
  target: Float64Array,
  polynomial: Polynomial,
  { x, y, types }: Places,
  { region, typeCount }: Trend,
): void {
  const monomials = Map.groupBy(polynomial, ([key]) => `${powersOf(key).a} ${powersOf(key).b}`);
  const scratch = new Float64Array(monomials.size > 1 ? target.length : 0);
  if (monomials.size === 0) target.fill(0);
  for (const [index, entries] of [...monomials.values()].entries()) {
    const { a, b } = powersOf(entries[0][0]), byType = new Float64Array(typeCount);
    for (const [key, value] of entries) byType[powersOf(key).type] = value;
    const values = index === 0 ? target : scratch;
    if (typeCount === 1) values.fill(byType[0]);
    else for (let i = 0; i < values.length; i++) values[i] = byType[types[i]];
    for (let k = 0; k < a; k++) multiplyScaled(values, x, region.xRange);
    for (let k = 0; k < b; k++) multiplyScaled(values, y, region.yRange);
    if (index > 0) add(target, scratch);
  }
}

/** The trend at some places. */
export interface TrendValues {
  /** Writes a working column into `target`. */
  writeColumn(index: number, target: Float64Array): void;
  /** The sum of the offsets, if there are any. */
  offset(): Float64Array | null;
}

/** `covariates` has the values, at the places, of those that the trend uses. */
export function trendAt(
  trend: Trend,
  places: Places,
  covariates: ReadonlyMap<string, Float64Array>,
): TrendValues {
  const variable = (name: string): Float64Array =>
    name === "x" || name === "y" ? places[name] : covariates.get(name)!;

  const computed = new Map<Expression, Float64Array | number>();
  return {
    writeColumn(index, target) {
      const { polynomial, numbers, indicators } = trend.columns[index];
      writePolynomial(target, polynomial, places, trend);
      for (const factor of numbers) {
        if (!computed.has(factor)) computed.set(factor, evaluate(factor, variable));
        multiply(target, computed.get(factor)!);
      }
      for (const [name, level] of indicators) {
        multiply(target, variable(name).map((code) => Number.isNaN(code) ? NaN : Number(code === level)));
      }
    },
    offset() {
      if (trend.offsets.length === 0) return null;
      const sum = allocate(Float64Array, places.x.length);
      for (const offset of trend.offsets) add(sum, evaluate(offset, variable));
      return sum;
    },
  };
}
