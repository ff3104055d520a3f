/** Compiles the native library and puts it where `lib/ffi` looks for it. */
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { embeddedUrl, libraryUrl } from "../lib/ffi/locate.ts";

/** Runs Cargo, which alone knows where its settings send the library, and gives that path. */
async function compile(): Promise<string> {
  const cargo = new Deno.Command("cargo", {
    args: ["build", "--release", "--message-format=json-render-diagnostics"],
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    stderr: "inherit",
  });
  let result: Deno.CommandOutput;
  try {
    result = await cargo.output();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    console.error("Building pointfield needs Rust, and cargo is not on the PATH: see https://rustup.rs");
    Deno.exit(1);
  }
  if (!result.success) Deno.exit(result.code);
  return new TextDecoder().decode(result.stdout).trim().split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ reason, target }) => reason === "compiler-artifact" && target.name === "pointfield")
    .flatMap(({ filenames }): string[] => filenames)
    .find((path) => /\.(so|dylib|dll)$/.test(path))!;
}

/** Overwriting in place would crash a process that has the old library open. */
function replace(target: URL, bytes: Uint8Array): void {
  const temporary = new URL(`${target}.${Deno.pid}`);
  Deno.mkdirSync(new URL(".", target), { recursive: true });
  Deno.writeFileSync(temporary, bytes);
  Deno.renameSync(temporary, target);
}

const library = readFileSync(await compile());
const [plain, embedded] = [libraryUrl(), embeddedUrl()];
if (!(existsSync(embedded) && existsSync(plain) && library.equals(readFileSync(plain)))) {
  const packed = gzipSync(library, { level: 1 }).toString("base64");
  replace(embedded, new TextEncoder().encode(`export default "${packed}";\n`));
  replace(plain, library);
}
