/** Slow twins of the region's tests, straight from the even-odd rule. */

const edgesOf = (rings) =>
  rings.flatMap((ring) => ring.map((vertex, i) => [...vertex, ...ring[(i + 1) % ring.length]]));

/** Exact where the coordinates are small whole numbers or halves. The boundary is inside. */
export function slowContains(rings, x, y) {
  let inside = false;
  for (const [x0, y0, x1, y1] of edgesOf(rings)) {
    const side = (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
    if (side === 0 && (x - x0) * (x - x1) <= 0 && (y - y0) * (y - y1) <= 0) return true;
    if (y0 > y !== y1 > y && side > 0 === y1 > y0) inside = !inside;
  }
  return inside;
}

/** Between the x of any two vertices or crossings the inside is trapezoids, which their middles measure. */
export function slowArea(rings) {
  const edges = edgesOf(rings), cuts = edges.map(([x]) => x);
  for (const [ax, ay, bx, by] of edges) {
    for (const [cx, cy, dx, dy] of edges) {
      const along = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) /
        ((bx - ax) * (dy - cy) - (by - ay) * (dx - cx));
      if (along > 0 && along < 1) cuts.push(ax + along * (bx - ax));
    }
  }
  const sorted = Float64Array.from(new Set(cuts)).sort();
  let area = 0;
  for (let i = 1; i < sorted.length; i++) {
    const x = (sorted[i - 1] + sorted[i]) / 2;
    const heights = edges.filter(([x0, , x1]) => x0 > x !== x1 > x)
      .map(([x0, y0, x1, y1]) => y0 + (y1 - y0) * ((x - x0) / (x1 - x0))).sort((a, b) => a - b);
    area += (sorted[i] - sorted[i - 1]) * heights.reduce((sum, y, rank) => sum + (rank % 2 ? y : -y), 0);
  }
  return area;
}

/** Rings in no order on a lattice of `steps`. With `jitter`, level and shared edges are nearly so. */
export function scribbles(random, steps, jitter = 0) {
  const number = () => random.integer(0, steps) + jitter * random.integer(-2, 2);
  const ring = () => [
    [0, 0],
    [number(), steps + 1],
    [steps + 1, number()],
    ...Array.from({ length: random.integer(0, 9) }, () => [number(), number()]),
  ];
  return Array.from({ length: random.integer(1, 3) }, ring);
}
