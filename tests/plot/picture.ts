/** Reading a figure's PNG as a viewer would. */
import { Buffer } from "node:buffer";
import { PNG } from "npm:pngjs@7";

/** The figure at one pixel to a pixel, unless `options` say otherwise. Colours are "#rrggbb". */
export function pictureOf(figure, options = { scale: 1 }) {
  const { width, height, data } = PNG.sync.read(Buffer.from(figure.toPNG(options)));
  const at = (x, y) => 4 * (Math.floor(y) * width + Math.floor(x));
  const colourAt = (x, y) => `#${data.toString("hex", at(x, y), at(x, y) + 3)}`;
  /** The count, box and centre of the pixels whose red, green and blue pass `test`. */
  const where = (test) => {
    const found = { count: 0, left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i += 4) {
        if (!test(data[i], data[i + 1], data[i + 2])) continue;
        found.count++;
        found.left = Math.min(found.left, x), found.right = Math.max(found.right, x + 1);
        found.top = Math.min(found.top, y), found.bottom = Math.max(found.bottom, y + 1);
      }
    }
    const { left, right, top, bottom } = found;
    return {
      ...found,
      width: right - left,
      height: bottom - top,
      x: (left + right) / 2,
      y: (top + bottom) / 2,
    };
  };
  const patch = (...colours) => {
    const wanted = colours.map((colour) => parseInt(colour.slice(1), 16));
    return where((red, green, blue) => wanted.includes(red << 16 | green << 8 | blue));
  };
  return { width, height, colourAt, alphaAt: (x, y) => data[at(x, y) + 3], where, patch };
}

/** The lines of text in a figure's SVG, still escaped, with an exponent after "^". */
export function textsOf(figure) {
  const texts = [...figure.toSVG().matchAll(/<text ([^>]*)>(.*?)<\/text>/g)];
  return texts.filter(([, attributes]) => !attributes.includes("aria-hidden"))
    .map(([, , text]) => text.replace(/<tspan dy="-[^>]*>/g, "^").replace(/<[^>]*>/g, ""));
}

export const RED = "#ff0000", GREEN = "#00ff00", BLUE = "#0000ff", YELLOW = "#ffff00", WHITE = "#ffffff";

/** Options that leave nothing but the data. */
export const BARE = { axes: false, box: false, ribbon: false };
