import { ok, rejects } from "node:assert";
import { join } from "node:path";
import { PointfieldError } from "../../mod.ts";
import { ROOT } from "../support/process.ts";

export const bytes = (text) => new TextEncoder().encode(text);
export const json = (value) => bytes(JSON.stringify(value));
export const text = (content) => new TextDecoder().decode(content);

/** The path of a file that `fixtures/make.py` wrote, and its bytes. */
export const fixture = (name) => join(ROOT, "tests/io/fixtures", name);
export const fixtureBytes = (name) => Deno.readFileSync(fixture(name));
export const example = (name) => join(ROOT, "examples/data", name);

/** A list of warnings, whose `onWarning` adds to it. */
export function warnings() {
  const heard = [];
  return Object.defineProperty(heard, "onWarning", { value: (message) => heard.push(message) });
}

/** As `assertRefuses`, for a promise. */
export async function assertRejects(promise, ...patterns) {
  await rejects(promise, (error) => {
    ok(error instanceof PointfieldError, `not a PointfieldError: ${error?.stack}`);
    for (const pattern of patterns) ok(pattern.test(error.message), `${pattern} is not in: ${error.message}`);
    return true;
  });
}

/** Where each tag's 12-byte entry lies in a classic TIFF's first directory, with a view and the byte order. */
export function tiffEntries(file) {
  const view = new DataView(file.buffer, file.byteOffset, file.length), little = file[0] === 0x49;
  const start = view.getUint32(4, little);
  const places = Array.from({ length: view.getUint16(start, little) }, (_, i) => start + 2 + 12 * i);
  return { view, little, entries: new Map(places.map((at) => [view.getUint16(at, little), at])) };
}

/** A copy of a classic TIFF in which each of these tags holds one 32-bit number. */
export function withTags(file, values) {
  const copy = file.slice(), { view, little, entries } = tiffEntries(copy);
  for (const [tag, value] of Object.entries(values)) {
    const at = entries.get(+tag);
    view.setUint16(at + 2, 4, little),
      view.setUint32(at + 4, 1, little),
      view.setUint32(at + 8, value, little);
  }
  return copy;
}

/** A `.shp` of polygons (type 5), lines (3) or multipoints (8). Each shape is a list of parts. */
export function shapefileOf(type, shapes) {
  const records = shapes.map((parts, index) => {
    const places = parts.flat(), first = type === 8 ? 48 : 52 + 4 * parts.length;
    const view = new DataView(new ArrayBuffer(first + 16 * places.length));
    view.setInt32(0, index + 1), view.setInt32(4, view.byteLength / 2 - 4), view.setInt32(8, type, true);
    const starts = parts.map((_, part) => parts.slice(0, part).flat().length);
    const counts = type === 8 ? [places.length] : [parts.length, places.length, ...starts];
    counts.forEach((count, i) => view.setInt32(44 + 4 * i, count, true));
    places.flat().forEach((value, i) => view.setFloat64(first + 8 * i, value, true));
    return Array.from(new Uint8Array(view.buffer));
  });
  const file = Uint8Array.from([...Array(100).fill(0), ...records.flat()]), view = new DataView(file.buffer);
  view.setInt32(0, 9994), view.setInt32(24, file.length / 2);
  view.setInt32(28, 1000, true), view.setInt32(32, type, true);
  return file;
}

/** A pattern's coordinates and marks as plain lists. */
export function columnsOf({ x, y, marks }) {
  return Object.fromEntries(Object.entries({ x, y, ...marks }).map(([name, column]) => [name, [...column]]));
}
