/** The names of the kernels and boundary corrections, and the prefixes that stand for them. */
import { oneOf } from "../checks.ts";

/** A kernel on the line. */
export type Kernel1dName =
  | "gaussian"
  | "rectangular"
  | "triangular"
  | "epanechnikov"
  | "biweight"
  | "cosine"
  | "optcosine";

/** A way to make up for the mass that a kernel loses below zero. */
export type BoundaryCorrection = "none" | "weighted" | "convolution" | "reflection" | "bdrykern";

/** A name, or a prefix of it that fits no other. */
export type NameOrPrefix<Name extends string> = Name | (string & Record<never, never>);

/** In the order of `Shape::ALL` in `native/src/kernel/shape.rs`. */
export const KERNELS: readonly Kernel1dName[] = [
  "gaussian",
  "rectangular",
  "triangular",
  "epanechnikov",
  "biweight",
  "cosine",
  "optcosine",
];

/** In the order of `Correction::ALL` in `native/src/kernel/density.rs`. */
export const CORRECTIONS: readonly BoundaryCorrection[] = [
  "none",
  "weighted",
  "convolution",
  "reflection",
  "bdrykern",
];

function completed<Name extends string>(name: string, value: unknown, known: readonly Name[]): Name {
  const fitting = typeof value === "string" ? known.filter((choice) => choice.startsWith(value)) : [];
  return fitting.length === 1 ? fitting[0] : oneOf(name, value, known);
}

export const kernelNamed = (value: unknown): Kernel1dName =>
  value === "quartic" ? "biweight" : completed("kernel", value, KERNELS);

export const correctionNamed = (value: unknown): BoundaryCorrection =>
  completed("correction", value, CORRECTIONS);
