/** Errors that name the file. */
import { dirname } from "node:path";
import { FileError, LibraryError, PointfieldError } from "../errors.ts";

/** The refusal of a file's content. `cause` follows the words "Cannot read FILE:". */
export function malformed(cause: string): FileError {
  return new FileError("malformed-file", cause);
}

export function unsupported(cause: string): FileError {
  return new FileError("unsupported", cause);
}

export function truncated(what: string): FileError {
  return malformed(`it is truncated or corrupt (${what}): copy or export it again`);
}

function systemFailure(cause: Error, action: "read" | "write", path: string): FileError {
  const { NotCapable, NotFound, PermissionDenied, IsADirectory } = Deno.errors;
  const refuse = (code: FileError["code"], text: string): FileError =>
    new FileError(code, `Cannot ${action} ${path}: ${text}`, { cause });
  if (cause instanceof NotCapable) {
    const folder = dirname(path);
    return refuse(
      "permission-denied",
      `run with ${
        action === "read" ? `--allow-read=${path}` : `--allow-read=${folder} --allow-write=${folder}`
      }`,
    );
  }
  if (cause instanceof NotFound) {
    return refuse(
      "file-not-found",
      action === "read"
        ? "there is no such file; check the path"
        : `there is no folder ${dirname(path)}; create it first`,
    );
  }
  if (cause instanceof PermissionDenied) {
    return refuse(
      "permission-denied",
      "permission is denied; check who owns it, and close any program that has it open",
    );
  }
  if (cause instanceof IsADirectory) return refuse("io-failure", "it is a folder; name a file");
  return refuse("io-failure", cause.message.replace(/ \(os error.*/s, ""));
}

const named = new WeakSet<Error>();

/** What a call of Deno's file functions threw, as a refusal. */
export function fileFailure(cause: unknown, action: "read" | "write", path: string): unknown {
  if (!(cause instanceof Error) || cause instanceof PointfieldError) return cause;
  const failure = systemFailure(cause, action, path);
  named.add(failure);
  return failure;
}

/** A refusal with the file's name put before it, once. */
export function aboutFile(error: unknown, action: "read" | "write", name: string): unknown {
  if (!(error instanceof PointfieldError) || error instanceof LibraryError || named.has(error)) return error;
  const cause = error.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  const Kind = error.constructor as typeof PointfieldError;
  const failure = new Kind(error.code, `Cannot ${action} ${name}: ${cause}`, { cause: error.cause });
  named.add(failure);
  return failure;
}

/** What every reader takes. */
export interface WarningOptions {
  /** Called with each thing to beware of, such as skipped rows. Default: print it to standard error. */
  onWarning?: (message: string) => void;
}

export type Warn = (message: string | undefined) => void;

/** Passes on warnings about the file `name`. */
export function warner(name: string, { onWarning = console.warn }: WarningOptions): Warn {
  return (message) => message === undefined ? undefined : onWarning(`In ${name}, ${message}`);
}
