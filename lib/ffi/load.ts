/** Opens the native library, or says what to do about it. */
import { fileURLToPath } from "node:url";
import { LibraryError } from "../errors.ts";
import { libraryUrl } from "./locate.ts";
import { INTERFACE_VERSION, type Native, symbols } from "./symbols.ts";

function stale(cause?: unknown): LibraryError {
  const message = "The native library is from another version of pointfield: run `deno task build`";
  return new LibraryError("library-stale", message, { cause });
}

function explain(cause: unknown, url: URL): LibraryError {
  if (cause instanceof Deno.errors.NotCapable) {
    const folder = fileURLToPath(new URL(".", url));
    const message = `pointfield may not load its native library: run with --allow-ffi=${folder}`;
    return new LibraryError("permission-denied", message, { cause });
  }
  if (/symbol/i.test(String(cause))) return stale(cause);
  const message = `Cannot open the native library ${fileURLToPath(url)}: run \`deno task build\``;
  return new LibraryError("library-missing", message, { cause });
}

export function loadLibrary(): Native {
  const url = libraryUrl();
  let entries: Native;
  try {
    entries = Deno.dlopen(url, symbols).symbols as unknown as Native;
  } catch (cause) {
    throw explain(cause, url);
  }
  if (entries.pf_interface_version() !== INTERFACE_VERSION) throw stale();
  return entries;
}
