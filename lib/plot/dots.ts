/** Many points as round dots. */
import { channelsOf, packed } from "./colour.ts";
import { type Drawing, element, rounded, shape, sized } from "./drawing.ts";
import type { Frame } from "./frame.ts";
import { drawRaster } from "./raster.ts";

/** Places in pixels that share a look. */
export interface Dots {
  /** x and y in turn. */
  readonly places: readonly number[];
  readonly colour: string;
  readonly diameter: number;
}

type Extent = Pick<Frame, "width" | "height">;

/** More dots than this make an SVG that is slow to open, so they are painted into a raster. */
const MOST_VECTOR_DOTS = 30_000;
const MOST_RASTER_SIDE = 4096;

/** A diameter at which `count` dots over the frame mostly stay apart. */
export function dotSize(count: number, { width, height }: Extent, largest: number): number {
  return Math.max(1, Math.min(largest, 0.3 * Math.sqrt(width * height / count)));
}

/** Black or white, whichever stands out from the colour. */
export function contrasting(colour: string): string {
  const [red, green, blue] = channelsOf(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 150 ? "#000000" : "#ffffff";
}

/** The dots on a thin rim, which keeps them visible over any colour. */
export function rimmed(dots: Dots): Dots[] {
  const rim = Math.min(1.4, 0.4 * dots.diameter);
  return [{ ...dots, colour: `${contrasting(dots.colour)}cc`, diameter: dots.diameter + rim }, dots];
}

/** Each dot is a stroke of no length with round ends, which keeps its size when the page zooms. */
export function dotMarkup({ places, colour, diameter }: Dots): string {
  const distinct = new Set<string>();
  for (let i = 0; i < places.length; i += 2) {
    distinct.add(`M${rounded(places[i])} ${rounded(places[i + 1])}h.001`);
  }
  const d = [...distinct].join("");
  return d &&
    element("path", { d, fill: "none", stroke: colour, "stroke-width": diameter, "stroke-linecap": "round" });
}

function paintDots(all: readonly Dots[], { width, height }: Extent): Drawing {
  const density = Math.min(4, MOST_RASTER_SIDE / Math.max(width, height));
  const nx = Math.ceil(width * density), ny = Math.ceil(height * density), pixels = new Uint32Array(nx * ny);
  for (const { places, colour, diameter } of all) {
    const [pixel] = packed([colour]), radius = Math.max(0.75, diameter * density / 2);
    for (let i = 0; i < places.length; i += 2) {
      const x = places[i] * nx / width - 0.5, y = places[i + 1] * ny / height - 0.5;
      for (let row = Math.max(0, Math.ceil(y - radius)); row <= Math.min(ny - 1, y + radius); row++) {
        const half = Math.sqrt(Math.max(0, radius ** 2 - (row - y) ** 2)), last = Math.min(nx - 1, x + half);
        for (let column = Math.max(0, Math.ceil(x - half)); column <= last; column++) {
          pixels[row * nx + column] = pixel;
        }
      }
    }
  }
  return drawRaster({ pixels, nx }, sized(width, height));
}

/** The first lowest. */
export function drawDots(all: readonly Dots[], extent: Extent): Drawing {
  const count = all.reduce((sum, { places }) => sum + places.length / 2, 0);
  return count > MOST_VECTOR_DOTS ? paintDots(all, extent) : shape(all.map(dotMarkup).join(""));
}
