import { deepStrictEqual, ok } from "node:assert";
import { colourMap, plotPattern, PointPattern, Region } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { BARE, BLUE, pictureOf, RED, textsOf } from "./picture.ts";

const region = Region.rectangle([0, 4], [0, 2]);
const marked = (marks) => new PointPattern({ x: [0, 4], y: [0, 1], region, marks });
const keyOf = (pattern, options) => textsOf(plotPattern(pattern, { axes: false, ...options }));

Deno.test("a mark gives the colours, and points on the boundary stay whole", () => {
  for (const kind of [["ash", "oak"], [-1, 1]]) {
    const picture = pictureOf(
      plotPattern(marked({ kind }), { ...BARE, colours: [RED, BLUE], pointSize: 20 }),
    );
    const [first, second] = [picture.patch(RED), picture.patch(BLUE)];
    assertClose([first.width, first.height, second.width], [19, 19, 19], { abs: 1 });
    assertClose((first.y - second.y) / (second.x - first.x), 1 / 4, { abs: 0.005 });
  }
});

Deno.test("a mark gives the areas", () => {
  const options = {
    ...BARE,
    colourBy: "kind",
    colours: [RED, BLUE],
    sizeBy: "mass",
    pointSize: 60,
    region: false,
  };
  const picture = pictureOf(plotPattern(marked({ kind: ["a", "b"], mass: [1, 4] }), options));
  const areas = [
    picture.where((red, _, blue) => red > blue + 90),
    picture.where((red, _, blue) => blue > red + 90),
  ];
  assertClose(areas.map(({ count }) => count), [Math.PI * 15 ** 2, Math.PI * 30 ** 2], { rel: 0.03 });
});

Deno.test("an only mark is shown unasked, with its key", () => {
  deepStrictEqual(keyOf(marked({ kind: ["oak", "ash"] })), ["kind", "ash", "oak"]);
  deepStrictEqual(keyOf(marked({ mass: [1, 4] })), ["mass", "1", "2", "3", "4"]);
  deepStrictEqual(plotPattern(marked({ change: [-1, 4] })).colourMap.range, [-1, 4]);
  deepStrictEqual(keyOf(marked({ kind: ["oak", "ash"] }), { colourBy: false }), []);
  deepStrictEqual(keyOf(marked({ kind: ["oak", "ash"], mass: [1, 4] })), []);
});

Deno.test("groups are panels that share their colours, empty ones too", () => {
  const pattern = marked({ kind: ["oak", "ash"] }),
    groups = pattern.split("kind").set("elm", pattern.filter(() => false));
  deepStrictEqual(keyOf(groups, { colourBy: "kind" }), ["ash", "oak", "elm", "kind", "ash", "oak"]);
});

Deno.test("a point that the colours leave out is grey, and counted", () => {
  const figure = plotPattern(marked({ kind: ["oak", "ash"] }), {
    ...BARE,
    colours: colourMap([RED], { levels: ["oak"] }),
    pointSize: 20,
  });
  ok(pictureOf(figure).patch("#b0b0b0").count > 250);
  ok(/^1 point is outside/.test(figure.warnings[0]));
});

Deno.test("bad marks are refused", () => {
  assertRefuses(() => plotPattern(marked({ kind: ["a", "b"] }), { colourBy: "type" }), /"type"/, /"kind"/);
  assertRefuses(() => plotPattern(marked({ kind: ["a", "b"] }), { sizeBy: "kind" }), /sizeBy/, /text/);
  assertRefuses(() => plotPattern(marked({ mass: [1, -2] }), { sizeBy: "mass" }), /-2/, /colourBy/);
  assertRefuses(() => plotPattern({ x: [1], y: [1] }), /PointPattern/);
});
