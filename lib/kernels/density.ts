/** Kernel sums on the line, with corrections for data that cannot be negative. */
import {
  badArgument,
  counted,
  finite,
  finiteFloat64s,
  knownOptions,
  positive,
  sameLength,
} from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { extremesOf } from "../image/statistics.ts";
import { evenlySpaced, FunctionTable } from "../image/table.ts";
import type { Numbers, Pair } from "../types.ts";
import { elementwise, Kernel } from "./kernel.ts";
import {
  type BoundaryCorrection,
  correctionNamed,
  CORRECTIONS,
  type Kernel1dName,
  KERNELS,
  type NameOrPrefix,
} from "./names.ts";

/** How {@linkcode density1d} smooths, and where it reports. */
export interface Density1dOptions {
  /** The kernel's standard deviation. */
  sd: number;
  /** Default: `"epanechnikov"`. */
  kernel?: NameOrPrefix<Kernel1dName>;
  /** The correction at zero, for data that cannot be negative. Default: `"none"`. */
  correction?: NameOrPrefix<BoundaryCorrection>;
  /** One for each observation, of either sign, and never rescaled. Default: 1/n each. */
  weights?: Numbers;
  /** The first argument. Default: 0 under a correction, otherwise the smallest observation. */
  from?: number;
  /** The last argument. Default: the largest observation. */
  to?: number;
  /** How many evenly spaced arguments, both ends included. Default: 256. */
  samples?: number;
}

/** A density that takes a number or a list, and answers in kind. */
export interface BoundaryKernel {
  /** The density at `x`. */
  (x: number): number;
  /** The density at each `x`. */
  (x: Numbers): Float64Array;
}

function packed({ name, scale }: Kernel, correction: BoundaryCorrection): [number, number, number] {
  return [KERNELS.indexOf(name), scale, CORRECTIONS.indexOf(correction)];
}

/**
 * What one observation at the kernel's mean adds to a density on x ≥ 0. It is zero below 0.
 * @example Reflection doubles the density at the boundary
 * ```ts
 * import { ok } from "node:assert";
 * import { boundaryKernel, Kernel } from "pointfield";
 * const kernel = new Kernel("biweight", { mean: 0.5, sd: 1 });
 * ok(Math.abs(boundaryKernel(kernel, "reflection")(0) - 2 * kernel.pdf(0)) < 1e-15);
 * ```
 */
export function boundaryKernel(
  kernel: Kernel,
  correction: NameOrPrefix<BoundaryCorrection> = "none",
): BoundaryKernel {
  if (!(kernel instanceof Kernel)) {
    throw badArgument("kernel", kernel, 'a Kernel, such as new Kernel("gaussian")');
  }
  const settings = packed(kernel, correctionNamed(correction)), centre = Float64Array.of(kernel.mean);
  const fill = (places: Float64Array, values: Float64Array, length: number): number => {
    const status = native().pf_kernel_density(...settings, centre, null, 1, places, values, length);
    for (let i = 0; i < length; i++) if (places[i] < 0) values[i] = 0;
    return status;
  };
  return ((x: number | Numbers) => elementwise("x", x, fill)) as BoundaryKernel;
}

function rangeToReport(observations: Float64Array, corrected: boolean, options: Density1dOptions): Pair {
  const [least, greatest] = extremesOf(observations);
  if (corrected && least < 0) {
    const index = observations.findIndex((value) => value < 0);
    const expected = 'no negative observation under a boundary correction, or use correction "none"';
    throw badArgument(`sample[${index}]`, observations[index], expected);
  }
  const from = options.from === undefined ? (corrected ? 0 : least) : finite("from", options.from);
  const to = options.to === undefined ? greatest : finite("to", options.to);
  if (from < to && Number.isFinite(to - from)) return [from, to];
  const cause = `Cannot report the density of ${
    counted(observations.length, "observation")
  } from ${from} to ${to}`;
  throw new ArgumentError("out-of-range", `${cause}: pass from and to, with from below to`);
}

/**
 * The kernel density of a sample: the sum of its weighted kernels, with no binning and no cutoff.
 * @example Waiting times, which cannot be negative
 * ```ts
 * import { ok } from "node:assert";
 * import { density1d } from "pointfield";
 * const waits = [0.1, 0.2, 0.5, 0.9, 2.4];
 * const plain = density1d(waits, { sd: 0.5, from: 0 }), mended = density1d(waits, { sd: 0.5, correction: "reflection" });
 * ok(Math.abs(mended.values[0] - 2 * plain.values[0]) < 1e-12);
 * ```
 */
export function density1d(sample: Numbers, options: Density1dOptions): FunctionTable {
  const observations = finiteFloat64s("sample", sample), count = observations.length;
  knownOptions("density1d", options, ["sd", "kernel", "correction", "weights", "from", "to", "samples"]);
  const kernel = new Kernel(options.kernel ?? "epanechnikov", { sd: positive("sd", options.sd) });
  const correction = correctionNamed(options.correction ?? "none"), corrected = correction !== "none";
  const weights = options.weights === undefined ? null : finiteFloat64s("weights", options.weights);
  if (weights) sameLength("weights", weights, count, "observation");
  const argument = evenlySpaced(rangeToReport(observations, corrected, options), options.samples ?? 256);
  const values = allocate(Float64Array, argument.length), settings = packed(kernel, correction);
  check(
    native().pf_kernel_density(...settings, observations, weights, count, argument, values, values.length),
  );
  const description = `${kernel.name} kernel with sd ${kernel.sd}${
    corrected ? `, ${correction} correction` : ""
  }`;
  return new FunctionTable({ argument, values, valueName: "density", description });
}
