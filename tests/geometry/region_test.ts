import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { PixelImage, PointPattern, Region } from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { signedArea } from "../support/shapes.ts";
import { scribbles, slowArea, slowContains } from "./twins.ts";

const square = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];

Deno.test("rings combine even-odd, in either direction", () => {
  const region = Region.polygon([square(0, 0, 6), square(1, 1, 4), square(2, 2, 2).reverse()]);
  strictEqual(region.area, 36 - 16 + 4);
  deepStrictEqual(
    [0.5, 1, 1.5, 2, 3, 6, 6.5].map((x) => region.contains(x, 3)),
    [1, 1, 0, 1, 1, 1, 0].map(Boolean),
  );
  strictEqual(Region.polygon([[[0, 0], [4, 4], [4, 0], [0, 4]]]).area, 8);
});

Deno.test("repeated and closing vertices are dropped, and the caller's rings stay as they were", () => {
  const ring = [[0, 0], [0, 0], [2, 0], [2, 1], [2, 1], [0, 1], [0, 0]], before = structuredClone(ring);
  const region = Region.polygon([ring]);
  deepStrictEqual([region.kind, region.rings, ring], [
    "rectangle",
    [[[0, 0], [2, 0], [2, 1], [0, 1]]],
    before,
  ]);
});

Deno.test("rings that cross, touch and overlap have the area of the even-odd rule", () => {
  for (let seed = 0; seed < 400; seed++) {
    const random = seeded(seed), steps = random.pick([2, 4, 9, 1e6]);
    const rings = scribbles(random, steps, random.pick([0, 0, 2 ** -51, 1e-13])), area = slowArea(rings);
    if (area > 1e-9) {
      assertClose(Region.polygon(rings).area, area, { abs: 1e-11 * steps ** 2 }, `seed ${seed}`);
    }
  }
});

Deno.test("places on edges and vertices are inside: alone, in a pattern and as pixels", () => {
  const halves = Array.from({ length: 45 * 45 }, (_, i) => [i % 45 / 2 - 0.5, Math.floor(i / 45) / 2 - 0.5]);
  const [x, y] = [0, 1].map((axis) => halves.map((place) => place[axis])), range = [-0.75, 21.75];
  for (let seed = 0; seed < 15; seed++) {
    const rings = scribbles(seeded(seed), 20), region = Region.polygon(rings);
    const inside = halves.map((place) => slowContains(rings, ...place));
    deepStrictEqual(halves.map((place) => region.contains(...place)), inside);
    deepStrictEqual(
      [...new PointPattern({ x, y, region, outside: "drop" }).x],
      x.filter((_, i) => inside[i]),
    );
    deepStrictEqual([...region.toImage({ nx: 45, ny: 45, xRange: range, yRange: range }).values], inside);
  }
});

