/**
 * The little linear algebra that a few dozen parameters need. It is written here because the
 * well-kept library, ml-matrix, takes longer to import than all of pointfield.
 */
export type Vector = readonly number[];

export const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

export const scaled = (a: Vector, factor: number): number[] => a.map((value) => value * factor);

/** `from + distance × direction`. */
export const moved = (from: Vector, direction: Vector, distance: number): number[] =>
  from.map((value, i) => value + distance * direction[i]);

/** The sum of `vectors`, each times its weight. */
export const combination = (vectors: readonly Vector[], weights: Vector): number[] =>
  vectors[0].map((_, i) => vectors.reduce((sum, vector, k) => sum + weights[k] * vector[i], 0));

export const identity = (size: number): number[][] =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)));

export const transposed = (rows: readonly Vector[]): number[][] =>
  (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]));

/** The eigenvalues and unit eigenvectors of a symmetric matrix, by Jacobi's rotations. */
export function eigen(matrix: readonly Vector[]): { values: number[]; vectors: number[][] } {
  const a = matrix.map((row) => [...row]), size = a.length, vectors = identity(size);
  for (let sweep = 0, rotated = true; rotated && sweep < 50; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (!(Math.abs(a[p][q]) > 1e-16 * (Math.abs(a[p][p]) + Math.abs(a[q][q])))) continue;
        rotated = true;
        const angle = Math.atan(2 * a[p][q] / (a[q][q] - a[p][p])) / 2;
        const cos = Math.cos(angle), sin = Math.sin(angle);
        for (const rows of [a, vectors]) {
          const [u, v] = [rows[p], rows[q]];
          [rows[p], rows[q]] = [moved(scaled(u, cos), v, -sin), moved(scaled(v, cos), u, sin)];
        }
        for (const row of a) [row[p], row[q]] = [cos * row[p] - sin * row[q], sin * row[p] + cos * row[q]];
        a[p][q] = a[q][p] = 0;
      }
    }
  }
  return { values: a.map((row, i) => row[i]), vectors };
}

/**
 * The lower Cholesky factor of A Aᵀ, given the rows of A. Orthogonalising the rows never forms that
 * product, which would square the condition number.
 */
export function lowerFactor(rows: readonly Vector[]): number[][] {
  const units: number[][] = [];
  return rows.map((row, i) => {
    const factor = new Array<number>(rows.length).fill(0);
    let rest = row;
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < i; j++) {
        const share = dot(rest, units[j]);
        factor[j] += share;
        rest = moved(rest, units[j], -share);
      }
    }
    factor[i] = Math.hypot(...rest);
    units.push(scaled(rest, 1 / factor[i]));
    return factor;
  });
}

/** The inverse of L Lᵀ, for a lower triangular L. */
export function inverseFromFactor(lower: readonly Vector[]): number[][] {
  const columns = identity(lower.length).map((column) => {
    lower.forEach((row, i) => {
      for (let j = 0; j < i; j++) column[i] -= row[j] * column[j];
      column[i] /= row[i];
    });
    return column;
  });
  return columns.map((a) => columns.map((b) => dot(a, b)));
}
