/** Figures of odd images with odd options, and the native entries that draw them. */
import { ok } from "node:assert";
import { native, takeBytes } from "../../lib/ffi/call.ts";
import * as pf from "../../mod.ts";

const NUMBERS = [0, -0, 1, -1, 0.5, 3, 1e-9, 1e12, 1e308, -1e308, 5e-324, NaN, Infinity, -Infinity];
const PIECES = [
  "#",
  "f0",
  "9",
  "rgb(",
  "hsla(",
  ",",
  "%",
  ")",
  " ",
  "red",
  "-",
  "e9",
  ".",
  "é",
  "地",
  "\0",
  "\n",
  "<",
  "&",
  "10⁻⁹",
  "\ud800",
];

const textOf = (random) => Array.from({ length: random.integer(0, 8) }, () => random.pick(PIECES)).join("");

function imageOf(random) {
  const nx = random.integer(1, 6), ny = random.integer(1, 6), size = random.logUniform(1e-150, 1e150);
  const offset = random.pick([0, size, 1e14 * size]),
    number = () => random.pick([random.pick(NUMBERS), offset + size * random.normal()]);
  const pixel = random.pick([
    number,
    number,
    () => offset + size * random.normal(),
    () => textOf(random),
    () => number() > 0,
    () => ({ re: number(), im: number() }),
  ]);
  const range = () => random.pick([[0, 1], [offset, offset + size], [-size, size]]);
  return new pf.PixelImage({
    values: Array.from({ length: nx * ny }, pixel),
    nx,
    ny,
    xRange: range(),
    yRange: range(),
  });
}

function optionsOf(random, names) {
  const number = () => random.pick(NUMBERS), pair = () => [number(), number()];
  const makers = {
    title: () => textOf(random),
    log: () => true,
    range: pair,
    yRange: pair,
    centre: number,
    aspect: number,
    theta: number,
    phi: () => random.pick([0, 90, 45]),
    levels: pair,
    contours: () => true,
    points: () => [pair(), pair()],
    lines: () => [pair(), pair(), pair()],
    colours: () =>
      pf.colourMap("magma", random.pick([{ breaks: [-Infinity, ...pair()] }, { range: pair() }])),
    ribbon: () => ({
      side: random.pick(["left", "top"]),
      scale: random.pick([1, number()]),
      label: textOf(random),
    }),
  };
  const chosen = names.split(" ").filter(() => random.uniform() < 0.2);
  return { size: 60, ...Object.fromEntries(chosen.map((name) => [name, makers[name]()])) };
}

export function figure(random) {
  const image = imageOf(random);
  const made = random.pick([
    () =>
      pf.plotImage(
        image,
        optionsOf(random, "title log range centre aspect contours points lines colours ribbon"),
      ),
    () => pf.plotContour(image, optionsOf(random, "title log levels aspect points lines")),
    () =>
      pf.plotPerspective(image, optionsOf(random, "log range centre aspect theta phi points colours ribbon")),
    () => pf.plotTable(pf.transect(image, { samples: 9 }), optionsOf(random, "title log yRange")),
  ])();
  const fault = made.toSVG().replace(/base64,[^"]*/g, "").match(/.{0,60}(NaN|Infinity|undefined)/);
  ok(!fault, `the SVG holds ${fault?.[0]}`);
  made.toPNG({ scale: 0.5 });
  made.toHTML();
}

function mutatedColour(random) {
  const valid = random.pick(["teal", "#1f77b4", "#abc8", "rgb(1, 20%, 300)", "hsla(-40, 50%, 50%, 0.3)"]),
    at = random.integer(0, valid.length);
  return valid.slice(0, at) + random.pick(["", random.pick(PIECES)]) + valid.slice(at + random.integer(0, 1));
}

export function colour(random) {
  const map = pf.colourMap([mutatedColour(random)], { range: [0, 1] });
  ok(/^#([\da-f]{2}){3,4}$/.test(map(0)));
}

/** Sizes that do not agree are the library's own mistake, so any error will do; a crash will not. */
export function raster(random) {
  const pixels = new Uint32Array(random.integer(0, 12)),
    side = () => random.pick([0, 1, 2, 3, 7, 2 ** 31, 2 ** 52]);
  const png = native().pf_render_raster(
    pixels,
    pixels.length,
    side(),
    side(),
    side(),
    random.pick([true, false]),
  );
  if (png !== null) ok(takeBytes(png)[1] === "P".charCodeAt(0));
}
