/** What is understood of a file of any kind, in its own coordinates. */
import { systemIfKnown } from "../crs/system.ts";
import type { Marks } from "../geometry/marks.ts";
import { rangeOf } from "../geometry/pattern.ts";
import type { Region } from "../geometry/region.ts";
import { crsOfRegion } from "../geometry/reproject.ts";
import type { PixelImage } from "../image/image.ts";
import type { Pair } from "../types.ts";
import type { Warn } from "./failures.ts";
import { pointsInFile, pointsInSource } from "./find_points.ts";
import { type Format, formatOf } from "./formats.ts";
import type { Dialect, FoundPoints } from "./found.ts";
import { parseGeoJson } from "./geojson_read.ts";
import { imageInFile, type ReadImageOptions } from "./image.ts";
import { statedCrs } from "./placement.ts";
import { regionInFile } from "./region.ts";
import { shapeKind } from "./shapefile.ts";
import type { Input, Source } from "./source.ts";
import type { TableOptions } from "./table.ts";
import { readWhole, type WholeFile, withSource } from "./whole.ts";

export type ContentKind = "points" | "region" | "image";

export interface ColumnDescription {
  name: string;
  type: "number" | "text";
  /** How many cells are empty. */
  missing: number;
  /** The least and the greatest number. */
  range?: Pair;
  /** The distinct texts with their counts, most frequent first. */
  levels?: [string, number][];
}

interface PointsDescription {
  kind: "points";
  count: number;
  /** Rows without coordinates, which a description skips. */
  skipped: number;
  /** Points at the place of an earlier one. */
  duplicates: number;
  /** The marks. A table's coordinates are named in `dialect`. */
  columns: ColumnDescription[];
  dialect?: Dialect;
}

type Details = PointsDescription | { kind: "region"; region: Region } | { kind: "image"; image: PixelImage };
type Extent = { crs: string | undefined; xRange: Pair; yRange: Pair };

export type FileDescription = Details & Extent & {
  format: Format;
  /** The catalogue's name for the system. */
  crsTitle: string | undefined;
};

export type DescribeOptions = TableOptions & Omit<ReadImageOptions, "toCrs">;

function describeColumn([name, column]: [string, Marks[string]]): ColumnDescription {
  if (column instanceof Float64Array) {
    const missing = column.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
    return { name, type: "number", missing, range: missing < column.length ? rangeOf(column) : undefined };
  }
  const counts = new Map<string, number>();
  for (const text of column) counts.set(text, (counts.get(text) ?? 0) + 1);
  const levels = [...counts].filter(([text]) => text !== "").sort((a, b) => b[1] - a[1]);
  return { name, type: "text", missing: counts.get("") ?? 0, levels };
}

function countDuplicates({ x, y }: FoundPoints): number {
  const order = Uint32Array.from(x.keys()).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  return order.reduce(
    (count, index, i) => count + Number(x[index] === x[order[i - 1]] && y[index] === y[order[i - 1]]),
    0,
  );
}

function describePoints(found: FoundPoints, options: DescribeOptions): Details & Extent {
  const { x, y, marks, skipped, dialect } = found, columns = Object.entries(marks).map(describeColumn);
  const extent = { crs: statedCrs(options, () => found.crs), xRange: rangeOf(x), yRange: rangeOf(y) };
  return {
    kind: "points",
    count: x.length,
    skipped,
    duplicates: countDuplicates(found),
    columns,
    dialect,
    ...extent,
  };
}

function kindOf({ format, bytes }: WholeFile): ContentKind {
  if (format === "geojson") {
    return parseGeoJson(bytes).shapes.some(({ type }) => type === "Polygon") ? "region" : "points";
  }
  if (format === "shapefile") return shapeKind(bytes) === "points" ? "points" : "region";
  return format === "table" ? "points" : "image";
}

/** Whether a file holds points, a region or an image. */
export function contentKind(input: Input): Promise<ContentKind> {
  return withSource(input, {}, async (source) => kindOf(await readWhole(source, { crs: "none" })));
}

async function describeSource(
  source: Source,
  options: DescribeOptions,
  warn: Warn,
): Promise<Details & Extent> {
  const file = await readWhole(source, options),
    kind = kindOf(file),
    lenient = { ...options, missing: "skip" } as const;
  if (kind === "region") {
    const region = regionInFile(file, options, warn);
    return { kind, region, crs: crsOfRegion(region), xRange: region.xRange, yRange: region.yRange };
  }
  if (kind === "image") {
    const image = imageInFile(file, options, warn);
    return { kind, image, crs: image.crs, xRange: image.xRange, yRange: image.yRange };
  }
  const [found] = file.format === "table"
    ? await Array.fromAsync(pointsInSource(source, lenient, warn))
    : [pointsInFile(file, lenient, warn)];
  return describePoints(found, options);
}

export function describeFile(input: Input, options: DescribeOptions = {}): Promise<FileDescription> {
  return withSource(input, options, async (source, warn) => {
    const format = formatOf(source.first, source.name),
      description = await describeSource(source, options, warn);
    return { ...description, format, crsTitle: systemIfKnown(description.crs)?.title };
  });
}
