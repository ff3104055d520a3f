import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { pathToFileURL } from "node:url";
import {
  decodePoints,
  encodePoints,
  PixelImage,
  PointPattern,
  readPoints,
  writeImage,
  writePoints,
} from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { execute, ROOT, scratch } from "../support/process.ts";
import { assertRejects, bytes, columnsOf, text } from "./support.ts";

const unix = { ignore: Deno.build.os === "windows" };
const MODULE = pathToFileURL(`${ROOT}/mod.ts`), SINK = pathToFileURL(`${ROOT}/lib/io/sink.ts`);
const PATTERN = new PointPattern({
  x: [1 / 3, -1e21, 0.1 + 0.2],
  y: [5e-324, 2, 4e5],
  marks: { "size, m": [1.234, NaN, -7], "note": ['a "b",\nc', " é ", "007"] },
  crs: "EPSG:27700",
});

for (const format of ["csv", "geojson"]) {
  Deno.test(`points come back whole from ${format}, as a file and as bytes`, async () => {
    using folder = scratch();
    const url = pathToFileURL(folder.file(`a b.${format}`)), quiet = { onWarning() {} };
    await writePoints(url, PATTERN);
    for (const copy of [await readPoints(url, quiet), decodePoints(encodePoints(PATTERN, format), quiet)]) {
      deepStrictEqual(columnsOf(copy), columnsOf(PATTERN));
      strictEqual(copy.crs, format === "csv" ? undefined : "EPSG:27700");
    }
  });

  Deno.test(`points that were degrees go to ${format} as degrees`, () => {
    const projected = decodePoints(bytes("lon,lat\n-2.5,53\n-2.75,53.5\n"));
    const { x, y } = decodePoints(encodePoints(projected, format), { toCrs: "EPSG:4326" });
    assertClose([...x, ...y], [-2.5, -2.75, 53, 53.5], { abs: 1e-7 });
  });
}

Deno.test("no text in our CSV is a formula, and each comes back as it was", () => {
  const texts = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "'=1", "'plain"];
  const pattern = new PointPattern({ x: [...texts.keys()], y: [...texts.keys()], marks: { "=name": texts } });
  const file = encodePoints(pattern, "csv");
  for (const line of text(file).trim().split("\n")) match(line, /^[\dx],[\dy],"?'/);
  deepStrictEqual(decodePoints(file).marks, { "=name": texts });
});

Deno.test("marks are never mistaken for the coordinates in CSV", () => {
  const marked = (marks) => new PointPattern({ x: [1, 2], y: [3, 4], marks });
  const copy = decodePoints(encodePoints(marked({ X: [8, 9] }), "csv"));
  deepStrictEqual(columnsOf(copy), { x: [1, 2], y: [3, 4], X: [8, 9] });
  assertRefuses(() => encodePoints(marked({ x: [8, 9], y: [8, 9] }), "csv"), /rename them/);
});

Deno.test("a bad path is refused with the mend, and leaves nothing behind", async () => {
  using folder = scratch({ "old.csv": "old" });
  await assertRejects(writePoints(folder.file("a.xlsx"), PATTERN), /"\.xlsx"/, /\.csv, \.geojson/);
  await assertRejects(writePoints(folder.file("none/a.csv"), PATTERN), /no folder .*none; create it/);
  await assertRejects(readPoints(folder.file("a.csv")), /no such file/);
  await assertRejects(readPoints(bytes("x,y")), /decode/);
  const clashing = new PointPattern({ x: [1, 2], y: [3, 4], marks: { x: [1, 2], y: [1, 2] } });
  await assertRejects(writePoints(folder.file("old.csv"), clashing), /Cannot write .*old\.csv/);
  deepStrictEqual([folder.names(), Deno.readTextFileSync(folder.file("old.csv"))], [["old.csv"], "old"]);
});

Deno.test("a write keeps the old file's mode, and goes through a link", unix, async () => {
  using folder = scratch({ "real.csv": "old" });
  Deno.chmodSync(folder.file("real.csv"), 0o600), Deno.symlinkSync("real.csv", folder.file("link.csv"));
  await writeImage(folder.file("link.csv"), PixelImage.fromRows([[1]]));
  match(Deno.readTextFileSync(folder.file("real.csv")), /^x,y,value/);
  strictEqual(Deno.statSync(folder.file("real.csv")).mode & 0o777, 0o600);
  ok(Deno.lstatSync(folder.file("link.csv")).isSymlink);
});

Deno.test("a process that is killed in mid-write leaves the old file whole", unix, async () => {
  const script = `import { writeFile } from "${SINK}";
    function* content() { yield new Uint8Array(3 << 20); Deno.kill(Deno.pid, "SIGKILL"); }
    await writeFile("map.tif", content());`;
  using folder = scratch({ "map.tif": "old", "main.js": script });
  await execute("deno", ["run", "-A", "main.js"], { cwd: folder.path });
  const partial = folder.names().find((name) => name.endsWith(".tmp"));
  strictEqual(Deno.statSync(folder.file(partial)).size, 3 << 20);
  strictEqual(Deno.readTextFileSync(folder.file("map.tif")), "old");
});

const WRITE_MAP = `import { PixelImage, writeImage } from "${MODULE}";
  const image = new PixelImage({ values: new Float64Array(1 << 20), nx: 1024, ny: 1024 });
  await writeImage("map.tif", image).catch((error) => console.log(error.code, error.message));`;

Deno.test("a write that runs out of room is refused, and leaves only the old file", unix, async () => {
  using folder = scratch({ "map.tif": "old", "main.js": WRITE_MAP });
  // A cap on the size of files fails a write part-way, as a full disk does, and needs no privilege.
  const capped = `trap "" XFSZ; ulimit -f 4096; exec "$0" run -A --no-code-cache main.js`;
  const env = { DENO_DIR: folder.file("cache") };
  const { stdout } = await execute("sh", ["-c", capped, Deno.execPath()], { cwd: folder.path, env });
  match(stdout, /^io-failure Cannot write map\.tif: /);
  deepStrictEqual([folder.names(), Deno.readTextFileSync(folder.file("map.tif"))], [[
    "cache",
    "main.js",
    "map.tif",
  ], "old"]);
});

Deno.test("a denied write names its flags, and access to the file alone is enough", async () => {
  using folder = scratch({ "map.tif": "old", "main.js": WRITE_MAP });
  const run = (...flags) => execute("deno", ["run", ...flags, "main.js"], { cwd: folder.path });
  match((await run()).stdout, /^permission-denied .*--allow-read=\. --allow-write=\./);
  strictEqual(Deno.readTextFileSync(folder.file("map.tif")), "old");
  strictEqual((await run("--allow-write=map.tif")).stdout, "");
  ok(Deno.statSync(folder.file("map.tif")).size > 8 << 20);
});
