/** Makes `dist/`, the npm package's content. Deno strips no types inside node_modules, so it is JavaScript. */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

const ROOT = new URL("..", import.meta.url);
const SHEBANG = "#!/usr/bin/env -S deno run --allow-ffi --allow-read --allow-write\n";
const PREBUILT = join("native", "prebuilt");

function filesUnder(folder: string, name: RegExp): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => name.test(path)).map((path) => join(folder, path));
}

function forNodeModules(path: string): string {
  // A type that is inferred is named by its module's absolute URL.
  const toRoot = "./" + "../".repeat(path.split(sep).length - 2);
  return readFileSync(path, "utf8")
    .replaceAll(`import("${ROOT}`, `import("${toRoot}`)
    .replace(/^\/\/\/ <amd-module.*\n/gm, "") // It holds the path of this checkout.
    .replace(/^\/\/ @ts-types=.*\n/gm, "")
    .replace(/((?:from |import ?\(?)"\.\.?\/[^"]*)\.ts"/g, '$1.js"')
    .replace(/"npm:(@?[^@"]+)@[^/"]+/g, '"$1');
}

Deno.chdir(ROOT);
rmSync("dist", { recursive: true, force: true });
const { success } = await new Deno.Command(Deno.execPath(), {
  args: [
    "transpile",
    "--quiet",
    "--declaration",
    "--outdir",
    "dist",
    "mod.ts",
    ...filesUnder("lib", /\.ts$/),
  ],
}).spawn().status;
if (!success) Deno.exit(1);

for (const path of filesUnder("dist", /\.(js|ts)$/)) {
  const head = path === join("dist", "lib", "cli", "main.js") ? SHEBANG : "";
  writeFileSync(path, head + forNodeModules(path));
}
mkdirSync(join("dist", PREBUILT), { recursive: true });
for (const path of filesUnder(PREBUILT, /\.(so|dylib|dll)$/)) copyFileSync(path, join("dist", path));
