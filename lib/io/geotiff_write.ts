/** Writing GeoTIFF: a header, and then the image's own rows from the top down, uncompressed. */
import { DIRECTORY_TAG, DOUBLES_TAG, geoKeysOf, packGeoKeys, TEXT_TAG } from "./geokeys.ts";
import { notesOf } from "./geotiff_notes.ts";
import { pixelSizeOf, type Raster } from "./raster.ts";

type Field = Uint8Array | Uint16Array | Uint32Array | Float64Array | BigUint64Array;

const STRIP_BYTES = 1 << 16;
/** With more bytes of pixels than this, offsets need BigTIFF's 64 bits. */
const CLASSIC_BYTES = 2 ** 32 - 2 ** 24;

const shorts = (...values: number[]): Field => Uint16Array.from(values);
const ascii = (text: string): Field => new TextEncoder().encode(`${text}\0`);
const bytesIn = (field: Field): Uint8Array =>
  new Uint8Array(field.buffer, field.byteOffset, field.byteLength);

function typeOf(field: Field): number {
  return field instanceof Float64Array ? 12 : { 1: 2, 2: 3, 4: 4, 8: 16 }[field.BYTES_PER_ELEMENT]!;
}

/** The start of a little-endian file: its signature, its one directory, and the fields too long for that. */
function header(fields: readonly [number, Field][], big: boolean): Uint8Array {
  const word = big ? 8 : 4, countBytes = big ? 8 : 2, entryBytes = 4 + 2 * word;
  const aligned = (length: number): number => Math.ceil(length / 8) * 8;
  let spill = aligned(2 * word + countBytes + fields.length * entryBytes + word);
  const bytes = new Uint8Array(
    fields.reduce((sum, [, { byteLength }]) => sum + (byteLength > word ? aligned(byteLength) : 0), spill),
  );
  const view = new DataView(bytes.buffer);
  bytes.set(big ? [73, 73, 43, 0, 8, 0, 0, 0, 16] : [73, 73, 42, 0, 8]);
  view.setUint16(2 * word, fields.length, true);
  fields.forEach(([tag, field], index) => {
    const at = 2 * word + countBytes + index * entryBytes;
    view.setUint16(at, tag, true),
      view.setUint16(at + 2, typeOf(field), true),
      view.setUint32(at + 4, field.length, true);
    if (field.byteLength <= word) return bytes.set(bytesIn(field), at + 4 + word);
    view.setUint32(at + 4 + word, spill, true);
    bytes.set(bytesIn(field), spill);
    spill += aligned(field.byteLength);
  });
  return bytes;
}

function systemFields(crs: string | undefined): [number, Field][] {
  if (crs === undefined) return [];
  const { directory, doubles, text } = packGeoKeys(geoKeysOf(crs));
  const fields: [number, Field][] = [[DIRECTORY_TAG, shorts(...directory)]];
  if (doubles.length > 0) fields.push([DOUBLES_TAG, Float64Array.from(doubles)]);
  if (text !== "") fields.push([TEXT_TAG, ascii(text)]);
  return fields;
}

export function* geoTiff(
  { image, values }: Raster,
  big = values.byteLength > CLASSIC_BYTES,
): Generator<Uint8Array> {
  const { nx, ny, xRange, yRange } = image, rowBytes = 8 * nx, system = systemFields(image.crs);
  const rowsPerStrip = Math.min(ny, Math.ceil(STRIP_BYTES / rowBytes));
  const perStrip = (value: (firstRow: number) => number): Field => {
    const all = Array.from(
      { length: Math.ceil(ny / rowsPerStrip) },
      (_, strip) => value(strip * rowsPerStrip),
    );
    return big ? BigUint64Array.from(all, BigInt) : Uint32Array.from(all);
  };
  const headerBefore = (start: number): Uint8Array =>
    header([
      [/* width */ 256, Uint32Array.of(nx)],
      [/* height */ 257, Uint32Array.of(ny)],
      [/* bits per sample */ 258, shorts(64)],
      [/* no compression */ 259, shorts(1)],
      [/* black is zero */ 262, shorts(1)],
      [/* strips' offsets */ 273, perStrip((row) => start + row * rowBytes)],
      [/* samples per pixel */ 277, shorts(1)],
      [/* rows per strip */ 278, Uint32Array.of(rowsPerStrip)],
      [/* strips' lengths */ 279, perStrip((row) => Math.min(rowsPerStrip, ny - row) * rowBytes)],
      [/* one plane */ 284, shorts(1)],
      [/* floats */ 339, shorts(3)],
      [/* pixel scale */ 33550, Float64Array.of(pixelSizeOf(nx, xRange), pixelSizeOf(ny, yRange), 0)],
      [/* tie point */ 33922, Float64Array.of(0, 0, 0, xRange[0], yRange[1], 0)],
      ...system,
      [/* GDAL's metadata */ 42112, ascii(notesOf(image))],
      [/* GDAL's no-data */ 42113, ascii("nan")],
    ], big);
  yield headerBefore(headerBefore(0).length);
  for (let row = ny - 1; row >= 0; row--) yield bytesIn(values.subarray(row * nx, (row + 1) * nx));
}
