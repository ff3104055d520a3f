import { match } from "node:assert";
import { fitModel, readImage, readPoints, Region } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";

const file = (name) => new URL(`../../examples/data/bei/${name}`, import.meta.url);

Deno.test("the trees of Barro Colorado give spatstat's fit on 512² dummy points, and are called clustered", async () => {
  const trees = await readPoints(file("trees.csv"), { region: Region.rectangle([0, 1000], [0, 500]) });
  const covariates = { elev: await readImage(file("elev.tif")), grad: await readImage(file("grad.tif")) };
  const model = fitModel(trees, { trend: "~ elev + grad", covariates });
  const expected = { "(Intercept)": [-8.570, 0.341], elev: [0.02148, 0.00229], grad: [5.850, 0.256] };
  for (const [name, [coefficient, error]] of Object.entries(expected)) {
    assertClose(model.coefficients[name], coefficient, { abs: 0.1 * error }, name);
    assertClose(model.standardErrors[name], error, { rel: 0.005 }, name);
  }
  match(model.warnings.join(), /more clustered/);
});
