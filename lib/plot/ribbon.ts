/** The key to a figure's colours: a ribbon for numbers, a legend for categories. */
import { badArgument, isPlainObject, knownOptions, oneOf, positive, show, wholeNumber } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { Pair } from "../types.ts";
import { axisFont, drawAxis } from "./axis.ts";
import { packed } from "./colour.ts";
import type { ColourMap } from "./colour_map.ts";
import type { Colouring } from "./colouring.ts";
import {
  type Drawing,
  element,
  group,
  heightOf,
  INK,
  outline,
  pathThrough,
  shape,
  sized,
  warning,
  widthOf,
} from "./drawing.ts";
import { beside, isUpright, type Side, SIDES } from "./layout.ts";
import { swatch, withLegend } from "./legend.ts";
import { between } from "./limits.ts";
import { drawRaster } from "./raster.ts";
import { type Ticks, ticksOf } from "./scale.ts";
import { checkedLabel, type Font, type Label, LABEL_FONT, type StyledText, type TextStyle } from "./text.ts";
import { unevenLabels } from "./ticks.ts";

/** The ribbon that explains the colours. A legend of categories uses `side`, `axis` and `label`. */
export interface RibbonOptions {
  /** Default: `"right"`. */
  side?: Side;
  /** Its distance from the image, as a share of the image's longer side. Default: 0.15. */
  separation?: number;
  /** Its width, as a share of the image's longer side. Default: 0.05. */
  width?: number;
  /** How many colours it shows. Default: 1024. */
  steps?: number;
  /** Multiplies the numbers at its ticks: 1e6 turns "per m²" into "per km²". Default: 1. */
  scale?: number;
  /** The style of its numbers, or false for none. */
  axis?: boolean | TextStyle;
  /** What the values are, such as `"cases per km²"`. */
  label?: Label;
}

export interface Ribbon extends Required<Omit<RibbonOptions, "axis" | "label">> {
  readonly font: Font | undefined;
  readonly label: StyledText;
}

/** Beside a thin image, a ribbon as long as the image would have no room for numbers. */
const SHORTEST = 150;

export function checkedRibbon(options: boolean | RibbonOptions = true, label = ""): Ribbon | undefined {
  if (typeof options === "boolean") return options ? checkedRibbon({}, label) : undefined;
  if (!isPlainObject(options as unknown)) {
    throw badArgument("ribbon", options, "false, or { side, label, … }");
  }
  knownOptions("ribbon", options, ["side", "separation", "width", "steps", "scale", "axis", "label"]);
  return {
    side: oneOf("ribbon.side", options.side ?? "right", SIDES),
    separation: between("ribbon.separation", options.separation ?? 0.15, 0, 10),
    width: between("ribbon.width", options.width ?? 0.05, 0.001, 10),
    steps: wholeNumber("ribbon.steps", options.steps ?? 1024, 1, 2 ** 20),
    scale: positive("ribbon.scale", options.scale ?? 1),
    font: axisFont("ribbon.axis", options.axis),
    label: checkedLabel("ribbon.label", options.label ?? label, LABEL_FONT),
  };
}

function ribbonTicks({ map: { range, log, breaks }, whole }: Colouring, scale: number): Ticks {
  if (breaks) {
    const labels = unevenLabels(breaks.map((edge) => edge * scale));
    return () => labels.map((text, i) => ({ text, share: i / (labels.length - 1) }));
  }
  const scaled: Pair = [range![0] * scale, range![1] * scale];
  if (scaled.every(Number.isFinite) && !(log && scaled[0] === 0)) {
    return ticksOf({ range: scaled, log }, whole && scale === 1);
  }
  const message = `ribbon.scale cannot be ${scale} for values in ${show(range)}: pass a factor nearer to 1`;
  throw new ArgumentError("out-of-range", message);
}

/** From the low end to the high end. Bands are equally long, whatever their breaks. */
function ribbonColours(map: ColourMap, steps: number): Uint32Array {
  const colours = packed(map.colours), last = colours.length - 1;
  if (!map.range) return colours;
  if (map.range[0] === map.range[1]) return packed([map(map.range[0])!]);
  return new Uint32Array(steps).map((_, i) => colours[Math.round((i + 0.5) / steps * last)]);
}

/** A pointed end says that some values lie beyond it. */
function pointedEnds({ map, beyond }: Colouring, width: number, height: number, upright: boolean): Drawing[] {
  const [length, across] = upright ? [height, width] : [width, height], tip = Math.min(0.6 * across, 14);
  return [0, 1].filter((end) => beyond[end]).map((end) => {
    const base = end * length, apex = base + (2 * end - 1) * tip;
    const corners = [[base, 0], [apex, across / 2], [base, across]]
      .map(([along, aside]): Pair => upright ? [aside, height - along] : [along, aside]);
    const [x, y] = corners[1], paint = { fill: map.colours.at(-end), stroke: INK, "stroke-width": 0.75 };
    return shape(element("path", { d: pathThrough(corners), ...paint }), {
      left: x,
      right: x,
      top: y,
      bottom: y,
    });
  });
}

/** The drawing with the key to its colours, and their warnings. `longer` is the longer side of one image. */
export function withKey(
  drawing: Drawing,
  colouring: Colouring,
  ribbon: Ribbon | undefined,
  longer: number,
  symbol: (colour: string) => Drawing = swatch,
): Drawing {
  const { map, keyed, warnings } = colouring, warned = group([drawing, warning(...warnings)]);
  if (!ribbon || !keyed) return warned;
  const { side, font, label } = ribbon, upright = isUpright(side);
  if (map.levels) {
    const entries = map.levels.map((text, i) => ({ text, symbol: () => symbol(map.colours[i]) }));
    return withLegend(warned, entries, { side, font, label });
  }
  const alongside = (upright ? heightOf : widthOf)(drawing.core);
  const length = Math.max(SHORTEST, Math.min(alongside, Math.max(1.5 * longer, alongside / 2)));
  const [width, height] = upright ? [ribbon.width * longer, length] : [length, ribbon.width * longer];
  const pixels = ribbonColours(map, ribbon.steps), bar = sized(width, height);
  const key = group([
    drawRaster(upright ? { pixels: pixels.reverse(), nx: 1 } : { pixels, nx: pixels.length }, bar),
    ...pointedEnds(colouring, width, height, upright),
    outline(bar),
    drawAxis({ side, ticks: ribbonTicks(colouring, ribbon.scale), font, label }, width, height),
  ]);
  const separation = ribbon.separation * longer;
  return beside(warned, key, side, Math.min(separation, 12), separation);
}
