/** Pixel images as coloured maps. */
import { knownOptions } from "../checks.ts";
import { allocate } from "../ffi/call.ts";
import { frameOf } from "../image/frame.ts";
import { PixelImage } from "../image/image.ts";
import { complexPart } from "../image/pixels.ts";
import { packed } from "./colour.ts";
import { type ColourMap, isColourMap } from "./colour_map.ts";
import { chooseColouring, COLOUR_OPTIONS, type ColourOptions, type Column, indexerFor } from "./colouring.ts";
import { type Drawing, group, sized, warning } from "./drawing.ts";
import { type Figure, figureOf, panelSize } from "./figure.ts";
import type { Frame } from "./frame.ts";
import { drawMaps, MAP_OPTIONS, type MapOptions, type MapPanel } from "./maps.ts";
import { drawRaster, type Raster } from "./raster.ts";
import { checkedRibbon, type RibbonOptions, withKey } from "./ribbon.ts";
import {
  columnOf,
  type ImageSource,
  type Named,
  namedItems,
  type OneOrMany,
  type Pictured,
  pictured,
} from "./sources.ts";
import { LABEL_FONT, textLine } from "./text.ts";

/** The options of {@linkcode plotImage}. */
export interface PlotImageOptions extends MapOptions, ColourOptions {
  /** The ribbon or legend that explains the colours, or false for none. */
  ribbon?: boolean | RibbonOptions;
}

export const IMAGE_OPTIONS = [...MAP_OPTIONS, ...COLOUR_OPTIONS, "ribbon"];

/** A drawing, and the colours that it gave to values. */
export interface Coloured {
  readonly drawing: Drawing;
  readonly map?: ColourMap;
}

function paint(column: Column, nx: number, map: ColourMap): Raster {
  const { values } = column, pixels = allocate(Uint32Array, values.length);
  const colours = packed(map.colours), indexOf = indexerFor(map, column);
  for (let from = 0, to = values.length - nx; to >= 0; from += nx, to -= nx) {
    for (let i = 0; i < nx; i++) {
      const index = indexOf(values[from + i]);
      if (index >= 0) pixels[to + i] = colours[index];
    }
  }
  return { pixels, nx };
}

/** Says why a frame is empty: in it if the words fit, and in a warning. */
export function emptyNote(
  { width, height }: Pick<Frame, "width" | "height">,
  note: string,
  warned: string,
): Drawing {
  const text = textLine(note, { ...LABEL_FONT, colour: "#666666" }, [width / 2, height / 2]);
  return group([warning(warned), ...(text.box.left > 2 && text.box.top > 0 ? [text] : [])]);
}

export const allMissing = (frame: Pick<Frame, "width" | "height">, name: string): Drawing =>
  emptyNote(frame, "No values", `Every pixel of ${name ? `"${name}"` : "the image"} is missing`);

function imagePanel({ name, item }: Named<Pictured>, column: Column, map: ColourMap): MapPanel {
  const { nx, ny, xRange, yRange } = item.image;
  const draw = (frame: Frame): Drawing =>
    column.values.every(Number.isNaN)
      ? allMissing(frame, name)
      : drawRaster(paint(column, nx, map), sized(frame.width, frame.height));
  return {
    ...item,
    name,
    extent: item.image,
    coloured: true,
    readout: { nx, ny, xRange, yRange, ...column },
    draw,
  };
}

/** Real part, imaginary part, modulus and argument, each with its own ribbon. */
function drawComplex({ image, region }: Pictured, options: PlotImageOptions): Coloured {
  const re = complexPart(image, "re"), im = complexPart(image, "im"), { colours } = options;
  const parts: [string, Float64Array, ColourOptions][] = [
    ["Real part", re, options],
    ["Imaginary part", im, options],
    ["Modulus", re.map((x, i) => Math.hypot(x, im[i])), { ...options, centre: undefined }],
    ["Argument", re.map((x, i) => Math.atan2(im[i], x)), {
      colours: isColourMap(colours) ? "rainbow" : colours ?? "rainbow",
      range: [-Math.PI, Math.PI],
    }],
  ];
  const colourings = parts.map(([, values, own]) => chooseColouring([{ values }], own, "pixel"));
  const panels = parts.map(([name, values], i) => {
    const item = { image: new PixelImage({ ...frameOf(image), values }), region };
    return imagePanel({ name, item }, { values }, colourings[i].map);
  });
  const ribbon = checkedRibbon(options.ribbon), size = panelSize(options, parts.length);
  const keyed = (panel: Drawing, i: number): Drawing =>
    withKey(
      panel,
      colourings[i],
      ribbon && i === 3 ? { ...ribbon, scale: 1, label: { ...ribbon.label, text: "radians" } } : ribbon,
      size,
    );
  return { drawing: drawMaps(panels, { columns: 2, ...options }, keyed), map: colourings[0].map };
}

export function drawImages(images: readonly Named<Pictured>[], options: PlotImageOptions): Coloured {
  if (images.length === 1 && images[0].item.image.kind === "complex") {
    return drawComplex(images[0].item, options);
  }
  const ribbon = checkedRibbon(options.ribbon), columns = images.map(({ item }) => columnOf(item.image));
  const colouring = chooseColouring(columns, options, "pixel");
  const maps = drawMaps(images.map((image, i) => imagePanel(image, columns[i], colouring.map)), options);
  return { drawing: withKey(maps, colouring, ribbon, panelSize(options, images.length)), map: colouring.map };
}

/**
 * An image as a map with equal scales and a ribbon. Several give titled panels that share their colours.
 * Categories get a legend, and a complex image four panels.
 * @example Two maps on which one colour means one value
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { PixelImage, plotImage } from "pointfield";
 * const before = plotImage(PixelImage.fromRows([[0, 4], [8, 2]]), { title: "Before", ribbon: { label: "cases" } });
 * const after = plotImage(PixelImage.fromRows([[1, 3], [5, 2]]), { title: "After", colours: before.colourMap });
 * strictEqual(after.colourMap?.(8), "#fde725");
 * ```
 */
export function plotImage(images: OneOrMany<ImageSource>, options: PlotImageOptions = {}): Figure {
  knownOptions("plotImage", options, IMAGE_OPTIONS);
  const { drawing, map } = drawImages(namedItems("image", images, pictured), options);
  return figureOf(drawing, options, map);
}
