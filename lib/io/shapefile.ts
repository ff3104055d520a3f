/** Reading Shapefiles, after ESRI's technical description of 1998. The index (`.shx`) is not needed. */
import { counted } from "../checks.ts";
import { checkVertexCount, type Polygon } from "../crs/polygons.ts";
import { crsOfWkt } from "../crs/wkt.ts";
import { pickMarks } from "../geometry/marks.ts";
import type { Pair } from "../types.ts";
import { decodeDbase, deletedRecords } from "./dbase.ts";
import { malformed, truncated, type Warn } from "./failures.ts";
import { type Companions, decodeText } from "./formats.ts";
import type { FoundPoints, FoundPolygons } from "./found.ts";
import { skippedWarning, type TableOptions } from "./table.ts";

const HEADER_BYTES = 100;
/** Types with heights or measures are 10 and 20 higher, and begin alike. */
const [NULL, POINT, POLYGON, MULTIPOINT] = [0, 1, 5, 8];
/** Where a record's counts begin, after its type and its box. */
const COUNTS = 36;

/** The system in a `.prj` file. */
export function crsOfPrj(prj: Uint8Array | undefined): string | undefined {
  const text = prj && decodeText(prj).trim();
  return !text || /^(LOCAL_CS|ENGCRS)/.test(text) ? undefined : crsOfWkt(text);
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** What a Shapefile holds. */
export function shapeKind(bytes: Uint8Array): "points" | "polygons" | "lines or patches" {
  if (bytes.length < HEADER_BYTES || viewOf(bytes).getInt32(0) !== 9994) {
    throw truncated("it has no Shapefile header");
  }
  const type = viewOf(bytes).getInt32(32, true) % 10;
  return bytes[32] < 30 && [NULL, POINT, MULTIPOINT].includes(type)
    ? "points"
    : type === POLYGON
    ? "polygons"
    : "lines or patches";
}

class ShapeRecord {
  constructor(
    readonly view: DataView,
    readonly start: number,
    readonly length: number,
    readonly index: number,
  ) {}

  get type(): number {
    return this.integer(0) % 10;
  }

  fault(what: string): Error {
    return truncated(`record ${this.index + 1} ${what}`);
  }

  integer(offset: number): number {
    if (offset + 4 > this.length) throw this.fault("ends early");
    return this.view.getUint32(this.start + offset, true);
  }

  places(offset: number, count: number): Pair[] {
    if (offset + 16 * count > this.length) throw this.fault("ends early");
    const real = (index: number): number => this.view.getFloat64(this.start + offset + 8 * index, true);
    return Array.from({ length: count }, (_, i) => [real(2 * i), real(2 * i + 1)]);
  }
}

function* recordsOf(bytes: Uint8Array, wanted: "points" | "polygons"): Generator<ShapeRecord> {
  const kind = shapeKind(bytes), view = viewOf(bytes), end = 2 * view.getUint32(24);
  if (kind !== wanted) throw malformed(`it holds ${kind}, not ${wanted}: pass a Shapefile of ${wanted}`);
  if (end > bytes.length || end < HEADER_BYTES) throw truncated(`it has ${bytes.length} of its ${end} bytes`);
  for (let at = HEADER_BYTES, index = 0; at < end; index++) {
    const length = at + 8 <= end ? 2 * view.getUint32(at + 4) : end;
    const record = new ShapeRecord(view, at + 8, length, index);
    if (at + 8 + length > end) throw record.fault("ends early");
    if (record.type !== NULL && record.integer(0) !== bytes[32]) throw record.fault("is of another type");
    yield record;
    at += 8 + length;
  }
}

/** ESRI writes a number below -10³⁸ for no data. */
const isPlace = ([x, y]: Pair): boolean => Math.abs(x) < 1e38 && Math.abs(y) < 1e38;

export function polygonsOfShapefile(bytes: Uint8Array, { prj, dbf }: Companions): FoundPolygons {
  const polygons: Polygon[] = [], deleted = dbf && deletedRecords(dbf);
  let vertices = 0;
  for (const record of recordsOf(bytes, "polygons")) {
    if (record.type === NULL || deleted?.[record.index]) continue;
    const parts = record.integer(COUNTS), count = record.integer(COUNTS + 4), first = COUNTS + 8 + 4 * parts;
    if (first + 16 * count <= record.length) checkVertexCount(vertices += count);
    const places = record.places(first, count);
    const starts = Array.from({ length: parts }, (_, part) => record.integer(COUNTS + 8 + 4 * part));
    const inOrder = starts.every((start, part) => start <= (starts[part + 1] ?? count));
    if (!inOrder || (starts[0] ?? count) !== 0 || !places.every(isPlace)) {
      throw record.fault("has broken rings");
    }
    polygons.push(starts.map((start, part) => places.slice(start, starts[part + 1])));
  }
  return { polygons, crs: crsOfPrj(prj) ?? null };
}

export function pointsOfShapefile(
  bytes: Uint8Array,
  { prj, dbf, cpg }: Companions,
  options: TableOptions,
  warn: Warn,
): FoundPoints {
  const x: number[] = [],
    y: number[] = [],
    rows: number[] = [],
    empty: number[] = [],
    deleted = dbf && deletedRecords(dbf);
  let records = 0;
  for (const record of recordsOf(bytes, "points")) {
    if (deleted?.[records++]) continue;
    const places = record.type === NULL
      ? []
      : record.type === POINT
      ? record.places(4, 1)
      : record.places(COUNTS + 4, record.integer(COUNTS));
    if (places.length === 0 || !places.every(isPlace)) empty.push(record.index + 1);
    else for (const place of places) x.push(place[0]), y.push(place[1]), rows.push(record.index);
  }
  if (deleted && deleted.length !== records) {
    const cause = `it has ${counted(records, "shape")}, but its .dbf has ${
      counted(deleted.length, "record")
    }`;
    throw malformed(`${cause}: copy or export all of its files again`);
  }
  if (empty.length > 0 && options.missing !== "skip") {
    throw malformed(
      `record ${empty[0]} has no coordinates: remove it, or set missing to "skip" to leave out such records`,
    );
  }
  warn(skippedWarning(empty.length, "record", `being record ${empty[0]}`));
  if (!dbf) warn("the points have no marks, as there is no .dbf file with them");
  const marks = dbf ? pickMarks(decodeDbase(dbf, options.encoding ?? (cpg && decodeText(cpg))), rows) : {};
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    marks,
    crs: crsOfPrj(prj),
    skipped: empty.length,
  };
}
