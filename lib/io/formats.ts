/** Telling a file's format. */
import { extname } from "node:path";
import { show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { malformed, unsupported } from "./failures.ts";

/** The formats that are read. */
export type Format = "table" | "geojson" | "shapefile" | "geotiff" | "ascii-grid";

export const FORMAT_NAMES: Record<Format, string> = {
  "table": "a table",
  "geojson": "GeoJSON",
  "shapefile": "a Shapefile",
  "geotiff": "a GeoTIFF",
  "ascii-grid": "an ESRI ASCII grid",
};

const EXTENSIONS: Record<string, Format> = {
  ".geojson": "geojson",
  ".json": "geojson",
  ".shp": "shapefile",
  ".tif": "geotiff",
  ".tiff": "geotiff",
  ".asc": "ascii-grid",
};

/** How files begin, read as Latin-1 without the zeros of UTF-16. */
const SIGNATURES: readonly (readonly [RegExp, Format])[] = [
  [/^(II|MM)[*+]/, "geotiff"],
  [/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{\s*"/, "geojson"],
  [/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(ncols|nrows)\s+\d/i, "ascii-grid"],
];

const FOREIGN: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive: save the sheet as CSV, or unzip it"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook: save the sheet as CSV"],
  ["\x1f\x8b", "compressed with gzip: decompress it first"],
  ["SQLite format", "a GeoPackage or another database: export the layer as GeoJSON or CSV"],
  ["PAR1", "a Parquet file: export it as CSV"],
  ["\x89PNG", "a PNG picture, which holds no coordinates: use the map's GeoTIFF"],
  ["<?xml", "XML, such as KML or GML: export it as GeoJSON"],
];

/** The format that the first bytes show, or else the one that the name's extension says. */
export function formatOf(first: Uint8Array, name = ""): Format {
  if (first.length === 0) throw malformed("it is empty: copy or export it again");
  const raw = String.fromCharCode(...first.subarray(0, 512)), start = raw.replaceAll("\0", "");
  const extension = extname(name).toLowerCase(),
    foreign = FOREIGN.find(([opening]) => raw.startsWith(opening));
  if (foreign) throw unsupported(`it is ${foreign[1]}`);
  if ([".dbf", ".shx", ".prj"].includes(extension)) {
    throw unsupported("it is a part of a Shapefile: name the .shp file");
  }
  if (raw.startsWith("\0\0\x27\x0a")) return "shapefile";
  return SIGNATURES.find(([pattern]) => pattern.test(start))?.[1] ?? EXTENSIONS[extension] ?? "table";
}

export function wrongFormat(format: Format, wanted: string, known: string): Error {
  const found = format === "table" ? "a table or in an unknown format" : FORMAT_NAMES[format];
  return unsupported(`it is ${found}, from which ${wanted} cannot be read: pass ${known}`);
}

/** The files that go with a Shapefile or an ASCII grid. */
export interface Companions {
  /** The `.prj` file, which names the coordinate system. */
  prj?: Uint8Array;
  /** A Shapefile's `.dbf`, which holds the marks. */
  dbf?: Uint8Array;
  /** A Shapefile's `.cpg`, which names the encoding of the `.dbf`. */
  cpg?: Uint8Array;
}

/** The bytes of a text file as text. */
export function decodeText(bytes: Uint8Array): string {
  const mark = bytes[0] * 256 + bytes[1];
  if (mark === 0xfffe || (bytes[0] > 0 && bytes[1] === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if (mark === 0xfeff || (bytes[0] === 0 && bytes[1] > 0)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

const SPELLINGS: Record<string, string> = { tiff: "tif", json: "geojson", htm: "html" };

/** The one of `known` that the extension of `path` names. */
export function extensionAmong<Name extends string>(
  path: string,
  what: string,
  known: readonly Name[],
): Name {
  const extension = extname(path).slice(1).toLowerCase(), name = (SPELLINGS[extension] ?? extension) as Name;
  if (known.includes(name)) return name;
  const mend = `end the name with ${known.map((choice) => `.${choice}`).join(", ")}`;
  throw new ArgumentError(
    "unknown-name",
    `Cannot write ${path}: ${what} has no format ${show(extname(path))}; ${mend}`,
  );
}
