import { deepStrictEqual, strictEqual } from "node:assert";
import { PointPattern, Region } from "../../mod.ts";
import { assertRefuses } from "../support/assert.ts";

const region = Region.rectangle([0, 10], [0, 2]);

Deno.test("without a region a pattern lies in its bounding box, which must have an area", () => {
  const { xRange, yRange } = new PointPattern({ x: [3, -1, 2], y: [5, 4, 9] }).region;
  deepStrictEqual([xRange, yRange], [[-1, 3], [4, 9]]);
  assertRefuses(
    () => new PointPattern({ x: [1, 1, 1], y: [2, 2, 2] }),
    /3 points has no area/,
    /pass a region/,
  );
  assertRefuses(() => new PointPattern({ x: [1, 2], y: [2, 2] }), /no area/);
  assertRefuses(() => new PointPattern({ x: [], y: [] }), /0 points/);
});

Deno.test("a region holds no points, identical ones, or ones on its edge", () => {
  for (const x of [[], [1, 1, 1], [0, 10]]) {
    strictEqual(new PointPattern({ x, y: x.map(() => 2), region }).length, x.length);
  }
});

Deno.test("points outside are refused with a count, or dropped with their marks", () => {
  const points = { x: [1, 11, 3], y: [1, 1, 2], marks: { size: [4, 5, 6], kind: ["a", "b", "c"] }, region };
  assertRefuses(() => new PointPattern(points), /1 of 3 points lies outside/, /\(11, 1\), index 1/, /"drop"/);
  const { x, marks } = new PointPattern({ ...points, outside: "drop" });
  deepStrictEqual([[...x], [...marks.size], marks.kind], [[1, 3], [4, 6], ["a", "c"]]);
});

Deno.test("when most points are outside, the message suggests swapped axes or different systems", () => {
  assertRefuses(() => new PointPattern({ x: [1, 1], y: [5, 8], region }), /x and y seem to be swapped/);
  assertRefuses(() => new PointPattern({ x: [50, 51], y: [5, 8], region }), /different coordinate systems/);
});

Deno.test("a coordinate that is not finite is refused, and never dropped", () => {
  assertRefuses(() => new PointPattern({ x: [1, NaN], y: [1, 1], region, outside: "drop" }), /x\[1\]/);
  assertRefuses(() => new PointPattern({ x: [1, 2], y: [Infinity, 1] }), /y\[0\]/);
  assertRefuses(() => new PointPattern({ x: [1, "2"], y: [0, 1] }), /x\[1\]/);
});

Deno.test("columns of unequal length, mixed marks and mistyped options are refused", () => {
  const points = { x: [1, 2], y: [0, 1] };
  assertRefuses(() => new PointPattern({ x: [1, 2], y: [0] }), /^y /);
  assertRefuses(() => new PointPattern({ ...points, marks: { size: [1] } }), /marks\.size/);
  assertRefuses(() => new PointPattern({ ...points, marks: { kind: ["a", 1] } }), /marks\.kind\[1\]/);
  assertRefuses(() => new PointPattern({ ...points, window: region }), /"window"/, /"region"/);
});

Deno.test("filter and split keep the region, the system and the marks", () => {
  const marks = { size: [10, 9, 10], ["__proto__"]: ["a", "b", "c"] };
  const pattern = new PointPattern({ x: [1, 2, 3], y: [0, 1, 2], marks, region, crs: "epsg:27700" });
  const kept = pattern.filter((point) => point.marks.__proto__ !== "b");
  deepStrictEqual([[...kept.x], kept.region === region, kept.crs], [[1, 3], true, "EPSG:27700"]);
  deepStrictEqual([...pattern.split("size")].map(([level, { x }]) => [level, ...x]), [["9", 2], [
    "10",
    1,
    3,
  ]]);
  assertRefuses(() => pattern.split("kind"), /"kind"/, /"size"/);
});
