/** How GeoJSON says which coordinate system it is in. */

/** GeoJSON's older `crs` member, which GDAL reads. `null` stands for plain numbers. */
export type CrsMember = { readonly type: "name"; readonly properties: { readonly name: string } } | null;

/** A GeoJSON object whose coordinates are in `crs`, saying so. */
export function withCrs<Json extends object>(json: Json, crs: string | undefined): Json & { crs: CrsMember } {
  const name = crs?.replace(/^EPSG:/, "urn:ogc:def:crs:EPSG::");
  return { ...json, crs: name === undefined ? null : { type: "name", properties: { name } } };
}
