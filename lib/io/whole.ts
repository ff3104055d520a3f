/** Reading the formats that are held in memory whole, from a file with its companions or from bytes. */
import { badArgument } from "../checks.ts";
import { aboutFile, type Warn, warner, type WarningOptions } from "./failures.ts";
import { type Companions, type Format, formatOf } from "./formats.ts";
import { checkGeoJsonSize } from "./geojson_read.ts";
import { type Input, readSibling, Source } from "./source.ts";

/** A file in memory. Its `prj` is left out when the user names the system, as it may be unreadable. */
export interface WholeFile extends Companions {
  bytes: Uint8Array;
  format: Format;
}

type Options = WarningOptions & { crs?: string };

const BYTES_NAME = "the bytes";
const COMPANIONS: Partial<Record<Format, (keyof Companions)[]>> = {
  "shapefile": ["prj", "dbf", "cpg"],
  "ascii-grid": ["prj"],
};

/** Of a table, which is never read whole, this gives only the start. */
export async function readWhole(source: Source, { crs }: Options): Promise<WholeFile> {
  const format = formatOf(source.first, source.name);
  const bytes = format === "table"
    ? source.first
    : await source.bytes(format === "geojson" ? checkGeoJsonSize : undefined);
  const file: WholeFile = { bytes, format };
  for (const name of source.size > 0 ? COMPANIONS[format] ?? [] : []) {
    if (name !== "prj" || crs === undefined) file[name] = await readSibling(source.name, name);
  }
  return file;
}

/** Opens `input` for `read`, naming it in refusals and warnings. */
export async function withSource<Result>(
  input: Input,
  options: WarningOptions,
  read: (source: Source, warn: Warn) => Promise<Result>,
): Promise<Result> {
  using source = await Source.open(input);
  try {
    return await read(source, warner(source.name, options));
  } catch (error) {
    throw aboutFile(error, "read", source.name);
  }
}

/** The same for bytes that the user gives, with companions among the options. */
export function withBytes<Result>(
  bytes: Uint8Array,
  options: Options & Companions,
  decode: (file: WholeFile, warn: Warn) => Result,
): Result {
  const { prj, dbf, cpg, crs } = options;
  for (const [name, value] of Object.entries({ bytes, prj, dbf, cpg })) {
    if (value instanceof Uint8Array || (value === undefined && name !== "bytes")) continue;
    throw badArgument(name, value, "a Uint8Array; for text, new TextEncoder().encode(text)");
  }
  try {
    return decode(
      { bytes, format: formatOf(bytes), prj: crs === undefined ? prj : undefined, dbf, cpg },
      warner(BYTES_NAME, options),
    );
  } catch (error) {
    throw aboutFile(error, "read", BYTES_NAME);
  }
}
