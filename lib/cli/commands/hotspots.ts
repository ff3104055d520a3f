import { counted } from "../../checks.ts";
import { refuseDegrees } from "../../crs/system.ts";
import type { Region } from "../../geometry/region.ts";
import type { PixelImage } from "../../image/image.ts";
import { FIGURE_FORMATS } from "../../io/write.ts";
import { type Hotspots, hotspots } from "../../smoothing/hotspots.ts";
import { ADAPTIVE, PIXELS, SMOOTHING } from "../commands.ts";
import type { Flags } from "../flags.ts";
import { kindOfInput, readRaster, regionOf, settingFacts } from "../inputs.ts";
import { intensityOf, sigmaText } from "../intensity.ts";
import { mapOutputs } from "../maps.ts";
import { checkNames, checkPaths, geoJsonOutput, isFormat, writeAll } from "../outputs.ts";
import { Plane } from "../plane.ts";
import { type Fact, rounded, summarize } from "../terminal.ts";

/** An intensity per the area of `--per`, and what the summary says of it. */
interface Surface {
  readonly image: PixelImage;
  readonly region: Region | undefined;
  readonly plane: Plane;
  readonly facts: readonly Fact[];
}

async function fromPoints(input: string, flags: Flags): Promise<Surface> {
  const intensity = await intensityOf(input, flags), { estimates: [image], region, plane } = intensity;
  return {
    image,
    region,
    plane,
    facts: [...settingFacts(intensity, flags), ["Sigma", sigmaText(image, plane, flags)]],
  };
}

async function fromRaster(input: string, flags: Flags): Promise<Surface> {
  const whole = await readRaster(input, flags), plane = new Plane(whole.crs, flags);
  refuseDegrees(input, whole.crs);
  const region = await regionOf(flags, whole.crs), image = region ? whole.crop(region) : whole;
  const events = rounded(image.integral() / plane.perFactor);
  return {
    image,
    region,
    plane,
    facts: [["Events", `${events}, if the values are ${plane.perText} (see --per)`]],
  };
}

function findHotspots({ image, plane }: Surface, { share, above }: Flags): Hotspots {
  const found = hotspots(image, share === undefined ? { above: above! } : { share });
  for (const { properties } of found.features) properties.expectedCount /= plane.perFactor;
  return found;
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { out = ["-"] } = flags;
  checkNames(out, "a map of hotspots", ["geojson", ...FIGURE_FORMATS]);
  checkPaths(out, input, flags);
  const kind = await kindOfInput(input, flags, {
    points: ["band"],
    image: [...SMOOTHING, ...ADAPTIVE, ...PIXELS],
  });
  const surface = await (kind === "image" ? fromRaster : fromPoints)(input, flags);
  const { image, region, plane } = surface, found = findHotspots(surface, flags);

  const total = (key: "area" | "share"): number =>
    found.features.reduce((sum, { properties }) => sum + properties[key], 0);
  const finding = `${counted(found.features.length, "hotspot")} on ${plane.areaText(total("area"))}, ` +
    `with ${rounded(100 * total("share"), 3)}% of the events`;
  const figures = out.filter((path) => isFormat(path, FIGURE_FORMATS));
  const quantities = [{
    suffix: "",
    images: [image],
    title: "Hotspots",
    label: `${flags.weights ?? "events"} ${plane.perText}`,
  }];
  const lines = found.features.length > 0 ? { path: found, legend: "hotspot" } : undefined;
  const outputs = [
    ...await mapOutputs(figures, { quantities, region, lines, subtitle: finding }, flags),
    ...out.filter((path) => !figures.includes(path)).map((path) => geoJsonOutput(path, found)),
  ];
  summarize([
    ...surface.facts,
    ["Grid", plane.gridText(image)],
    ["Found", finding],
    ...await writeAll(outputs),
  ], flags);
}
