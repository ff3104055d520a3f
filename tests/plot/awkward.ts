/** Figures whose labels are hard to lay out. */
import * as pf from "../../mod.ts";

const wave = (u, v) => Math.sin(5 * u) * Math.cos(4 * v) + u;
const LONG =
  "A very long title that goes on about the intensity of events in the study area, and then some more";

function imageOf(valueAt, xRange = [0, 1], yRange = [0, 1], [nx, ny] = [40, 40]) {
  const values = Array.from(
    { length: nx * ny },
    (_, i) => valueAt((i % nx + 0.5) / nx, (Math.floor(i / nx) + 0.5) / ny),
  );
  return new pf.PixelImage({ values, nx, ny, xRange, yRange, unit: "m" });
}

const IMAGES = {
  wide: imageOf(wave, [500_000, 530_000], [9_200_000, 9_201_000]),
  tall: imageOf(wave, [500_000, 501_000], [9_200_000, 9_230_000]),
  thread: imageOf(wave, [0, 1000], [0, 1], [200, 1]),
  constant: imageOf(() => 3.25),
  missing: imageOf(() => NaN),
  tiny: imageOf((u, v) => 1e-9 * wave(u, v), [0, 2e-9], [-1e-9, 1e-9]),
  huge: imageOf((u, v) => 1e12 * wave(u, v), [0, 1e12], [0, 1e12]),
  narrow: imageOf((u, v) => 1e12 + wave(u, v), [1e12, 1e12 + 3], [-1e9 - 2, -1e9]),
  extreme: imageOf((u, v) => 8e307 * wave(u, v)),
  single: imageOf(() => 0, [0, 1], [0, 1], [1, 1]),
};

/** Each as `[name, figure]`. */
export function* awkwardFigures() {
  for (const [name, image] of Object.entries(IMAGES)) {
    const text = { title: `${name}: ${LONG}`, subtitle: "A subtitle", size: 300 };
    for (const side of ["right", "left", "top", "bottom"]) {
      yield [
        `${name} ${side}`,
        pf.plotImage(image, { ...text, ribbon: { side, label: "events per square metre" } }),
      ];
    }
    yield [`${name} contour`, pf.plotContour(image, text)];
    yield [`${name} perspective`, pf.plotPerspective(image, { ...text, zLabel: "height" })];
    yield [`${name} table`, pf.plotTable(pf.transect(image), text)];
  }
  const plain = imageOf(wave), size = 240;
  for (
    const [theta, phi] of [[0, 0], [0, 90], [90, 20], [5, 5], [135, 60], [-100, 80], [200, 30], [300, 10]]
  ) {
    yield [`view ${theta} ${phi}`, pf.plotPerspective(plain, { theta, phi, size, zLabel: "height" })];
  }
  const many = imageOf((u, v) => `class ${Math.floor(12 * u)}.${Math.floor(12 * v)}`);
  const wordy = imageOf((u) => u < 0.5 ? LONG : "x".repeat(200));
  const breaks = [-Infinity, ...Array.from({ length: 40 }, (_, i) => i / 13 - 1), Infinity];
  const marks = { height: [0, 3e-9, 9e-9, NaN], kind: ["a", "b", LONG, "a"] };
  const pattern = new pf.PointPattern({ x: [0, 1, 2, 3], y: [0, 2, 1, 2], marks });
  yield* Object.entries({
    "many levels": pf.plotImage(many, { size }),
    "many levels below": pf.plotImage(many, { size, ribbon: { side: "bottom", label: "class" } }),
    "long levels": pf.plotImage(wordy, { size, xLabel: LONG, yLabel: LONG }),
    "many breaks": pf.plotImage(plain, {
      size,
      colours: pf.colourMap("magma", { breaks }),
      ribbon: { side: "top" },
    }),
    "many decades": pf.plotImage(plain.map((value) => 10 ** (100 * value)), { size, log: true }),
    "few decades": pf.plotImage(plain.map((value) => 2 ** (value / 8)), { size, log: true, centre: 1 }),
    "large type": pf.plotImage(plain, {
      size,
      axes: { size: 26, weight: "bold" },
      ribbon: { side: "left", separation: 0 },
    }),
    complex: pf.plotImage(imageOf((u, v) => ({ re: 1e-9 * (u - 0.5), im: 1e-9 * (v - 0.5) })), { size }),
    panels: pf.plotImage(
      new Map(
        ["wide", "tall", "constant", "missing", "tiny"].map((name) => [`${name} ${LONG}`, IMAGES[name]]),
      ),
    ),
    "like panels": pf.plotImage(Array(5).fill(IMAGES.huge), { size: 150 }),
    marks: pf.plotPattern(pattern, { size, colourBy: "kind", sizeBy: "height" }),
    "no points": pf.plotPattern(pattern.filter(() => false), { size, colourBy: "kind" }),
  });
}
