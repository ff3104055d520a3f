/** What kind of refusal an error is. Codes are stable: later releases may add some, and remove none. */
export type ErrorCode =
  | "wrong-type"
  | "out-of-range"
  | "wrong-length"
  | "unknown-name"
  | "missing-argument"
  | "conflicting-arguments"
  | "invalid-argument"
  | "invalid-geometry"
  | "points-outside"
  | "grid-mismatch"
  | "invalid-formula"
  | "unknown-crs"
  | "file-not-found"
  | "permission-denied"
  | "io-failure"
  | "malformed-file"
  | "unsupported"
  | "too-large"
  | "no-solution"
  | "divergent"
  | "callback-failed"
  | "library-missing"
  | "library-stale"
  | "internal";

/** Every refusal. Its message names the argument, the value and the mend. */
export class PointfieldError extends Error {
  /** The class's name, for printing. */
  override name = "PointfieldError";
  /** The kind of refusal, for programs to test. */
  readonly code: ErrorCode;

  /** Makes an error of the given kind. */
  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** An argument or option that cannot be used as given. */
export class ArgumentError extends PointfieldError {
  /** The class's name, for printing. */
  override name = "ArgumentError";
}

/** A file, or the bytes of one, that cannot be read or written. */
export class FileError extends PointfieldError {
  /** The class's name, for printing. */
  override name = "FileError";
}

/** A job past a stated limit, or past the memory that is left. */
export class LimitError extends PointfieldError {
  /** The class's name, for printing. */
  override name = "LimitError";
}

/** A well-formed question without an answer, such as a divergent moment or a fit with no maximum. */
export class ComputationError extends PointfieldError {
  /** The class's name, for printing. */
  override name = "ComputationError";
}

/** The native library is missing, stale or not permitted, or has failed. */
export class LibraryError extends PointfieldError {
  /** The class's name, for printing. */
  override name = "LibraryError";
}
