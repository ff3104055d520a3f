/** Prints how many more bytes glibc's allocator holds after each of ten stretches of 1,000 calls. */
import { throws } from "node:assert";
import * as pf from "../../mod.ts";
import { clusteredPattern } from "../smoothing/support.ts";

const { symbols } = Deno.dlopen("libc.so.6", {
  mallinfo2: { parameters: [], result: { struct: Array(10).fill("usize") } },
});

function bytesInUse() {
  globalThis.gc(), globalThis.gc();
  const [, , , , mapped, , , small] = new BigUint64Array(symbols.mallinfo2().buffer);
  return Number(mapped + small);
}

const pattern = clusteredPattern(30), options = { sigma: 0.2, grid: 8 }, map = pf.density(pattern, options);
const fit = (trend) =>
  pf.fitModel(pattern, { trend, interaction: pf.strauss(0.001), quadrature: { nx: 9, ny: 9 } });
const model = fit("~ 1"), bytes = (text) => new TextEncoder().encode(text);
const CALLS = [
  () => pf.density(pattern, options),
  () => pf.densityAtPoints(pattern, { sigma: 0.2 }),
  () => pf.Region.polygon([[[0, 0], [4, 4], [4, 0], [0, 4]]]),
  () => fit("~ x"),
  () => pf.adaptiveDensity(pattern, { h0: 0.2, grid: 8 }),
  () => pf.blur(map, { sigma: 0.2 }),
  () => pf.decodePoints(bytes("x,y,name\n0,0,a\n1,1,b\n")),
  () => pf.decodeImage(pf.encodeImage(map, "tif")),
];
const SLOW = [() => pf.simulate(model, { seed: 1, steps: 50 }), () => pf.plotImage(map).toSVG()];
const REFUSED = [() => fit("~ x + I(2 * x)"), () => pf.decodePoints(bytes("x,y\n0,0\n1,b\n"))];

function callEach(rounds) {
  for (let round = 0; round < rounds; round++) {
    for (const call of CALLS) call();
    for (const call of round % 20 === 0 ? SLOW : []) call();
    for (const call of REFUSED) throws(call, pf.PointfieldError);
  }
}

// A leak shows in every stretch, while caches and V8's own tables grow in a few steps.
const growths = Array.from({ length: 10 }, () => {
  const before = bytesInUse();
  callEach(100);
  return bytesInUse() - before;
});
console.log(JSON.stringify(growths));
