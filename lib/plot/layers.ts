/** Reading the options that give layers: one, a list, or a Map. */
import { badArgument, isPlainObject, knownOptions, oneOf, show } from "../checks.ts";
import { checkSameCrs } from "../image/frame.ts";
import { optionalText } from "../image/table.ts";
import { distinctColours } from "./colour.ts";
import type { Drawing } from "./drawing.ts";
import type { LegendEntry } from "./legend.ts";
import { isPairList } from "./paths.ts";

export interface PanelName {
  /** Empty for a lone map. */
  readonly name: string;
  /** The names of all the panels. */
  readonly names: readonly string[];
}

export interface GivenLayer {
  /** For messages. */
  readonly name: string;
  readonly value: unknown;
  /** What its place in a Map implies. */
  readonly defaults?: { readonly legend: string; readonly colour: string };
}

/** The panel's entry if `given` is a Map, which must name some panel. */
export function ownOf(name: string, given: unknown, panel: PanelName): unknown {
  if (!(given instanceof Map)) return given;
  const byName = new Map([...given].map(([key, value]) => [String(key), value])), [first] = byName.keys();
  if (byName.size > 0 && !panel.names.some((known) => byName.has(known))) {
    oneOf(`panel in ${name}`, first, panel.names);
  }
  return byName.get(panel.name);
}

function listed(name: string, value: unknown): GivenLayer[] {
  if (value === undefined || value === false) return [];
  const several = Array.isArray(value) && !isPairList(value) && typeof value[0] !== "number";
  return several ? value.map((layer, i) => ({ name: `${name}[${i}]`, value: layer })) : [{ name, value }];
}

export function layersOf(name: string, given: unknown, panel: PanelName): GivenLayer[] {
  if (!(given instanceof Map) || panel.name !== "") return listed(name, ownOf(name, given, panel));
  const colours = distinctColours(given.size);
  return [...given].flatMap(([key, value], i) =>
    listed(`${name}[${show(key)}]`, value).map((layer) => ({
      ...layer,
      defaults: { legend: String(key), colour: colours[i] },
    }))
  );
}

/** A layer's subject, which is its option `key` or else the layer itself, and its other options. */
export function unwrapped<Options>(
  { name, value, defaults }: GivenLayer,
  key: string,
  known: string[],
  crs?: string,
): [unknown, Partial<Options>] {
  const styled = isPlainObject(value) && [key, ...known].some((option) => option in value);
  const subject = styled ? value[key] : value, own = (subject as { crs?: unknown } | undefined)?.crs;
  if (subject === undefined) throw badArgument(`${name}.${key}`, subject, "the places to draw");
  if (styled) knownOptions(name, value, [key, ...known]);
  if (typeof own === "string") checkSameCrs(name, own, "the map", crs);
  return [subject, { ...defaults, ...(styled && value) } as Partial<Options>];
}

export function entryOf(name: string, legend: unknown, symbol: () => Drawing): LegendEntry | undefined {
  const text = optionalText(`${name}.legend`, legend);
  return text ? { text, symbol } : undefined;
}
