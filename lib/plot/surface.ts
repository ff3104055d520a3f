/** An image as a lit surface of triangles, painted with a depth buffer. */
import { allocate } from "../ffi/call.ts";
import type { PixelGrid } from "../geometry/grid.ts";
import { countBelow } from "../image/statistics.ts";
import { type Camera, type Point3, project } from "./camera.ts";
import { channelsOf } from "./colour.ts";
import { colourIndexer, type ColourMap } from "./colour_map.ts";
import type { Raster } from "./raster.ts";

/** Vertices on a grid over the unit square. A missing one has a NaN height. */
export interface Mesh {
  readonly u: readonly number[];
  readonly v: readonly number[];
  /** From 0 to 1. */
  readonly heights: Float64Array;
  readonly values: Float64Array;
}

export interface PaintedSurface extends Raster {
  /** Whether a point on the surface can be seen. */
  readonly shows: (point: Point3) => boolean;
}

const MOST_COLUMNS = 512;
const MOST_RASTER_SIDE = 3000;
/** In depths of the whole scene: how far behind the surface a point may seem, through rounding to pixels. */
const DEPTH_SLACK = 0.015;

/** The pixels that each vertex along an axis stands for, and its place. The outer two carry the edge pixels to the frame. */
function vertexSpans(pixels: number): { from: number; to: number; at: number }[] {
  const count = Math.min(pixels, MOST_COLUMNS), edge = (i: number): number => Math.floor(i * pixels / count);
  const spans = Array.from(
    { length: count },
    (_, i) => ({ from: edge(i), to: edge(i + 1), at: (edge(i) + edge(i + 1)) / 2 / pixels }),
  );
  return [{ ...spans[0], at: 0 }, ...spans, { ...spans[count - 1], at: 1 }];
}

/** A vertex at each pixel's centre; of a finer image than can be seen, at the mean of each block. */
export function meshOf(
  pixels: Float64Array,
  { nx, ny }: PixelGrid,
  heightOf: (value: number) => number,
): Mesh {
  const columns = vertexSpans(nx),
    rows = vertexSpans(ny),
    values = new Float64Array(columns.length * rows.length);
  rows.forEach((row, j) =>
    columns.forEach((column, i) => {
      let mean = 0, count = 0;
      for (let y = row.from; y < row.to; y++) {
        for (let x = column.from; x < column.to; x++) {
          const value = pixels[y * nx + x];
          if (Number.isFinite(heightOf(value))) count++, mean += value / count - mean / count;
        }
      }
      values[j * columns.length + i] = count > 0 ? mean : NaN;
    })
  );
  return {
    u: columns.map(({ at }) => at),
    v: rows.map(({ at }) => at),
    heights: values.map(heightOf),
    values,
  };
}

/** The height of the triangles over a place in the unit square; along their rim that of a vertex nearby, and NaN beyond. */
export function heightAt({ u, v, heights }: Mesh, x: number, y: number): number {
  const cell = (edges: readonly number[], at: number): [number, number] => {
    const index = Math.max(0, Math.min(edges.length - 2, countBelow(edges, at) - 1));
    return [index, (at - edges[index]) / (edges[index + 1] - edges[index])];
  };
  const [i, s] = cell(u, x), [j, t] = cell(v, y), first = j * u.length + i;
  const [a, b, c, d] = [first, first + 1, first + u.length, first + u.length + 1].map((index) =>
    heights[index]
  );
  const height = s + t <= 1 ? a + s * (b - a) + t * (c - a) : d + (1 - s) * (c - d) + (1 - t) * (b - d);
  return [height, a, b, c, d].find((known) => !Number.isNaN(known)) ?? NaN;
}

