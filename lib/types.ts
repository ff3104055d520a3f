/** Any list of numbers: an array or a typed array. */
export type Numbers = ArrayLike<number>;

/** Two numbers: a place `[x, y]` or a range `[low, high]`. */
export type Pair = readonly [number, number];

/** A unit of length: its name, or its singular and plural. */
export type Unit = string | readonly [singular: string, plural: string];

/** The option that every long job takes. */
export interface ProgressOptions {
  /** Called now and then with the fraction done, rising to 1. What it throws ends the job. */
  onProgress?: (fraction: number) => void;
}
