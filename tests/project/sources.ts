import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/process.ts";

/** The files under a folder of the project whose names end in `ending`, as paths from the root. */
export function filesUnder(folder, ending) {
  const paths = readdirSync(join(ROOT, folder), { recursive: true }).filter((path) => path.endsWith(ending));
  return paths.map((path) => `${folder}/${path.replaceAll("\\", "/")}`).sort();
}

export const textOf = (path) => Deno.readTextFileSync(join(ROOT, path));

/** What a module imports or re-exports, statically or not. */
export function specifiersOf(path) {
  const code = textOf(path).replace(/\/\*[^]*?\*\//g, "");
  return Array.from(
    code.matchAll(/(?:\bfrom |\bimport\(|^import )"([^"\s]+)"(?=[;)]| with)/gm),
    (found) => found[1],
  );
}
