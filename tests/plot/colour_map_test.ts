import { deepStrictEqual, notStrictEqual, strictEqual } from "node:assert";
import { colourMap } from "../../mod.ts";
import { assertRefuses } from "../support/assert.ts";
import { BLUE, GREEN, RED } from "./picture.ts";

Deno.test("a range blends its colours, and holds at its ends", () => {
  const greys = colourMap(["black", "white"], { range: [0, 255] });
  deepStrictEqual([-5, 0, 16, 255, Infinity, NaN, null, "3"].map(greys), [
    "#000000",
    "#000000",
    "#101010",
    "#ffffff",
    "#ffffff",
    null,
    null,
    null,
  ]);
  deepStrictEqual([0, 1, 10, 100].map(colourMap([RED, GREEN, BLUE], { range: [1, 100], log: true })), [
    null,
    RED,
    GREEN,
    BLUE,
  ]);
});

Deno.test("fading to clear keeps the hue", () => {
  strictEqual(colourMap(["transparent", "red"], { range: [0, 255] })(64), "#ff000040");
});

Deno.test("a band holds its upper edge, and the first its lower edge too", () => {
  const bands = colourMap([RED, GREEN, BLUE], { breaks: [0, 1, 2, 4] });
  deepStrictEqual([-0.1, 0, 1, 1.1, 2, 3, 4, 4.1].map(bands), [
    null,
    RED,
    RED,
    GREEN,
    GREEN,
    BLUE,
    BLUE,
    null,
  ]);
});

Deno.test("levels are compared as text", () => {
  const map = colourMap([RED, GREEN, BLUE], { levels: ["oak", 2, true] });
  deepStrictEqual(["oak", 2, "2", true, "ash", null].map(map), [RED, GREEN, GREEN, BLUE, null, null]);
});

Deno.test("every documented palette exists, in any case and reversed", () => {
  const names =
    "viridis magma inferno plasma cividis turbo rainbow greys blues greens oranges purples reds " +
    "YlOrRd YlOrBr YlGnBu RdBu RdYlBu BrBG PiYG PuOr spectral";
  for (const name of names.split(" ")) {
    const { colours } = colourMap(name, { range: [0, 1] });
    notStrictEqual(colours[0], colours[128]);
    deepStrictEqual(colourMap(`${name.toUpperCase()}_r`, { range: [0, 1] }).colours, colours.toReversed());
  }
});

Deno.test("bad colour maps are refused", () => {
  assertRefuses(() => colourMap([RED, BLUE], { breaks: [0, 2, 1] }), /breaks/, /\[0, 2, 1\]/, /sorted/);
  assertRefuses(() => colourMap([RED, BLUE], { breaks: [0, NaN, 1] }), /breaks/);
  assertRefuses(() => colourMap([RED, BLUE], { breaks: [0, 1] }), /colours has 2 entries/, /pass 1/);
  assertRefuses(() => colourMap([RED, BLUE], { levels: ["a", "a"] }), /levels/, /repeats/);
  assertRefuses(() => colourMap(["#12345z"], { range: [0, 1] }), /Unknown colour "#12345z"/);
  assertRefuses(() => colourMap([], { range: [0, 1] }), /colours/);
  assertRefuses(() => colourMap("magma", { range: [1, 0] }), /range/);
  assertRefuses(() => colourMap("magma", {}), /range/, /breaks/, /levels/);
  assertRefuses(() => colourMap("magma", { range: [0, 1], breaks: [0, 1] }), /one of/);
});
