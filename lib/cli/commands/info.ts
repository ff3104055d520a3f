import { counted, show } from "../../checks.ts";
import { isGeographic } from "../../crs/system.ts";
import { pixelSizes } from "../../geometry/grid.ts";
import { numericValues } from "../../image/pixels.ts";
import { totalOf } from "../../image/statistics.ts";
import { type ColumnDescription, describeFile, type FileDescription } from "../../io/describe.ts";
import { FORMAT_NAMES } from "../../io/formats.ts";
import type { Pair } from "../../types.ts";
import type { Flags } from "../flags.ts";
import { CONTENTS, inputOf } from "../inputs.ts";
import { Plane, systemText } from "../plane.ts";
import { aligned, type Fact, print, rounded, warn } from "../terminal.ts";

const LISTED_LEVELS = 6;

type Described<Kind> = Extract<FileDescription, { kind: Kind }>;

/** The same facts for programs and for people. */
interface Report {
  readonly data: object;
  readonly facts: readonly Fact[];
}

const rangeText = ([low, high]: Pair): string =>
  low <= high ? `${rounded(low, 8)} to ${rounded(high, 8)}` : "none";

function columnFact({ name, type, missing, range, levels = [] }: ColumnDescription): Fact {
  const listed = levels.slice(0, LISTED_LEVELS).map(([level, count]) => `${show(level)} (${count})`);
  const values = type === "number"
    ? `numbers, ${rangeText(range ?? [NaN, NaN])}`
    : `text, ${counted(levels.length, "value")}: ${listed.join(", ")}${
      levels.length > LISTED_LEVELS ? ", …" : ""
    }`;
  return ["Column", `${name}: ${values}${missing > 0 ? `; ${missing} empty` : ""}`];
}

function pointsReport({ count, skipped, duplicates, columns, dialect }: Described<"points">): Report {
  const facts: Fact[] = [["Points", counted(count, "point")]];
  if (skipped > 0) facts.push(["Skipped", `${counted(skipped, "row")} without coordinates`]);
  facts.push(["Duplicates", `${counted(duplicates, "point")} at the place of an earlier one`]);
  if (dialect) {
    const { delimiter, decimal, encoding, headerLine, x, y } = dialect;
    const marks = `delimiter ${show(delimiter)}, decimal mark ${show(decimal)}`;
    facts.push(["Dialect", `${marks}, ${encoding}, header on line ${headerLine}`]);
    facts.push(["Coordinates", `x is ${show(x)}, y is ${show(y)}`]);
  }
  const marks = columns.map(({ levels, ...column }) => ({
    ...column,
    distinct: levels?.length,
    mostFrequent: levels && Object.fromEntries(levels.slice(0, LISTED_LEVELS)),
  }));
  const data = { count, skipped, duplicates, dialect, columns: marks };
  return { data, facts: [...facts, ...columns.map(columnFact)] };
}

function regionReport({ region: { rings, area }, crs }: Described<"region">): Report {
  const vertices = rings.reduce((count, ring) => count + ring.length, 0);
  const size = isGeographic(crs) ? `${rounded(area)} square degrees` : new Plane(crs, {}).areaText(area);
  const outline = `${counted(rings.length, "ring")}, ${counted(vertices, "vertex", "vertices")}`;
  return { data: { rings: rings.length, vertices, area }, facts: [["Outline", outline], ["Area", size]] };
}

function imageReport({ image, crs }: Described<"image">): Report {
  const { nx, ny, kind: pixelKind } = image, shape = { nx, ny, pixelSize: pixelSizes(image), pixelKind };
  const grid: Fact = ["Grid", new Plane(crs, {}).gridText(image)];
  if (image.levels) {
    const levels: readonly string[] = image.levels;
    return { data: { ...shape, levels }, facts: [grid, ["Categories", show(levels)]] };
  }
  const { sum, count } = totalOf(numericValues(image, "describe")), range = image.range(), mean = sum / count;
  const values = `${pixelKind}, ${rangeText(range)}${count > 0 ? `, mean ${rounded(mean, 8)}` : ""}`;
  const missing = nx * ny - count;
  return {
    data: { ...shape, range, mean, missing },
    facts: [grid, ["Values", values], ["Missing", counted(missing, "pixel")]],
  };
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { x, y, decimal, encoding, band } = flags;
  const file = await describeFile(inputOf(input), {
    x,
    y,
    decimal,
    encoding,
    band,
    crs: flags.crs,
    onWarning: warn,
  });
  const { kind, format, crs, xRange, yRange } = file;
  const { data, facts } = file.kind === "points"
    ? pointsReport(file)
    : file.kind === "region"
    ? regionReport(file)
    : imageReport(file);
  if (flags.json) {
    return print(JSON.stringify({ kind, format, crs: crs ?? null, xRange, yRange, ...data }, null, 2));
  }
  print(aligned([
    ["Content", `${CONTENTS[kind]} in ${FORMAT_NAMES[format]}`],
    ["System", systemText(crs)],
    ["Extent", `x ${rangeText(xRange)}, y ${rangeText(yRange)}`],
    ...facts,
  ]));
}
