/** Function tables as outputs. */
import type { FunctionTable } from "../image/table.ts";
import { FIGURE_FORMATS, writeTable } from "../io/write.ts";
import type { PlotTableOptions } from "../plot/table.ts";
import { figureOutput, type Format, isFormat, type Output, standardOutput } from "./outputs.ts";

export const CURVE_FORMATS: readonly Format[] = [...FIGURE_FORMATS, "csv"];

export async function curveOutput(
  path: string,
  table: FunctionTable,
  options: PlotTableOptions,
): Promise<Output> {
  if (path === "-") return standardOutput(() => [table.toCSV()]);
  if (!isFormat(path, FIGURE_FORMATS)) return { path, write: () => writeTable(path, table) };
  const { plotTable } = await import("../plot/table.ts");
  return figureOutput(path, plotTable(table, options));
}
