import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { colourMap, cut, PixelImage, plotImage, Region } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { BARE, BLUE, GREEN, pictureOf, RED, textsOf, WHITE, YELLOW } from "./picture.ts";

const FOUR = [RED, GREEN, BLUE, YELLOW];
const quarters = PixelImage.fromRows([[1, 2], [3, 4]], { xRange: [0, 4], yRange: [0, 2] });

/** The colour at each pixel's centre, in the image's own order, of a figure that shows nothing else. */
function coloursShown(image, options) {
  const figure = plotImage(image, { ...BARE, ...options, size: 120, background: "transparent" }),
    picture = pictureOf(figure);
  const aspect = image.ny / image.nx,
    [width, height] = aspect > 1 ? [120 / aspect, 120] : [120, 120 * aspect];
  const margin = (picture.width - width) / 2;
  return Array.from(image.values, (_, i) => {
    const x = margin + (i % image.nx + 0.5) * width / image.nx;
    const y = margin + height - (Math.floor(i / image.nx) + 0.5) * height / image.ny;
    return picture.alphaAt(x, y) === 0 ? null : picture.colourAt(x, y);
  });
}

Deno.test("row 0 is at the bottom and column 0 on the left", () => {
  const picture = pictureOf(plotImage(quarters, { colours: FOUR, ribbon: false }));
  const [red, green, blue, yellow] = FOUR.map((colour) => picture.patch(colour));
  ok(red.x < green.x && blue.x < yellow.x && blue.y < red.y && yellow.y < green.y);
  assertClose([red.y, red.x], [green.y, blue.x], { abs: 1 });
});

Deno.test("scales are equal unless aspect says otherwise", () => {
  for (const [aspect, sides] of [[undefined, [400, 200]], [0.5, [400, 100]], [8, [100, 400]]]) {
    const { width, height } = pictureOf(plotImage(quarters, { ...BARE, colours: FOUR, size: 400, aspect }))
      .patch(...FOUR);
    deepStrictEqual([width, height], sides);
  }
});

Deno.test("an image too thin to see is thickened, with a warning", () => {
  const figure = plotImage(PixelImage.fromRows([[1, 1]], { xRange: [0, 1e6], yRange: [0, 1] }), {
    ...BARE,
    colours: [RED],
  });
  strictEqual(pictureOf(figure).patch(RED).height, 6);
  ok(/too thin/.test(figure.warnings[0]));
});

Deno.test("the default colours are viridis, from the least value to the greatest", () => {
  const shown = coloursShown(PixelImage.fromRows([[-3, 5, NaN]]));
  deepStrictEqual(shown, ["#440154", "#fde725", null]);
});

Deno.test("every pixel has the grey that its value calls for, on a linear and a log scale", () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = seeded(seed), nx = random.integer(2, 9), ny = random.integer(2, 9), log = seed % 2 === 1;
    const size = random.logUniform(1e-12, 1e12),
      values = Array.from({ length: nx * ny }, () => size * random.logUniform(1, 1e3));
    const places = values.map(log ? Math.log : Number), low = Math.min(...places), high = Math.max(...places);
    const shown = coloursShown(new PixelImage({ values, nx, ny }), { colours: ["black", "white"], log });
    const greys = shown.map((colour) => parseInt(colour.slice(1, 3), 16));
    assertClose(
      greys,
      places.map((place) => 255 * (place - low) / (high - low)),
      { abs: 0.51 },
      `seed ${seed}`,
    );
  }
});

Deno.test("a figure's colour map gives another figure the same colours", () => {
  const first = plotImage(quarters, { colours: FOUR });
  deepStrictEqual(first.colourMap.range, [1, 4]);
  deepStrictEqual(coloursShown(PixelImage.fromRows([[2, 3]]), { colours: first.colourMap }), [GREEN, BLUE]);
  strictEqual(plotImage(quarters, { colours: first.colourMap }).colourMap, first.colourMap);
});

