import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import { PixelImage, plotImage } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { BARE, BLUE, GREEN, pictureOf, RED, textsOf } from "./picture.ts";

const image = PixelImage.fromRows([[1, 2]], { unit: ["metre", "metres"] });
const titled = (title, more) => plotImage(image, { ...BARE, title, ...more });

Deno.test("a title has its colour, size and weight, above its subtitle", () => {
  const ink = (style) => pictureOf(titled({ text: "HHH", colour: RED, ...style })).patch(RED);
  // The capitals of Arial and Arimo are about 0.7 of the size.
  assertClose([ink({ size: 40 }).height, ink({ size: 80 }).height], [28, 56], { abs: 2 });
  ok(ink({ size: 80, weight: 700 }).count > 1.3 * ink({ size: 80, weight: "normal" }).count);
  const picture = pictureOf(
    titled({ text: "H", colour: RED }, { subtitle: { text: "H", colour: BLUE, size: 30 }, colours: [GREEN] }),
  );
  ok(
    picture.patch(RED).bottom < picture.patch(BLUE).top &&
      picture.patch(BLUE).bottom < picture.patch(GREEN).top,
  );
});

Deno.test("axes give the unit, take a style, and can go", () => {
  const texts = (options) => textsOf(plotImage(image, { ribbon: false, ...options }));
  deepStrictEqual(texts({}).filter((text) => /[a-z]/.test(text)), ["x (metres)", "y (metres)"]);
  deepStrictEqual(texts({ axes: false }), []);
  deepStrictEqual(texts({ axes: false, yLabel: "north" }), ["north"]);
  const picture = pictureOf(
    plotImage(image, {
      ribbon: false,
      colours: [GREEN],
      axes: { colour: BLUE, size: 30 },
      xLabel: { text: "east", colour: RED },
    }),
  );
  ok(
    picture.patch(BLUE).left < picture.patch(GREEN).left &&
      picture.patch(RED).top > picture.patch(BLUE).bottom,
  );
});

Deno.test("the box is a line around the image", () => {
  const dark = (box) => pictureOf(titled("", { box, colours: [GREEN] }), { scale: 4 }).patch("#222222");
  assertClose([dark(true).width, dark(true).height], [4 * 480, 4 * 240], { abs: 4 });
  strictEqual(dark(false).count, 0);
});

Deno.test("accented, Greek and Cyrillic letters have shapes of their own in the PNG", () => {
  const letters = [..."eéęŁșệσΩЖї地"], pictures = letters.map((letter) => titled(letter).toPNG().join());
  strictEqual(new Set([...pictures, titled("").toPNG().join()]).size, letters.length + 1);
  deepStrictEqual(titled("e\u0301").toPNG(), titled("é").toPNG());
  deepStrictEqual(titled(letters.slice(0, -1).join("")).warnings, []);
  ok(/lacks "地"/.test(titled("地").warnings[0]));
});

Deno.test("characters that XML forbids do not break a figure", () => {
  deepStrictEqual(textsOf(titled("a\0b\ud800\uffff")), ["a\ufffdb\ufffd\ufffd"]);
  notDeepStrictEqual(titled("a\0b").toPNG(), titled("").toPNG());
});

Deno.test("long titles wrap, and endless ones end", () => {
  deepStrictEqual(textsOf(titled("one\ntwo")), ["one", "two"]);
  const words = "several words ".repeat(12).trim(), figure = titled(words);
  deepStrictEqual([textsOf(figure).join(" "), figure.width], [words, titled("").width]);
  ok(textsOf(titled("x".repeat(1e5))).at(-1).endsWith("…"));
});

Deno.test("the SVG holds one raster, however many pixels there are", () => {
  const values = new Float64Array(600 * 600).map((_, i) => i % 600),
    svg = plotImage(new PixelImage({ values, nx: 600, ny: 600 }), BARE).toSVG();
  strictEqual(svg.match(/<image [^>]*data:image\/png;base64/g).length, 1);
  ok(svg.match(/</g).length < 30);
});

Deno.test("a PNG has scale pixels to each of the figure's, and says how large it prints", () => {
  const figure = titled("", { background: "#102030" }), picture = pictureOf(figure, {});
  deepStrictEqual([picture.width, picture.height, picture.colourAt(0, 0)], [
    2 * figure.width,
    2 * figure.height,
    "#102030",
  ]);
  const png = figure.toPNG({ scale: 3.125 }),
    at = String.fromCharCode(...png.subarray(0, 99)).indexOf("pHYs");
  strictEqual(Math.round(new DataView(png.buffer).getUint32(at + 4) * 0.0254), 300);
  assertRefuses(() => figure.toPNG({ scale: 100 }), /PNG needs [\d,]+ pixels/, /smaller scale/);
  assertRefuses(() => figure.toPNG({ scale: 0 }), /scale/);
});

Deno.test("a figure displays in Jupyter, prints briefly, and is always the same", () => {
  const figure = titled("Map");
  strictEqual(figure[Symbol.for("Jupyter.display")]()["image/svg+xml"], figure.toSVG());
  strictEqual(Deno.inspect(figure), `Figure: ${figure.width} × ${figure.height} pixels`);
  deepStrictEqual([figure.toPNG(), figure.toHTML()], [titled("Map").toPNG(), titled("Map").toHTML()]);
});

Deno.test("bad text styles are refused by name", () => {
  assertRefuses(() => titled(7), /title/, /7/);
  assertRefuses(() => titled({ text: "a", colour: "rouge" }), /"rouge"/, /title\.colour/);
  assertRefuses(() => titled({ text: "a", weight: "heavy" }), /title\.weight/, /"bold"/);
  assertRefuses(() => titled({ size: 12 }), /title\.text/);
  assertRefuses(() => titled("", { axes: { size: -1 } }), /axes\.size/);
});
