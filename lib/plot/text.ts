/** Text: its style, its measure in the embedded font, and breaking it into lines. */
import { badArgument, isPlainObject, knownOptions, oneOf, show } from "../checks.ts";
import { native } from "../ffi/call.ts";
import type { Pair } from "../types.ts";
import { checkedColour } from "./colour.ts";
import { type Box, type Drawing, element, escaped, group, INK, rounded, shape, union } from "./drawing.ts";
import { between } from "./limits.ts";

/** How text looks. */
export interface TextStyle {
  /** A CSS colour. */
  colour?: string;
  /** The font's size, in pixels. */
  size?: number;
  /** `"normal"`, `"bold"`, or a CSS weight, of which 600 and more is bold. */
  weight?: "normal" | "bold" | number;
}

/** Text, with or without a style. It wraps when it is long, and at each `\n`; `""` draws nothing. */
export type Label = string | (TextStyle & { text: string });

export interface Font {
  readonly colour: string;
  readonly size: number;
  readonly bold: boolean;
}

export interface StyledText {
  readonly text: string;
  readonly font: Font;
}

export const TICK_FONT: Font = { colour: INK, size: 12, bold: false };
export const LABEL_FONT: Font = { ...TICK_FONT, size: 13 };
export const STYLE_OPTIONS = ["colour", "size", "weight"];

/** A line's height, as a share of the font's size. */
const LEADING = 1.2;
/** From the middle of a line down to its baseline, as a share of the font's size. */
const BASELINE = 0.35;
const EXPONENT = { size: 0.75, rise: 0.35 };
const MOST_LINES = 12;

export function checkedFont(name: string, { colour, size, weight }: TextStyle, base: Font): Font {
  const isBold = (): boolean =>
    typeof weight === "number"
      ? between(`${name}.weight`, weight, 1, 1000) >= 600
      : oneOf(`${name}.weight`, weight, ["normal", "bold"]) === "bold";
  return {
    colour: colour === undefined ? base.colour : checkedColour(`${name}.colour`, colour),
    size: between(`${name}.size`, size ?? base.size, 1, 200),
    bold: weight === undefined ? base.bold : isBold(),
  };
}

export function checkedLabel(name: string, label: Label, base: Font): StyledText {
  if (typeof label === "string") return { text: label, font: base };
  if (!isPlainObject(label)) throw badArgument(name, label, "text, or { text, colour, size, weight }");
  knownOptions(name, label, ["text", ...STYLE_OPTIONS]);
  if (typeof label.text !== "string") throw badArgument(`${name}.text`, label.text, "text");
  return { text: label.text, font: checkedFont(name, label, base) };
}

/** One line without the characters that XML forbids. */
export function printable(text: string): string {
  return text.toWellFormed().normalize().replace(/[ \t\r\n]+/g, " ").replace(
    /[\p{Cc}\ufffe\uffff]/gu,
    "\ufffd",
  );
}

const advances = new Map<number, number>();

/** A character's width as a share of the font's size; NaN if the font lacks it. */
function advance(character: string, bold: boolean): number {
  const code = character.codePointAt(0)!, key = 2 * code + Number(bold);
  if (!advances.has(key)) advances.set(key, native().pf_render_advance(code, bold));
  return advances.get(key)!;
}

/** The text around and in each power of ten, in turn. The font's own raised digits are too small for a tick. */
function splitExponents(text: string): string[] {
  const lowered = (exponent: string): string => exponent.normalize("NFKC");
  return text.split(/(?<=10)(⁻?[⁰¹²³⁴-⁹]+)/).map((part, i) => i % 2 ? lowered(part) : part);
}

function textMarkup(text: string, { size }: Font): string {
  const rise = EXPONENT.rise * size;
  return splitExponents(text).map((part, i) => {
    if (i % 2) return element("tspan", { dy: -rise, "font-size": EXPONENT.size * size }, part);
    return i === 0 || part === "" ? escaped(part) : element("tspan", { dy: rise }, escaped(part));
  }).join("");
}

