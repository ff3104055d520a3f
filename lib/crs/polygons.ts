/** Polygons as files hold them. */
import { counted } from "../checks.ts";
import { LimitError } from "../errors.ts";
import { native, takeBytes } from "../ffi/call.ts";
import type { Pair } from "../types.ts";

/** Rings that combine even-odd. */
export type Polygon = readonly (readonly Pair[])[];

/** Projecting this many takes over half of the 4 GB that the JavaScript heap may hold. */
const MAX_VERTICES = 4_000_000;

export function checkVertexCount(count: number): void {
  if (count <= MAX_VERTICES) return;
  const cause = `The boundary has ${counted(count, "vertex", "vertices")}, past the limit of ${MAX_VERTICES}`;
  throw new LimitError("too-large", `${cause}: simplify it`);
}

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
