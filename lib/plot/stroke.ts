/** Lines: their style, and their markup. */
import { oneOf } from "../checks.ts";
import { checkedColour } from "./colour.ts";
import { contrasting } from "./dots.ts";
import { type Drawing, element, rounded } from "./drawing.ts";
import { symbolOf } from "./legend.ts";
import { between } from "./limits.ts";

/** How a line looks. */
export interface LineStyle {
  /** A CSS colour. */
  colour?: string;
  /** In pixels. */
  width?: number;
  /** Default: `"solid"`. */
  dash?: "solid" | "dashed" | "dotted";
}

export const LINE_OPTIONS = ["colour", "width", "dash"];

export interface Stroke extends Required<LineStyle> {
  /** With a faint border, which keeps the line visible over any colour. */
  readonly cased?: boolean;
}

/** Lengths of ink and of gap, in line widths. */
const DASHES = { solid: [], dashed: [4, 3], dotted: [0.1, 2.4] };

export function checkedStroke(name: string, { colour, width, dash }: LineStyle, base: Stroke): Stroke {
  return {
    colour: colour === undefined ? base.colour : checkedColour(`${name}.colour`, colour),
    width: between(`${name}.width`, width ?? base.width, 0.01, 100),
    dash: oneOf(`${name}.dash`, dash ?? base.dash, ["solid", "dashed", "dotted"]),
    cased: base.cased,
  };
}

export function strokeMarkup(d: string, { colour, width, dash, cased }: Stroke): string {
  const line = (stroke: string, thickness: number): string =>
    element("path", {
      d,
      fill: "none",
      stroke,
      "stroke-width": thickness,
      "stroke-linejoin": "round",
      "stroke-linecap": "round",
      "stroke-dasharray": DASHES[dash].map((length) => rounded(length * Math.max(width, 1))).join(" ") ||
        undefined,
    });
  return d && (cased ? line(`${contrasting(colour)}80`, width + 1.4) : "") + line(colour, width);
}

export function strokeSymbol(stroke: Stroke): Drawing {
  return symbolOf(strokeMarkup("M-12 0H12", stroke), 12 + stroke.width / 2, stroke.width / 2);
}
