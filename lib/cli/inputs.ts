/** Reading the files that a command line names. */
import { counted } from "../checks.ts";
import { type Places, transformPlaces } from "../crs/transform.ts";
import { ArgumentError, LimitError, PointfieldError } from "../errors.ts";
import { levelsOf, markNamed } from "../geometry/marks.ts";
import { PointPattern } from "../geometry/pattern.ts";
import type { Region } from "../geometry/region.ts";
import type { PixelImage } from "../image/image.ts";
import { type ContentKind, contentKind } from "../io/describe.ts";
import { pointsInSource } from "../io/find_points.ts";
import { readImage } from "../io/image.ts";
import { type LoadOptions, loadPoints } from "../io/points.ts";
import { readRegion } from "../io/region.ts";
import { type Input, STANDARD_INPUT } from "../io/source.ts";
import { withSource } from "../io/whole.ts";
import { type FlagKey, flagName, type Flags } from "./flags.ts";
import { peek } from "./outputs.ts";
import { Plane, systemText } from "./plane.ts";
import { type Fact, progressBar, warn } from "./terminal.ts";
import { UsageError } from "./usage.ts";

const MAX_GROUPS = 10_000;

export const CONTENTS: Record<ContentKind, string> = {
  points: "points",
  region: "a region",
  image: "a raster",
};

/** Where a command's points lie, and what the summary says of them. */
export interface Setting {
  readonly region: Region;
  readonly plane: Plane;
  readonly count: number;
  /** How many points lay outside the region and were left out. */
  readonly dropped: number;
}

export interface Study extends Setting {
  readonly pattern: PointPattern;
}

export const inputOf = (path: string): Input => path === "-" ? STANDARD_INPUT : path;

/** `--region`, brought to `toCrs` if that is given. */
export async function regionOf({ region, regionCrs }: Flags, toCrs?: string): Promise<Region | undefined> {
  if (region === undefined) return undefined;
  try {
    return await readRegion(region, { crs: regionCrs, toCrs, onWarning: warn });
  } catch (error) {
    // The option `crs` of this file is --region-crs.
    if (error instanceof PointfieldError) {
      error.message = error.message.replace(/(?<=set |with )crs\b/, "regionCrs");
    }
    throw error;
  }
}

export function readingOptions(flags: Flags): LoadOptions {
  const { x, y, decimal, encoding, crs, toCrs, outside, missing, weights } = flags;
  const listeners = { onWarning: warn, onProgress: progressBar("Reading") };
  return { x, y, decimal, encoding, crs, toCrs, outside, missing, weights, ...listeners };
}

/** The points, with only the marks that a flag names. */
export async function readStudy(path: string, flags: Flags): Promise<Study> {
  const marks = [...new Set([flags.by, flags.bandwidths])].filter((name) => name !== undefined)
    .filter((name) => name !== flags.weights);
  const options = { ...readingOptions(flags), region: await regionOf(flags), marks };
  const { pattern: read, dropped } = await loadPoints(inputOf(path), options);
  const { x, y, region, crs, unit = flags.unit } = read;
  const pattern = unit === read.unit
    ? read
    : new PointPattern({ x, y, marks: read.marks, region, crs, unit });
  return { pattern, region, plane: new Plane(crs, flags), count: pattern.length, dropped };
}

export function settingFacts({ region, plane, count, dropped }: Setting, flags: Flags): Fact[] {
  if (dropped > 0) warn(`Dropped ${counted(dropped, "point")} outside the region`);
  if (count === 0) warn("There are no points in the region");
  return [
    ["Points", counted(count, "point")],
    ["Area", plane.areaText(region.area) + (flags.region ? "" : ", the points' bounding box (see --region)")],
    ["System", systemText(plane.crs)],
  ];
}

export function readRaster(path: string, { crs, toCrs, band }: Flags): Promise<PixelImage> {
  return readImage(path, { crs, toCrs, band, onWarning: warn });
}

/** A raster in the points' plane. One that names no system is taken to be there already. */
export async function readCovariate(path: string, { crs }: Plane): Promise<PixelImage> {
  const image = await readImage(path, { onWarning: warn });
  return crs && image.crs && image.crs !== crs
    ? await readImage(path, { toCrs: crs, onWarning: warn })
    : image;
}

/** `--points`, in the map's system. They need no region, so one point will do. */
export async function readOverlay(flags: Flags, crs: string | undefined): Promise<Places | undefined> {
  if (flags.points === undefined) return undefined;
  const { points, missing, decimal, encoding } = flags;
  const stated = flags.crs?.toLowerCase() === "none" ? undefined : flags.crs;
  const read = (columns: { x?: string; y?: string }): Promise<Places> => {
    const options = { ...columns, marks: [], missing, decimal, encoding, onWarning: warn };
    return withSource(points, options, async (source, warnOfFile) => {
      const [{ x, y, crs: own = stated }] = await Array.fromAsync(
        pointsInSource(source, options, warnOfFile),
      );
      return own && crs ? transformPlaces({ x, y }, own, crs, (i) => `Point ${i + 1}`) : { x, y };
    });
  };
  // --x and --y are meant for the input, but this file may well be laid out like it, or be it.
  return await read({}).catch((error) => {
    if (flags.x === undefined && flags.y === undefined) throw error;
    return read({ x: flags.x, y: flags.y });
  });
}

/** A pipe can be read only once, so what it holds cannot be looked at first. */
function isPipe(path: string): boolean {
  return path === "-" || !!peek(path, Deno.statSync)?.isFifo;
}

/** What a file holds. The flags that are `idle` for that would be ignored, so they are wrong usage. */
export async function kindOfInput(
  path: string,
  flags: Flags,
  idle: Partial<Record<ContentKind, readonly FlagKey[]>>,
): Promise<ContentKind> {
  const kind = isPipe(path) ? "points" : await contentKind(path);
  const key = idle[kind]?.find((key) => flags[key] !== undefined);
  if (key) throw new UsageError(`${flagName(key)} does not apply to ${path}, which holds ${CONTENTS[kind]}`);
  return kind;
}

/** The sorted values of the column `--by`. Splitting comes later, once their number is known to be bearable. */
export function groupsOf({ marks }: PointPattern, by: string): string[] {
  const { levels } = levelsOf(markNamed(marks, "--by", by));
  if (levels.length === 0) {
    throw new ArgumentError("invalid-argument", "There are no points for --by to group");
  }
  if (levels.length <= MAX_GROUPS) return levels;
  const cause = `--by makes ${counted(levels.length, "group")}, past the limit of ${MAX_GROUPS}`;
  throw new LimitError("too-large", `${cause}: name a column with fewer distinct values`);
}
