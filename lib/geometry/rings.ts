/** Rings of vertices: checking them, and making those of the simple shapes. */
import { badArgument, counted, isList } from "../checks.ts";
import { checkVertexCount } from "../crs/polygons.ts";
import { ArgumentError } from "../errors.ts";
import type { Pair } from "../types.ts";

/** The vertices of a closed ring, in order. */
export type Ring = readonly Pair[];

/** With these, a disc's area is 0.0013% too large. A multiple of four, so that its box is exact. */
const DISC_SIDES = 512;

function checkedRing(ring: ArrayLike<unknown>, name: string): Ring {
  const vertices: Pair[] = [];
  const repeats = (a: Pair | undefined, b: Pair): boolean =>
    a !== undefined && a[0] === b[0] && a[1] === b[1];
  for (let i = 0; i < ring.length; i++) {
    const vertex = ring[i];
    if (!isList(vertex) || !Number.isFinite(vertex[0]) || !Number.isFinite(vertex[1])) {
      const expected = "a vertex [x, y] of finite numbers; a single ring is written [[[x, y], …]]";
      throw badArgument(`${name}[${i}]`, vertex ?? null, expected);
    }
    const place = Object.freeze([vertex[0] as number, vertex[1] as number] as const);
    if (!repeats(vertices.at(-1), place)) vertices.push(place);
  }
  if (vertices.length > 1 && repeats(vertices.at(-1), vertices[0])) vertices.pop();
  if (vertices.length >= 3) return Object.freeze(vertices);
  const found = counted(vertices.length, "distinct vertex", "distinct vertices");
  throw new ArgumentError(
    "invalid-geometry",
    `${name} has ${found}, so no area: a region's ring needs at least 3`,
  );
}

/** Frozen copies of the rings, without a vertex that repeats the one before it or closes the ring. */
export function checkedRings(rings: unknown): readonly Ring[] {
  if (!isList(rings) || rings.length === 0 || !Array.from(rings).every(isList)) {
    throw badArgument("rings", rings, "a list of rings, each a list of vertices [x, y]");
  }
  const lists = Array.from(rings as ArrayLike<ArrayLike<unknown>>);
  checkVertexCount(lists.reduce((count, ring) => count + ring.length, 0));
  return Object.freeze(lists.map((ring, index) => checkedRing(ring, `rings[${index}]`)));
}

export function boxOfRings(rings: readonly Ring[]): [xRange: Pair, yRange: Pair] {
  let x0 = Infinity, x1 = -Infinity, y0 = Infinity, y1 = -Infinity;
  for (const ring of rings) {
    for (const vertex of ring) {
      x0 = Math.min(x0, vertex[0]), x1 = Math.max(x1, vertex[0]);
      y0 = Math.min(y0, vertex[1]), y1 = Math.max(y1, vertex[1]);
    }
  }
  return [[x0, x1], [y0, y1]];
}

/** Each edge as `x0, y0, x1, y1`. */
export function edgesOfRings(rings: readonly Ring[]): Float64Array {
  const edges = new Float64Array(4 * rings.reduce((count, ring) => count + ring.length, 0));
  let at = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const from = ring[i], to = ring[(i + 1) % ring.length];
      edges[at++] = from[0], edges[at++] = from[1], edges[at++] = to[0], edges[at++] = to[1];
    }
  }
  return edges;
}

/** Whether the rings are just the four corners of the box, in order. */
export function fillsBox(rings: readonly Ring[], xRange: Pair, yRange: Pair): boolean {
  const [ring] = rings;
  return rings.length === 1 && ring.length === 4 && ring.every(([x, y], i) => {
    const next = ring[(i + 1) % 4], opposite = ring[(i + 2) % 4];
    return xRange.includes(x) && yRange.includes(y) && (x === next[0] || y === next[1]) &&
      x !== opposite[0] && y !== opposite[1];
  });
}

/** A polygon just around the circle, so that it holds every place of the true disc. */
export function discRing([x, y]: Pair, radius: number): Ring {
  const rounding = 4 * Number.EPSILON * (Math.abs(x) + Math.abs(y) + radius);
  const reach = (radius + rounding) / Math.cos(Math.PI / DISC_SIDES);
  const withinBox = (offset: number): number => Math.max(-radius, Math.min(radius, offset));
  return Array.from({ length: DISC_SIDES }, (_, i) => {
    const angle = 2 * Math.PI * (i + 0.5) / DISC_SIDES;
    return [x + withinBox(reach * Math.cos(angle)), y + withinBox(reach * Math.sin(angle))];
  });
}
