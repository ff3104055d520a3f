import type { PixelImage } from "../../image/image.ts";
import { resolveGrid } from "../../geometry/grid.ts";
import { fitModel } from "../../models/fit.ts";
import type { Model } from "../../models/model.ts";
import type { Flags } from "../flags.ts";
import { groupsOf, readCovariate, readStudy, settingFacts, type Study } from "../inputs.ts";
import { interactionOf } from "../interaction.ts";
import { MAP_FORMATS, mapOutputs, mapPaths, type Maps, scale } from "../maps.ts";
import { checkNames, checkPaths, writeAll } from "../outputs.ts";
import type { Plane } from "../plane.ts";
import { note, print, progressBar, summarize, warn } from "../terminal.ts";
import { UsageError } from "../usage.ts";
import { inFlagTerms } from "../wording.ts";

async function readCovariates(plane: Plane, { covariate = [] }: Flags): Promise<Record<string, PixelImage>> {
  const images = new Map<string, PixelImage>();
  for (const { name, path } of covariate) {
    if (images.has(name)) throw new UsageError(`--covariate names ${name} twice: keep one`);
    images.set(name, await readCovariate(path, plane));
  }
  return Object.fromEntries(images);
}

function surfaces(model: Model, { plane, region }: Study, { type = "trend" }: Flags): Maps {
  const images = (model.types ?? [undefined]).map((mark) => model.predict({ type, mark, grid: plane.grid }));
  images.forEach((image) => scale(image, plane.perFactor));
  const title = type === "trend" ? "Fitted trend" : "Fitted conditional intensity";
  const quantities = [{ suffix: "", images, title, label: `points ${plane.perText}` }];
  return { groups: model.types, quantities, region, subtitle: model.trend };
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { out = [], by, trend, quadrature, interaction = "poisson" } = flags;
  if (flags.json && out.includes("-")) {
    throw new UsageError("--json and --out - cannot share standard output");
  }
  if (flags.covariate && trend === undefined) {
    throw new UsageError(`--covariate needs a --trend that uses it, such as "~ ${flags.covariate[0].name}"`);
  }
  checkNames(out, "a fitted surface", MAP_FORMATS);
  if (by === undefined) checkPaths(out, input, flags);
  const study = await readStudy(input, flags), { pattern, plane } = study;
  if (by !== undefined) checkPaths(mapPaths(out, groupsOf(pattern, by), flags), input, flags);
  resolveGrid(plane.grid, pattern.region);

  const model = fitModel(pattern, {
    trend,
    by,
    quadrature,
    covariates: await readCovariates(plane, flags),
    interaction: interactionOf(interaction, (length) => plane.length(length)),
    border: plane.length(flags.border),
    onProgress: progressBar("Fitting"),
  });
  const outputs = out.length > 0 ? await mapOutputs(out, surfaces(model, study, flags), flags) : [];
  const facts = [...settingFacts(study, flags), ...await writeAll(outputs)];
  // The text has the warnings in it; whoever pipes JSON on should see them too.
  if (flags.json) model.warnings.forEach((warning) => warn(warning));
  summarize(facts, flags);
  (out.includes("-") ? note : print)(
    flags.json ? JSON.stringify(model, null, 2) : inFlagTerms(String(model)),
  );
}
