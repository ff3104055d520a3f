/** Reading a region. */
import { knownOptions, optionalFunction, show } from "../checks.ts";
import { perhapsDegrees } from "../crs/name.ts";
import { checkVertexCount, unite } from "../crs/polygons.ts";
import { isGeographic, knownCrs } from "../crs/system.ts";
import { checkDegrees, datumWarning, fitDegrees } from "../crs/transform.ts";
import { Region, regionInCrs } from "../geometry/region.ts";
import { crsOfRegion } from "../geometry/reproject.ts";
import type { Ring } from "../geometry/rings.ts";
import { malformed, type Warn, type WarningOptions } from "./failures.ts";
import { type Companions, wrongFormat } from "./formats.ts";
import type { FoundPolygons } from "./found.ts";
import { parseGeoJson, polygonsOfGeoJson } from "./geojson_read.ts";
import { type CrsOptions, statedCrs, targetCrs } from "./placement.ts";
import { polygonsOfShapefile } from "./shapefile.ts";
import { checkedPath, type FilePath } from "./source.ts";
import { readWhole, type WholeFile, withBytes, withSource } from "./whole.ts";

/** What {@linkcode readRegion} takes. */
export interface ReadRegionOptions extends CrsOptions, WarningOptions {}

export function checkCrsOptions(
  owner: string,
  options: ReadRegionOptions,
  more: readonly string[] = [],
): void {
  knownOptions(owner, options, ["crs", "toCrs", "onWarning", ...more]);
  optionalFunction("onWarning", options.onWarning), knownCrs("crs", options.crs), targetCrs(options);
}

/** Real files hold slivers that have collapsed to a line or a point. */
function hasThreePlaces(ring: Ring): boolean {
  const differ = (a: Ring[number], b: Ring[number]): boolean => a[0] !== b[0] || a[1] !== b[1];
  const second = ring.find((vertex) => differ(vertex, ring[0]));
  return second !== undefined && ring.some((vertex) => differ(vertex, ring[0]) && differ(vertex, second));
}

function regionOfPolygons(found: FoundPolygons, options: CrsOptions, warn: Warn): Region {
  checkVertexCount(found.polygons.flat().reduce((count, ring) => count + ring.length, 0));
  const polygons = found.polygons.map((rings) => rings.filter(hasThreePlaces)).filter((rings) =>
    rings.length > 0
  );
  const rings = polygons.length === 1 ? polygons[0] : unite(polygons).flat();
  if (rings.length === 0) {
    throw malformed("its polygons have no area: pass a file with the study area as polygons");
  }
  const region = Region.polygon(rings, {
    crs: statedCrs(options, () => knownCrs("crs", found.crs ?? undefined)),
  });
  const [x, y] = [Float64Array.from(region.xRange), Float64Array.from(region.yRange)],
    to = targetCrs(options);
  if (isGeographic(region.crs)) checkDegrees({ x, y }, () => "A vertex");
  if (options.crs === undefined && found.crs === undefined && fitDegrees(x, y)) perhapsDegrees.add(region);
  if (to === undefined) return region;
  const from = crsOfRegion(region);
  warn(
    from
      ? datumWarning(from, to)
      : `no coordinate system is named, so the region is taken to be in ${show(to)} already`,
  );
  return regionInCrs(region, from, to);
}

export function regionInFile(file: WholeFile, options: CrsOptions, warn: Warn): Region {
  const { bytes, format } = file;
  if (format === "geojson") {
    return regionOfPolygons(polygonsOfGeoJson(parseGeoJson(bytes), warn), options, warn);
  }
  if (format !== "shapefile") throw wrongFormat(format, "a region", "GeoJSON or a Shapefile");
  return regionOfPolygons(polygonsOfShapefile(bytes, file), options, warn);
}

/**
 * Reads the union of the polygons in GeoJSON or a Shapefile. GeoJSON that names no system and fits within
 * ±180 and ±90 counts as longitude and latitude once it meets a system: that of points, or `toCrs`.
 * @example A Shapefile with its `.prj`
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { readRegion } from "pointfield";
 * const chorley = await readRegion("examples/data/chorley/boundary.shp");
 * strictEqual(chorley.crs, "EPSG:27700");
 * strictEqual(Math.round(chorley.area / 1e6), 315);
 * ```
 */
export async function readRegion(path: FilePath, options: ReadRegionOptions = {}): Promise<Region> {
  checkCrsOptions("readRegion", options);
  return await withSource(
    checkedPath(path),
    options,
    async (source, warn) => regionInFile(await readWhole(source, options), options, warn),
  );
}

/** As {@linkcode readRegion}, from a file's bytes, which show their format. */
export function decodeRegion(bytes: Uint8Array, options: ReadRegionOptions & Companions = {}): Region {
  checkCrsOptions("decodeRegion", options, ["prj", "dbf", "cpg"]);
  return withBytes(bytes, options, (file, warn) => regionInFile(file, options, warn));
}
