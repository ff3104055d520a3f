import { ok, strictEqual } from "node:assert";
import * as pf from "../../mod.ts";
import { textsOf } from "./picture.ts";

const region = pf.Region.rectangle([0, 1], [0, 1]), events = pf.randomUniform(40, region, { seed: 1 });

Deno.test("a density function is drawn as its image is, with its region", () => {
  const intensity = pf.densityFunction(events, { sigma: 0.2 }), image = intensity.toImage(), size = 80;
  for (const plot of [pf.plotImage, pf.plotContour]) {
    strictEqual(plot(intensity, { size }).toSVG(), plot(image, { size, region }).toSVG());
  }
  strictEqual(pf.plotPerspective(intensity, { size }).toSVG(), pf.plotPerspective(image, { size }).toSVG());
});

Deno.test("a selector's curve and a marginal are drawn with their own names", () => {
  ok(textsOf(pf.plotTable(pf.selectBandwidth(events, "ppl").curve)).includes("sigma"));
  const posterior = pf.aghq(([t]) => -t * t, { start: [1], names: ["slope"] });
  ok(textsOf(pf.plotTable(posterior.marginal("slope"))).includes("slope"));
});
