/** By the shoelace formula: positive for a ring that runs anticlockwise. */
export function signedArea(ring) {
  const cross = ([x, y], [nextX, nextY]) => x * nextY - nextX * y;
  return ring.reduce((sum, vertex, i) => sum + cross(vertex, ring[(i + 1) % ring.length]), 0) / 2;
}
