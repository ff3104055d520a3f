/** The rectangle that data are drawn in, with its axes and its box. */
import { flag, positive } from "../checks.ts";
import { pluralOf } from "../image/describe.ts";
import type { Pair, Unit } from "../types.ts";
import { axisFont, drawAxis } from "./axis.ts";
import { type Drawing, group, type LiveMap, outline, rounded, sized, warning } from "./drawing.ts";
import { type Scale, shareOf, ticksOf } from "./scale.ts";
import { checkedLabel, type Font, type Label, LABEL_FONT, type StyledText, type TextStyle } from "./text.ts";

/** The axes and the box around the data. */
export interface AxesOptions {
  /** The style of the axes and their labels, or false for none. Default: true. */
  axes?: boolean | TextStyle;
  /** The text under the x axis. Default: its name and unit, where they are known. */
  xLabel?: Label;
  /** The text beside the y axis, likewise. */
  yLabel?: Label;
  /** Whether to draw a line around the data. Default: true. */
  box?: boolean;
}

export const AXES_OPTIONS = ["axes", "xLabel", "yLabel", "box"];

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly x: Scale;
  readonly y: Scale;
  /** From the data's coordinates to pixels from the top left corner. */
  readonly place: (x: number, y: number) => Pair;
  readonly warnings: readonly string[];
}

/** What is known of a frame beyond the user's options. */
export interface FrameFacts {
  readonly xLabel?: string;
  readonly yLabel?: string;
  /** Whether the x axis, and the y axis, leave their numbers to a neighbour. */
  readonly bare?: readonly [boolean, boolean];
  readonly map?: LiveMap;
}

const THINNEST = 6;

export function frameOver(x: Scale, y: Scale, width: number, height: number, warnings: string[] = []): Frame {
  const across = shareOf(x), up = shareOf(y);
  return { width, height, x, y, warnings, place: (u, v) => [width * across(u), height * (1 - up(v))] };
}

/** A frame whose longer side is `size`, where one unit of y is `aspect` times as long as one of x. */
export function mapFrame(
  { xRange, yRange }: { xRange: Pair; yRange: Pair },
  size: number,
  aspect = 1,
): Frame {
  const ratio = positive("aspect", aspect) * ((yRange[1] - yRange[0]) / (xRange[1] - xRange[0]));
  const sides = ratio > 1 ? [size / ratio, size] : [size, size * ratio];
  const [width, height] = sides.map((side) => rounded(Math.max(THINNEST, side)));
  const warnings = Math.min(...sides) >= THINNEST ? [] : [
    `The map is too thin to see at this aspect, so it is drawn ${THINNEST} pixels thick: pass another aspect`,
  ];
  return frameOver({ range: xRange }, { range: yRange }, width, height, warnings);
}

export function withUnit(name: string, unit: Unit | undefined): string {
  return unit ? `${name} (${pluralOf(unit)})` : name;
}

/** The labels of a map's axes, which say nothing unless they have a unit to give. */
export function mapLabels(unit: Unit | undefined): FrameFacts {
  return unit ? { xLabel: withUnit("x", unit), yLabel: withUnit("y", unit) } : {};
}

/** The label that was given or else, if there are axes, the usual one; in the style of the axes' `font`. */
export function axisLabel(
  name: string,
  given: Label | undefined,
  usual: string,
  font: Font | undefined,
): StyledText {
  return checkedLabel(
    name,
    given ?? (font ? usual : ""),
    font ? { ...font, size: font.size + 1 } : LABEL_FONT,
  );
}

/** `content`, cut off at the frame's edge, with the axes and the box. */
export function framed(
  frame: Frame,
  content: readonly Drawing[],
  options: AxesOptions,
  facts: FrameFacts,
): Drawing {
  const { width, height } = frame, core = sized(width, height), font = axisFont("axes", options.axes);
  const viewport = { width, height, viewBox: `0 0 ${width} ${height}`, "data-map": facts.map && "" };
  const axes = (["xLabel", "yLabel"] as const).map((name, i) => {
    const label = axisLabel(name, options[name], facts[name] ?? "", font);
    const ticks = ticksOf(i === 0 ? frame.x : frame.y);
    return drawAxis(
      { side: i === 0 ? "bottom" : "left", ticks, font, label, bare: facts.bare?.[i] },
      width,
      height,
    );
  });
  return group([
    { ...group(content, viewport, "svg"), box: core, core, maps: facts.map ? [facts.map] : [] },
    ...(flag("box", options.box, true) ? [outline(core, font?.colour)] : []),
    ...axes,
    warning(...frame.warnings),
  ], {});
}
