import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { contours, PixelImage, plotContour, plotImage, PointPattern, Region, transect } from "../../mod.ts";
import { INK } from "../../lib/plot/drawing.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { BARE, BLUE, GREEN, pictureOf, RED, textsOf } from "./picture.ts";

// Far from the origin, where single precision would fail. One unit is one pixel.
const [X, Y] = [5e5, 9e6], square = Region.rectangle([X, X + 200], [Y, Y + 200]);
const ground = PixelImage.fromFunction(() => 1, square, 2);
const cone = PixelImage.fromFunction((x, y) => Math.hypot(x - X - 120, y - Y - 90), square, 100);
const over = (options, image = ground) =>
  plotImage(image, { ...BARE, size: 200, colours: [GREEN], ...options });

/** The left, right, bottom and top of a colour, from the map's lower left corner. */
function extentOf(options) {
  const picture = pictureOf(over(options)),
    map = picture.patch(GREEN),
    { left, right, top, bottom } = picture.patch(RED);
  return [left - map.left, right - map.left, map.bottom - bottom, map.bottom - top];
}

Deno.test("points lie at their places, in each form", () => {
  const [x, y] = [[X + 50], [Y + 150]];
  for (const at of [new PointPattern({ x, y, region: square }), { x, y }, [[...x, ...y]]]) {
    assertClose(extentOf({ points: { at, colour: RED, size: 20 } }), [40, 60, 140, 160], { abs: 1 });
    strictEqual(over({ points: at }).toSVG(), over({ points: { at } }).toSVG());
  }
});

Deno.test("very many points are painted into a raster, in the same places", () => {
  const { uniform } = seeded(1),
    draw = (from) => Float64Array.from({ length: 50_000 }, () => uniform(from, from + 50));
  const points = { at: { x: draw(X + 20), y: draw(Y + 100) }, colour: RED };
  assertClose(extentOf({ points }), [20, 70, 100, 150], { abs: 1 });
  ok(over({ points }).toSVG().length < 50_000);
});

Deno.test("lines follow places, regions, transects and GeoJSON", () => {
  const from = [X + 20, Y + 40],
    to = [X + 100, Y + 180],
    line = { type: "LineString", coordinates: [from, to] };
  const box = Region.rectangle([from[0], to[0]], [from[1], to[1]]);
  for (const path of [[from, to], box, transect(ground, { from, to }), { type: "Feature", geometry: line }]) {
    assertClose(extentOf({ lines: { path, colour: RED, width: 4 } }), [18, 102, 38, 182], { abs: 1 });
  }
  const outline = pictureOf(over({ region: box })).where((_, green) => green < 200);
  assertClose([outline.width, outline.height], [81, 141], { abs: 1 });
});

Deno.test("contours of another image lie at their level", () => {
  const circle = [68, 172, 38, 142];
  assertClose(
    extentOf({ contours: { image: cone, levels: [50], colour: RED, width: 4, labels: false } }),
    circle,
    { abs: 1 },
  );
  assertClose(extentOf({ lines: { path: contours(cone, [50]), colour: RED, width: 4 } }), circle, { abs: 1 });
  deepStrictEqual(textsOf(over({ contours: [30, 60] }, cone)), ["30", "60"]);
  deepStrictEqual(textsOf(over({ contours: { levels: [30], labels: false, legend: "near" } }, cone)), [
    "near",
  ]);
});

Deno.test("a Map gives each panel its own layers", () => {
  const panels = new Map([["a", ground], ["b", ground]]),
    dot = (colour) => ({ at: [[X + 100, Y + 100]], colour, size: 20 });
  const picture = pictureOf(over({ points: new Map([["b", dot(BLUE)], ["a", dot(RED)]]) }, panels));
  ok(picture.patch(RED).width <= 20 && picture.patch(RED).right < picture.patch(BLUE).left);
  deepStrictEqual(textsOf(over({ contours: { image: new Map([["b", cone]]), levels: [50] } }, panels)), [
    "a",
    "50",
    "b",
  ]);
  assertRefuses(() => over({ points: new Map([["c", dot(RED)]]) }, panels), /"c"/, /"a", "b"/);
});

Deno.test("over a lone map, a Map names the layers and gives them colours", () => {
  const figure = over({
    points: new Map([["ash", [[X + 50, Y + 50]]], ["oak", { at: [[X + 150, Y + 50]], size: 20 }]]),
  });
  deepStrictEqual(textsOf(figure), ["ash", "oak"]);
  ok(pictureOf(figure).patch("#d55e00").count > 250, "Okabe and Ito's vermilion");
});

Deno.test("what lies off the map is reported", () => {
  deepStrictEqual(over({ points: [[X, Y], [0, 0], [NaN, Y]] }).warnings, [
    "2 points outside the map are not drawn",
  ]);
  ok(/^region lies outside the map/.test(over({ region: Region.disc([0, 0], 1) }).warnings[0]));
});

Deno.test("bad layers are refused by name", () => {
  const inSystem = (crs) => PixelImage.fromRows([[1]], { crs });
  assertRefuses(() => over({ points: [[1, "2"]] }), /points\[0\]/);
  assertRefuses(() => over({ points: { at: [], color: RED } }), /"color"/);
  assertRefuses(() => over({ lines: { path: [], dash: "wavy" } }), /lines\.dash/);
  assertRefuses(() => over({ lines: { type: "Point", coordinates: [1, 2] } }), /lines or polygons/);
  assertRefuses(() => over({ contours: [1, NaN] }), /contours\.levels\[1\]/);
  assertRefuses(() => over({ contours: true }, PixelImage.fromRows([["a"]])), /contours of a string image/);
  assertRefuses(
    () => over({ contours: { image: inSystem("EPSG:4326") } }, inSystem("EPSG:27700")),
    /4326/,
    /27700/,
  );
});

Deno.test("plotContour draws round levels and labels them", () => {
  deepStrictEqual([...new Set(textsOf(plotContour(cone, { axes: false })))].slice(0, 4), [
    "20",
    "40",
    "60",
    "80",
  ]);
  const ring = pictureOf(
    plotContour(cone, { axes: false, size: 200, levels: [50], colour: RED, width: 4, labels: false }),
  ).patch(RED);
  assertClose([ring.width, ring.height], [104, 104], { abs: 2 });
  deepStrictEqual(textsOf(plotContour(ground, { axes: false })), ["1 everywhere"]);
  assertRefuses(() => plotContour(cone, { levels: 1e6 }), /levels/, /1000/);
});

Deno.test("contours may be a count, or already traced", () => {
  const svgOf = (options) => over(options, cone).toSVG();
  strictEqual(svgOf({ contours: 3 }), svgOf({ contours: { levels: 3 } }));
  const traced = contours(cone, [50]), line = { path: traced, colour: INK, width: 0.9 };
  strictEqual(svgOf({ contours: traced }), svgOf({ lines: line }));
});
