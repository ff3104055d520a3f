/** The bounds on what one figure holds. */
import { badArgument, counted } from "../checks.ts";
import { LimitError } from "../errors.ts";

export const MOST_PANELS = 400;
export const MOST_CATEGORIES = 2 ** 20;
/** In one layer. Beyond these the JavaScript heap could fill, which ends the process. */
export const MOST_POINTS = 20_000_000, MOST_VERTICES = 5_000_000;
export const MOST_CONTOUR_LEVELS = 1000;
export const MOST_PNG_PIXELS = 2 ** 28;
/** A page holds every value in full, at eleven characters each. */
export const MOST_HTML_PIXELS = 2 ** 25;

export function withinLimit(what: string, count: number, most: number, thing: string, mend: string): void {
  if (count <= most) return;
  const message = `${what} needs ${counted(count, thing)}, past the limit of ${
    counted(most, thing)
  }: ${mend}`;
  throw new LimitError("too-large", message);
}

export function checkPointCount(count: number): void {
  withinLimit("The figure", count, MOST_POINTS, "point", "plot their density, or a sample of them");
}

export function between(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw badArgument(name, value, `a number from ${least} to ${most}`);
}
