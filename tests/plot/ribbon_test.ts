import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { colourMap, PixelImage, plotImage } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { BLUE, GREEN, pictureOf, RED, textsOf } from "./picture.ts";

/** A green image of 400 × 200, whose ribbon's two steps are red and blue. */
function layoutOf(ribbon) {
  const image = PixelImage.fromRows([[0.5, 0.5]]),
    colours = colourMap([RED, RED, RED, RED, GREEN, BLUE, BLUE, BLUE, BLUE], { range: [0, 1] });
  const picture = pictureOf(
    plotImage(image, {
      colours,
      size: 400,
      axes: false,
      box: false,
      ribbon: ribbon && { steps: 2, ...ribbon },
    }),
  );
  return {
    image: picture.patch(GREEN),
    bar: picture.patch(RED, BLUE),
    low: picture.patch(RED),
    high: picture.patch(BLUE),
  };
}

const labelsFor = (values, options) =>
  textsOf(plotImage(PixelImage.fromRows([values]), { axes: false, aspect: values.length, ...options }));

Deno.test("the ribbon lies on its side, 0.15 of the longer side away and 0.05 wide, rising up or right", () => {
  const gaps = {
    right: ({ image, bar }) => [bar.left - image.right, bar.width],
    left: ({ image, bar }) => [image.left - bar.right, bar.width],
    top: ({ image, bar }) => [image.top - bar.bottom, bar.height],
    bottom: ({ image, bar }) => [bar.top - image.bottom, bar.height],
  };
  for (const [side, measure] of Object.entries(gaps)) {
    const layout = layoutOf({ side });
    // The ribbon's outline covers a pixel at each edge.
    assertClose(measure(layout), [61, 18], { abs: 1 }, side);
    assertClose(measure(layoutOf({ side, separation: 0.05, width: 0.1 })), [21, 38], { abs: 1 }, side);
    ok(["left", "right"].includes(side) ? layout.high.y < layout.low.y : layout.high.x > layout.low.x, side);
  }
  deepStrictEqual(layoutOf({}), layoutOf({ side: "right" }));
  strictEqual(layoutOf(false).bar.count, 0);
});

Deno.test("steps is the number of colours in the ribbon", () => {
  const count = (steps) => {
    const picture = pictureOf(
      plotImage(PixelImage.fromRows([[0], [1]]), {
        colours: [RED, BLUE],
        axes: false,
        ribbon: { steps, axis: false },
      }),
    );
    const column = Array.from({ length: picture.height }, (_, y) => picture.colourAt(picture.width - 25, y));
    return new Set(column.filter((colour) => colour.slice(3, 5) === "00")).size;
  };
  strictEqual(count(5), 5);
  ok(count(undefined) > 240);
});

Deno.test("a tick lies at the colour of its value", () => {
  const figure = plotImage(PixelImage.fromRows([[0], [51]]), {
    colours: ["black", "red"],
    axes: false,
    ribbon: { axis: { colour: BLUE } },
  });
  const picture = pictureOf(figure, { scale: 4 }), numbers = picture.patch(BLUE), reds = [];
  for (let y = 0, inTick = false; y < picture.height; y++) {
    const onTick = picture.colourAt(numbers.left + 8, y) === BLUE;
    if (onTick && !inTick) reds.push(parseInt(picture.colourAt(numbers.left - 40, y).slice(1, 3), 16));
    inTick = onTick;
  }
  deepStrictEqual(textsOf(figure), ["0", "10", "20", "30", "40", "50"]);
  assertClose(reds.slice(0, 5), [250, 200, 150, 100, 50], { abs: 1 });
});

Deno.test("scale multiplies the numbers, which are round after it", () => {
  deepStrictEqual(labelsFor([0, 3e-6], { ribbon: { scale: 2e6, label: "per km²" } }), [
    "0",
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "per km²",
  ]);
  deepStrictEqual(labelsFor([0, 1], { ribbon: { axis: false } }), []);
});

Deno.test("numbers suit the values", () => {
  deepStrictEqual(labelsFor([0, 1.3e-9]).slice(0, 3), ["0", "0.2×10^−9", "0.4×10^−9"]);
  deepStrictEqual(labelsFor([-3e12, 3e12]).slice(2, 5), ["−1×10^12", "0", "1×10^12"]);
  deepStrictEqual(labelsFor([1e12, 1e12 + 6]).slice(0, 2), ["1000000000000", "1000000000001"]);
  deepStrictEqual(labelsFor([0.1, 0.7]), ["0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7"]);
  strictEqual(labelsFor([1e-30, 6])[0], "0");
  const counts = new PixelImage({ values: Int32Array.of(0, 2), nx: 1, ny: 2 });
  deepStrictEqual(textsOf(plotImage(counts, { axes: false })), ["0", "1", "2"]);
});

Deno.test("a log ribbon has powers of ten, with 2 and 5 where there is room", () => {
  deepStrictEqual(labelsFor([0.4, 30], { log: true }), ["0.5", "1", "2", "5", "10", "20"]);
  deepStrictEqual(labelsFor([0.01, 1000], { log: true }), ["0.01", "0.1", "1", "10", "100", "1000"]);
  deepStrictEqual(labelsFor([1e-21, 2], { log: true }), ["10^−20", "10^−15", "10^−10", "10^−5", "1"]);
});

Deno.test("a ribbon of bands is labelled at the breaks", () => {
  deepStrictEqual(labelsFor([0, 1], { colours: colourMap("reds", { breaks: [0, 0.01, 0.05, Infinity] }) }), [
    "0",
    "0.01",
    "0.05",
    "∞",
  ]);
});

Deno.test("bad ribbon options are refused by name", () => {
  const bad = {
    side: "under",
    separation: -1,
    width: 0,
    steps: 2.5,
    scale: 0,
    axis: "none",
    label: 3,
    lable: "",
  };
  for (const [name, value] of Object.entries(bad)) {
    assertRefuses(() => labelsFor([0, 1], { ribbon: { [name]: value } }), /ribbon/, new RegExp(name));
  }
  assertRefuses(() => labelsFor([0, 1e300], { ribbon: { scale: 1e300 } }), /ribbon\.scale/);
});
