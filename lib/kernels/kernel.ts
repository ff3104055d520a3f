import {
  badArgument,
  checkedSeed,
  finite,
  float64s,
  isList,
  knownOptions,
  positive,
  wholeNumber,
} from "../checks.ts";
import { allocate, check, native } from "../ffi/call.ts";
import type { Numbers } from "../types.ts";
import { type Kernel1dName, kernelNamed, KERNELS, type NameOrPrefix } from "./names.ts";

/** Where a {@linkcode Kernel} lies and how wide it is. */
export interface KernelOptions {
  /** Its centre. Default: 0. */
  mean?: number;
  /** Its standard deviation. Default: that of the standard form, which has support [−1, 1], or sd 1 if Gaussian. */
  sd?: number;
}

const MAX_ORDER = 10_000;
const MAX_DRAWS = 2 ** 28;

/** Applies a native function of arrays to a number or a list, and answers in kind. */
export function elementwise(
  name: string,
  given: unknown,
  fill: (inputs: Float64Array, results: Float64Array, length: number) => number,
): number | Float64Array {
  const single = typeof given === "number";
  if (!single && !isList(given)) throw badArgument(name, given, "a number or an array of numbers");
  const inputs = single ? Float64Array.of(given) : float64s(name, given),
    results = allocate(Float64Array, inputs.length);
  check(fill(inputs, results, inputs.length));
  return single ? results[0] : results;
}

/**
 * A symmetric probability density on the line. Its functions take a number or a list, and NaN gives NaN.
 * @example The standard Epanechnikov kernel
 * ```ts
 * import { ok, strictEqual } from "node:assert";
 * import { Kernel } from "pointfield";
 * const kernel = new Kernel("epanechnikov");
 * strictEqual(kernel.pdf(0), 0.75);
 * ok(Math.abs(kernel.moment(2) - 1 / 5) < 1e-15);
 * ```
 */
export class Kernel {
  /** Its full name. */
  readonly name: Kernel1dName;
  /** Its centre. */
  readonly mean: number;
  /** Its standard deviation. */
  readonly sd: number;
  /** How far the standard form is stretched: the half-width of the support, or the Gaussian's sd. */
  readonly scale: number;
  /** The scale over the standard deviation, which depends on the shape alone. */
  readonly factor: number;
  /** The integral of the squared density. */
  readonly roughness: number;

  /** A kernel by name, Gaussian by default. `"quartic"` is the biweight. */
  constructor(name: NameOrPrefix<Kernel1dName> = "gaussian", options: KernelOptions = {}) {
    this.name = kernelNamed(name);
    knownOptions("Kernel", options, ["mean", "sd"]);
    const { mean = 0, sd } = options, constants = new Float64Array(2);
    check(native().pf_kernel_constants(KERNELS.indexOf(this.name), constants));
    this.factor = constants[0];
    this.mean = finite("mean", mean);
    this.sd = sd === undefined ? 1 / this.factor : positive("sd", sd);
    this.scale = sd === undefined ? 1 : sd * this.factor;
    this.roughness = constants[1] / this.scale;
    if (!Number.isFinite(this.scale + 1 / this.scale)) {
      throw badArgument("sd", sd, "one from 1e-300 to 1e300");
    }
  }

  get #packed(): [shape: number, mean: number, scale: number] {
    return [KERNELS.indexOf(this.name), this.mean, this.scale];
  }

  /** The density at `x`. */
  pdf(x: number): number;
  /** The density at each `x`. */
  pdf(x: Numbers): Float64Array;
  pdf(x: number | Numbers): number | Float64Array {
    return elementwise("x", x, (...arrays) => native().pf_kernel_pdf(...this.#packed, ...arrays));
  }

  /** The probability of at most `x`. */
  cdf(x: number): number;
  /** The probability of at most each `x`. */
  cdf(x: Numbers): Float64Array;
  cdf(x: number | Numbers): number | Float64Array {
    return elementwise("x", x, (...arrays) => native().pf_kernel_moment(...this.#packed, 0, ...arrays));
  }

  /** The inverse of `cdf`. 0 and 1 give the ends of the support. */
  quantile(p: number): number;
  /** The quantile of each `p`. */
  quantile(p: Numbers): Float64Array;
  quantile(p: number | Numbers): number | Float64Array {
    return elementwise("p", p, (shares, ...rest) => {
      for (const share of shares) {
        if (share < 0 || share > 1) throw badArgument("p", share, "a probability from 0 to 1");
      }
      return native().pf_kernel_quantile(...this.#packed, shares, ...rest);
    });
  }

  /** The integral of `t ** order * pdf(t)` up to `upper`, by default over the whole line. It is about zero. */
  moment(order: number, upper?: number): number;
  /** The incomplete moment up to each `upper`. */
  moment(order: number, upper: Numbers): Float64Array;
  moment(order: number, upper: number | Numbers = Infinity): number | Float64Array {
    wholeNumber("order", order, 0, MAX_ORDER);
    return elementwise(
      "upper",
      upper,
      (...arrays) => native().pf_kernel_moment(...this.#packed, order, ...arrays),
    );
  }

  /** `n` independent draws. The same seed gives the same ones. */
  sample(n: number, options: { seed: number }): Float64Array {
    wholeNumber("n", n, 0, MAX_DRAWS);
    knownOptions("sample", options ?? {}, ["seed"]);
    const seed = checkedSeed(options?.seed), draws = allocate(Float64Array, n);
    check(native().pf_kernel_sample(...this.#packed, seed, draws, n));
    return draws;
  }

  /** One line: the name, the mean and the standard deviation. */
  toString(): string {
    return `Kernel: ${this.name}, mean ${this.mean}, sd ${Number(this.sd.toPrecision(7))}`;
  }

  /** What `console.log` prints. */
  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
