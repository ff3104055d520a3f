import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { FunctionTable, PixelImage, transect } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";

const image = PixelImage.fromRows([[1, 2, 3], [4, 5, 6], [7, 8, 9]], {
  xRange: [0, 3],
  yRange: [0, 4],
  unit: ["mile", "miles"],
});

Deno.test("the default transect is the rising diagonal, by distance", () => {
  const profile = transect(image);
  ok(profile instanceof FunctionTable);
  deepStrictEqual([profile.values.length, profile.argument[511], profile.x[511], profile.y[511]], [
    512,
    5,
    3,
    4,
  ]);
  deepStrictEqual([...new Set(profile.values)], [1, 5, 9]);
  match(Deno.inspect(profile), /from \(0, 0\) to \(3, 4\)\ndistance \(miles\): from 0 to 5/);
});

Deno.test("each named place lies in its own pixel", () => {
  const names = [
    "bottomleft",
    "bottom",
    "bottomright",
    "left",
    "centre",
    "right",
    "topleft",
    "top",
    "topright",
    "center",
  ];
  const ends = names.map((from) => [...transect(image, { from, to: [-1, -1], samples: 2 }).values]);
  deepStrictEqual(ends, [1, 2, 3, 4, 5, 6, 7, 8, 9, 5].map((value) => [value, NaN]));
});

Deno.test("a curve is read at evenly spaced parameters", () => {
  const curve = { at: (t) => [1.5 + Math.cos(t), 2 + Math.sin(t)], range: [0, Math.PI], name: "angle" };
  const profile = transect(image, { curve, samples: 3 });
  assertClose(profile.argument, [0, Math.PI / 2, Math.PI], { abs: 1e-15 });
  deepStrictEqual([profile.argumentName, profile.argumentUnit, [...profile.values]], ["angle", undefined, [
    6,
    8,
    4,
  ]]);
  assertRefuses(() => transect(image, { curve, to: "top" }), /curve/);
  assertRefuses(() => transect(image, { curve: { ...curve, at: (t) => t } }), /curve\.at\(0\)/);
});

Deno.test("a transect needs two known places and a sensible number of samples", () => {
  assertRefuses(() => transect(image, { from: "north" }), /"north"/, /"topleft"/);
  assertRefuses(() => transect(image, { from: [3, 4] }), /from \[3, 4\] to \[3, 4\]/);
  for (const samples of [1, 2.5, 1e12]) assertRefuses(() => transect(image, { samples }), /samples/);
});

Deno.test("names in a table's CSV stay text", () => {
  const table = new FunctionTable({
    argument: [-1],
    values: [1e-9],
    argumentName: "=1+1",
    valueName: 'a "b", c',
  });
  strictEqual(table.toCSV(), `'=1+1,"a ""b"", c"\n-1,1e-9\n`);
});
