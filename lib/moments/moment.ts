import { badArgument, finite, flag, knownOptions } from "../checks.ts";
import { ArgumentError, ComputationError } from "../errors.ts";
import type { Pair } from "../types.ts";
import { powerWeight } from "./density.ts";
import { familyOf } from "./distribution.ts";
import { type Integral, integrate, valueOf } from "./integrate.ts";
import { checkedLogDensity, type LogDensity, surveyed } from "./own_density.ts";

/** Up to here the integrand's hump is wide enough for the search to find it. */
const MAX_ORDER = 1000;
/** Below this a double has fewer than nine digits. */
const SMALLEST = 1e-312;

/** The options of {@linkcode moment}. */
export interface MomentOptions {
  /** The place about which the moment is taken. Default: 0. */
  about?: number;
  /** Whether to raise |x − about| to the order, in place of x − about. Default: false. */
  absolute?: boolean;
}

function checkPowersExist([low]: Pair, order: number, { about, absolute }: Required<MomentOptions>): void {
  if (absolute || Number.isInteger(order) || about <= low) return;
  throw new ArgumentError(
    "invalid-argument",
    `order cannot be ${order} where x - ${about} is negative: pass absolute: true, or a whole order`,
  );
}

function representable(integral: Integral, subject: string): number {
  const { logUnit, size } = integral, value = valueOf(integral), logSize = logUnit + Math.log(size);
  if (Number.isFinite(value) && (size === 0 || logSize > Math.log(SMALLEST))) return value;
  throw new ComputationError(
    "out-of-range",
    `${subject} is of the size of 1e${Math.round(logSize / Math.LN10)}, which no double holds: ` +
      "measure x in other units",
  );
}

/**
 * The integral of (x − about)^order times the density, to a relative error of 1e-9 at any location and
 * scale. An odd moment whose two sides nearly cancel has that error relative to the absolute moment at
 * worst. A moment that diverges, or that cannot be found to that accuracy, is refused with the reason.
 * @example A central moment, and one of a density of your own
 * ```ts
 * import { ok } from "node:assert";
 * import { distribution, moment } from "pointfield";
 * const gamma = distribution("gamma", { shape: 4, rate: 2 });
 * ok(Math.abs(moment(gamma, 3, { about: gamma.mean }) - 1) < 1e-9);
 * ok(Math.abs(moment({ logPdf: (x) => Math.log(2 * x), support: [0, 1] }, 0.5) - 0.8) < 1e-9);
 * ```
 */
export function moment(
  distribution: LogDensity,
  order: number,
  options: MomentOptions = {},
): number {
  if (Math.abs(finite("order", order)) > MAX_ORDER) {
    throw badArgument("order", order, `a number from -${MAX_ORDER} to ${MAX_ORDER}`);
  }
  knownOptions("moment", options, ["about", "absolute"]);
  const about = options.about === undefined ? 0 : finite("about", options.about);
  const absolute = flag("absolute", options.absolute, false);
  const subject = `The ${absolute ? "absolute " : ""}moment of order ${order} about ${about}`;

  const family = familyOf(distribution);
  if (!family) {
    const own = checkedLogDensity(distribution), weight = powerWeight(order, about, absolute);
    checkPowersExist(own.support, order, { about, absolute });
    return representable(integrate(surveyed(own, weight), weight, subject), subject);
  }
  const { density, origin, wholeMoment } = family;
  checkPowersExist(density.support, order, { about, absolute });
  const isWhole = order >= 0 && order % (absolute ? 2 : 1) === 0;
  const integral = (isWhole ? wholeMoment?.(order, about, subject) : undefined) ??
    integrate(density, powerWeight(order, about - origin, absolute), subject, origin);
  return representable(integral, subject);
}
