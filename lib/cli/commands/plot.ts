import { basename } from "node:path";
import { counted } from "../../checks.ts";
import { isGeographic } from "../../crs/system.ts";
import { PointPattern } from "../../geometry/pattern.ts";
import { readRegion } from "../../io/region.ts";
import { FIGURE_FORMATS } from "../../io/write.ts";
import type { Figure } from "../../plot/figure.ts";
import { plotImage } from "../../plot/image.ts";
import { plotPattern } from "../../plot/pattern.ts";
import type { Flags } from "../flags.ts";
import { kindOfInput, readRaster, readStudy, regionOf, settingFacts } from "../inputs.ts";
import { looksOf } from "../maps.ts";
import { checkNames, checkPaths, figureOutput, writeAll } from "../outputs.ts";
import { Plane } from "../plane.ts";
import { type Fact, summarize, warn } from "../terminal.ts";

type Drawn = [Figure, Fact[]];

async function drawPoints(input: string, flags: Flags): Promise<Drawn> {
  const study = await readStudy(input, flags), looks = await looksOf(flags, study.plane.crs);
  const options = {
    ...looks,
    subtitle: flags.subtitle ?? counted(study.count, "point"),
    colourBy: flags.by ?? false,
  } as const;
  return [plotPattern(study.pattern, options), settingFacts(study, flags)];
}

async function drawRegion(input: string, flags: Flags): Promise<Drawn> {
  const read = await readRegion(input, { crs: flags.crs, toCrs: flags.toCrs, onWarning: warn });
  const region = isGeographic(read.crs) ? read.toCrs() : read;
  const figure = plotPattern(new PointPattern({ x: [], y: [], region }), await looksOf(flags, region.crs));
  return [figure, [["Area", new Plane(region.crs, flags).areaText(region.area)]]];
}

async function drawRaster(input: string, flags: Flags): Promise<Drawn> {
  const image = await readRaster(input, flags), region = await regionOf(flags, image.crs);
  const figure = plotImage(image, { ...await looksOf(flags, image.crs), region, contours: flags.contours });
  return [figure, [["Grid", new Plane(image.crs, flags).gridText(image)]]];
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { out = [], title = input === "-" ? undefined : basename(input) } = flags;
  checkNames(out, "a figure", FIGURE_FORMATS);
  checkPaths(out, input, flags);
  const columns = flags.points === undefined ? ["x", "y"] as const : [];
  const kind = await kindOfInput(input, flags, {
    points: ["band", "contours"],
    region: ["band", "contours", "by", "region", "log", ...columns],
    image: ["by", ...columns],
  });
  const draw = { points: drawPoints, region: drawRegion, image: drawRaster }[kind];
  const [figure, facts] = await draw(input, { ...flags, title });
  summarize([...facts, ...await writeAll(out.map((path) => figureOutput(path, figure)))], flags);
}
