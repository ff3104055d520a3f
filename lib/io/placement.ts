/** Brings points and their region into the one plane in which they are smoothed. */
import { show } from "../checks.ts";
import { equalAreaAround } from "../crs/local.ts";
import { optionalCrs } from "../crs/name.ts";
import { equalAreaAroundRings } from "../crs/rings.ts";
import { isGeographic, knownCrs, sameSystem, systemIfKnown, systemOf, unitOfCrs } from "../crs/system.ts";
import { checkDegrees, datumWarning, fitDegrees, type Places, transformPlaces } from "../crs/transform.ts";
import { ArgumentError } from "../errors.ts";
import { type Region, regionInCrs } from "../geometry/region.ts";
import { crsOfRegion } from "../geometry/reproject.ts";
import { settleOnBoundary } from "../geometry/settle.ts";
import type { Unit } from "../types.ts";
import type { Warn } from "./failures.ts";

/** The coordinate systems of a file and of the result. */
export interface CrsOptions {
  /**
   * The system that the file's numbers are in, whatever it says itself: an EPSG code such as `"EPSG:27700"`,
   * a PROJ string, the text of a `.prj` file, or `"none"` for plain numbers.
   */
  crs?: string;
  /** The system to bring them to. */
  toCrs?: string;
}

export interface Placement {
  /** The system of the file's numbers. */
  sourceCrs: string | undefined;
  /** The system of the result, its unit of length, and the region in it. */
  crs: string | undefined;
  unit: Unit | undefined;
  region: Region | undefined;
  /** Brings the file's places there. `before` counts those that came before them. */
  place(places: Places, before?: number): Places;
}

/** The system that the user names, or else the file's own. */
export function statedCrs(options: CrsOptions, own: () => string | undefined): string | undefined {
  return options.crs === undefined ? own() : knownCrs("crs", options.crs);
}

export function targetCrs({ toCrs }: CrsOptions): string | undefined {
  if (toCrs === undefined || optionalCrs(toCrs, "toCrs") !== undefined) return knownCrs("toCrs", toCrs);
  throw new ArgumentError("unknown-crs", 'toCrs cannot be "none": for plain numbers, set crs to "none"');
}

export function unknownSource(to: string): ArgumentError {
  const message = `it names no coordinate system, so it cannot be brought to ${
    show(to)
  }: say which it is in with crs`;
  return new ArgumentError("unknown-crs", message);
}

/** Points that name no system are in their region's. */
function sourceOf(
  found: Places & { crs?: string },
  options: CrsOptions,
  region: Region | undefined,
  warn: Warn,
): string | undefined {
  if (options.crs !== undefined || found.crs !== undefined) {
    return statedCrs(options, () => knownCrs("crs", found.crs));
  }
  if (isGeographic(region?.crs)) {
    if (!fitDegrees(found.x, found.y)) {
      const cause =
        "the region is in longitude and latitude, but the points are in another coordinate system";
      throw new ArgumentError("unknown-crs", `${cause} or have x and y swapped: say which system with crs`);
    }
    warn(
      `the points name no system, and are taken to be longitude and latitude like the region (${
        region!.crs
      })`,
    );
  }
  return region?.crs;
}

function regionSourceOf(region: Region, from: string, to: string | undefined): string {
  const own = crsOfRegion(region);
  if (own !== undefined) return own;
  if (!isGeographic(from)) return to ?? from;
  if (fitDegrees(region.xRange.map((x) => x / 2), region.yRange)) return from;
  if (to !== undefined) return to;
  const cause =
    "the points are longitude and latitude, but the region is in another coordinate system, which it does not name";
  throw new ArgumentError("unknown-crs", `${cause}: set toCrs to that system, or say the region's crs`);
}

/** Past this distance from its centre, the equal-area plane changes lengths by more than 5%. */
const FAR_METRES = 4e6;

function distortionWarning(crs: string, isChosen: boolean, reach: () => number): string | undefined {
  if (systemIfKnown(crs)?.proj.startsWith("+proj=webmerc")) {
    return "Web Mercator stretches lengths away from the equator: set toCrs to a local system for true distances";
  }
  if (!isChosen || reach() < FAR_METRES) return undefined;
  return "the study spans a continent or more: areas are true, but lengths far from its centre are off by over 5%";
}

/** Decides the systems from the options, the region and the places found, or the first of them. */
export function planPlacement(
  found: Places & { crs?: string },
  options: CrsOptions & { region?: Region },
  warn: Warn,
): Placement {
  const given = options.region, asked = targetCrs(options), from = sourceOf(found, options, given, warn);
  if (from === undefined) {
    if (asked !== undefined) throw unknownSource(asked);
    const region = given && regionInCrs(given, undefined, undefined);
    return { sourceCrs: undefined, crs: undefined, unit: undefined, region, place: (places) => places };
  }
  const inDegrees = systemOf(from).geographic, isChosen = asked === undefined && inDegrees;
  if (inDegrees) checkDegrees(found, (i) => `Point ${i + 1}`);
  const regionFrom = given && regionSourceOf(given, from, asked);
  const crs = !isChosen
    ? asked ?? from
    : given
    ? equalAreaAroundRings(given.rings, regionFrom!)
    : equalAreaAround(found, from);
  const region = given && regionInCrs(given, regionFrom, crs);
  const moves = !sameSystem(from, crs),
    regionMoves = regionFrom !== undefined && !sameSystem(regionFrom, crs);
  new Set([from, regionFrom ?? from].map((source) => datumWarning(source, crs))).forEach((warning) =>
    warn(warning)
  );

  const place = (places: Places, before = 0): Places => {
    const moved = moves ? transformPlaces(places, from, crs, (i) => `Point ${before + i + 1}`) : places;
    if (region && (moves || regionMoves)) settleOnBoundary(region, moved);
    if (before === 0) {
      const ends = region ? [...region.xRange, ...region.yRange] : undefined;
      const farthest = (values: Iterable<number>): number =>
        Iterator.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      warn(
        distortionWarning(
          crs,
          isChosen,
          () => ends ? farthest(ends) : Math.max(farthest(moved.x), farthest(moved.y)),
        ),
      );
    }
    return moved;
  };
  return { sourceCrs: from, crs, unit: unitOfCrs(crs), region, place };
}