Deno.test("the area follows translation, rotation and scaling", () => {
  for (let seed = 0; seed < 50; seed++) {
    const random = seeded(seed), rings = scribbles(random, 1000), scale = random.logUniform(1e-6, 1e6);
    const angle = random.uniform(0, 7), [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const move = ([x, y]) => [scale * (1e7 + cos * x - sin * y), scale * (sin * x + cos * y - 1e7)];
    const moved = Region.polygon(rings.map((ring) => ring.map(move)));
    assertClose(moved.area, scale ** 2 * Region.polygon(rings).area, { rel: 1e-9 });
  }
});

Deno.test("a sliver keeps its area and its inside, and a spike adds no area", () => {
  const width = 2 ** -30, sliver = Region.polygon([[[0, 0], [1, 1], [1, 1 + width]]]);
  assertClose(sliver.area, width / 2, { rel: 1e-6 });
  deepStrictEqual(
    [-1, 0, 1, 2, 3].map((n) => sliver.contains(0.5, 0.5 + n * width / 4)),
    [0, 1, 1, 1, 0].map(Boolean),
  );
  strictEqual(Region.polygon([[[0, 0], [2, 0], [2, 1], [9, 5], [2, 1], [2, 2], [0, 2]]]).area, 4);
});

Deno.test("a boundary of 50,000 spikes has its shoelace area", () => {
  const random = seeded(1), count = 50_000;
  const ring = Array.from({ length: count }, (_, i) => {
    const angle = 2 * Math.PI * i / count, radius = random.uniform(0.5, 1);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  assertClose(Region.polygon([ring]).area, signedArea(ring), { rel: 1e-10 });
});

Deno.test("what has no area is refused", () => {
  assertRefuses(() => Region.polygon([[[0, 0], [0.1, 0.3], [0.2, 0.6], [0.7, 2.1]]]), /no area/);
  assertRefuses(() => Region.polygon([square(0, 0, 1), square(0, 0, 1)]), /rings cancel/);
  assertRefuses(() => Region.polygon([[[1, 1], [1, 1], [1, 1]]]), /1 distinct vertex/);
  assertRefuses(() => Region.rectangle([1, 1], [0, 1]), /xRange/, /low below high/);
  assertRefuses(() => Region.convexHull([0, 1, 2, 2], [0, 1, 2, 2]), /4 points on one line/);
  assertRefuses(() => Region.convexHull([3, 3, 3], [1, 1, 1]), /no area/);
  assertRefuses(() => Region.mask(PixelImage.fromRows([[false]])), /no true pixel/);
});

Deno.test("bad vertices are refused by their place", () => {
  assertRefuses(() => Region.polygon([[[0, 0], [1, NaN], [1, 1]]]), /rings\[0\]\[1\]/);
  assertRefuses(() => Region.polygon([[0, 0], [1, 0], [1, 1]]), /a single ring is written/);
  assertRefuses(() => Region.polygon([square(0, 0, 1e200)]), /no finite area/);
  for (const side of [1e-161, 9e153]) {
    assertRefuses(() => Region.polygon([square(0, 0, side).slice(1)]), /from 1e-120 to 1e120/);
  }
  assertRefuses(() => Region.disc([0, 0], -1), /radius/);
});

Deno.test("a scribble and too many vertices are refused with the limit", () => {
  const random = seeded(1), ring = Array.from({ length: 10_000 }, () => [random.uniform(), random.uniform()]);
  assertRefuses(() => Region.polygon([ring]), /more than 2000000 times/, /in their order/);
  assertRefuses(() => Region.polygon([Array(4e6 + 1)]), /4,000,001 vertices/, /limit of 4000000/);
});

Deno.test("a disc holds its whole circle, with the area of 512 tangents", () => {
  const disc = Region.disc([1e6, -3], 2);
  assertClose(disc.area, 4 * 512 * Math.tan(Math.PI / 512), { rel: 1e-8 });
  for (let angle = 0; angle < 7; angle += 0.003) {
    ok(disc.contains(1e6 + 2 * Math.cos(angle), 2 * Math.sin(angle) - 3));
  }
});

Deno.test("a hull holds every place, and turns left at each of its corners", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seeded(seed),
      [x, y] = [0, 1].map(() => Array.from({ length: 40 }, () => random.integer(0, 6) / 10));
    const hull = Region.convexHull(x, y), [ring] = hull.rings;
    ok(x.every((_, i) => hull.contains(x[i], y[i])));
    ring.forEach((corner, i) => {
      ok(x.some((_, j) => x[j] === corner[0] && y[j] === corner[1]));
      ok(signedArea([ring.at(i - 2), ring.at(i - 1), corner]) > -1e-15);
    });
  }
});

Deno.test("a mask is its true pixels, also where they meet at corners", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(seed), values = Array.from({ length: 63 }, () => random.uniform() < 0.5);
    const mask = Region.mask(new PixelImage({ values, nx: 9, ny: 7, xRange: [0, 0.9], yRange: [5, 19] }));
    assertClose(mask.area, 0.2 * values.filter(Boolean).length, { rel: 1e-12 });
    deepStrictEqual([...mask.toImage().values], values);
  }
});
