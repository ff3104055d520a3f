/** The library's messages name options; on the command line the user needs the flags. */
import { flagName, FLAGS } from "./flags.ts";

const TWO_WORD_OPTIONS = Object.keys(FLAGS).filter((key) => /[A-Z]/.test(key)).join("|");

const REWRITES: readonly (readonly [RegExp, (all: string, ...parts: string[]) => string])[] = [
  [/configure\(\{ (\w+) \}\)/g, (_, key) => flagName(key)],
  [/\bset (outside|missing) to "(\w+)"/g, (_, key, value) => `pass --${key} ${value}`],
  [/\b(set|leave out) x and y\b/g, (_, verb) => `${verb} --x and --y`],
  [/\b(set|with|raise) (band|crs|decimal|encoding|sigma)(?=[ ,]|$)/g, (_, verb, key) => `${verb} --${key}`],
  [/\bsay the region's crs\b/g, () => "pass --region-crs"],
  [/\b(pass an?|higher|lower) (region|range)\b/gi, (_, words, key) => `${words} --${key}`],
  [/\bin different coordinate systems\b/g, (words) => `${words} (see --crs and --region-crs)`],
  [
    /\bproject it first, with toCrs\(\).*/g,
    () => 'name a projected system with --to-crs, such as "EPSG:27700"',
  ],
  [
    /\bpass it in covariates \(or, for a mark, as by\)/g,
    () => "pass it with --covariate (or, for types, --by)",
  ],
  [/\bquadrature: \{ nx, ny \}/g, () => "--quadrature"],
  [/\bstraussHard\b/g, () => "strauss-hard"],
  [new RegExp(`(?<= )(${TWO_WORD_OPTIONS})(?=[ ,:]|$)`, "g"), (_, key) => flagName(key)],
];

export function inFlagTerms(message: string): string {
  return REWRITES.reduce((text, [pattern, rewrite]) => text.replace(pattern, rewrite), message);
}
