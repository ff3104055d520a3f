import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { dirname, join } from "node:path/posix";
import { filesUnder, specifiersOf, textOf } from "./sources.ts";

/** Lowest first. The files that lie directly in `lib/` are below them all. */
const LAYERS = [
  ["ffi"],
  ["crs"],
  ["geometry"],
  ["image"],
  ["kernels"],
  ["smoothing", "moments"],
  ["models"],
  ["io", "plot"],
  ["cli"],
];

const imports = filesUnder("lib", ".ts").flatMap((path) =>
  specifiersOf(path).map((name) => ({ path, name }))
);
const folderOf = (path) => path.match(/^lib\/([^/]+)\//)?.[1];

function layerOf(path) {
  ok(path.startsWith("lib/"), `${path} lies outside lib/`);
  const layer = LAYERS.findIndex((folders) => folders.includes(folderOf(path)));
  ok(layer >= 0 || folderOf(path) === undefined, `${path} lies in a folder without a layer`);
  return layer;
}

Deno.test("each folder imports only from those below it", () => {
  const crossings = imports.filter(({ name }) => name.startsWith("."))
    .map(({ path, name }) => [path, join(dirname(path), name)])
    .filter(([from, to]) => folderOf(from) !== folderOf(to));
  ok(crossings.length > 0);
  const upward = crossings.filter(([from, to]) => layerOf(to) >= layerOf(from));
  // `region.toImage` must name what it returns, and imports that type alone.
  deepStrictEqual(upward, [["lib/geometry/region.ts", "lib/image/image.ts"]]);
  match(textOf("lib/geometry/region.ts"), /^import type .* from "\.\.\/image\/image\.ts";$/m);
});

Deno.test("libraries come from npm or Deno itself, and package.json lists exactly those from npm", () => {
  const outside = imports.map(({ name }) => name).filter((name) => !/^(\.|node:)/.test(name));
  const wanted = outside.map((name) => {
    const found = name.match(/^npm:(@?[^@]+)@([^/]+)/);
    ok(found, `${name} is not of the form npm:name@version`);
    return found.slice(1);
  });
  deepStrictEqual(JSON.parse(textOf("package.json")).dependencies, Object.fromEntries(wanted));
});

Deno.test("deno.lock holds no address, so that it works with any registry", () => {
  ok(!textOf("deno.lock").includes("://"));
});

Deno.test("deno.json and package.json give one version", () => {
  strictEqual(JSON.parse(textOf("package.json")).version, JSON.parse(textOf("deno.json")).version);
});
