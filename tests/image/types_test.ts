/** The annotations are the test: `deno check` fails if a type stops following the kind. */
import { deepStrictEqual } from "node:assert";
import { type Complex, type ImageKind, PixelImage } from "../../mod.ts";

const grid = { nx: 2, ny: 1 };

Deno.test("the type of an image follows its values, as its kind does", () => {
  const real: PixelImage = new PixelImage({ ...grid, values: [1, null] });
  const integer: PixelImage<"integer"> = new PixelImage({ ...grid, values: Int32Array.of(1, 2) });
  const logical: PixelImage<"logical"> = real.map((value) => value > 0);
  const complex: PixelImage<"complex"> = PixelImage.fromRows([[{ re: 1, im: 2 }], [null]]);
  const string: PixelImage<"string"> = PixelImage.fromRows([["a", null]]);
  const categorical: PixelImage<"categorical"> = new PixelImage({ ...grid, values: [0, 0], levels: ["a"] });
  const rounded: PixelImage<"integer"> = real.map(Math.round, { kind: "integer" });
  const all: PixelImage<ImageKind>[] = [real, integer, logical, complex, string, categorical, rounded];
  deepStrictEqual(all.map(({ kind }) => kind), [
    "real",
    "integer",
    "logical",
    "complex",
    "string",
    "categorical",
    "integer",
  ]);

  const pixels: [number, boolean | null, Complex, string | null] = [
    real.at(1, 1),
    logical.at(1, 1),
    complex.mean(),
    categorical.at(1, 1),
  ];
  deepStrictEqual(pixels, [1, true, { re: 1, im: 2 }, "a"]);
  // @ts-expect-error: a label is not a number.
  categorical.map((label: number) => label);
});

Deno.test("a subclass is a real image with more members", () => {
  class Estimate extends PixelImage {
    sigma = 2;
  }
  const estimate = new Estimate({ ...grid, values: Float64Array.of(1, 3) }), image: PixelImage = estimate;
  deepStrictEqual([image.mean(), estimate.sigma, image instanceof PixelImage], [2, 2, true]);
});

Deno.test("a kind that is asked for may widen the values", () => {
  const image = PixelImage.fromRows([[1, NaN, 3]]);
  deepStrictEqual(image.map((value) => value > 2, { kind: "integer" }).toRows(), [[0, NaN, 1]]);
  deepStrictEqual(image.map((value) => value, { kind: "complex" }).at(3, 1), { re: 3, im: 0 });
});
