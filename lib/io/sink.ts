/** Writing a file so that a failure leaves the old one whole. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileFailure } from "./failures.ts";
import { concatenate } from "./source.ts";

/** A file's content in pieces, so that a large one need not be held at once. */
export type Content = Iterable<Uint8Array | string>;

const BUFFER_BYTES = 1 << 20;

const encoder = new TextEncoder();

function* piecesOf(content: Content): Generator<Uint8Array> {
  for (const piece of content) yield typeof piece === "string" ? encoder.encode(piece) : piece;
}

export function bytesOf(content: Content): Uint8Array<ArrayBuffer> {
  return concatenate(Array.from(piecesOf(content)));
}

/** Writes to an open file or to standard output, gathering small pieces. */
export async function writeContent(
  file: { write(bytes: Uint8Array): Promise<number> },
  content: Content,
): Promise<void> {
  const writeAll = async (bytes: Uint8Array): Promise<void> => {
    for (let at = 0; at < bytes.length;) at += await file.write(bytes.subarray(at));
  };
  const buffer = new Uint8Array(BUFFER_BYTES);
  let length = 0;
  for (const piece of piecesOf(content)) {
    if (length + piece.length > BUFFER_BYTES) await writeAll(buffer.subarray(0, length)), length = 0;
    if (piece.length > BUFFER_BYTES) await writeAll(piece);
    else buffer.set(piece, length), length += piece.length;
  }
  await writeAll(buffer.subarray(0, length));
}

function mayRenameIn(folder: string): boolean {
  return (["read", "write"] as const).every((name) =>
    Deno.permissions.querySync({ name, path: folder }).state === "granted"
  );
}

async function unless<Result>(
  Expected: new () => Error,
  attempt: Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (!(error instanceof Expected)) throw error;
  }
}

/** Writes a temporary file and renames it to `path`. Gives false, with nothing done, where that cannot work. */
async function replace(path: string, content: Content): Promise<boolean> {
  if (!mayRenameIn(dirname(path))) return false;
  const old = await unless(Deno.errors.NotFound, Deno.lstat(path));
  if (old?.isSymlink) {
    const target = await unless(Deno.errors.NotFound, Deno.realPath(path));
    return target !== undefined && replace(target, content);
  }
  if (old && !old.isFile) return false;
  // A rename would get past the protection of a read-only file.
  if (old) (await Deno.open(path, { write: true })).close();
  const temporary = join(dirname(path), `.pointfield-${crypto.randomUUID()}.tmp`);
  const file = await unless(
    Deno.errors.PermissionDenied,
    Deno.open(temporary, { write: true, createNew: true }),
  );
  if (!file) return false;
  try {
    try {
      if (old?.mode && Deno.build.os !== "windows") await Deno.chmod(temporary, old.mode & 0o777);
      await writeContent(file, content);
    } finally {
      file.close();
    }
    await Deno.rename(temporary, path);
    return true;
  } catch (error) {
    await Deno.remove(temporary).catch(() => {});
    throw error;
  }
}

/** Writes by renaming where it has access to the folder, and otherwise in one go once all bytes are made. */
export async function writeFile(path: string, content: Content): Promise<void> {
  try {
    if (!await replace(path, content)) await Deno.writeFile(path, bytesOf(content));
  } catch (cause) {
    throw fileFailure(cause, "write", path);
  }
}

/** Whether there is a file at `path`, as far as permissions let us see. */
export function exists(path: string): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "granted" && existsSync(path);
}

/** Removes a file that must not outlive the one that it described. */
export async function removeStale(path: string): Promise<void> {
  if (Deno.permissions.querySync({ name: "write", path }).state !== "granted") return;
  await unless(Deno.errors.NotFound, Deno.remove(path)).catch((cause) => {
    throw fileFailure(cause, "write", path);
  });
}