export function textWidth(text: string, { size, bold }: Font): number {
  return size *
    splitExponents(text).reduce((sum, part, i) => sum + emsOf(part, bold) * (i % 2 ? EXPONENT.size : 1), 0);
}

function emsOf(text: string, bold: boolean): number {
  let width = 0;
  for (const character of text) {
    // A viewer finds a character that we lack in another font, where most are one em wide at the most.
    const share = advance(character, bold);
    width += Number.isNaN(share) ? 1 : share;
  }
  return width;
}

export interface Placing {
  /** Which part of the line lies at the place. Default: its middle. */
  readonly anchor?: "start" | "middle" | "end";
  /** Degrees clockwise about the place. */
  readonly turn?: number;
  /** A colour to draw around the letters, so that they can be read on any ground. */
  readonly halo?: string;
}

function turnedBox([x, y]: Pair, along: Pair, height: number, turn: number): Box {
  const cos = Math.cos(turn * Math.PI / 180), sin = Math.sin(turn * Math.PI / 180);
  return union(along.flatMap((u) =>
    [-height / 2, height / 2].map((v) => {
      const left = x + u * cos - v * sin, top = y + u * sin + v * cos;
      return { left, top, right: left, bottom: top };
    })
  ));
}

/** One line of text, centred on the place from top to bottom. */
export function textLine(given: string, font: Font, at: Pair, placing: Placing = {}): Drawing {
  const text = printable(given), { anchor = "middle", turn = 0, halo } = placing;
  if (text.trim() === "") return shape("");
  const width = textWidth(text, font), start = -width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const attributes = {
    x: at[0],
    y: at[1] + BASELINE * font.size,
    "font-size": font.size,
    "font-weight": font.bold ? "bold" : undefined,
    "text-anchor": anchor,
    transform: turn === 0 ? undefined : `rotate(${[turn, ...at].map(rounded).join(" ")})`,
    fill: font.colour,
  };
  const glow = {
    fill: "none",
    stroke: halo,
    "stroke-width": 3,
    "stroke-linejoin": "round",
    "aria-hidden": "true",
  };
  const markup = (halo ? element("text", { ...attributes, ...glow }, textMarkup(text, font)) : "") +
    element("text", attributes, textMarkup(text, font));
  const lacking = [...new Set(text)].filter((character) => Number.isNaN(advance(character, font.bold)));
  return {
    ...shape(markup, turnedBox(at, [start, start + width], LEADING * font.size, turn)),
    warnings: lacking.length === 0 ? [] : [
      `The embedded font lacks ${show(lacking.join(""))}, so a PNG shows boxes there: ` +
      "write SVG or HTML, which use the viewer's fonts",
    ],
  };
}

/** Breaks at spaces where it can, and within a word where it must. Past `most` lines, the last ends in "…". */
export function wrapped({ text, font }: StyledText, width: number, most = MOST_LINES): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split("\n")) {
    let line = "";
    for (const character of printable(paragraph).trim()) {
      if (line !== "" && character !== " " && textWidth(line + character, font) > width) {
        const space = line.lastIndexOf(" ");
        lines.push(space > 0 ? line.slice(0, space) : line);
        line = space > 0 ? line.slice(space + 1) : "";
        if (lines.length > most) break;
      }
      line += character;
    }
    if (lines.push(line) > most) return [...lines.slice(0, most - 1), `${lines[most - 1]}…`];
  }
  return lines;
}

/** Wrapped lines, each centred on the origin's column; or on its row, reading upward. */
export function textBlock(label: StyledText, width: number, upward = false): Drawing {
  return group(
    wrapped(label, width).map((line, i) => {
      const across = i * LEADING * label.font.size;
      return textLine(line, label.font, upward ? [across, 0] : [0, across], { turn: upward ? -90 : 0 });
    }),
  );
}
