/** Reading an image. */
import { wholeNumber } from "../checks.ts";
import { unitOfCrs } from "../crs/system.ts";
import { datumWarning } from "../crs/transform.ts";
import { PixelImage } from "../image/image.ts";
import { decodeAsciiGrid } from "./ascii_grid.ts";
import type { Warn, WarningOptions } from "./failures.ts";
import { type Companions, wrongFormat } from "./formats.ts";
import { decodeGeoTiff } from "./geotiff_read.ts";
import { type CrsOptions, statedCrs, targetCrs, unknownSource } from "./placement.ts";
import type { FoundRaster } from "./raster.ts";
import { checkCrsOptions } from "./region.ts";
import { checkedPath, type FilePath } from "./source.ts";
import { readWhole, type WholeFile, withBytes, withSource } from "./whole.ts";
import { warp } from "./warp.ts";

/** What {@linkcode readImage} takes. With `toCrs`, each new pixel takes the value of the old one under it. */
export interface ReadImageOptions extends CrsOptions, WarningOptions {
  /** The band to read, from 1. A file with several needs it. */
  band?: number;
}

function findRaster({ bytes, format, prj }: WholeFile, options: ReadImageOptions, warn: Warn): FoundRaster {
  if (format === "geotiff") return decodeGeoTiff(bytes, options.band, warn);
  if (format !== "ascii-grid") throw wrongFormat(format, "an image", "a GeoTIFF or an ESRI ASCII grid");
  wholeNumber("band", options.band ?? 1, 1, 1);
  return decodeAsciiGrid(bytes, prj);
}

export function imageInFile(file: WholeFile, options: ReadImageOptions, warn: Warn): PixelImage {
  const found = findRaster(file, options, warn),
    from = statedCrs(options, found.crs),
    to = targetCrs(options);
  if (to !== undefined && from === undefined) throw unknownSource(to);
  if (to !== undefined) warn(datumWarning(from!, to));
  const raster = to === undefined ? found : warp(found, from!, to), crs = to ?? from;
  const values = raster.kind === "logical"
    ? Array.from(raster.values, (value) => Number.isNaN(value) ? null : value === 1)
    : raster.values;
  return new PixelImage({ ...raster, values, crs, unit: raster.unit ?? unitOfCrs(crs) } as never);
}

/**
 * Reads a GeoTIFF or an ESRI ASCII grid as a real image, with NaN for no data. A GeoTIFF that
 * {@linkcode writeImage} wrote comes back as the kind of image that it was.
 * @example Elevation on a forest plot
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { readImage } from "pointfield";
 * const elevation = await readImage("examples/data/bei/elev.tif");
 * deepStrictEqual([elevation.nx, elevation.ny], [201, 101]);
 * ```
 */
export async function readImage(path: FilePath, options: ReadImageOptions = {}): Promise<PixelImage> {
  checkCrsOptions("readImage", options, ["band"]);
  return await withSource(
    checkedPath(path),
    options,
    async (source, warn) => imageInFile(await readWhole(source, options), options, warn),
  );
}

/** As {@linkcode readImage}, from a file's bytes, which show their format. */
export function decodeImage(
  bytes: Uint8Array,
  options: ReadImageOptions & Pick<Companions, "prj"> = {},
): PixelImage {
  checkCrsOptions("decodeImage", options, ["band", "prj"]);
  return withBytes(bytes, options, (file, warn) => imageInFile(file, options, warn));
}
