/** Storing and reading the pixels of each kind. */
import { badArgument, counted, oneOf, show } from "../checks.ts";
import { ArgumentError, LimitError } from "../errors.ts";
import { allocate } from "../ffi/call.ts";
import type { Complex, ImageKind, KindOptions, MaybePixel, Pixel, PixelValues } from "./kinds.ts";

/** An image without its grid. */
export interface Pixels {
  readonly kind: ImageKind;
  readonly values: PixelValues;
  readonly levels?: readonly string[] | undefined;
}

const KINDS: readonly ImageKind[] = ["real", "integer", "logical", "complex", "string", "categorical"];

/** These kinds live on the JavaScript heap, which ends the process when it is full. */
const MAX_LISTED = { logical: 2 ** 26, string: 2 ** 26, complex: 2 ** 24 };

const isMissing = (value: unknown): boolean => value === null || value !== value;

const isComplex = (value: unknown): value is Complex =>
  typeof (value as Complex)?.re === "number" && typeof (value as Complex).im === "number";

function kindOfPixel(value: unknown): ImageKind {
  if (typeof value === "boolean") return "logical";
  if (typeof value === "string") return "string";
  return isComplex(value) ? "complex" : "real";
}

function checkedLevels(levels: unknown): readonly string[] {
  const labels = Array.isArray(levels) && Array.from(levels).every((level) => typeof level === "string");
  if (labels && new Set(levels).size === levels.length) return Object.freeze([...levels]);
  throw badArgument("levels", levels, "a list of different labels, each a string");
}

function checkedKind({ kind, levels }: KindOptions): ImageKind | undefined {
  if (kind !== undefined) oneOf("kind", kind, KINDS);
  if (levels === undefined) return kind;
  if (kind === undefined || kind === "categorical") return "categorical";
  const message = `kind ${show(kind)} has no levels: leave out one, or pass kind "categorical"`;
  throw new ArgumentError("conflicting-arguments", message);
}

/** What a kind stores for a value that is not missing, or `undefined` if it cannot take it. */
function converter(kind: ImageKind, levels: readonly string[] = []): [(value: unknown) => unknown, string] {
  switch (kind) {
    case "real":
      return [(v) => typeof v === "number" ? v : undefined, "a number"];
    case "integer":
      return [(v) => Number.isInteger(v) ? v : undefined, "a whole number"];
    case "logical":
      return [(v) => typeof v === "boolean" ? v : undefined, "true or false"];
    case "string":
      return [(v) => typeof v === "string" ? v : undefined, "a string"];
    case "complex": {
      const copy = ({ re, im }: Complex): Complex | null => re !== re || im !== im ? null : { re, im };
      return [(v) => isComplex(v) ? copy(v) : undefined, "{ re, im }"];
    }
    case "categorical": {
      const numbers = new Map<unknown, number>();
      levels.forEach((level, number) => numbers.set(level, number).set(number, number));
      return [(v) => numbers.get(v), `one of the levels ${show(levels)}, or its number from 0`];
    }
  }
}

/** A value as a wider `kind` that loses nothing of it: true as 1, a number as a complex one. */
function widened(value: unknown, kind: ImageKind): unknown {
  if (typeof value === "boolean" && (kind === "real" || kind === "integer")) return Number(value);
  return typeof value === "number" && kind === "complex" ? { re: value, im: 0 } : value;
}

function checkListedSize(kind: ImageKind, count: number): void {
  const limit = MAX_LISTED[kind as keyof typeof MAX_LISTED] ?? Infinity;
  if (count <= limit) return;
  const message = `A ${kind} image of ${counted(count, "pixel")} is past the limit of ${limit} for its kind`;
  throw new LimitError("too-large", `${message}: use a coarser grid, or a real image`);
}

/** Labels as a categorical image, whose levels are those that occur, sorted. */
function categorize(labels: readonly (string | null)[]): Pixels {
  const levels = [...new Set(labels)].filter((label) => label !== null).sort();
  return collectPixels(labels.length, (index) => labels[index], { levels }, String);
}

