import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as pf from "../../mod.ts";
import { assertClose, assertRefuses } from "../support/assert.ts";
import { BARE, BLUE, pictureOf, RED, textsOf } from "./picture.ts";

const region = pf.Region.rectangle([0, 1], [0, 1]);
const { x, y } = pf.randomPoisson((x) => 60 * Math.exp(2 * x), region, { seed: 1 });
const events = new pf.PointPattern({
  x,
  y,
  region,
  marks: { type: Array.from(y, (north) => north < 0.5 ? "south" : "north") },
});
const fit = (options) => pf.fitModel(events, { quadrature: { nx: 24, ny: 24 }, ...options });
const sloped = fit({ trend: "~ x" }), gibbs = fit({ trend: "~ x", interaction: pf.strauss(0.04) });
const SMALL = { ...BARE, grid: 16, size: 200 };
const headings = (model, options) => textsOf(pf.plotModel(model, { ...SMALL, labels: false, ...options }));

Deno.test("each surface is shown in each view", () => {
  deepStrictEqual(headings(gibbs), [
    ...Array(3).fill("Fitted trend"),
    ...Array(3).fill("Fitted conditional intensity"),
  ]);
  deepStrictEqual(headings(gibbs, { how: ["contour"], trend: false }), ["Fitted conditional intensity"]);
  deepStrictEqual(headings(fit({}), { how: "image" }), ["Fitted trend"]);
  deepStrictEqual(
    headings(pf.modelSurfaces(sloped, { grid: 8 }), { how: ["persp", "image"], grid: undefined }),
    [
      "Fitted trend",
      "Fitted trend",
    ],
  );
});

Deno.test("the image is the fitted trend", () => {
  const figure = pf.plotModel(sloped, { ...SMALL, how: "image", colours: [BLUE, RED], superimpose: false });
  assertClose(figure.colourMap.range, sloped.predict({ grid: 16 }).range(), { rel: 1e-12 });
  ok(pictureOf(figure).patch(BLUE).right < pictureOf(figure).patch(RED).left);
});

Deno.test("the data are on top in every view unless superimpose is false", () => {
  const dots = (options) =>
    pf.plotModel(sloped, { ...SMALL, ...options }).toSVG().match(/h\.001/g)?.length ?? 0;
  strictEqual(dots({ how: "contour" }), events.length);
  ok(dots({ how: "image" }) >= events.length && dots({ how: "persp", phi: 90 }) >= events.length);
  strictEqual(dots({ superimpose: false }), 0);
});

Deno.test("each type's surface has that type's points", () => {
  const typed = fit({ trend: "~ type + x", by: "type" }),
    options = { ...SMALL, how: "image", colours: [BLUE], columns: 2 };
  deepStrictEqual(headings(typed, options), ["Fitted trend: north", "Fitted trend: south"]);
  const picture = pictureOf(pf.plotModel(typed, options)), { left, right, top, bottom } = picture.patch(BLUE);
  const hasDots = (x, y) =>
    Array.from({ length: 6400 }, (_, i) => picture.colourAt(x + i % 80, y + i / 80)).some((colour) =>
      colour !== BLUE
    );
  deepStrictEqual([left + 100, right - 90].flatMap((x) => [hasDots(x, top + 5), hasDots(x, bottom - 85)]), [
    true,
    false,
    false,
    true,
  ]);
});

Deno.test("the model's region is outlined", () => {
  const triangle = pf.Region.polygon([[[0, 0], [1, 0], [0, 1]]]);
  const model = pf.fitModel(pf.randomUniform(50, triangle, { seed: 1 }), { trend: "~ x" });
  const figure = pf.plotModel(model, { ...SMALL, how: "contour", levels: [-1], superimpose: false });
  const { left, right, bottom } = pictureOf(figure).where((red) => red < 200);
  ok(right - left >= 199 && bottom > 200);
});

Deno.test("a rare type has contours of its own, whose labels lie over the points", () => {
  const marks = { type: Array.from(x, (_, i) => i % 20 ? "common" : "rare") };
  const model = pf.fitModel(new pf.PointPattern({ x, y, region, marks }), {
    trend: "~ type + x",
    by: "type",
  });
  const figure = pf.plotModel(model, { ...SMALL, how: "contour" });
  const [least] = model.predict({ mark: "common", grid: 16 }).range();
  ok(textsOf(figure).some((text) => Number(text) < least));
  const lone = pf.plotModel(sloped, { ...SMALL, how: "contour", levels: [200] }).toSVG();
  ok(lone.indexOf(">200<") > lone.lastIndexOf("h.001"));
});

Deno.test("the interaction is gamma within the radius and 1 beyond it", () => {
  const options = {
    title: "",
    subtitle: "",
    axes: false,
    box: false,
    size: 400,
    width: 4,
    colours: [RED],
    xRange: [0, 0.05],
    yRange: [0, 2],
  };
  const picture = pictureOf(pf.plotInteraction(gibbs, options));
  const at = (distance, value) => picture.colourAt(14 + 8000 * distance, 14 + 124 * (2 - value));
  deepStrictEqual([at(0.02, gibbs.interactionParameters.gamma), at(0.045, 1)], [RED, RED]);
});

Deno.test("residuals are red where a model expects too few points, and blue where too many", () => {
  const flat = fit({}),
    figure = pf.plotResiduals(flat, { ...SMALL, sigma: 0.3, title: "" }),
    picture = pictureOf(figure);
  const [blue, red] = [
    picture.where((red, _, blue) => blue > red + 40),
    picture.where((red, _, blue) => red > blue + 40),
  ];
  ok(blue.x + 80 < red.x);
  const reach = Math.max(...flat.residualImage({ sigma: 0.3, grid: 16 }).range().map(Math.abs));
  deepStrictEqual(figure.colourMap.range, [-reach, reach]);
});

Deno.test("residuals can be those of one type", () => {
  const typed = fit({ trend: "~ type", by: "type" }), options = { sigma: 0.2, grid: 16, mark: "north" };
  const reach = Math.max(...typed.residualImage(options).range().map(Math.abs));
  deepStrictEqual(pf.plotResiduals(typed, options).colourMap.range, [-reach, reach]);
});

Deno.test("bad models and views are refused", () => {
  assertRefuses(() => pf.plotModel(sloped, { how: ["wire"] }), /"wire"/, /"persp"/);
  assertRefuses(() => pf.plotModel(sloped, { trend: false }), /no surface/);
  assertRefuses(() => pf.plotModel(pf.modelSurfaces(sloped, { grid: 4 }), { grid: 8 }), /pass the model/);
  assertRefuses(() => pf.plotModel(events), /fitModel/);
  assertRefuses(() => pf.plotInteraction(events), /fitModel/);
});
