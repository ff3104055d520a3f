/** Moving places from one coordinate system to another. */
import { show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { project } from "./proj.ts";
import { sameSystem, systemOf } from "./system.ts";

/** Places as two columns. */
export interface Places {
  x: Float64Array;
  y: Float64Array;
}

/** Whether all places lie within ±180 and ±90. */
export function fitDegrees(x: ArrayLike<number>, y: ArrayLike<number>): boolean {
  for (let i = 0; i < x.length; i++) if (!(Math.abs(x[i]) <= 180 && Math.abs(y[i]) <= 90)) return false;
  return true;
}

/** Refuses what cannot be longitude and latitude. `label` names the place at an index. */
export function checkDegrees({ x, y }: Places, label: (index: number) => string): void {
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(x[i]) <= 360 && Math.abs(y[i]) <= 90) continue;
    const fault = Math.abs(y[i]) > 90 ? `latitude ${y[i]}, past ±90` : `longitude ${x[i]}, past ±360`;
    const mend = fitDegrees([y[i]], [x[i]])
      ? "correct it, or check whether longitude and latitude are swapped"
      : 'correct it or, if these are not degrees, set crs to their system or to "none"';
    throw new ArgumentError("out-of-range", `${label(i)} has ${fault}: ${mend}`);
  }
}

/** The places in `to`, or the same arrays if nothing changes. One that has no image there becomes NaN. */
export function movePlaces(places: Places, from: string | undefined, to: string | undefined): Places {
  if (from === undefined || to === undefined || sameSystem(from, to)) return places;
  const x = places.x.slice(), y = places.y.slice();
  project(systemOf(from).proj, systemOf(to).proj, x, y);
  return { x, y };
}

/** As `movePlaces`, refusing a place that has no image. */
export function transformPlaces(
  places: Places,
  from: string,
  to: string,
  label: (index: number) => string,
): Places {
  if (systemOf(from).geographic) checkDegrees(places, label);
  const moved = movePlaces(places, from, to), lost = moved.x.findIndex(Number.isNaN);
  if (lost < 0) return moved;
  const cause = `${label(lost)}, at (${places.x[lost]}, ${places.y[lost]}) in ${
    show(from)
  }, has no place in ${show(to)}`;
  throw new ArgumentError("out-of-range", `${cause}: check both systems, and whether x and y are swapped`);
}

/** What to beware of when places go from one system to the other. */
export function datumWarning(from: string, to: string): string | undefined {
  const [source, target] = [systemOf(from), systemOf(to)];
  const doubtful = [source, target].find(({ shift }) => shift !== "known");
  if (!doubtful || (source.shift === target.shift && source.semiMajor === target.semiMajor)) return undefined;
  const error = doubtful.shift === "rough"
    ? "only a mean shift, so places may be off by tens"
    : "no known shift, so places may be off by hundreds";
  return `the datum of ${
    show(doubtful.name)
  } has ${error} of metres: convert the file with a GIS if that matters`;
}
