/** A finished figure, and the forms that it can take. */
import { knownOptions } from "../checks.ts";
import { native, takeBytes } from "../ffi/call.ts";
import { checkedColour } from "./colour.ts";
import type { ColourMap } from "./colour_map.ts";
import { type Drawing, element, escaped, heightOf, type Medium, moved, widthOf } from "./drawing.ts";
import { headed } from "./layout.ts";
import { between, MOST_PNG_PIXELS, withinLimit } from "./limits.ts";
import { pageAround } from "./page.ts";
import { checkedLabel, type Label, LABEL_FONT, printable } from "./text.ts";

/** What every plot takes. */
export interface FigureOptions {
  /** The heading. */
  title?: Label;
  /** A smaller line under the title. */
  subtitle?: Label;
  /** The longer side of each panel's data, in pixels of 1/96 inch. Default: 480, or less for several panels. */
  size?: number;
  /** A CSS colour, or `"transparent"`. Default: white. */
  background?: string;
}

export const FIGURE_OPTIONS = ["title", "subtitle", "size", "background"];

/** A picture that can be written as SVG, PNG or HTML, and that displays in `deno jupyter`. */
export interface Figure {
  /** The width, in pixels of 1/96 inch. */
  readonly width: number;
  /** The height, likewise. */
  readonly height: number;
  /** The colours that it gave to values, to pass as `colours` to another plot. Of several maps, the first. */
  readonly colourMap: ColourMap | undefined;
  /** What the picture leaves out or distorts, such as pixels that a log scale cannot show. */
  readonly warnings: readonly string[];
  /** SVG text. Images are embedded as rasters, and text stays text. */
  toSVG(): string;
  /** The bytes of a PNG with `scale` pixels to each of the figure's. The default, 2, is 192 dots per inch. */
  toPNG(options?: { scale?: number }): Uint8Array<ArrayBuffer>;
  /** A page that needs no network. Its maps show values under the pointer, zoom, pan and draw transects. */
  toHTML(): string;
}

const MARGIN = 14;
const FONTS = "Arimo, Liberation Sans, Arial, Helvetica, sans-serif";
const FOR_PRINT: Medium = { density: 5, kept: true };
const FOR_ZOOMING: Medium = { density: 9, kept: true };

/** The longer side of each of `panels` panels. */
export function panelSize({ size }: FigureOptions, panels = 1): number {
  return between(
    "size",
    size ?? (panels === 1 ? 480 : panels <= 4 ? 320 : panels <= 9 ? 240 : 180),
    20,
    10_000,
  );
}

/** Adds the titles and the margin. */
export function figureOf(body: Drawing, options: FigureOptions, colourMap?: ColourMap): Figure {
  const title = checkedLabel("title", options.title ?? "", { ...LABEL_FONT, size: 17, bold: true });
  const subtitle = checkedLabel("subtitle", options.subtitle ?? "", { ...LABEL_FONT, colour: "#555555" });
  const fill = checkedColour("background", options.background ?? "white");
  const titled = headed(headed(body, subtitle, 10), title, subtitle.text ? 3 : 10);
  const scene = moved(titled, MARGIN - titled.box.left, MARGIN - titled.box.top),
    name = printable(title.text);
  const width = Math.ceil(widthOf(scene.box) + 2 * MARGIN),
    height = Math.ceil(heightOf(scene.box) + 2 * MARGIN);
  const svgFor = (medium: Medium): string =>
    element("svg", {
      xmlns: "http://www.w3.org/2000/svg",
      "xmlns:xlink": "http://www.w3.org/1999/xlink",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONTS,
      "aria-label": name || undefined,
    }, element("rect", { width: "100%", height: "100%", fill }) + scene.markup(medium));
  const figure: Figure = {
    width,
    height,
    colourMap,
    warnings: Object.freeze([...new Set(scene.warnings)]),
    toSVG: () => `${svgFor(FOR_PRINT)}\n`,
    toPNG(options = {}) {
      knownOptions("toPNG", options, ["scale"]);
      const scale = between("scale", options.scale ?? 2, 0.01, 100);
      const across = Math.ceil(width * scale), down = Math.ceil(height * scale);
      withinLimit("The PNG", across * down, MOST_PNG_PIXELS, "pixel", "pass a smaller scale or size");
      const svg = new TextEncoder().encode(svgFor({ density: scale, kept: false }));
      return takeBytes(native().pf_render_png(svg, svg.length, across, down, scale));
    },
    toHTML: () => pageAround(escaped(name || "Figure"), scene.maps, () => svgFor(FOR_ZOOMING)),
  };
  const describe = (): string =>
    [`Figure: ${width} × ${height} pixels`, ...figure.warnings].join("\nWarning: ");
  return Object.freeze(Object.assign(figure, {
    toString: describe,
    [Symbol.for("Deno.customInspect")]: describe,
    [Symbol.for("Jupyter.display")]: () => ({ "image/svg+xml": figure.toSVG(), "text/plain": describe() }),
  }));
}
