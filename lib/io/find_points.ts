/** The points of a file in any format, as the file gives them. */
import { oneOf, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import type { Marks } from "../geometry/marks.ts";
import type { ProgressOptions } from "../types.ts";
import { malformed, type Warn } from "./failures.ts";
import { formatOf, wrongFormat } from "./formats.ts";
import type { FoundPoints } from "./found.ts";
import { parseGeoJson, pointsOfGeoJson } from "./geojson_read.ts";
import type { CrsOptions } from "./placement.ts";
import { pointsOfShapefile } from "./shapefile.ts";
import { BLOCK_BYTES, type Source } from "./source.ts";
import { type ColumnOptions, TableReader } from "./table.ts";
import { readWhole, type WholeFile } from "./whole.ts";

function weightsIn(marks: Marks, name: string): Float64Array {
  const column = marks[oneOf("column for weights", name, Object.keys(marks))];
  const odd = Array.prototype.findIndex.call(column, (value) => !Number.isFinite(value));
  if (odd < 0) return Float64Array.from(column as Float64Array);
  throw malformed(
    `point ${odd + 1} has ${show(column[odd])} as ${show(name)}, where a weight is needed: correct it`,
  );
}

/** Applies to a format with geometries the options that the table reader applies by itself. */
function chooseColumns(found: FoundPoints, { x, y, marks, weights }: ColumnOptions): FoundPoints {
  if ((x ?? y) !== undefined) {
    throw new ArgumentError(
      "conflicting-arguments",
      "it has geometries, not columns of coordinates: leave out x and y",
    );
  }
  const all = Object.keys(found.marks), names = marks?.map((name) => oneOf("mark", name, all)) ?? all;
  const kept = names.filter((name) => name !== weights).map((name) => [name, found.marks[name]]);
  return {
    ...found,
    marks: Object.fromEntries(kept),
    weights: weights === undefined ? undefined : weightsIn(found.marks, weights),
  };
}

export function pointsInFile(file: WholeFile, options: ColumnOptions, warn: Warn): FoundPoints {
  const { bytes, format } = file;
  if (format === "geojson") {
    return chooseColumns(pointsOfGeoJson(parseGeoJson(bytes), options.missing === "skip", warn), options);
  }
  if (format === "shapefile") return chooseColumns(pointsOfShapefile(bytes, file, options, warn), options);
  if (format !== "table") throw wrongFormat(format, "points", "CSV, TSV, GeoJSON or a Shapefile");
  using reader = new TableReader(options, warn);
  // In blocks, so that the limit on a row's length holds as it does for a file.
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    reader.push(bytes.subarray(at, at + BLOCK_BYTES), at + BLOCK_BYTES >= bytes.length);
  }
  return reader.take();
}

/**
 * The points of `source`: all at once, or for a table in batches of at least `batchRows` but for the last.
 * Batches share their arrays, so each is valid until the next.
 */
export async function* pointsInSource(
  source: Source,
  options: ColumnOptions & CrsOptions & ProgressOptions,
  warn: Warn,
  batchRows = Infinity,
): AsyncGenerator<FoundPoints> {
  if (formatOf(source.first, source.name) === "table") {
    using reader = new TableReader(options, warn);
    const shared: Float64Array[] = [];
    const column = (index: number, length: number): Float64Array => {
      if (!(shared[index]?.length >= length)) shared[index] = new Float64Array(2 * length);
      return shared[index].subarray(0, length);
    };
    let done = 0;
    for await (const [block, last] of source.blocks()) {
      reader.push(block, last);
      if (last || reader.waiting >= batchRows) yield reader.take(batchRows < Infinity ? column : undefined);
      if (!last && source.size > 0) options.onProgress?.(Math.min(1, (done += block.length) / source.size));
    }
  } else yield pointsInFile(await readWhole(source, options), options, warn);
  options.onProgress?.(1);
}