Deno.test("values beyond a range take its ends, and those beyond breaks stay blank; both are counted", () => {
  const image = PixelImage.fromRows([[-Infinity, 0, 1, 9]]), ranged = { colours: [RED, BLUE], range: [0, 1] };
  deepStrictEqual(coloursShown(image, ranged), [RED, RED, BLUE, BLUE]);
  ok(/^2 pixels are beyond/.test(plotImage(image, ranged).warnings[0]));
  const banded = { colours: colourMap([RED, BLUE], { breaks: [0, 0.5, 1] }) };
  deepStrictEqual(coloursShown(image, banded), [null, RED, BLUE, null]);
  ok(/^2 pixels are outside/.test(plotImage(image, banded).warnings[0]));
});

Deno.test("a log scale counts the pixels that are not positive, and leaves them blank", () => {
  const image = PixelImage.fromRows([[0, -1, NaN, 1, 10, 100]]),
    options = { log: true, colours: [RED, GREEN, BLUE] };
  deepStrictEqual(coloursShown(image, options), [null, null, null, RED, GREEN, BLUE]);
  deepStrictEqual(plotImage(image, options).warnings, [
    "2 pixels are not positive, and left blank on the log scale",
  ]);
});

Deno.test("centre takes the middle colour, with equal reach to each side", () => {
  const colours = [BLUE, GREEN, RED];
  deepStrictEqual(coloursShown(PixelImage.fromRows([[0, 6]]), { colours, centre: 0 }), [GREEN, RED]);
  deepStrictEqual(plotImage(PixelImage.fromRows([[-1, 6]]), { centre: 0 }).colourMap.range, [-6, 6]);
  const risk = plotImage(PixelImage.fromRows([[0.125, 2]]), { centre: 1, log: true });
  deepStrictEqual([risk.colourMap.range, risk.warnings], [[0.125, 8], []]);
  deepStrictEqual(risk.colourMap.colours, colourMap("RdBu_r", { range: [0, 1] }).colours);
  strictEqual(risk.colourMap(8), "#67001f", "the red end of ColorBrewer's RdBu");
});

Deno.test("an image that is constant but for rounding is one colour", () => {
  const image = PixelImage.fromRows([[0.3, 0.1 + 0.2]]);
  deepStrictEqual(coloursShown(image, { colours: [RED, GREEN, BLUE] }), [GREEN, GREEN]);
  deepStrictEqual([textsOf(plotImage(image, { axes: false })), plotImage(image).warnings], [["0.3"], []]);
});

Deno.test("an image with no values says so", () => {
  const figure = plotImage(PixelImage.fromRows([[NaN]]), { axes: false });
  deepStrictEqual([textsOf(figure), figure.warnings], [["No values"], [
    "Every pixel of the image is missing",
  ]]);
});

Deno.test("values are colours when all of them are and no colours are given", () => {
  const image = PixelImage.fromRows([["red", "#00f", null]]),
    keyOf = (options) => textsOf(plotImage(image, { axes: false, ...options }));
  deepStrictEqual([coloursShown(image), keyOf({})], [[RED, BLUE, null], []]);
  deepStrictEqual(coloursShown(PixelImage.fromRows([[1, 0]], { levels: ["lime", "red"] })), [RED, GREEN]);
  deepStrictEqual(keyOf({ valuesAreColours: false }), ["#00f", "red"]);
  deepStrictEqual(coloursShown(image, { colours: [YELLOW, GREEN] }), [GREEN, YELLOW, null]);
  const mixed = PixelImage.fromRows([["red", "oak"]]);
  deepStrictEqual(textsOf(plotImage(mixed, { axes: false })), ["oak", "red"]);
  assertRefuses(() => plotImage(mixed, { valuesAreColours: true }), /Unknown colour "oak"/);
  assertRefuses(() => plotImage(quarters, { valuesAreColours: true }), /valuesAreColours/, /numbers/);
});

Deno.test("logical and categorical images have a legend in the order of their levels", () => {
  deepStrictEqual(textsOf(plotImage(quarters.map((value) => value > 2), { axes: false })), ["false", "true"]);
  const classes = cut(quarters, [0, 1, 2, 3, 4]),
    picture = pictureOf(plotImage(classes, { colours: FOUR, axes: false }));
  deepStrictEqual(textsOf(plotImage(classes, { axes: false })), classes.levels);
  const swatches = picture.patch(RED).right - 5,
    column = Array.from({ length: picture.height }, (_, y) => picture.colourAt(swatches, y));
  deepStrictEqual([...new Set(column)].filter((colour) => FOUR.includes(colour)), FOUR);
});

