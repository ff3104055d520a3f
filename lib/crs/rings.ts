/** Moving a boundary between systems, in which its straight edges become curves. */
import type { Pair } from "../types.ts";
import { equalAreaAround } from "./local.ts";
import { checkVertexCount } from "./polygons.ts";
import { isGeographic } from "./system.ts";
import { type Places, transformPlaces } from "./transform.ts";

type Path = readonly Pair[];

/** How far a moved boundary may stray from the true curve, as a share of its extent. */
export const BOUNDARY_TOLERANCE = 1e-6;
const MAX_HALVINGS = 12;

const VERTEX = (): string => "A vertex of the region";

export function placesOf(paths: readonly Path[]): Places {
  const count = paths.reduce((sum, path) => sum + path.length, 0);
  const x = new Float64Array(count), y = new Float64Array(count);
  let at = 0;
  for (const path of paths) for (const vertex of path) x[at] = vertex[0], y[at++] = vertex[1];
  return { x, y };
}

/** Paths as long as those of `like`, through the places. */
export function pathsOf({ x, y }: Places, like: readonly Path[]): Pair[][] {
  let at = 0;
  return like.map((path) => path.map(() => [x[at], y[at++]]));
}

/** Lets longitudes run on past ±180 where a step of more than `jump` degrees shows that they wrapped. */
export function unwrap(path: Path, jump: number): Pair[] {
  let turns = 0;
  return path.map(([x, y], i) => {
    const step = i === 0 ? 0 : x - path[i - 1][0];
    // An edge from -180 to 180 is the side of a map of the world.
    if (Math.abs(step) > jump && Math.abs(step) !== 360) turns -= Math.sign(step);
    return [x + 360 * turns, y];
  });
}

/** Each ring with its first vertex repeated. In degrees, an edge from 179 to -179 crosses the 180th meridian. */
function closed(rings: readonly Path[], crs: string): Path[] {
  const paths = rings.map((ring) => [...ring, ring[0]]);
  return isGeographic(crs) ? paths.map((path) => unwrap(path, 300)) : paths;
}

const halfway = (a: Pair, b: Pair): Pair => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** The equal-area plane centred on rings that are in the system `crs`. */
export function equalAreaAroundRings(rings: readonly Path[], crs: string): string {
  // With their middles, long edges show which way round the Earth they go.
  const paths = closed(rings, crs),
    middles = paths.map((path) => path.slice(1).map((end, i) => halfway(path[i], end)));
  return equalAreaAround(placesOf([...paths, ...middles]), crs);
}

function extentOf({ x, y }: Places): number {
  const span = (values: Float64Array): number =>
    values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity);
  return Math.max(span(x), span(y));
}

/** A vertex in both systems, in a chain. */
interface Link {
  source: Pair;
  target: Pair;
  next?: Link;
}

/** The rings in `to`, with edges halved until they follow their true course. */
export function transformRings(rings: readonly Path[], from: string, to: string): Pair[][] {
  const paths = closed(rings, from), moved = transformPlaces(placesOf(paths), from, to, VERTEX);
  const wraps = isGeographic(to);
  const near = (
    [x, y]: Pair,
    [other]: Pair,
  ): Pair => [wraps ? x - 360 * Math.round((x - other) / 360) : x, y];
  const chains = pathsOf(moved, paths).map((targets, ring) => {
    const links: Link[] = targets.map((target, i) => ({ source: paths[ring][i], target }));
    links.forEach((link, i) => {
      link.next = links[i + 1];
      link.target = near(link.target, i === 0 ? [moved.x[0], 0] : links[i - 1].target);
    });
    return links;
  });
  const extent = extentOf(placesOf(chains.map((links) => links.map(({ target }) => target))));

  let edges = chains.flatMap((links) => links.slice(0, -1)), vertices = edges.length;
  for (let level = 0; level < MAX_HALVINGS && edges.length > 0; level++) {
    const sources = edges.map((edge) => halfway(edge.source, edge.next!.source));
    const { x, y } = transformPlaces(placesOf([sources]), from, to, VERTEX);
    edges = edges.flatMap((edge, i) => {
      const [ax, ay] = edge.target, [bx, by] = edge.next!.target, target = near([x[i], y[i]], edge.target);
      const length = Math.hypot(bx - ax, by - ay), [mx, my] = halfway(edge.target, edge.next!.target);
      // A long edge may bend both ways and still pass through its middle.
      if (Math.hypot(target[0] - mx, target[1] - my) <= BOUNDARY_TOLERANCE * extent && length <= extent / 4) {
        return [];
      }
      checkVertexCount(++vertices);
      edge.next = { source: sources[i], target, next: edge.next };
      return [edge, edge.next];
    });
  }
  return chains.map(([first]) => {
    const ring: Pair[] = [];
    for (let link = first; link.next; link = link.next) ring.push(link.target);
    return ring;
  });
}
