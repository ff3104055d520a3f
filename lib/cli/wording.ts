/** The library's messages name options; on the command line the user needs the flags. */
import { flagName, FLAGS } from "./flags.ts";

const TWO_WORD_OPTIONS = Object.keys(FLAGS).filter((key) => /[A-Z]/.test(key)).join("|");

const REWRITES: readonly (readonly [RegExp, (all: string, ...parts: string[]) => string])[] = [
  [/configure\(\{ (\w+) \}\)/g, (_, key) => flagName(key)],
  [/\bset (outside|missing) to "(\w+)"/g, (_, key, value) => `pass --${key} ${value}`],
  [new RegExp(`(?<= )(${TWO_WORD_OPTIONS})(?=[ ,:]|$)`, "g"), (_, key) => flagName(key)],
];

export function inFlagTerms(message: string): string {
  return REWRITES.reduce((text, [pattern, rewrite]) => text.replace(pattern, rewrite), message);
}
