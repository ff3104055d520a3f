import { COMMANDS, flagsOf } from "../../lib/cli/commands.ts";
import { flagName, FLAGS } from "../../lib/cli/flags.ts";
import { parseCommandLine } from "../../lib/cli/parse.ts";
import { UsageError } from "../../lib/cli/usage.ts";
import { ArgumentError } from "../../mod.ts";

const PIECES = [
  ..."- -- = , x × : / % . e km m2 0 1 -1 1.5 1e308 1e999 1e-320 NaN Infinity 0x10 ppl none left a=b".split(
    " ",
  ),
  ..."__proto__ constructor toString -o -h -q --x strauss: multi-strauss:a/b= piecewise:".split(" "),
  ...["", " ", "\n", "\0", "\ud800", "9".repeat(5000), "a".repeat(5000)],
];

/** A command's own example, with words added, dropped and spoiled. */
export function commandLine({ pick, integer }) {
  const name = pick(Object.keys(COMMANDS)), words = [name, ...COMMANDS[name].example.match(/"[^"]*"|\S+/g)];
  const noise = () => Array.from({ length: integer(1, 3) }, () => pick(PIECES)).join("");
  const changes = [
    () => words.push(flagName(pick(flagsOf(COMMANDS[name]))), noise()),
    () => words.push(`${flagName(pick(Object.keys(FLAGS)))}=${noise()}`),
    (at) => words.splice(at, 1),
    (at) => words.splice(at, 0, noise()),
    (at) => words[at] = (words[at] ?? "").slice(0, integer(0, 8)) + noise(),
  ];
  for (let count = integer(0, 3); count > 0; count--) pick(changes)(integer(0, words.length));
  try {
    parseCommandLine(words);
  } catch (error) {
    throw error instanceof UsageError ? new ArgumentError("invalid-argument", error.message) : error;
  }
}
