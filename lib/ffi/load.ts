/** Opens the native library, or says what to do about it. */
import { fileURLToPath } from "node:url";
import { LibraryError } from "../errors.ts";
import { embeddedUrl, libraryFileName, libraryUrl } from "./locate.ts";
import { INTERFACE_VERSION, type Native, symbols } from "./symbols.ts";

async function download(): Promise<Uint8Array> {
  const { default: packed } = await import(embeddedUrl().href);
  const gzipped = new Blob([Uint8Array.fromBase64(packed)]).stream();
  return await new Response(gzipped.pipeThrough(new DecompressionStream("gzip"))).bytes();
}

// `dlopen` takes only files, so over the network the library comes as a module. It is fetched now,
// because computing is synchronous; a failure waits for the first call that needs it.
const remote = import.meta.url.startsWith("file:")
  ? undefined
  : await download().catch((cause) => ({ cause }));

const REBUILD = import.meta.url.includes("/node_modules/")
  ? `install a package built for ${Deno.build.os} on ${Deno.build.arch}, or install from git, which builds it`
  : "run `deno task build` in pointfield's folder";

function stale(cause?: unknown): LibraryError {
  const message = `The native library is from another version of pointfield: ${REBUILD}`;
  return new LibraryError("library-stale", message, { cause });
}

function denied(flags: string, cause: unknown): LibraryError {
  const message = `pointfield may not load its native library: run with ${flags}`;
  return new LibraryError("permission-denied", message, { cause });
}

function open(library: string | URL): Native {
  let entries: Native;
  try {
    entries = Deno.dlopen(library, symbols).symbols as unknown as Native;
  } catch (cause) {
    if (cause instanceof Deno.errors.NotCapable) throw cause;
    if (/register symbol/i.test(String(cause))) throw stale(cause);
    const path = typeof library === "string" ? library : fileURLToPath(library);
    const reason = (cause as Error).message.split(": ").at(-1)!.trim();
    const message = `Cannot open the native library ${path} (${reason}): ${REBUILD}`;
    throw new LibraryError("library-missing", message, { cause });
  }
  if (entries.pf_interface_version() !== INTERFACE_VERSION) throw stale();
  return entries;
}

function openLocal(): Native {
  try {
    return open(libraryUrl());
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotCapable)) throw cause;
    throw denied(`--allow-ffi=${fileURLToPath(new URL(".", libraryUrl()))}`, cause);
  }
}

/** Writes the library into a new temporary folder, opens it and removes the folder. */
function openDownloaded(library: Uint8Array): Native {
  let folder: string | undefined;
  try {
    folder = Deno.makeTempDirSync({ prefix: "pointfield-" });
    const path = `${folder}/${libraryFileName(Deno.build)}`;
    Deno.writeFileSync(path, library);
    return open(path);
  } catch (cause) {
    if (cause instanceof LibraryError) throw cause;
    if (cause instanceof Deno.errors.NotCapable) {
      throw denied(
        "--allow-write=TMP --allow-ffi=TMP, where TMP is the temporary folder, such as /tmp",
        cause,
      );
    }
    const message = `Cannot unpack the native library (${cause}): set TMPDIR to a folder with room for it`;
    throw new LibraryError("library-missing", message, { cause });
  } finally {
    // Windows keeps a library's file while it is open.
    if (folder && Deno.build.os !== "windows") Deno.removeSync(folder, { recursive: true });
  }
}

export function loadLibrary(): Native {
  if (remote === undefined) return openLocal();
  if (remote instanceof Uint8Array) return openDownloaded(remote);
  const url = embeddedUrl();
  const message = `Cannot fetch the native library ${url}: run with --allow-import=${url.host}, ` +
    `and serve a copy of pointfield in which \`deno task build\` has run on this platform`;
  throw new LibraryError("library-missing", message, { cause: remote.cause });
}
