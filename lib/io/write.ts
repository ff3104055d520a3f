/** Writing results, to files and to bytes. */
import { badArgument, oneOf } from "../checks.ts";
import { wktOf } from "../crs/system.ts";
import { ArgumentError } from "../errors.ts";
import { checkedPattern, type PointPattern } from "../geometry/pattern.ts";
import { checkedRegion, type Region } from "../geometry/region.ts";
import type { PixelImage } from "../image/image.ts";
import type { ImageKind } from "../image/kinds.ts";
import { FunctionTable } from "../image/table.ts";
import { asciiGrid } from "./ascii_grid.ts";
import { imageCsv, pointsCsv } from "./csv.ts";
import { aboutFile } from "./failures.ts";
import { extensionAmong } from "./formats.ts";
import { objectGeoJson, pointsGeoJson, regionGeoJson } from "./geojson_write.ts";
import { geoTiff } from "./geotiff_write.ts";
import { rasterOf } from "./raster.ts";
import { bytesOf, type Content, exists, removeStale, writeFile } from "./sink.ts";
import { checkedPath, type FilePath, siblingPath } from "./source.ts";

/** The formats in which points are written. */
export type PointsFormat = "csv" | "geojson";

/** The formats in which an image is written: GeoTIFF, ESRI ASCII grid and CSV. */
export type ImageFormat = "tif" | "asc" | "csv";

/** What {@linkcode writeFigure} needs of a figure. */
export interface WritableFigure {
  /** The picture as a PNG file. */
  toPNG(): Uint8Array;
  /** The picture as an SVG file. */
  toSVG(): string;
  /** The picture as a web page. */
  toHTML(): string;
}

const POINTS_FORMATS: readonly PointsFormat[] = ["csv", "geojson"];
export const IMAGE_FORMATS: readonly ImageFormat[] = ["tif", "asc", "csv"];
export const FIGURE_FORMATS = ["png", "svg", "html"] as const;

function pointsContent(pattern: PointPattern, format: PointsFormat): Content {
  return { csv: pointsCsv, geojson: pointsGeoJson }[oneOf("format", format, POINTS_FORMATS)](
    checkedPattern("pattern", pattern),
  );
}

export function imageContent(image: PixelImage<ImageKind>, format: ImageFormat): Content {
  return { tif: geoTiff, asc: asciiGrid, csv: imageCsv }[oneOf("format", format, IMAGE_FORMATS)](
    rasterOf(image),
  );
}

function figureContent(figure: WritableFigure, format: typeof FIGURE_FORMATS[number]): Content {
  const method = ({ png: "toPNG", svg: "toSVG", html: "toHTML" } as const)[format];
  if (typeof figure?.[method] !== "function") {
    throw badArgument("figure", figure, "a figure, such as plotImage(image)");
  }
  return [figure[method]()];
}

async function write<Format extends string>(
  given: FilePath,
  what: string,
  formats: readonly Format[],
  content: (format: Format) => Content,
): Promise<void> {
  const path = checkedPath(given), format = extensionAmong(path, what, formats);
  try {
    await writeFile(path, content(format));
  } catch (error) {
    throw aboutFile(error, "write", path);
  }
}

/** Writes points with their marks as `.csv` or `.geojson`. Only GeoJSON keeps the coordinate system. */
export function writePoints(path: FilePath, pattern: PointPattern): Promise<void> {
  return write(path, "a pattern", POINTS_FORMATS, (format) => pointsContent(pattern, format));
}

/** The bytes that {@linkcode writePoints} writes. */
export function encodePoints(pattern: PointPattern, format: PointsFormat): Uint8Array {
  return bytesOf(pointsContent(pattern, format));
}

/** Writes a region as `.geojson`. */
export function writeRegion(path: FilePath, region: Region): Promise<void> {
  return write(path, "a region", ["geojson"], () => regionGeoJson(checkedRegion("region", region)));
}

/** The bytes that {@linkcode writeRegion} writes. */
export function encodeRegion(region: Region): Uint8Array {
  return bytesOf(regionGeoJson(checkedRegion("region", region)));
}

/**
 * Writes an image as `.tif` (64-bit floats, NaN for no data), as `.asc` with its system in a `.prj` beside it,
 * or as `.csv` (`x,y,value` for each pixel that is not missing). A failure leaves an existing file whole.
 */
export async function writeImage(path: FilePath, image: PixelImage<ImageKind>): Promise<void> {
  const name = checkedPath(path), isGrid = extensionAmong(name, "an image", IMAGE_FORMATS) === "asc";
  const wkt = isGrid && image?.crs !== undefined ? wktOf(image.crs) : undefined;
  if (isGrid && exists(siblingPath(name, "shp"))) {
    const cause = `its .prj would replace that of ${siblingPath(name, "shp")}`;
    throw new ArgumentError("conflicting-arguments", `Cannot write ${name}: ${cause}; choose another name`);
  }
  await write(name, "an image", IMAGE_FORMATS, (format) => imageContent(image, format));
  if (isGrid) {
    await (wkt ? writeFile(siblingPath(name, "prj"), [wkt]) : removeStale(siblingPath(name, "prj")));
  }
}

/**
 * The bytes that {@linkcode writeImage} writes.
 * @example There and back
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { decodeImage, encodeImage, PixelImage } from "pointfield";
 * const image = PixelImage.fromRows([[1, 2], [3, NaN]], { crs: "EPSG:27700" });
 * const copy = decodeImage(encodeImage(image, "tif"));
 * deepStrictEqual([copy.toRows(), copy.crs], [[[1, 2], [3, NaN]], "EPSG:27700"]);
 * ```
 */
export function encodeImage(image: PixelImage<ImageKind>, format: ImageFormat): Uint8Array {
  return bytesOf(imageContent(image, format));
}

/** Writes contours, hotspots or any other GeoJSON object as `.geojson`, so that it lands in the right place. */
export function writeGeoJson(path: FilePath, geoJson: { readonly type: string }): Promise<void> {
  return write(path, "GeoJSON", ["geojson"], () => objectGeoJson(geoJson));
}

/** The bytes that {@linkcode writeGeoJson} writes. */
export function encodeGeoJson(geoJson: { readonly type: string }): Uint8Array {
  return bytesOf(objectGeoJson(geoJson));
}

/** Writes a curve as `.csv`. Its `toCSV()` gives the same as text. */
export function writeTable(path: FilePath, table: FunctionTable): Promise<void> {
  return write(path, "a table", ["csv"], () => {
    if (table instanceof FunctionTable) return [table.toCSV()];
    throw badArgument("table", table, "a FunctionTable, such as transect gives");
  });
}

/** Writes a figure as `.png`, `.svg` or `.html`. Its `toPNG()`, `toSVG()` and `toHTML()` give the same. */
export function writeFigure(path: FilePath, figure: WritableFigure): Promise<void> {
  return write(path, "a figure", FIGURE_FORMATS, (format) => figureContent(figure, format));
}
