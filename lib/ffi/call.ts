/** Calling the native library: its entries, and its statuses as errors. */
import {
  ArgumentError,
  ComputationError,
  FileError,
  LibraryError,
  LimitError,
  type PointfieldError,
} from "../errors.ts";
import { settings } from "../settings.ts";
import { loadLibrary } from "./load.ts";
import type { Native } from "./symbols.ts";

let entries: Native | undefined;
let appliedThreads: number | undefined;

/** The native entries. The first call opens the library. */
export function native(): Native {
  entries ??= loadLibrary();
  if (settings.threads !== undefined && settings.threads !== appliedThreads) {
    appliedThreads = settings.threads;
    check(entries.pf_set_threads(settings.threads));
  }
  return entries;
}

function lastError(): PointfieldError {
  const status = native().pf_error_status();
  const message = takeText(native().pf_error_message());
  // The numbers are those of `Error::status` in `native/src/error.rs`.
  switch (status) {
    case 1:
      return new ArgumentError("invalid-argument", message);
    case 2:
      return new FileError("malformed-file", message);
    case 3:
      return new FileError("unsupported", message);
    case 4:
      return new LimitError("too-large", message);
    case 5:
      return new ComputationError("no-solution", message);
    default:
      return new LibraryError(
        "internal",
        `pointfield failed inside (${message}): please report it with the input`,
      );
  }
}

/** Throws the error behind a status other than 0. */
export function check(status: number): void {
  if (status !== 0) throw lastError();
}

/** Throws the error behind a null handle. Free the handle in a `finally`. */
export function checkHandle(handle: Deno.PointerValue): Deno.PointerObject {
  if (handle === null) throw lastError();
  return handle;
}

/** A zeroed array whose length comes from input, or a refusal if there is no memory for it. */
export function allocate<List>(Type: new (length: number) => List, length: number): List {
  try {
    return new Type(length);
  } catch (cause) {
    const message =
      `Cannot allocate ${length} values: use a coarser grid or fewer points, or free some memory`;
    throw new LimitError("too-large", message, { cause });
  }
}

/** Copies out and frees a native `Vec<u8>`. */
export function takeBytes(result: Deno.PointerValue): Uint8Array<ArrayBuffer> {
  const handle = checkHandle(result);
  let bytes = new Uint8Array(0);
  try {
    bytes = allocate(Uint8Array, Number(native().pf_bytes_length(handle)));
  } finally {
    check(native().pf_bytes_take(handle, bytes, bytes.length));
  }
  return bytes;
}

/** As `takeBytes`, for UTF-8 text. */
export function takeText(result: Deno.PointerValue): string {
  return new TextDecoder().decode(takeBytes(result));
}
