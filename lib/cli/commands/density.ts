import { counted } from "../../checks.ts";
import type { Flags } from "../flags.ts";
import { settingFacts } from "../inputs.ts";
import { type Intensity, intensityOf, sigmaText } from "../intensity.ts";
import { MAP_FORMATS, mapOutputs, mapPaths, type Maps } from "../maps.ts";
import { checkNames, checkPaths, writeAll } from "../outputs.ts";
import { type Fact, rounded, summarize } from "../terminal.ts";

const LISTED_GROUPS = 12;

function mapsOf({ groups, estimates, errors, region, plane, count }: Intensity, flags: Flags): Maps {
  const label = `${flags.weights ?? "events"} ${plane.perText}`;
  const sigmas = new Set(estimates.map((image) => sigmaText(image, plane, flags)));
  const sigma = sigmas.size === 1 ? `sigma ${[...sigmas][0]}` : "each group with its own sigma";
  return {
    groups,
    region,
    subtitle: groups ? sigma : `${counted(count, "point")}, ${sigma}`,
    quantities: [
      { suffix: "", images: estimates, title: "Intensity", label },
      ...errors ? [{ suffix: "se", images: errors, title: "Standard error", label }] : [],
    ],
  };
}

function estimateFacts({ groups, counts, estimates, plane }: Intensity, flags: Flags): Fact[] {
  const sigma = (i: number): string => sigmaText(estimates[i], plane, flags);
  const peak = (i: number): string => `${rounded(estimates[i].range()[1])} ${plane.perText}`;
  const grid: Fact = ["Grid", plane.gridText(estimates[0])];
  if (!groups) return [["Sigma", sigma(0)], grid, ["Peak", peak(0)]];
  const listed = groups.slice(0, LISTED_GROUPS).map((group, i): Fact => [
    "Group",
    `${group}: ${counted(counts[i], "point")}; sigma ${sigma(i)}; peak ${peak(i)}`,
  ]);
  return [
    grid,
    ...listed,
    ...groups.length > LISTED_GROUPS ? [["", `and ${groups.length - LISTED_GROUPS} more`] as const] : [],
  ];
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { out = [] } = flags,
    check = (groups?: string[]): void => checkPaths(mapPaths(out, groups, flags), input, flags);
  checkNames(out, "a map", MAP_FORMATS);
  if (flags.by === undefined) check();
  const intensity = await intensityOf(input, flags, check);
  const facts = [...settingFacts(intensity, flags), ...estimateFacts(intensity, flags)];
  const outputs = await mapOutputs(out, mapsOf(intensity, flags), flags);
  summarize([...facts, ...await writeAll(outputs)], flags);
}
