/** Images in words. */
import { counted, show } from "../checks.ts";
import { type PixelGrid, pixelSizes } from "../geometry/grid.ts";
import type { Unit } from "../types.ts";
import { describeGrid } from "./frame.ts";
import { complexPart, numericValues, pixelReader, type Pixels } from "./pixels.ts";
import { extremesOf, quantilesOf, totalOf } from "./statistics.ts";

type Described = Pixels & PixelGrid & { readonly unit?: Unit; readonly crs?: string };

const LISTED_LABELS = 12;
/** A `Map` holds no more than 2²⁴ keys. */
const COUNTED_LABELS = 1e6;

/** A number to six significant digits. */
export const brief = (value: number): string => String(Number(value.toPrecision(6)));

/** The name of a unit for an amount other than 1. */
export const pluralOf = (unit: Unit): string => typeof unit === "string" ? unit : unit[1];

/** "from 1 to 2", over the values that are not missing. */
export function describeRange(values: Float64Array): string {
  const [low, high] = extremesOf(values);
  return Number.isNaN(low) ? "all missing" : `from ${brief(low)} to ${brief(high)}`;
}

function describeLabels(image: Described): string {
  const counts = new Map<unknown, number>(image.levels?.map((level) => [level, 0])),
    read = pixelReader(image);
  for (let i = 0; i < image.values.length; i++) {
    const label = read(i), count = counts.get(label);
    if (label !== null && (count !== undefined || counts.size < COUNTED_LABELS)) {
      counts.set(label, (count ?? 0) + 1);
    }
  }
  const listed = [...counts].slice(0, LISTED_LABELS).map(([label, count]) => `${show(label)} (${count})`);
  return [...listed, ...(counts.size > LISTED_LABELS ? ["…"] : [])].join(", ") || "all missing";
}

function describeValues(image: Described): string {
  if (image.kind === "real" || image.kind === "integer") return describeRange(image.values as Float64Array);
  if (image.kind !== "complex") return describeLabels(image);
  const [real, imaginary] = (["re", "im"] as const).map((part) => describeRange(complexPart(image, part)));
  return `real part ${real}, imaginary part ${imaginary}`;
}

function countPresent(image: Described): number {
  const read = pixelReader(image);
  let count = 0;
  for (let i = 0; i < image.values.length; i++) if (read(i) !== null) count++;
  return count;
}

/** Two lines: the kind and the grid, then the values. */
export function describeImage(image: Described): string {
  const unit = image.unit ? ` ${pluralOf(image.unit)}` : "", crs = image.crs ? `, ${show(image.crs)}` : "";
  const missing = image.values.length - countPresent(image);
  const gaps = missing > 0 && missing < image.values.length ? `; ${counted(missing, "pixel")} missing` : "";
  return `PixelImage: ${image.kind}, ${describeGrid(image)}${unit}${crs}\nValues: ${
    describeValues(image)
  }${gaps}`;
}

/** As `describeImage`, then the pixel size, the area covered and the statistics that the kind has. */
export function summarizeImage(image: Described): string {
  const [width, height] = pixelSizes(image), unit = image.unit ? ` ${pluralOf(image.unit)}` : "";
  const lines = [
    describeImage(image),
    `Pixel size: ${brief(width)} × ${brief(height)}${unit}`,
    `Area with values: ${brief(countPresent(image) * width * height)}${unit && ` square${unit}`}`,
  ];
  if (image.kind === "real" || image.kind === "integer" || image.kind === "logical") {
    const values = numericValues(image, "summarize"), { sum, count } = totalOf(values);
    lines.push(`Mean: ${brief(sum / count)}`, `Integral: ${brief(sum * width * height)}`);
    if (image.kind !== "logical") {
      lines.push(`Quartiles: ${Array.from(quantilesOf(values, [0.25, 0.5, 0.75]), brief).join(", ")}`);
    }
  }
  return lines.join("\n");
}