/** How bright each vertex is, under a light above the viewer's left shoulder. Level ground keeps its colour. */
function brightness({ u, v, heights }: Mesh, { extent, right }: Camera): Float64Array {
  const light = [-0.55 * right[0] + 0.3 * right[1], -0.55 * right[1] - 0.3 * right[0], 0.78];
  const slope = (index: number, stride: number, edges: readonly number[], at: number): number => {
    const back = at > 0 && !Number.isNaN(heights[index - stride]) ? 1 : 0;
    const on = at + 1 < edges.length && !Number.isNaN(heights[index + stride]) ? 1 : 0;
    return (heights[index + on * stride] - heights[index - back * stride]) /
        (edges[at + on] - edges[at - back]) || 0;
  };
  return heights.map((_, index) => {
    const dx = slope(index, 1, u, index % u.length) * extent[2] / extent[0];
    const dy = slope(index, u.length, v, Math.floor(index / u.length)) * extent[2] / extent[1];
    const facing = (light[2] - dx * light[0] - dy * light[1]) / Math.sqrt(1 + dx * dx + dy * dy);
    return 1 + 0.42 * (facing - light[2]);
  });
}

export function paintSurface(mesh: Mesh, camera: Camera, map: ColourMap): PaintedSurface {
  const { u, v, heights, values } = mesh, { width, height } = camera;
  const density = Math.min(3, MOST_RASTER_SIDE / Math.max(width, height));
  const nx = Math.ceil(width * density), ny = Math.ceil(height * density);
  const inRaster = (point: Point3): Point3 => {
    const [x, y, near] = project(camera, point);
    return [x * nx / width - 0.5, y * ny / height - 0.5, near];
  };
  const [xs, ys, nears] = [0, 1, 2].map(() => new Float64Array(heights.length));
  heights.forEach((z, i) =>
    [xs[i], ys[i], nears[i]] = inRaster([u[i % u.length], v[Math.floor(i / u.length)], z])
  );
  const pixels = allocate(Uint32Array, nx * ny), channels = new Uint8ClampedArray(pixels.buffer);
  const nearest = allocate(Float32Array, nx * ny).fill(-Infinity), lit = brightness(mesh, camera);
  const colours = Uint8Array.from(map.colours.flatMap(channelsOf)), indexOf = colourIndexer(map);

  function paintTriangle(a: number, b: number, c: number): void {
    const bx = xs[b] - xs[a],
      by = ys[b] - ys[a],
      cx = xs[c] - xs[a],
      cy = ys[c] - ys[a],
      area = bx * cy - cx * by;
    if (!area) return;
    const left = Math.max(0, Math.ceil(Math.min(xs[a], xs[b], xs[c]))),
      right = Math.min(nx - 1, Math.max(xs[a], xs[b], xs[c]));
    const top = Math.max(0, Math.ceil(Math.min(ys[a], ys[b], ys[c]))),
      bottom = Math.min(ny - 1, Math.max(ys[a], ys[b], ys[c]));
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const s = ((x - xs[a]) * cy - (y - ys[a]) * cx) / area,
          t = ((y - ys[a]) * bx - (x - xs[a]) * by) / area;
        if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9) continue;
        const at = y * nx + x, near = nears[a] + s * (nears[b] - nears[a]) + t * (nears[c] - nears[a]);
        if (near <= nearest[at]) continue;
        nearest[at] = near;
        const colour = 4 * indexOf(values[a] + s * (values[b] - values[a]) + t * (values[c] - values[a]));
        const shade = lit[a] + s * (lit[b] - lit[a]) + t * (lit[c] - lit[a]);
        for (let k = 0; k < 4; k++) {
          channels[4 * at + k] = colour < 0 ? 0 : colours[colour + k] * (k < 3 ? shade : 1);
        }
      }
    }
  }

  for (let j = 0; j + 1 < v.length; j++) {
    for (let a = j * u.length; a + 1 < (j + 1) * u.length; a++) {
      const b = a + 1, c = a + u.length, d = c + 1;
      if (Number.isNaN(heights[b] + heights[c])) paintTriangle(a, Number.isNaN(heights[b]) ? c : b, d);
      else paintTriangle(a, b, c), paintTriangle(d, c, b);
    }
  }
  const shows = (point: Point3): boolean => {
    const [x, y, near] = inRaster(point),
      within = (at: number, count: number): number => Math.max(0, Math.min(count - 1, Math.round(at)));
    return near >= nearest[within(y, ny) * nx + within(x, nx)] - DEPTH_SLACK;
  };
  return { pixels, nx, shows };
}
