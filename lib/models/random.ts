/** Random patterns of independent points. */
import { badArgument, checkedSeed, knownOptions, optionalFunction, wholeNumber } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { allocate, check, native } from "../ffi/call.ts";
import { PointPattern } from "../geometry/pattern.ts";
import { checkedRegion, flatRegion, type Region } from "../geometry/region.ts";
import { PixelImage } from "../image/image.ts";
import type { ProgressOptions } from "../types.ts";
import { fieldOf } from "./covariates.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { showPlace } from "./places.ts";
import { stratifiedDummies } from "./quadrature.ts";

/** What everything that draws a pattern takes. */
export interface RandomOptions extends ProgressOptions {
  /** Any whole number. The same seed gives the same pattern. */
  seed: number;
}

type Coordinates = { x: Float64Array; y: Float64Array };
type Intensity = (x: Float64Array, y: Float64Array) => Float64Array;

const BATCH = 2 ** 18, PROBES = 2 ** 14;
/** How far above the highest value seen the intensity is taken to rise. */
const HEADROOM = 1.25;

/** Seeded draws. Each takes a stream of its own. */
export class Draws {
  readonly #seed: number;
  readonly onProgress: ProgressOptions["onProgress"];
  #stream = 0;

  constructor(owner: string, options: RandomOptions | undefined, otherOptions: readonly string[] = []) {
    knownOptions(owner, options ?? {}, ["seed", "onProgress", ...otherOptions]);
    this.#seed = checkedSeed(options?.seed);
    this.onProgress = optionalFunction("onProgress", options?.onProgress);
  }

  nextStream(): [seed: number, stream: number] {
    return [this.#seed, this.#stream++];
  }

  poissonCount(mean: number): number {
    const count = new Float64Array(1);
    if (mean > 0) check(native().pf_random_count(mean, ...this.nextStream(), count));
    return count[0];
  }

  /** Uniform places. `shares`, if given, receives a uniform number from 0 to 1 for each. */
  places(region: Region, count: number, shares: Float64Array | null = null): Coordinates {
    const flat = flatRegion(region), x = allocate(Float64Array, count), y = allocate(Float64Array, count);
    check(native().pf_random_places(flat, flat.length, ...this.nextStream(), x, y, shares, count));
    return { x, y };
  }
}

function checkPointCount(count: number): void {
  checkLimit(
    "The pattern",
    count,
    LIMITS.randomPoints,
    "points",
    "ask for fewer; an intensity is in points per unit area",
  );
}

/** The highest value and the mean, where a missing value counts as 0. */
export function peakAndMean(values: Float64Array): [number, number] {
  let peak = 0, sum = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] > 0) peak = Math.max(peak, values[i]), sum += values[i];
  }
  return [peak, sum / values.length];
}

/** An intensity's peak and mean, as far as places spread over the region show them. */
export function survey(intensity: Intensity, region: Region): [number, number] {
  const { x, y } = stratifiedDummies(region, PROBES);
  return peakAndMean(intensity(x, y));
}

export function concatenated(parts: readonly Float64Array[]): Float64Array {
  const whole = allocate(Float64Array, parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}

/**
 * A Poisson pattern, by thinning uniform places (Lewis and Shedler 1979). `knownPeak` is a value that the
 * intensity reaches. If a place shows the bound to be too low, the draw starts again with a higher one.
 */
export function thinned(
  intensity: Intensity,
  region: Region,
  knownPeak: number,
  draws: Draws,
  onProgress = draws.onProgress,
): Coordinates {
  let [peak, mean] = survey(intensity, region), reported = 0;
  checkPointCount(mean * region.area);
  for (let bound = 0;;) {
    bound = HEADROOM * Math.max(peak, knownPeak);
    checkLimit(
      `Thinning an intensity that reaches ${bound / HEADROOM}`,
      bound * region.area,
      LIMITS.proposals,
      "places",
      "cap its peaks",
    );
    const count = draws.poissonCount(bound * region.area), kept: Coordinates[] = [];
    for (let done = 0; done < count && peak <= bound; done += BATCH) {
      const shares = new Float64Array(Math.min(BATCH, count - done)),
        { x, y } = draws.places(region, shares.length, shares);
      const values = intensity(x, y);
      peak = Math.max(peak, peakAndMean(values)[0]);
      let next = 0;
      for (let i = 0; i < values.length; i++) {
        if (shares[i] * bound < values[i]) x[next] = x[i], y[next++] = y[i];
      }
      kept.push({ x: x.slice(0, next), y: y.slice(0, next) });
      onProgress?.(reported = Math.max(reported, done / count));
    }
    if (peak <= bound) {
      return {
        x: concatenated(kept.map(({ x }) => x)),
        y: concatenated(kept.map(({ y }) => y)),
      };
    }
  }
}

function finished(places: Coordinates, region: Region, draws: Draws, image?: PixelImage): PointPattern {
  draws.onProgress?.(1);
  return new PointPattern({ ...places, region, unit: image?.unit, crs: region.crs ?? image?.crs });
}

/** `n` independent points, each equally likely anywhere in the region. */
export function randomUniform(n: number, region: Region, options: RandomOptions): PointPattern {
  checkPointCount(wholeNumber("n", n));
  const draws = new Draws("randomUniform", options);
  return finished(draws.places(checkedRegion("region", region), n), region, draws);
}

/**
 * A Poisson pattern with an intensity in points per unit area. No point falls where it is missing (NaN).
 * @example Points on the left only
 * ```ts
 * import { ok } from "node:assert";
 * import { randomPoisson, Region } from "pointfield";
 * const points = randomPoisson((x) => x < 1 ? 100 : 0, Region.rectangle([0, 2], [0, 1]), { seed: 7 });
 * ok(points.length > 60 && points.x.every((x) => x < 1));
 * ```
 */
export function randomPoisson(
  intensity: number | PixelImage | ((x: number, y: number) => number),
  region: Region,
  options: RandomOptions,
): PointPattern {
  const { area } = checkedRegion("region", region), draws = new Draws("randomPoisson", options);
  if (typeof intensity === "number") {
    if (!(intensity >= 0 && intensity < Infinity)) {
      throw badArgument("intensity", intensity, "a finite number of at least 0");
    }
    checkPointCount(intensity * area);
    return finished(draws.places(region, draws.poissonCount(intensity * area)), region, draws);
  }
  const field = fieldOf("intensity", intensity, region.crs, "a number, "),
    image = intensity instanceof PixelImage ? intensity as PixelImage : undefined;
  let known = false;
  const checked: Intensity = (x, y) => {
    const values = field.at(x, y), odd = values.findIndex((value) => value < 0 || value === Infinity);
    if (odd >= 0) {
      throw badArgument(
        `intensity at ${showPlace({ x, y }, odd)}`,
        values[odd],
        "finite values of at least 0",
      );
    }
    known ||= values.some((value) => value >= 0);
    if (known) return values;
    throw new ArgumentError(
      "invalid-argument",
      "intensity is missing (NaN) all over the region: make it cover the region, in the same coordinates",
    );
  };
  return finished(thinned(checked, region, image?.range()[1] || 0, draws), region, draws, image);
}
