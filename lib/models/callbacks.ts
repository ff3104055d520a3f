/** The refusals for a user's function that misbehaves. */
import { show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";

export function callbackThrew(name: string, where: string, cause: unknown): ArgumentError {
  const reason = cause instanceof Error ? cause.message : show(cause);
  return new ArgumentError("callback-failed", `${name} threw at ${where}: ${reason}`, { cause });
}

export function callbackReturned(
  name: string,
  where: string,
  value: unknown,
  expected: string,
): ArgumentError {
  return new ArgumentError(
    "callback-failed",
    `${name} returned ${show(value)} at ${where}: return ${expected}`,
  );
}