Deno.test("a complex image has four panels, each with its own part", () => {
  const image = PixelImage.fromRows([[{ re: 3, im: 0 }, { re: 0, im: 4 }]]);
  const options = { ...BARE, colours: [RED, GREEN, BLUE] }, picture = pictureOf(plotImage(image, options));
  deepStrictEqual(textsOf(plotImage(image, options)), ["Real part", "Imaginary part", "Modulus", "Argument"]);
  const { left, top, width, height } = picture.patch(RED, GREEN, BLUE);
  const row = (y) => [1, 3, 5, 7].map((eighths) => picture.colourAt(left + width * eighths / 8, y));
  deepStrictEqual(row(top + 5), [BLUE, RED, RED, BLUE]);
  deepStrictEqual(row(top + height - 5).slice(0, 3), [RED, BLUE, GREEN]);
});

Deno.test("several images are titled panels that share one ribbon", () => {
  const images = new Map([["low", PixelImage.fromRows([[0]])], ["high", PixelImage.fromRows([[1]])]]);
  const figure = plotImage(images, {
    colours: [RED, BLUE],
    axes: false,
    ribbon: { axis: false, label: "key" },
  });
  deepStrictEqual(textsOf(figure), ["low", "high", "key"]);
  strictEqual(plotImage(Object.fromEntries(images)).toSVG(), plotImage(images).toSVG());
  const across = pictureOf(plotImage(images, { ...BARE, colours: [RED, BLUE] }));
  ok(across.patch(RED).right < across.patch(BLUE).left);
  const down = pictureOf(plotImage([...images.values()], { ...BARE, colours: [RED, BLUE], columns: 1 }));
  ok(down.patch(RED).bottom < down.patch(BLUE).top);
});

Deno.test("anything with toImage is plotted as its image, in its region", () => {
  const region = Region.disc([2, 1], 1);
  strictEqual(
    plotImage({ toImage: () => quarters, region }).toSVG(),
    plotImage(quarters, { region }).toSVG(),
  );
});

Deno.test("a fine image is averaged, so that a lone pixel still shows", () => {
  const values = new Float64Array(400 * 400);
  for (const column of [200, 201, 202, 203]) {
    const image = new PixelImage({ values: values.with(400 * 200 + column, 1), nx: 400, ny: 400 });
    const picture = pictureOf(plotImage(image, { ...BARE, colours: ["white", "black"], size: 100 }));
    strictEqual(picture.where((red) => red < 250).count, 1);
    strictEqual(picture.colourAt(20, 20), WHITE);
  }
});

Deno.test("bad images and options are refused by name", () => {
  const words = PixelImage.fromRows([["a"]]), fixed = colourMap("magma", { range: [0, 1] });
  assertRefuses(() => plotImage("map.tif"), /image/, /map\.tif/);
  assertRefuses(() => plotImage(new Map([["a", 3]])), /image\["a"\]/);
  assertRefuses(() => plotImage([]), /at least one/);
  assertRefuses(() => plotImage(Array(401).fill(quarters)), /401 images/, /400/);
  assertRefuses(() => plotImage([quarters, words]), /numbers and of categories/);
  assertRefuses(() => plotImage(quarters, { colors: FOUR }), /"colors"/, /"colours"/);
  assertRefuses(() => plotImage(quarters, { colours: ["red", "bleu"] }), /"bleu"/, /colours\[1\]/);
  assertRefuses(() => plotImage(quarters, { colours: "virdis" }), /"virdis"/, /"viridis"/);
  assertRefuses(() => plotImage(quarters, { colours: fixed, log: true }), /log/, /fixed/);
  assertRefuses(() => plotImage(words, { colours: fixed }), /levels/);
  assertRefuses(() => plotImage(words, { log: true }), /log/, /categories/);
  assertRefuses(() => plotImage(quarters, { log: true, range: [0, 1] }), /range/, /above 0/);
  assertRefuses(() => plotImage(quarters, { aspect: 0 }), /aspect/);
  assertRefuses(() => plotImage(quarters, { size: 1e9 }), /size/, /10000/);
});
