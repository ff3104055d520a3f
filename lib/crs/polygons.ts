/** Polygons as files hold them. */
import { native, takeBytes } from "../ffi/call.ts";
import type { Pair } from "../types.ts";

/** Rings that combine even-odd. */
export type Polygon = readonly (readonly Pair[])[];

/**
 * The union of polygons, between two values of x if they are given. Each polygon of the result is an
 * anticlockwise ring and then its holes, clockwise; no ring repeats its first vertex.
 */
export function unite(polygons: readonly Polygon[], [left, right]: Pair = [-Infinity, Infinity]): Pair[][][] {
  const size = polygons.flat().reduce((sum, ring) => sum + 1 + 2 * ring.length, polygons.length);
  const flat = new Float64Array(size);
  let at = 0;
  for (const rings of polygons) {
    flat[at++] = rings.length;
    for (const ring of rings) {
      flat[at++] = ring.length;
      for (const vertex of ring) flat[at++] = vertex[0], flat[at++] = vertex[1];
    }
  }
  const result = new Float64Array(takeBytes(native().pf_polygons_union(flat, size, left, right)).buffer);
  const list = <Item>(item: () => Item): Item[] => Array.from({ length: result[at++] }, item);
  const united: Pair[][][] = [];
  for (at = 0; at < result.length;) united.push(list(() => list((): Pair => [result[at++], result[at++]])));
  return united;
}
