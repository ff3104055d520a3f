import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { PixelImage, plotPerspective, Region } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { BARE, BLUE, GREEN, pictureOf, RED, textsOf } from "./picture.ts";

const square = Region.rectangle([0, 1], [0, 1]);
const imageOf = (valueAt) => PixelImage.fromFunction(valueAt, square, 50);
const viewOf = (image, options) =>
  pictureOf(plotPerspective(image, { ...BARE, size: 200, colours: [GREEN], ...options }));
const greenish = (red, green, blue) => green > 60 && red === 0 && blue === 0;

Deno.test("level ground fills the projection of its frame", () => {
  const { width, height, count } = viewOf(imageOf(() => 1), { theta: 45, phi: 30 }).patch(GREEN);
  // A square seen along its diagonal is a diamond, flattened by sin 30°.
  assertClose([width, height, count], [200, 100, 200 * 100 / 2], { rel: 0.05 });
});

Deno.test("theta turns the viewer from the south toward the east, and higher values stand higher", () => {
  const ramp = imageOf((x) => x),
    points = [{ at: [[0.1, 0.3]], colour: RED, size: 9 }, { at: [[0.9, 0.3]], colour: BLUE, size: 9 }];
  const ends = (options) => {
    const picture = viewOf(ramp, { points, ...options }),
      [west, east] = [RED, BLUE].map((colour) => picture.patch(colour));
    return [east.x - west.x, west.y - east.y];
  };
  const rise = 0.4 * 0.8 / 0.98;
  assertClose(ends({ theta: 0, phi: 90 }), [160, 0], { abs: 1 });
  assertClose(ends({ theta: 180, phi: 90 }), [-160, 0], { abs: 1 });
  assertClose(ends({ theta: 90, phi: 90 }), [0, -160], { abs: 1 });
  assertClose(ends({ theta: 0, phi: 30 }), [160, 200 * rise * Math.cos(Math.PI / 6)], { abs: 1.5 });
});

Deno.test("a ridge hides the ground and the points behind it", () => {
  const ridge = imageOf((_, y) => y < 0.3 ? 0 : y < 0.6 ? 2 : 0.1);
  const options = { phi: 15, colours: [GREEN], points: { at: [[0.5, 0.8]], colour: RED, size: 9 } };
  strictEqual(viewOf(ridge, { ...options, theta: 0 }).patch(RED).count, 0);
  ok(viewOf(ridge, { ...options, theta: 180 }).patch(RED).count > 30);
  const pit = imageOf((x, y) => Math.hypot(x - 0.5, y - 0.5) < 0.2 ? 0 : 1);
  const floor = (phi) => viewOf(pit, { phi, colours: [BLUE, GREEN] }).patch(BLUE).count;
  ok(floor(90) > 1000);
  strictEqual(floor(20), 0);
});

Deno.test("slopes that face the light are brighter, and missing pixels are holes", () => {
  const roof = viewOf(imageOf((x) => -Math.abs(x - 0.5)), { theta: 0, phi: 90, colours: ["#008000"] });
  const green = (x) => parseInt(roof.colourAt(x, 114).slice(3, 5), 16);
  ok(green(60) > 0x80 && green(170) < 0x70);
  const half = viewOf(imageOf((x) => x < 0.5 ? 1 : NaN), { theta: 0, phi: 90 }).where(greenish);
  assertClose([half.width, half.height], [100, 200], { abs: 3 });
});

Deno.test("the three axes are labelled", () => {
  const texts = textsOf(plotPerspective(imageOf((x) => 1000 + 100 * x), { zLabel: "height" }));
  deepStrictEqual(["x", "y", "height", "1040"].filter((text) => !texts.includes(text)), []);
  assertRefuses(() => plotPerspective(imageOf(() => 1), { phi: 120 }), /phi/, /0 to 90/);
  assertRefuses(() => plotPerspective(imageOf(() => "oak")), /surface of a string image/);
});
