/** Putting drawings next to each other. */
import { type Box, centreOf, type Drawing, group, heightOf, moved, union, widthOf } from "./drawing.ts";
import { type StyledText, textBlock } from "./text.ts";

/** A side of a picture. */
export type Side = "right" | "left" | "top" | "bottom";

export const SIDES: readonly Side[] = ["right", "left", "top", "bottom"];

const PANEL_GAP = 16;
/** How far the top number of an axis may rise above its frame without lifting the heading over it. */
const LABEL_OVERHANG = 8;
/** Titles over a narrow picture wrap at this width rather than at the picture's own. */
const NARROWEST_TITLE = 300;

export function isUpright(side: Side): boolean {
  return side === "left" || side === "right";
}

const isEmpty = (box: Box): boolean => box.left > box.right;
const coreOf = ({ core, box }: Drawing): Box => isEmpty(core) ? box : core;

/** `other` centred on one side of `main`, with `gap` between their ink and `separation` between their cores. */
export function beside(main: Drawing, other: Drawing, side: Side, gap: number, separation = 0): Drawing {
  if (isEmpty(other.box)) return { ...main, warnings: [...main.warnings, ...other.warnings] };
  const facing = ({ right: "left", left: "right", top: "bottom", bottom: "top" } as const)[side];
  const outward = side === "right" || side === "bottom" ? 1 : -1;
  const out = outward * Math.max(
    outward * (main.box[side] - other.box[facing]) + gap,
    outward * (coreOf(main)[side] - coreOf(other)[facing]) + separation,
  );
  const [x, y] = centreOf(coreOf(main)), [ownX, ownY] = centreOf(coreOf(other));
  const placed = isUpright(side) ? moved(other, out, y - ownY) : moved(other, x - ownX, out);
  return { ...group([main, placed]), core: main.core };
}

/** A heading over the drawing, wrapped so that it adds no width unless the drawing is narrow. */
export function headed(
  drawing: Drawing,
  heading: StyledText,
  gap: number,
  narrowest = NARROWEST_TITLE,
): Drawing {
  const [centre] = centreOf(coreOf(drawing));
  const room = 2 * Math.min(centre - drawing.box.left, drawing.box.right - centre);
  return beside(
    drawing,
    textBlock(heading, Math.max(room, narrowest)),
    "top",
    gap - LABEL_OVERHANG / 2,
    gap + LABEL_OVERHANG / 2,
  );
}

/** The number of columns that brings `count` panels of this shape nearest to a landscape page, with few gaps. */
export function columnsFor(count: number, panel: Box): number {
  const cost = (columns: number): number => {
    const rows = Math.ceil(count / columns);
    const shape = columns * (widthOf(panel) + 40) / (rows * (heightOf(panel) + 40));
    return Math.abs(Math.log(shape / 1.4)) + 2 * (columns * rows - count) / count;
  };
  return Array.from({ length: count }, (_, i) => i + 1).reduce((best, next) =>
    cost(next) < cost(best) ? next : best
  );
}

/** Rows of `columns` drawings, with their cores centred on each other. */
export function tiled(cells: readonly Drawing[], columns: number, gap = PANEL_GAP): Drawing {
  const centred = cells.map((cell) => moved(cell, -centreOf(coreOf(cell))[0], -centreOf(coreOf(cell))[1]));
  const offsets = (
    count: number,
    trackOf: (index: number) => number,
    from: keyof Box,
    to: keyof Box,
  ): number[] => {
    let used = 0;
    return Array.from({ length: count }, (_, track) => {
      const box = union(centred.filter((_, i) => trackOf(i) === track).map((cell) => cell.box));
      const offset = used - box[from];
      used = offset + box[to] + gap;
      return offset;
    });
  };
  const columnOf = (i: number): number => i % columns, rowOf = (i: number): number => Math.floor(i / columns);
  const x = offsets(columns, columnOf, "left", "right"),
    y = offsets(rowOf(cells.length - 1) + 1, rowOf, "top", "bottom");
  return group(centred.map((cell, i) => moved(cell, x[columnOf(i)], y[rowOf(i)])));
}
