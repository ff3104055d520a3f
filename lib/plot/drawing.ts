/** Pieces of SVG that know the room they take, so that a figure is laid out by measuring and never clips. */
import type { PixelGrid } from "../geometry/grid.ts";
import type { Pair } from "../types.ts";

/** In CSS pixels, with y downward. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The pixels that the HTML page reads under the pointer: numbers, or indices into `labels`. NaN is missing. */
export interface Readout extends PixelGrid {
  readonly values: Float64Array;
  readonly labels?: readonly string[];
}

/** A map that the HTML page can zoom and read. */
export interface LiveMap {
  readonly xRange: Pair;
  readonly yRange: Pair;
  readonly name: string;
  readonly unit?: string;
  readonly readout?: Readout;
}

/** What rasters are made for. */
export interface Medium {
  /** Device pixels to one CSS pixel. */
  readonly density: number;
  /** Whether the SVG is kept, so that compressing its rasters well pays. */
  readonly kept: boolean;
}

export interface Drawing {
  readonly markup: (medium: Medium) => string;
  /** Everything that is inked. */
  readonly box: Box;
  /** The data area without its labels, which neighbours align with. */
  readonly core: Box;
  readonly warnings: readonly string[];
  /** In the order of the markup. */
  readonly maps: readonly LiveMap[];
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = "#222222";
const NOWHERE: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

export function sized(width: number, height: number): Box {
  return { left: 0, top: 0, right: width, bottom: height };
}

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;
export const centreOf = (box: Box): Pair => [(box.left + box.right) / 2, (box.top + box.bottom) / 2];

export function union(boxes: readonly Box[]): Box {
  return boxes.reduce((all, box) => ({
    left: Math.min(all.left, box.left),
    top: Math.min(all.top, box.top),
    right: Math.max(all.right, box.right),
    bottom: Math.max(all.bottom, box.bottom),
  }), NOWHERE);
}

export function overlap(a: Box, b: Box, gap = 0): boolean {
  return a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap && b.top < a.bottom + gap;
}

export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}

/** Text that stays text in XML and HTML. */
export function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function attribute(name: string, value: string | number): string {
  if (typeof value === "number") return ` ${name}="${rounded(value)}"`;
  // Drawing programs do not all read "#rrggbbaa".
  if ((name === "fill" || name === "stroke") && /^#\w{8}$/.test(value)) {
    return attribute(name, value.slice(0, 7)) +
      attribute(`${name}-opacity`, parseInt(value.slice(7), 16) / 255);
  }
  return ` ${name}="${escaped(value)}"`;
}

/** An element around `content`, which is markup. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const listed = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : attribute(key, value)
  );
  return `<${name}${listed.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

/** A drawing of ready markup. Without a box, it takes no room. */
export function shape(markup: string | Drawing["markup"], box = NOWHERE): Drawing {
  return {
    markup: typeof markup === "string" ? () => markup : markup,
    box,
    core: NOWHERE,
    warnings: [],
    maps: [],
  };
}

/** Draws nothing, and makes the figure carry these warnings. */
export function warning(...warnings: string[]): Drawing {
  return { ...shape(""), warnings };
}

/** The parts on top of each other, the first lowest; inside the element `name`, if there are attributes. */
export function group(parts: readonly Drawing[], attributes?: Attributes, name = "g"): Drawing {
  return {
    markup(medium) {
      const content = parts.map((part) => part.markup(medium)).join("");
      return attributes ? element(name, attributes, content) : content;
    },
    box: union(parts.map((part) => part.box)),
    core: union(parts.map((part) => part.core)),
    warnings: parts.flatMap((part) => part.warnings),
    maps: parts.flatMap((part) => part.maps),
  };
}

export function moved(drawing: Drawing, dx: number, dy: number): Drawing {
  // Whole pixels keep thin lines sharp.
  const [x, y] = [Math.round(dx), Math.round(dy)];
  const shift = ({ left, top, right, bottom }: Box): Box => ({
    left: left + x,
    top: top + y,
    right: right + x,
    bottom: bottom + y,
  });
  const placed = group([drawing], { transform: `translate(${x} ${y})` });
  return { ...placed, box: shift(drawing.box), core: shift(drawing.core) };
}

export function outline(box: Box, colour = INK): Drawing {
  const place = { x: box.left, y: box.top, width: widthOf(box), height: heightOf(box) };
  return shape(element("rect", { ...place, fill: "none", stroke: colour, "stroke-width": 0.75 }), box);
}

/** Renderers work in single precision, and a place this far away is out of sight anyway. */
const FAR = 1e7;

/** Path data through the places, without steps too small to see. A place that is not finite leaves a gap. */
export function pathThrough(places: Iterable<Pair>): string {
  const near = (length: number): number => rounded(Math.max(-FAR, Math.min(FAR, length)));
  let path = "", last = "";
  for (const [x, y] of places) {
    const next = Number.isFinite(x) && Number.isFinite(y) ? `${near(x)} ${near(y)}` : "";
    if (next !== "" && next !== last) path += (last === "" ? "M" : "L") + next;
    last = next;
  }
  return path;
}
