/** The intensity that the smoothing flags ask for, which `density` and `hotspots` share. */
import { resolveGrid } from "../geometry/grid.ts";
import { outsideError, type PointPattern } from "../geometry/pattern.ts";
import { locatePlaces, type Region } from "../geometry/region.ts";
import { streamPoints } from "../io/stream.ts";
import { DensityAccumulator } from "../smoothing/accumulator.ts";
import { adaptiveDensity } from "../smoothing/adaptive.ts";
import { density } from "../smoothing/density.ts";
import type { DensityImage } from "../smoothing/types.ts";
import type { Pair } from "../types.ts";
import { ADAPTIVE } from "./commands.ts";
import type { Flags } from "./flags.ts";
import { groupsOf, inputOf, readingOptions, readStudy, regionOf, type Setting } from "./inputs.ts";
import { scale } from "./maps.ts";
import { Plane } from "./plane.ts";
import { progressBar, warnOfGroups } from "./terminal.ts";
import { UsageError } from "./usage.ts";

/** Estimates for each group, or for all points as one, per the area of `--per`. */
export interface Intensity extends Setting {
  readonly groups?: readonly string[];
  readonly counts: readonly number[];
  readonly estimates: readonly DensityImage[];
  readonly errors?: readonly DensityImage[];
}

export const isAdaptive = (flags: Flags): boolean => ADAPTIVE.some((key) => flags[key] !== undefined);

function kernelOptions({ covariance: given, adjust, kernel, edge }: Flags, { grid }: Plane) {
  const covariance = given && [[given[0], given[1]], [given[1], given[2]]] as const;
  return { covariance, adjust, kernel, edge, grid };
}

/** The first point outside the region, and its index in the file. */
type Stray = [place: Pair, index: number];

/** Sums the file as it is read, so that it may be larger than memory. */
async function streamed(input: string, given: Region, flags: Flags): Promise<Intensity> {
  let job: { sums: DensityAccumulator; plane: Plane; region: Region } | undefined;
  let total = 0, outside = 0, stray: Stray | undefined;
  for await (const batch of streamPoints(inputOf(input), { ...readingOptions(flags), region: given })) {
    const { x, y, weights, region, crs, unit = flags.unit } = batch;
    if (job === undefined) {
      const plane = new Plane(crs, flags), sigma = plane.sigma as number | Pair | undefined;
      const options = { ...kernelOptions(flags, plane), sigma, crs, unit, outside: "drop" } as const;
      job = { sums: new DensityAccumulator(region, options), plane, region };
    }
    // Once the file is bound to be refused, its points are only counted, for the message.
    outside = stray
      ? outside + locatePlaces(region, x, y).outside
      : total + x.length - job.sums.add(x, y, weights).count;
    if (outside > 0 && flags.outside !== "drop" && !stray) {
      const first = locatePlaces(region, x, y).inside.indexOf(0);
      stray = [[x[first], y[first]], total + first];
    }
    total += x.length;
  }
  const { sums, plane, region } = job!;
  if (stray) throw outsideError(region, outside, total, ...stray);
  return {
    region,
    plane,
    count: sums.count,
    dropped: outside,
    counts: [sums.count],
    estimates: [sums.toImage()],
  };
}

function smooth(
  patterns: PointPattern[],
  plane: Plane,
  flags: Flags,
): Pick<Intensity, "estimates" | "errors"> {
  const { weights, method, edge, trim, bandwidths } = flags, { sigma, grid } = plane;
  const onProgress = progressBar("Smoothing");
  if (isAdaptive(flags)) {
    if (typeof sigma === "object") {
      throw new UsageError("Adaptive kernels are round: give --sigma one length");
    }
    const widths = {
      h0: plane.length(flags.h0) ?? sigma,
      pilotSigma: plane.length(flags.pilotSigma),
      trim,
      bandwidths,
    };
    return { estimates: adaptiveDensity(patterns, { ...widths, weights, edge, grid, onProgress }) };
  }
  const options = { ...kernelOptions(flags, plane), sigma, weights, method, onProgress };
  if (!flags.se) return { estimates: density(patterns, options) };
  const { estimate, se } = density(patterns, { ...options, se: true });
  return { estimates: estimate, errors: se };
}

async function inMemory(
  input: string,
  flags: Flags,
  onGroups?: (groups: string[]) => void,
): Promise<Intensity> {
  const { pattern, ...setting } = await readStudy(input, flags);
  resolveGrid(setting.plane.grid, pattern.region);
  const groups = flags.by === undefined ? undefined : groupsOf(pattern, flags.by);
  if (groups) onGroups?.(groups);
  const patterns = groups ? [...pattern.split(flags.by!).values()] : [pattern];
  return {
    ...setting,
    groups,
    counts: patterns.map(({ length }) => length),
    ...smooth(patterns, setting.plane, flags),
  };
}

/** `onGroups` hears the groups' names before any is smoothed. */
export async function intensityOf(
  input: string,
  flags: Flags,
  onGroups?: (groups: string[]) => void,
): Promise<Intensity> {
  const needsAllPoints = typeof flags.sigma === "string" || flags.by !== undefined || flags.se ||
    flags.method === "binned" || isAdaptive(flags);
  const region = needsAllPoints ? undefined : await regionOf(flags);
  const intensity = await (region ? streamed(input, region, flags) : inMemory(input, flags, onGroups));
  const { groups, estimates, errors = [], plane } = intensity;
  for (const image of [...estimates, ...errors]) scale(image, plane.perFactor);
  warnOfGroups(estimates.map(({ warnings }, i) => [groups?.[i], warnings]));
  return intensity;
}

/** "1000 m, chosen by ppl". */
export function sigmaText({ sigma }: DensityImage, plane: Plane, flags: Flags): string {
  const isDefault = (flags.sigma ?? flags.h0 ?? flags.covariance ?? flags.bandwidths) === undefined;
  const selector = typeof flags.sigma === "string"
    ? flags.sigma
    : isDefault && isAdaptive(flags)
    ? "ppl"
    : undefined;
  const origin = selector ? `, chosen by ${selector}` : isDefault ? ", the default" : "";
  return `${isAdaptive(flags) ? "adaptive around " : ""}${plane.lengthText(sigma)}${origin}`;
}
