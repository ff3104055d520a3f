/** The bounds on what one figure holds. */
import { badArgument, counted } from "../checks.ts";
import { LimitError } from "../errors.ts";

export const MOST_PANELS = 400;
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

export function between(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw badArgument(name, value, `a number from ${least} to ${most}`);
}
