import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { FunctionTable, plotTable } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { BLUE, pictureOf, RED, textsOf } from "./picture.ts";

const curve = (values, names) =>
  new FunctionTable({ argument: Array.from(values, (_, i) => i), values, ...names });
const wordsOf = (figure) => textsOf(figure).filter((text) => /[a-z]/.test(text));
// A frame of 400 × 248 pixels, 14 from the edges.
const PLAIN = { axes: false, box: false, legend: false, size: 400, width: 4, colours: [RED] };

Deno.test("a curve passes through its values, and missing ones leave gaps", () => {
  const picture = pictureOf(
    plotTable(curve([1, 3, NaN, 2, NaN, 1, 1]), { ...PLAIN, xRange: [-1, 7], yRange: [0, 4] }),
  );
  const inked = ([x, y]) => picture.colourAt(14 + 50 * (x + 1), 14 + 62 * (4 - y)) === RED;
  deepStrictEqual([[0, 1], [0.5, 2], [1, 3], [3, 2], [5.5, 1]].map(inked), Array(5).fill(true));
  deepStrictEqual([[2, 2.5], [4, 1.5]].map(inked), [false, false]);
});

Deno.test("log axes make a power law straight, and count what they cannot show", () => {
  const figure = plotTable(curve([0, 1, 4, 9, 16]), {
    ...PLAIN,
    log: true,
    logX: true,
    xRange: [1, 4],
    yRange: [1, 16],
  });
  strictEqual(pictureOf(figure).colourAt(14 + 100, 14 + 186), RED);
  deepStrictEqual(figure.warnings, ["A log axis cannot show 1 entry that is not positive"]);
});

Deno.test("a long curve is thinned without losing its spikes", () => {
  const figure = plotTable(curve(new Float64Array(300_000).with(123_457, 1)), { ...PLAIN, yRange: [-1, 3] });
  assertClose(pictureOf(figure).patch(RED).height, 62 + 4, { abs: 2 });
  ok(figure.toSVG().length < 200_000);
});

Deno.test("axes carry the names and units, and several curves a legend", () => {
  const names = { argumentName: "distance", argumentUnit: ["metre", "metres"], valueName: "height" };
  deepStrictEqual(wordsOf(plotTable({ toTable: () => curve([1, 2], names) })), [
    "distance (metres)",
    "height",
  ]);
  const pair = plotTable(new Map([["up", curve([1, 2])], ["down", curve([2, 1])]]), { colours: [RED, BLUE] });
  deepStrictEqual([wordsOf(pair), pair.colourMap("down")], [["x", "value", "up", "down"], BLUE]);
  deepStrictEqual(wordsOf(plotTable([curve([1], { valueName: "a" }), curve([1], { valueName: "b" })])), [
    "x",
    "a",
    "b",
  ]);
});

Deno.test("an empty table says so, and other things are refused", () => {
  ok(wordsOf(plotTable(curve([]))).includes("No values"));
  assertRefuses(() => plotTable([[1, 2]]), /table\[0\]/, /FunctionTable/);
  assertRefuses(() => plotTable(curve([1]), { yRange: [1, 1] }), /yRange/);
});

Deno.test("a plain { argument, values } is one curve", () => {
  const plain = { argument: [0, 1, 2], values: [3, 1, 2], valueName: "depth" };
  strictEqual(plotTable(plain).toSVG(), plotTable(new FunctionTable(plain)).toSVG());
  deepStrictEqual(plotTable({ argument: plain, other: plain }).colourMap.levels, ["argument", "other"]);
  assertRefuses(() => plotTable({ argument: [0, 1], values: [1] }), /values/);
});
