/** Turns the words of a command line into a request. */
import { parseArgs } from "node:util";
import { show } from "../checks.ts";
import { ADAPTIVE, type Command, COMMANDS, flagsOf } from "./commands.ts";
import { type Flag, type FlagKey, flagName, FLAGS, type Flags } from "./flags.ts";
import { spelling } from "./help.ts";
import { nearest, UsageError } from "./usage.ts";

export type Request =
  | { readonly kind: "version" }
  | { readonly kind: "help"; readonly name?: string }
  | { readonly kind: "run"; readonly name: string; readonly input: string; readonly flags: Flags };

const ENTRIES = Object.entries(FLAGS) as [FlagKey, Flag][];
const KEYS = new Map(ENTRIES.map(([key]) => [flagName(key), key]));
const SYNTAX = Object.fromEntries(ENTRIES.map(([key, { read, short }]) => [
  flagName(key).slice(2),
  { type: read ? "string" as const : "boolean" as const, ...(short && { short }) },
]));

/** What other tools call our flags. */
const SYNONYMS: ReadonlyMap<string, FlagKey> = new Map([
  ["--bandwidth", "sigma"],
  ["--bw", "sigma"],
  ["--radius", "sigma"],
  ["--boundary", "region"],
  ["--window", "region"],
  ["--resolution", "pixelSize"],
  ["--epsg", "crs"],
  ["--formula", "trend"],
]);

/** No flag of the first list goes with one of the second. */
const CONFLICTS: readonly (readonly [readonly FlagKey[], readonly FlagKey[]])[] = [
  [["grid"], ["pixelSize"]],
  [["share"], ["above"]],
  [["sigma"], ["covariance", "h0"]],
  [["bandwidths"], ["sigma", "h0", "pilotSigma", "trim"]],
  [ADAPTIVE, ["adjust", "covariance", "kernel", "method", "se"]],
];

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  const names = Object.keys(COMMANDS), near = nearest(name, names);
  const mend = near ? `did you mean ${near}?` : `start with one of ${names.join(", ")}`;
  throw new UsageError(`Unknown command ${show(name)}: ${mend}`);
}

function unknownFlag(typed: string, name: string, known: readonly FlagKey[]): UsageError {
  const names = known.map(flagName), synonym = SYNONYMS.get(typed), key = KEYS.get(typed);
  const near = synonym && known.includes(synonym)
    ? flagName(synonym).slice(2)
    : nearest(typed.replace(/^-+/, ""), names.map((flag) => flag.slice(2)));
  const guess = near ? `: did you mean --${near}?` : "";
  if (key === undefined) return new UsageError(`Unknown flag ${show(typed)}${guess}`);
  const owners = Object.keys(COMMANDS).filter((other) => flagsOf(COMMANDS[other]).includes(key));
  return new UsageError(`${name} does not take ${typed}, which is for ${owners.join(", ")}${guess}`);
}

function readValue(key: FlagKey, text: string | undefined, inline: boolean | undefined): unknown {
  const { read }: Flag = FLAGS[key], flag = flagName(key);
  if (read === undefined) {
    if (text === undefined) return true;
    throw new UsageError(`${flag} takes no value, but has ${show(text)}`);
  }
  if (text !== undefined && (inline || !text.startsWith("--"))) return read(text, flag);
  throw new UsageError(`${flag} needs a value: ${spelling(key)}`);
}

function checkTogether(name: string, flags: Flags): void {
  const given = (key: FlagKey): boolean => flags[key] !== undefined;
  const lacking = (COMMANDS[name].required ?? []).filter((keys) => !keys.some(given));
  if (lacking.length > 0) {
    throw new UsageError(
      `${name} needs ${lacking.map((keys) => keys.map(spelling).join(" or ")).join(", and ")}`,
    );
  }
  for (const lists of CONFLICTS) {
    const [one, other] = lists.map((keys) => keys.find(given));
    if (one && other) {
      throw new UsageError(`${flagName(one)} and ${flagName(other)} do not go together: leave one out`);
    }
  }
}

function parseRun(name: string, words: readonly string[]): Request {
  const command = commandNamed(name), known = flagsOf(command);
  const { tokens } = parseArgs({ args: [...words], options: SYNTAX, strict: false, tokens: true });
  if (words.includes("--help") || words.includes("-h")) return { kind: "help", name };
  const inputs: string[] = [], flags: Partial<Record<FlagKey, unknown>> = {};
  for (const token of tokens) {
    if (token.kind === "positional") inputs.push(token.value);
    if (token.kind !== "option") continue;
    const word = words[token.index].split("=")[0], key = KEYS.get(`--${token.name}`);
    // `-out` would otherwise be `-o ut`, and `-x` would be `--x`.
    const spelled = key &&
      (word === flagName(key) || words[token.index] === `-${(FLAGS[key] as Flag).short}`);
    if (!spelled || !known.includes(key)) throw unknownFlag(word, name, known);
    const value = readValue(key, token.value, token.inlineValue);
    if ((FLAGS[key] as Flag).repeats) ((flags[key] ??= []) as unknown[]).push(value);
    else if (value === true || flags[key] === undefined) flags[key] = value;
    else throw new UsageError(`${flagName(key)} is given twice: keep one`);
  }
  if (inputs.length !== 1) {
    const found = inputs.length === 0 ? "none" : show(inputs);
    throw new UsageError(`${name} takes one file (${command.input}), but has ${found}`);
  }
  checkTogether(name, flags as Flags);
  // Deno opens /dev/stdin only with all permissions.
  return { kind: "run", name, input: inputs[0] === "/dev/stdin" ? "-" : inputs[0], flags: flags as Flags };
}

export function parseCommandLine(words: readonly string[]): Request {
  // `deno task cli -- density` passes the dashes on.
  const [first, ...rest] = words[0] === "--" ? words.slice(1) : words;
  if (first === undefined) throw new UsageError(`Name a command: ${Object.keys(COMMANDS).join(", ")}`);
  if (first === "--version" || first === "-V") return { kind: "version" };
  if (!["help", "--help", "-h"].includes(first)) return parseRun(first, rest);
  if (rest.length > 0) commandNamed(rest[0]);
  return { kind: "help", name: rest[0] };
}
