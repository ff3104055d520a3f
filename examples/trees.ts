/**
 * Do the trees of Barro Colorado Island follow the terrain? Fits their log intensity to elevation and slope,
 * then maps the fit and what it leaves unexplained.
 */
import { fitModel, plotModel, readImage, readPoints, readRegion, writeFigure, writeImage } from "pointfield";

const folder = "examples/data/bei";
const trees = await readPoints(`${folder}/trees.csv`, { region: await readRegion(`${folder}/plot.geojson`) });
const covariates = {
  elev: await readImage(`${folder}/elev.tif`),
  grad: await readImage(`${folder}/grad.tif`),
};

const model = fitModel(trees, { trend: "~ elev + grad", covariates });
console.log(model);
console.log(`\nThe terrain lowers the AIC by ${(fitModel(trees).aic - model.aic).toFixed(0)}.`);

await writeFigure("out/trees-trend.png", plotModel(model, { how: ["image"] }));
await writeImage("out/trees-residuals.tif", model.residualImage({ sigma: 40 }));
