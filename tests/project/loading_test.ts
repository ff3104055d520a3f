import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { libraryFileName } from "../../lib/ffi/locate.ts";
import { execute, ROOT, scratch, succeed } from "../support/process.ts";

const MODULE = pathToFileURL(join(ROOT, "mod.ts"));
const PREBUILT = join(ROOT, "native", "prebuilt");

/** Prints the code and message of what the first native call throws. */
const firstCall = (module) =>
  `import { Region } from "${module}";
try { Region.disc([0, 0], 1); } catch (error) { console.log(error.code, error.message); }`;

Deno.test("each platform has its own library name", () => {
  const names = ["linux", "darwin", "windows"].flatMap((os) =>
    ["x86_64", "aarch64"].map((arch) => libraryFileName({ os, arch }))
  );
  deepStrictEqual(names, [
    "linux-x86_64.so",
    "linux-aarch64.so",
    "darwin-x86_64.dylib",
    "darwin-aarch64.dylib",
    "windows-x86_64.dll",
    "windows-aarch64.dll",
  ]);
});

Deno.test("importing the module needs no permission and opens no library", async () => {
  using folder = scratch({
    "main.ts": `Deno.dlopen = () => Deno.exit(3);\nconsole.log(typeof (await import("${MODULE}")).density);`,
  });
  strictEqual((await succeed("deno", ["run", folder.file("main.ts")])).stdout, "function\n");
});

Deno.test("without the permission, the message gives the flag, and that flag is enough", async () => {
  using folder = scratch({ "main.ts": firstCall(MODULE) });
  const { stdout } = await succeed("deno", ["run", folder.file("main.ts")]);
  match(stdout, /^permission-denied /);
  const [flag] = stdout.match(/--allow-ffi=.*/);
  ok(flag.includes(PREBUILT), flag);
  strictEqual((await succeed("deno", ["run", flag, folder.file("main.ts")])).stdout, "");
});

Deno.test("an unbuilt, broken or stale library gives the command that mends it", async () => {
  using copy = scratch({ "main.ts": firstCall("./mod.ts") });
  for (const name of ["lib", "mod.ts"]) cpSync(join(ROOT, name), copy.file(name), { recursive: true });
  const refusal = async () =>
    (await execute("deno", ["run", "--allow-ffi", "main.ts"], { cwd: copy.path })).stdout;
  match(await refusal(), /^library-missing .*deno task build/);

  const name = libraryFileName(Deno.build), library = copy.file(`native/prebuilt/${name}`);
  Deno.mkdirSync(copy.file("native/prebuilt"), { recursive: true });
  Deno.writeTextFileSync(library, "not a library");
  match(await refusal(), /^library-missing .*deno task build/);

  Deno.copyFileSync(join(PREBUILT, name), library);
  const table = copy.file("lib/ffi/symbols.ts"), source = Deno.readTextFileSync(table);
  for (
    const [old, newer] of [["VERSION = ", "VERSION = 1 + "], [
      "symbols = {",
      "symbols = { pf_new: { parameters: [], result: 'void' },",
    ]]
  ) {
    Deno.writeTextFileSync(table, source.replace(old, newer));
    match(await refusal(), /^library-stale .*deno task build/);
  }
});

Deno.test("a script needs the library's folder and its own files, and nothing else", async () => {
  using folder = scratch({
    "points.csv": "lon,lat\n10,50\n10.01,50.02\n10.03,50.01\n",
    "main.ts": `import * as pf from "${MODULE}";
const map = pf.density(await pf.readPoints("points.csv"), { sigma: 500, grid: 16 });
await pf.writeImage("map.tif", map);
await pf.writeFigure("map.png", pf.plotImage(map));`,
  });
  const access = [`--allow-ffi=${PREBUILT}`, "-R=points.csv", "-W=map.tif,map.png"];
  await succeed("deno", ["run", ...access, "main.ts"], { cwd: folder.path });
  deepStrictEqual(folder.names(), ["main.ts", "map.png", "map.tif", "points.csv"]);
});
