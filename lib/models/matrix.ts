/** The few products of small square matrices that variances need. */

/** Rows of numbers. */
export type Matrix = readonly (readonly number[])[];

export function square(size: number, entry: (row: number, column: number) => number): number[][] {
  return Array.from(
    { length: size },
    (_, row) => Array.from({ length: size }, (_, column) => entry(row, column)),
  );
}

/** Reads a matrix that native code wrote, one column after another. */
export const fromColumns = (flat: Float64Array, size: number): number[][] =>
  square(size, (i, j) => flat[j * size + i]);

export const transpose = (matrix: Matrix): Matrix => square(matrix.length, (i, j) => matrix[j][i]);

export function applied(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => row.reduce((sum, entry, k) => sum + entry * vector[k], 0));
}

export function product(left: Matrix, right: Matrix): number[][] {
  const columns = transpose(right);
  return left.map((row) => applied(columns, row));
}

/** The covariance of `map` times a vector whose own is `covariance`. */
export const mapped = (map: Matrix, covariance: Matrix): number[][] =>
  product(product(map, covariance), transpose(map));

/** `matrix` in the top left corner of an identity. */
export const widened = (matrix: Matrix, size: number): Matrix =>
  square(size, (i, j) => matrix[i]?.[j] ?? Number(i === j));

/** The x for which `upper` times x is `vector`, where `upper` is triangular with a diagonal of ones. */
export function solveUpper(upper: Matrix, vector: ArrayLike<number>): number[] {
  const x = Array.from(vector);
  for (let i = x.length - 1; i >= 0; i--) for (let k = i + 1; k < x.length; k++) x[i] -= upper[i][k] * x[k];
  return x;
}
