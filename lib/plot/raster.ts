/** Coloured pixels as a PNG inside the SVG. */
import { native, takeBytes } from "../ffi/call.ts";
import { type Box, type Drawing, element, heightOf, shape, widthOf } from "./drawing.ts";

/** Pixels as `packed` gives them, in rows from the top down. 0 is clear. */
export interface Raster {
  readonly pixels: Uint32Array;
  readonly nx: number;
}

/** The raster stretched over a box, with sharp pixels. */
export function drawRaster({ pixels, nx }: Raster, box: Box): Drawing {
  const width = widthOf(box), height = heightOf(box);
  return shape(({ density, kept }) => {
    // Some viewers blur what they enlarge, so coarse pixels are repeated here; finer ones than can be seen are averaged.
    const side = (count: number, length: number): number =>
      count < length ? count * Math.ceil(length / count) : Math.min(count, Math.ceil(length * density));
    const png = takeBytes(
      native().pf_render_raster(
        pixels,
        pixels.length,
        nx,
        side(nx, width),
        side(pixels.length / nx, height),
        kept,
      ),
    );
    const start = element("image", {
      x: box.left,
      y: box.top,
      width,
      height,
      preserveAspectRatio: "none",
      "image-rendering": "optimizeSpeed",
      style: "image-rendering:pixelated",
    });
    // Base 64 needs no escaping, and is too long to search for nothing.
    return `${start.slice(0, -2)} xlink:href="data:image/png;base64,${png.toBase64()}"/>`;
  }, box);
}