/** Checks and stores `count` pixels, asking for each once, in order. `nameOf` names one in a refusal. */
export function collectPixels(
  count: number,
  valueAt: (index: number) => unknown,
  options: KindOptions,
  nameOf: (index: number) => string,
): Pixels {
  const asked = checkedKind(options),
    levels = options.levels === undefined ? undefined : checkedLevels(options.levels);
  if (asked === "categorical" && !levels) {
    return categorize(collectPixels(count, valueAt, { kind: "string" }, nameOf).values as string[]);
  }
  let first = 0, firstValue = valueAt(0);
  while (isMissing(firstValue) && first + 1 < count) firstValue = valueAt(++first);
  const kind = asked ?? kindOfPixel(firstValue), [convert, expected] = converter(kind, levels);
  checkListedSize(kind, count);
  const missing = kind in MAX_LISTED ? null : NaN;
  const values: { [index: number]: unknown } = missing === null ? [] : allocate(Float64Array, count);
  for (let i = 0; i < count; i++) {
    const value = i > first ? valueAt(i) : i === first ? firstValue : null;
    const stored = isMissing(value) ? missing : convert(asked ? widened(value, asked) : value);
    if (stored === undefined) {
      throw badArgument(
        nameOf(i),
        value,
        `${expected}, as the image is ${kind}, or null for a missing pixel`,
      );
    }
    values[i] = stored;
  }
  return { kind, values: values as PixelValues, levels };
}

/** A user's list as pixels. A real image shares a `Float64Array`, unread. */
export function storePixels(
  values: ArrayLike<unknown>,
  options: KindOptions,
  nameOf: (index: number) => string,
): Pixels {
  const kind = checkedKind(options) ?? (values instanceof Int32Array ? "integer" : undefined);
  if (values instanceof Float64Array && (kind ?? "real") === "real") return { kind: "real", values };
  return collectPixels(values.length, (index) => values[index], { kind, levels: options.levels }, nameOf);
}

/** Reads a pixel by its index, as callbacks see it: `null` if it is missing, whatever the kind. */
export function pixelReader({ values, levels }: Pixels): (index: number) => Pixel | null {
  if (!(values instanceof Float64Array)) return (index) => values[index] ?? null;
  if (levels) return (index) => levels[values[index]] ?? null;
  return (index) => Number.isNaN(values[index]) ? null : values[index];
}

/** The pixel at an index as `at` gives it; -1 gives a missing one. */
export function pixelAt({ values, levels }: Pixels, index: number): MaybePixel {
  if (values instanceof Float64Array && !levels) return index < 0 ? NaN : values[index];
  return index < 0 ? null : levels ? levels[values[index] as number] ?? null : values[index];
}

/** Refuses an image of a kind for which an `action`, such as "blur", has no meaning. */
function requireKind({ kind }: Pixels, kinds: readonly ImageKind[], action: string): void {
  if (kinds.includes(kind)) return;
  const example = kind === "complex" ? "(value) => value.re" : '(label) => label === "oak"';
  throw new ArgumentError(
    "wrong-type",
    `Cannot ${action} a ${kind} image: turn it into numbers first, as with image.map(${example})`,
  );
}

/** The pixels of a real, integer or logical image as numbers, shared if they are held so. */
export function numericValues(image: Pixels, action: string): Float64Array {
  requireKind(image, ["real", "integer", "logical"], action);
  const { values } = image;
  if (values instanceof Float64Array) return values;
  const numbers = allocate(Float64Array, values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = values[i] === null ? NaN : values[i] ? 1 : 0;
  return numbers;
}

/** One part of each pixel of a complex image. */
export function complexPart({ values }: Pixels, part: keyof Complex): Float64Array {
  const numbers = allocate(Float64Array, values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = (values[i] as Complex | null)?.[part] ?? NaN;
  return numbers;
}
