import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { hotspots, PixelImage, Region } from "../../mod.ts";
import { randomImage } from "../image/samples.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { seeded } from "../support/random.ts";
import { signedArea } from "../support/shapes.ts";

const sumOf = (features, name) => features.reduce((sum, { properties }) => sum + properties[name], 0);

Deno.test("a share of a Gaussian hill lies in the disc that theory gives", () => {
  const hill = (x, y) => 100 * Math.exp(-(x * x + y * y) / 2) / (2 * Math.PI);
  const image = PixelImage.fromFunction(hill, Region.rectangle([-7, 7], [-7, 7]), 401);
  for (const share of [0.5, 0.95]) {
    const [{ properties }, ...others] = hotspots(image, { share }).features;
    const expected = [-2 * Math.PI * Math.log(1 - share), 100 * share, hill(0, 0), 0];
    assertClose([properties.area, properties.expectedCount, properties.peak, others.length], expected, {
      rel: 5e-3,
    });
  }
});

Deno.test("no fewer pixels hold the share", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed), image = randomImage(random, { nx: 11, ny: 8 }), share = random.uniform();
    const falling = image.values.filter((value) => value > 0).sort().reverse(),
      total = falling.reduce((a, b) => a + b);
    let needed = 0;
    for (let held = 0; held < share * total;) held += falling[needed++];
    const { features } = hotspots(image, { share });
    assertClose(sumOf(features, "area"), needed * image.integral() / total, { rel: 1e-12 });
    ok(sumOf(features, "share") >= share);
    ok(
      features.every(({ properties }, i) =>
        properties.rank === i + 1 && !(properties.share < features[i + 1]?.properties.share)
      ),
    );
  }
});

Deno.test("polygons are valid and cover the hot pixels, also where these meet at corners", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed),
      image = randomImage(random, { missing: 0.05 }),
      above = random.uniform(0.1, 0.6);
    const regions = hotspots(image, { above }).features.map(
      ({ geometry: { coordinates: rings }, properties }) => {
        rings.forEach((ring, i) => {
          deepStrictEqual(ring[0], ring.at(-1));
          strictEqual(new Set(ring.map(String)).size, ring.length - 1, "a ring touches itself");
          strictEqual(signedArea(ring) > 0, i === 0, "the outline alone runs anticlockwise");
        });
        assertClose(rings.map(signedArea).reduce((a, b) => a + b), properties.area, { rel: 1e-9 });
        return Region.polygon(rings);
      },
    );
    for (const x of image.xCentres) {
      for (const y of image.yCentres) {
        strictEqual(regions.filter((region) => region.contains(x, y)).length, image.at(x, y) > above ? 1 : 0);
      }
    }
  }
});

Deno.test("ties are taken together, and zeros never", () => {
  const area = (row, share) => sumOf(hotspots(PixelImage.fromRows([row]), { share }).features, "area");
  deepStrictEqual([area([2, 2, 2, 1], 0.1), area([1, 0, 1e-30], 1), area([0, 0], 0.5), area([NaN], 0.5)], [
    3,
    2,
    0,
    0,
  ]);
  deepStrictEqual([area([0.4, 0.3, 0.2, 0.1], 0.9), area([0.4, 0.3, 0.2, 0.1], 0.7)], [3, 2]);
});

Deno.test("hotspots carry the image's coordinate system", () => {
  const crsOf = (crs) => hotspots(PixelImage.fromRows([[1]], { crs }), { above: 0 }).crs;
  deepStrictEqual([crsOf(undefined), crsOf("EPSG:27700").properties.name], [
    null,
    "urn:ogc:def:crs:EPSG::27700",
  ]);
});

Deno.test("hotspots need one rule, and a share needs an intensity", () => {
  const image = PixelImage.fromRows([[1, -2]]);
  for (const options of [{}, { share: 0.5, above: 1 }]) {
    assertRefuses(() => hotspots(image, options), /one of share and above/);
  }
  assertRefuses(() => hotspots(image, { share: 50 }), /share cannot be 50/);
  assertRefuses(() => hotspots(image, { above: NaN }), /above cannot be NaN/);
  assertRefuses(() => hotspots(image, { share: 0.5 }), /from -2 to 1/, /pass above/);
});
