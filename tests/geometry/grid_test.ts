import { deepStrictEqual } from "node:assert";
import { centres, resolveGrid } from "../../lib/geometry/grid.ts";
import { assertRefuses } from "../support/assert.ts";

const frame = { xRange: [0, 10], yRange: [2, 7] };

Deno.test("the default grid has square pixels, 512 along the longer side", () => {
  deepStrictEqual(resolveGrid(undefined, frame), { nx: 512, ny: 256, ...frame });
});

Deno.test("counts divide the frame, and another grid is reused", () => {
  deepStrictEqual(resolveGrid(4, frame), { nx: 4, ny: 4, ...frame });
  const other = { nx: 2, ny: 3, xRange: [5, 6], yRange: [0, 1] };
  deepStrictEqual(resolveGrid(other, frame), other);
  deepStrictEqual([...centres(4, frame.xRange)], [1.25, 3.75, 6.25, 8.75]);
});

Deno.test("a pixel size is exact, and covers the frame without a pixel for rounding", () => {
  deepStrictEqual(resolveGrid({ pixelSize: 3 }, frame), { nx: 4, ny: 2, xRange: [0, 12], yRange: [2, 8] });
  const { nx, ny } = resolveGrid({ pixelSize: 0.1 }, { xRange: [0.1, 0.4], yRange: [500000.1, 500000.8] });
  deepStrictEqual([nx, ny], [3, 7]);
});

Deno.test("bad grids are refused, and a huge one with the memory that it needs", () => {
  assertRefuses(() => resolveGrid(2.5, frame), /whole number/);
  assertRefuses(() => resolveGrid({ nx: 3 }, frame), /grid\.ny is missing/);
  assertRefuses(() => resolveGrid({ nx: 3, pixelSize: 1 }, frame), /either nx and ny, or pixelSize/);
  assertRefuses(() => resolveGrid({ pixelSize: 1e-4 }, frame), /100000 × 50000 pixels needs 40 GB/);
});
