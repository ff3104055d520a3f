/** Reading a file or standard input, block by block or whole. */
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { badArgument } from "../checks.ts";
import { allocate } from "../ffi/call.ts";
import { fileFailure } from "./failures.ts";

/** A file's path, or its `file:` URL. */
export type FilePath = string | URL;

export const STANDARD_INPUT: unique symbol = Symbol("standard input");

export type Input = FilePath | typeof STANDARD_INPUT;

/** Small enough to stay in the processor's cache between being read and being parsed. */
export const BLOCK_BYTES = 2 << 20;

export function checkedPath(path: unknown): string {
  if (typeof path === "string" && path.startsWith("file://") && URL.canParse(path)) path = new URL(path);
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  if (typeof path === "string" && path !== "" && !/^https?:\/\/|\0/.test(path)) return path;
  const expected =
    "the path of a local file; for bytes, use the functions whose names begin with decode or encode";
  throw badArgument("path", path instanceof URL ? path.href : path, expected);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = allocate(Uint8Array, parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** An open input. Close it with `using`. */
export class Source {
  /** The first block, by which the format is told. */
  first: Uint8Array = new Uint8Array(0);
  /** The length in bytes, or 0 if it is unknown. */
  size = 0;
  readonly #file: Pick<Deno.FsFile, "read" | "close">;

  private constructor(readonly name: string, file: Pick<Deno.FsFile, "read" | "close">) {
    this.#file = file;
  }

  static async open(input: Input): Promise<Source> {
    const name = input === STANDARD_INPUT ? "standard input" : checkedPath(input);
    let source: Source | undefined;
    try {
      if (input === STANDARD_INPUT) {
        source = new Source(name, { read: (into) => Deno.stdin.read(into), close() {} });
      } else {
        const file = await Deno.open(name);
        source = new Source(name, file);
        source.size = (await file.stat()).size;
      }
      source.first = await source.#fill(new Uint8Array(BLOCK_BYTES));
      return source;
    } catch (cause) {
      source?.[Symbol.dispose]();
      throw fileFailure(cause, "read", name);
    }
  }

  /** Reads until `buffer` is full or the input ends. */
  async #fill(buffer: Uint8Array): Promise<Uint8Array> {
    let length = 0;
    try {
      for (
        let count;
        length < buffer.length && (count = await this.#file.read(buffer.subarray(length))) !== null;
      ) {
        length += count;
      }
    } catch (cause) {
      throw fileFailure(cause, "read", this.name);
    }
    return buffer.subarray(0, length);
  }

  /** Each block, and whether it is the last. It is valid until the next, which is read meanwhile. */
  async *blocks(): AsyncGenerator<[block: Uint8Array, last: boolean]> {
    let block = this.first, spare: Uint8Array | undefined;
    while (block.length === BLOCK_BYTES) {
      const next = this.#fill(spare ?? new Uint8Array(BLOCK_BYTES));
      // If the caller stops early, nobody waits for this read.
      next.catch(() => {});
      yield [block, false];
      [spare, block] = [block, await next];
    }
    yield [block, true];
  }

  /** All of it. `checkSize` may refuse a length before it is read. */
  async bytes(checkSize?: (size: number) => void): Promise<Uint8Array> {
    checkSize?.(this.size);
    if (this.first.length < BLOCK_BYTES) return this.first;
    const known = allocate(Uint8Array, Math.max(this.size, BLOCK_BYTES));
    known.set(this.first);
    let length = BLOCK_BYTES + (await this.#fill(known.subarray(BLOCK_BYTES))).length;
    const parts: Uint8Array[] = [known.subarray(0, length)];
    for (let part; (part = await this.#fill(new Uint8Array(BLOCK_BYTES))).length > 0; parts.push(part)) {
      checkSize?.(length += part.length);
    }
    return parts.length === 1 ? parts[0] : concatenate(parts);
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}

/** The path of the file beside `path` that has another extension. */
export function siblingPath(path: string, extension: string): string {
  return `${path.slice(0, path.length - extname(path).length)}.${extension}`;
}

/** The bytes of that file, with its extension in either letter case, if it exists. */
export async function readSibling(path: string, extension: string): Promise<Uint8Array | undefined> {
  const spellings = [extension, extension.toUpperCase()].map((spelling) => siblingPath(path, spelling));
  if (/\.[A-Z]+$/.test(path)) spellings.reverse();
  for (const sibling of spellings) {
    try {
      return await Deno.readFile(sibling);
    } catch (cause) {
      const isAbsent = cause instanceof Deno.errors.NotFound ||
        (cause instanceof Deno.errors.NotCapable && sibling === spellings[1]);
      if (!isAbsent) throw fileFailure(cause, "read", sibling);
    }
  }
}
