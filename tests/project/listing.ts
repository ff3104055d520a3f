/** Prints all that is promised to users, a line for each name, member, choice and flag. */
import { COMMANDS, flagsOf } from "../../lib/cli/commands.ts";
import { flagName } from "../../lib/cli/flags.ts";
import { succeed } from "../support/process.ts";

/** The members and text choices that a type spells out itself, through unions and intersections. */
function partsOf(type) {
  if (type?.kind === "literal" && type.value.kind === "string") return [` = "${type.value.string}"`];
  if (type?.kind === "typeLiteral") return membersOf(type.value);
  if (["union", "intersection", "parenthesized"].includes(type?.kind)) {
    return [type.value].flat().flatMap(partsOf);
  }
  return [];
}

function membersOf({ properties = [], methods = [] }) {
  const isPublic = ({ name, accessibility }) => accessibility !== "private" && !/^[#[]/.test(name);
  return [...properties, ...methods].filter(isPublic)
    .flatMap(({ name, tsType }) => ["", ...partsOf(tsType)].map((part) => `.${name}${part}`));
}

function linesOf(name, { kind, def }) {
  const parents = [def.extends ?? []].flat().map((parent) => ` extends ${parent.repr ?? parent}`);
  const parts = ["", ...parents, ...membersOf(def), ...partsOf(def.tsType)];
  return parts.map((part) => `${kind === "typeAlias" ? "type" : kind} ${name}${part}`);
}

export async function listing() {
  const { nodes } = JSON.parse((await succeed("deno", ["doc", "--json", "mod.ts"])).stdout);
  const names = Object.values(nodes).flatMap(({ symbols }) => symbols)
    .flatMap(({ name, declarations }) =>
      declarations.filter(({ declarationKind }) => declarationKind === "export")
        .flatMap((declaration) => linesOf(name, declaration))
    );
  const flags = Object.entries(COMMANDS)
    .flatMap(([name, command]) => flagsOf(command).map((key) => `command ${name} ${flagName(key)}`));
  return [...new Set([...names, ...flags])].sort();
}

if (import.meta.main) console.log((await listing()).join("\n"));
