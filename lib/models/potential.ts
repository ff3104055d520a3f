/** A pair potential as fitting, prediction and simulation see it. */

/** The parameter by which an interaction is usually reported, such as Strauss's gamma. */
export interface UsualParameter {
  readonly name: string;
  /** Rises with the coefficient. */
  readonly of: (coefficient: number) => number;
}

/** Two types, by number, whose points interact. */
export interface TypePair {
  readonly label: string;
  readonly types: readonly [number, number];
}

export interface Potential {
  /** Infinity if there is none. */
  readonly reach: number;
  /** What tells its entries apart in names: "" for a lone one, else ".1" or ".a.b". */
  readonly suffixes: readonly string[];
  /** A built-in potential as `Potential::view` reads it in Rust. */
  readonly packed?: Float64Array;
  /** Rising distances within the reach that show its whole shape. */
  readonly probes: Float64Array;
  /** Present if it depends on the points' types. */
  readonly typePairs?: readonly TypePair[];
  readonly usual?: UsualParameter;
  /** Whether attraction would be unbounded, hard core or not. */
  readonly mustRepel?: boolean;
  /** A row of entries for each pair. A pair's kind is one type times the number of types, plus the other. */
  evaluate(distances: Float64Array, kinds: Uint32Array): Float64Array;
}

/** What a potential is made for. */
export interface Setting {
  readonly types: readonly string[] | undefined;
  /** The greatest distance in the region. */
  readonly diameter: number;
}

/** Even steps up to `end`, smaller ones towards 0, and both sides of each knot. */
export function probesUpTo(end: number, knots: readonly number[] = []): Float64Array {
  const even = Array.from({ length: 128 }, (_, i) => end * (i + 1) / 128);
  const small = Array.from({ length: 96 }, (_, i) => end * 10 ** (-(i + 1) / 16));
  const around = knots.flatMap((knot) => [knot * (1 - 1e-9), knot * (1 + 1e-9)]).filter((d) =>
    d > 0 && d <= end
  );
  return Float64Array.from([...even, ...small, ...around]).sort();
}

/** For each row of entries, its product with the coefficients: −Infinity if an entry is, whatever they are. */
export function logFactors(rows: Float64Array, coefficients: Float64Array): Float64Array {
  const width = coefficients.length, sums = new Float64Array(rows.length / width);
  for (let i = 0; i < sums.length; i++) sums[i] = logFactor(rows, i * width, coefficients);
  return sums;
}

/** The same for the one row that begins at `start`. */
export function logFactor(rows: Float64Array, start: number, coefficients: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < coefficients.length; k++) {
    const value = rows[start + k];
    if (value === 0) continue;
    if (value === -Infinity || coefficients[k] === -Infinity) return -Infinity;
    sum += coefficients[k] * value;
  }
  return sum;
}

/** The pairs of types to tell apart: one that stands for all, unless the potential depends on them. */
export function typePairsOf(potential: Potential | undefined): readonly TypePair[] {
  return potential?.typePairs ?? [{ label: "all", types: [0, 0] }];
}

/** The potential's rows at some distances within its reach, for two types out of `typeCount`. */
export function rowsBetween(
  potential: Potential,
  [a, b]: readonly number[],
  typeCount: number,
  distances = potential.probes,
): Float64Array {
  return potential.evaluate(distances, new Uint32Array(distances.length).fill(a * typeCount + b));
}
