/** What plots are given, as a list of named panels. */
import { badArgument, isList, isPlainObject, show } from "../checks.ts";
import { Region } from "../geometry/region.ts";
import { checkedImage, type PixelImage } from "../image/image.ts";
import type { ImageKind } from "../image/kinds.ts";
import { numericValues } from "../image/pixels.ts";
import type { Column } from "./colouring.ts";
import { MOST_CATEGORIES, MOST_PANELS, withinLimit } from "./limits.ts";

/** An image of any kind, or something that makes one, such as a `DensityFunction` or a `Region`. */
export type ImageSource = PixelImage<ImageKind> | { toImage(): PixelImage<ImageKind> };

/** One thing, or several. The keys of a Map or an object name them; an array's entries are numbered from 1. */
export type OneOrMany<Item> =
  | Item
  | ReadonlyMap<string, Item>
  | Readonly<Record<string, Item>>
  | readonly Item[];

export interface Named<Item> {
  /** Empty for a lone item. */
  readonly name: string;
  readonly item: Item;
}

export interface Pictured {
  readonly image: PixelImage<ImageKind>;
  /** The region that the source knows it was made on. */
  readonly region?: Region;
}

/** Checks each item of the argument `name`. */
export function namedItems<Item>(
  name: string,
  given: unknown,
  check: (name: string, item: unknown) => Item,
): Named<Item>[] {
  if (isPlainObject(given) && !("toImage" in given || "toTable" in given || isList(given.argument))) {
    given = new Map(Object.entries(given));
  }
  if (!(given instanceof Map) && !Array.isArray(given)) return [{ name: "", item: check(name, given) }];
  const entries: [unknown, unknown][] = [...given.entries()];
  if (entries.length === 0) throw badArgument(name, [], "at least one");
  withinLimit("The figure", entries.length, MOST_PANELS, name, "plot them in several figures");
  return entries.map(([key, item]) => ({
    name: String(Array.isArray(given) ? Number(key) + 1 : key),
    item: check(`${name}[${show(key)}]`, item),
  }));
}

export function pictured(name: string, source: unknown): Pictured {
  const { toImage, region } = (source ?? {}) as { toImage?: unknown; region?: unknown };
  const image = checkedImage(name, typeof toImage === "function" ? toImage.call(source) : source);
  return { image, region: [source, region].find((candidate) => candidate instanceof Region) };
}

function sortedLabels(texts: readonly (string | null)[]): string[] {
  const distinct = new Set<string>();
  for (let i = 0; i < texts.length && distinct.size <= MOST_CATEGORIES; i++) {
    if (texts[i] !== null) distinct.add(texts[i]!);
  }
  withinLimit("The image", distinct.size, MOST_CATEGORIES, "colour", "group its texts into fewer categories");
  return [...distinct].sort();
}

/** The pixels of an image of any kind but complex. */
export function columnOf(image: PixelImage<ImageKind>): Column {
  const { kind, values, levels } = image;
  if (kind === "categorical") return { values: values as Float64Array, labels: levels };
  if (kind === "string") {
    const texts = values as (string | null)[], labels = sortedLabels(texts);
    const indices = new Map<string | null, number>(labels.map((label, index) => [label, index]));
    return { values: new Float64Array(texts.length).map((_, i) => indices.get(texts[i]) ?? NaN), labels };
  }
  const labels = kind === "logical" ? ["false", "true"] : undefined;
  return { values: numericValues(image, "share a figure with"), labels, whole: kind === "integer" };
}
