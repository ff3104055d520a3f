import type { PointPattern } from "../../geometry/pattern.ts";
import type { FunctionTable } from "../../image/table.ts";
import { selectBandwidth } from "../../smoothing/select.ts";
import type { Pair } from "../../types.ts";
import { CURVE_FORMATS, curveOutput } from "../curves.ts";
import type { Flags } from "../flags.ts";
import { groupsOf, readStudy, settingFacts } from "../inputs.ts";
import { checkNames, checkPaths, fileLabels, suffixed, writeAll } from "../outputs.ts";
import { aligned, print, progressBar, summarize, warnOfGroups } from "../terminal.ts";
import { UsageError } from "../usage.ts";
import { SELECTORS } from "../values.ts";

const NEAR_FACTOR = 4;

/** Far from the choice a criterion is so bad that it would flatten the rest, so the y axis leaves that out. */
function closeUp({ argument, values }: FunctionTable, sigma: number | Pair): { yRange?: Pair } {
  const chosen = typeof sigma === "number" ? sigma : Math.sqrt(sigma[0] * sigma[1]);
  const near = values.filter((value, i) =>
    Number.isFinite(value) && Math.abs(Math.log(argument[i] / chosen)) <= Math.log(NEAR_FACTOR)
  );
  const [low, high] = [Math.min(...near), Math.max(...near)], margin = (high - low) / 20;
  return margin > 0 ? { yRange: [low - margin, high + margin] } : {};
}

export async function run(input: string, flags: Flags): Promise<void> {
  const { out = [], by } = flags;
  if (out.includes("-")) throw new UsageError("Standard output holds the choices: give --out a file's name");
  checkNames(out, "a curve", CURVE_FORMATS);
  const study = await readStudy(input, flags), { pattern, plane } = study;
  const range = flags.range?.map((length) => plane.length(length));
  // Scott's rule is a formula, and searches no range.
  const selectors = [...new Set(flags.selector ?? SELECTORS.filter((name) => !range || name !== "scott"))];
  const labels = by === undefined ? [""] : fileLabels(groupsOf(pattern, by));
  const parts: [string | undefined, PointPattern][] = by === undefined
    ? [[undefined, pattern]]
    : [...pattern.split(by)];
  const jobs = parts.flatMap(([group, points], i) =>
    selectors.map((selector) => {
      const paths = out.map((path) => suffixed(path, labels[i], selectors.length > 1 ? selector : ""));
      return {
        group,
        points,
        selector,
        paths,
        name: group === undefined ? selector : `${group}: ${selector}`,
      };
    })
  );
  checkPaths(jobs.flatMap(({ paths }) => paths), input, flags);

  const choices = jobs.map((job) => ({
    ...job,
    ...selectBandwidth(job.points, job.selector, { range, onProgress: progressBar(job.name) }),
  }));
  warnOfGroups(choices.map(({ group, warnings }) => [group, warnings]));
  const outputs = await Promise.all(choices.flatMap(({ paths, curve, name, sigma }) => {
    const options = {
      title: flags.title ?? "Choice of sigma",
      subtitle: `${name} chooses ${plane.lengthText(sigma)}`,
      logX: true,
      ...closeUp(curve, sigma),
    };
    return paths.map((path) => curveOutput(path, curve, options));
  }));
  summarize([...settingFacts(study, flags), ...await writeAll(outputs)], flags);
  const data = choices.map(({ group, selector, sigma, atLimit }) => ({ group, selector, sigma, atLimit }));
  const rows = choices.map((
    { name, sigma, atLimit },
  ) => [name, plane.lengthText(sigma), atLimit ? "at the limit of its range" : ""]);
  print(flags.json ? JSON.stringify(data, null, 2) : aligned(rows));
}
