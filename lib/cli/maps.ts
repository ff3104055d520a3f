/** Images as outputs: a file for each group and quantity, and figures that share one colour scale. */
import { parse } from "node:path";
import type { Region } from "../geometry/region.ts";
import type { PixelImage } from "../image/image.ts";
import { textCell } from "../image/table.ts";
import { FIGURE_FORMATS, IMAGE_FORMATS, imageContent, writeImage } from "../io/write.ts";
import type { ColourOptions } from "../plot/colouring.ts";
import type { Figure } from "../plot/figure.ts";
import type { PlotImageOptions } from "../plot/image.ts";
import type { MapOptions } from "../plot/maps.ts";
import type { ContourLayer } from "../plot/overlays.ts";
import type { Flags } from "./flags.ts";
import { readOverlay } from "./inputs.ts";
import {
  figureOutput,
  fileLabels,
  type Format,
  isFormat,
  type Output,
  standardOutput,
  suffixed,
} from "./outputs.ts";

export const MAP_FORMATS: readonly Format[] = [...FIGURE_FORMATS, ...IMAGE_FORMATS];

/** Below this share of the peak lies rounding error, which would use up a logarithmic scale. */
const LOG_FLOOR = 1e-6;

/** So few `--points` are places of note, and are drawn large. */
const LANDMARKS = 20;

/** One quantity, such as an estimate or its standard error. */
export interface Quantity {
  /** Ends the names of its files. The main quantity has none. */
  readonly suffix: string;
  /** One for each group, all on one grid. */
  readonly images: readonly PixelImage[];
  readonly title: string;
  /** What the ribbon says. */
  readonly label: string;
}

export interface Maps {
  /** The groups' names, if there are groups. */
  readonly groups?: readonly string[];
  readonly quantities: readonly Quantity[];
  readonly region: Region | undefined;
  readonly subtitle?: string;
  readonly contour?: ContourLayer;
  readonly lines?: PlotImageOptions["lines"];
}

/** What the flags say of how any map looks. */
export async function looksOf(flags: Flags, crs: string | undefined): Promise<MapOptions & ColourOptions> {
  const { title, subtitle, log, colours } = flags;
  const palette = colours?.match(/(?:\([^)]*\)|[^,])+/g)?.map((colour) => colour.trim());
  const at = await readOverlay(flags, crs);
  return {
    title,
    subtitle,
    log,
    colours: palette?.length === 1 ? palette[0] : palette,
    points: at && { at, legend: parse(flags.points!).name, size: at.x.length <= LANDMARKS ? 8 : undefined },
  };
}

const inOneFigure = (path: string, flags: Flags): boolean => !!flags.panels && isFormat(path, FIGURE_FORMATS);

/** The files that `paths` stand for, so that they can be checked before the maps are made. */
export function mapPaths(paths: readonly string[], groups: Maps["groups"], flags: Flags): string[] {
  const labels = groups ? fileLabels(groups) : [""], suffixes = flags.se ? ["", "se"] : [""];
  return paths.flatMap((path) =>
    path === "-" ? [path] : (inOneFigure(path, flags) ? [""] : labels)
      .flatMap((label) => suffixes.map((suffix) => suffixed(path, label, suffix)))
  );
}

/** Standard output holds one table, so several images become columns. */
function* sideBySide({ groups, quantities }: Maps): Generator<string> {
  const images = quantities.flatMap(({ images }) => images), { nx, xCentres, yCentres } = images[0];
  const names = quantities.flatMap(({ suffix }) =>
    groups?.map((group) => `${suffix || "value"}-${group}`) ?? [suffix || "value"]
  );
  yield `x,y,${names.map(textCell)}\n`;
  for (let i = 0; i < images[0].values.length; i++) {
    const cells = images.map(({ values }) => Number.isNaN(values[i]) ? "" : values[i]);
    if (cells.some((cell) => cell !== "")) {
      yield `${xCentres[i % nx]},${yCentres[Math.floor(i / nx)]},${cells}\n`;
    }
  }
}

/** The figure of each group, or with `--panels` one of them all. */
async function drawQuantity(
  maps: Maps,
  { images, title, label, suffix }: Quantity,
  flags: Flags,
): Promise<Figure[]> {
  const [{ plotImage }, { extentOf }] = await Promise.all([
    import("../plot/image.ts"),
    import("../plot/scale.ts"),
  ]);
  const { groups, region, contour, lines } = maps, looks = await looksOf(flags, images[0].crs);
  const extent = extentOf(images.map(({ values }) => values), !!flags.log);
  const floor = extent && flags.log ? LOG_FLOOR * extent[1] : -Infinity,
    low = extent && Math.max(extent[0], floor);
  const heading = flags.title === undefined ? title : flags.title + (suffix && `: ${title.toLowerCase()}`);
  const options: PlotImageOptions = {
    ...looks,
    title: heading,
    subtitle: flags.subtitle ?? maps.subtitle,
    region,
    lines,
    ribbon: { label },
    range: extent && low! < extent[1] && images[0].kind === "real" ? [low!, extent[1]] : undefined,
    contours: [contour, flags.contours && !suffix && { levels: flags.contours }].filter((layer) => !!layer),
  };
  // Left as they are, the zeros beyond a kernel's reach would be blank on a logarithmic scale.
  const shown = flags.log && options.range
    ? images.map((image) => image.map((value) => value >= 0 ? Math.max(value, floor) : value))
    : images;
  if (groups && flags.panels) {
    return [plotImage(new Map(groups.map((group, i) => [group, shown[i]])), options)];
  }
  return shown.map((image, i) =>
    plotImage(image, groups ? { ...options, title: `${heading}: ${groups[i]}` } : options)
  );
}

/** Draws the figures now, so that a refusal comes before any file is written. */
export async function mapOutputs(paths: readonly string[], maps: Maps, flags: Flags): Promise<Output[]> {
  const { groups, quantities } = maps, labels = groups ? fileLabels(groups) : [""], outputs: Output[] = [];
  for (const quantity of quantities) {
    let figures: Figure[] | undefined;
    for (const path of paths.filter((path) => path !== "-")) {
      const named = (i: number): string =>
        suffixed(path, inOneFigure(path, flags) ? "" : labels[i], quantity.suffix);
      if (isFormat(path, FIGURE_FORMATS)) {
        figures ??= await drawQuantity(maps, quantity, flags);
        outputs.push(...figures.map((figure, i) => figureOutput(named(i), figure)));
      } else {
        outputs.push(
          ...quantity.images.map((image, i) => ({
            path: named(i),
            write: () => writeImage(named(i), image),
          })),
        );
      }
    }
  }
  const isSingle = groups === undefined && quantities.length === 1;
  const table = standardOutput(() =>
    isSingle ? imageContent(quantities[0].images[0], "csv") : sideBySide(maps)
  );
  return paths.includes("-") ? [...outputs, table] : outputs;
}

/** Multiplies an image that a command made, in place, as a large one should not be held twice. */
export function scale({ values }: PixelImage, factor: number): void {
  if (factor !== 1) { for (let i = 0; i < values.length; i++) values[i] *= factor; }
}
