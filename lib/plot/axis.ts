/** An axis: as many ticks as fit without touching, and a label beyond them. */
import { badArgument, isPlainObject, knownOptions } from "../checks.ts";
import { type Drawing, element, group, overlap, pathThrough, shape, sized } from "./drawing.ts";
import { beside, isUpright, type Side } from "./layout.ts";
import type { Tick, Ticks } from "./scale.ts";
import {
  checkedFont,
  type Font,
  STYLE_OPTIONS,
  type StyledText,
  textBlock,
  textLine,
  type TextStyle,
  TICK_FONT,
} from "./text.ts";

export interface Axis {
  readonly side: Side;
  readonly ticks: Ticks;
  /** Without one there are no ticks. */
  readonly font: Font | undefined;
  /** Ticks without numbers, for a panel whose neighbour has them. */
  readonly bare?: boolean;
  readonly label?: StyledText;
}

const TICK_LENGTH = 4;
/** Labels of a short axis wrap at this length rather than at the axis's own. */
const SHORTEST_LINE = 180;

/** The font of an axis's numbers, from an option that is true, false or a style. */
export function axisFont(name: string, style: boolean | TextStyle = true): Font | undefined {
  if (typeof style === "boolean") return style ? TICK_FONT : undefined;
  if (!isPlainObject(style)) throw badArgument(name, style, "true, false, or { colour, size, weight }");
  knownOptions(name, style, STYLE_OPTIONS);
  return checkedFont(name, style, TICK_FONT);
}

/** The most ticks, up to about `count`, whose labels keep `gap` apart. */
export function fittingTicks(
  ticks: Ticks,
  count: number,
  draw: (tick: Tick) => Drawing,
  gap: number,
): { tick: Tick; label: Drawing }[] {
  const drawn = (about: number) => ticks(about).map((tick) => ({ tick, label: draw(tick) }));
  const clear = (a: Drawing, b: Drawing): boolean => !overlap(a.box, b.box, gap);
  const fits = (all: { label: Drawing }[]): boolean =>
    all.slice(1).every(({ label }, i) => clear(all[i].label, label));
  let chosen = drawn(count);
  for (let more = count + 1; chosen.length < 2 && more <= count + 4; more++) chosen = drawn(more);
  for (let fewer = count - 1; fewer >= 2 && !fits(chosen); fewer--) {
    const sparser = drawn(fewer);
    if (sparser.length >= 2) chosen = sparser;
  }
  for (let every = 1;; every++) {
    const thinned = chosen.filter((_, i) => i % every === 0);
    if (fits(thinned)) return thinned;
  }
}

function tickMarks({ side, ticks, bare }: Axis, font: Font, width: number, height: number): Drawing {
  const upright = isUpright(side), outward = side === "left" || side === "top" ? -1 : 1;
  const edge = outward < 0 ? 0 : upright ? width : height;
  const place = ({ share }: Tick, out: number): [number, number] =>
    upright ? [edge + outward * out, height * (1 - share)] : [width * share, edge + outward * out];
  const anchor = !upright ? "middle" : outward < 0 ? "end" : "start";
  const distance = TICK_LENGTH + (upright ? 3 : 0.85 * font.size);
  const count = Math.max(2, Math.min(7, Math.round(upright ? 1 + height / 70 : 1 + width / 90)));
  const draw = (tick: Tick): Drawing => textLine(tick.text, font, place(tick, distance), { anchor });
  const chosen = fittingTicks(ticks, count, draw, upright ? 1 : font.size);
  const d = chosen.map(({ tick }) => pathThrough([place(tick, 0), place(tick, TICK_LENGTH)])).join("");
  const marks = shape(element("path", { d, stroke: font.colour, "stroke-width": 0.75 }));
  return group([marks, ...(bare ? [] : chosen.map(({ label }) => label))], { "data-ticks": side });
}

/** The axis along one side of a rectangle whose top left corner is the origin. */
export function drawAxis(axis: Axis, width: number, height: number): Drawing {
  const { side, font, label, bare } = axis, upright = isUpright(side), core = sized(width, height);
  const marks = {
    ...group([shape("", core), ...(font ? [tickMarks(axis, font, width, height)] : [])]),
    core,
  };
  if (!label || bare) return marks;
  return beside(marks, textBlock(label, Math.max(SHORTEST_LINE, upright ? height : width), upright), side, 6);
}
