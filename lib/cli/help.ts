/** The text of `--help`, made from the tables of commands and flags. */
import { COMMANDS, flagsOf } from "./commands.ts";
import { type Flag, type FlagKey, flagName, FLAGS } from "./flags.ts";
import { aligned } from "./terminal.ts";

const WIDTH = 100;

const FILES = [
  ["POINTS", ".csv, .tsv, .geojson, .shp, or - for a table on standard input"],
  ["REGION", ".geojson, .shp"],
  ["RASTER", ".tif, .asc"],
];

/** A flag as it is typed, such as `--out FILE`. */
export function spelling(key: FlagKey): string {
  const { value }: Flag = FLAGS[key];
  return value ? `${flagName(key)} ${value}` : flagName(key);
}

function wrapped(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

export function overview(): string {
  return [
    "pointfield turns located events into maps and models.",
    "Usage: pointfield COMMAND FILE [FLAGS]\n       pointfield COMMAND --help\n       pointfield --version",
    `Commands:\n${aligned(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]), "  ")}`,
    `Files:\n${aligned(FILES, "  ")}`,
    `Example:\n  pointfield density ${COMMANDS.density.example}`,
    "Exit status: 0 when done, 1 for a refusal, 2 for wrong usage.",
  ].join("\n\n");
}

export function commandHelp(name: string): string {
  const command = COMMANDS[name];
  const label = (key: FlagKey): string => {
    const { short }: Flag = FLAGS[key];
    return `  ${short ? `-${short}, ` : ""}${spelling(key)}  `;
  };
  const indent = Math.max(...flagsOf(command).map((key) => label(key).length));
  const line = (key: FlagKey): string => {
    const { help, repeats }: Flag = FLAGS[key];
    return label(key).padEnd(indent) +
      wrapped((command.help?.[key] ?? help) + (repeats ? "; may repeat" : ""), indent);
  };
  const required = (command.required ?? []).map((keys) =>
    keys.length > 1 ? `(${keys.map(spelling).join(" | ")})` : spelling(keys[0])
  );
  return [
    `${command.summary}.`,
    ["Usage: pointfield", name, command.input, ...required, "[FLAGS]"].join(" "),
    aligned(FILES.filter(([kind]) => command.input.includes(kind)), "  "),
    ...Object.entries(command.sections).map(([heading, keys]) => `${heading}:\n${keys.map(line).join("\n")}`),
    `Example:\n  pointfield ${name} ${command.example}`,
  ].join("\n\n");
}
