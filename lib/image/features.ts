/** The GeoJSON that comes out of an image. */
import type { CrsMember } from "../crs/geojson.ts";

/** A GeoJSON position: x and y. */
export type Position = [number, number];

/** A GeoJSON feature collection. `JSON.stringify` gives a file that a GIS opens. */
export interface FeatureCollection<Geometry, Properties> {
  /** What GeoJSON calls it. */
  type: "FeatureCollection";
  /** The shapes, each with its numbers. */
  features: { type: "Feature"; geometry: Geometry; properties: Properties }[];
  /** The EPSG system of the coordinates, or `null` for plain numbers. Without it, they are longitude and latitude. */
  crs?: CrsMember;
}
