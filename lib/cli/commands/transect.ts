import { basename } from "node:path";
import { counted } from "../../checks.ts";
import { transect, type TransectOptions } from "../../image/transect.ts";
import { CURVE_FORMATS, curveOutput } from "../curves.ts";
import type { Flags } from "../flags.ts";
import { readRaster } from "../inputs.ts";
import { checkNames, checkPaths, writeAll } from "../outputs.ts";
import { Plane } from "../plane.ts";
import { rounded, summarize, warn } from "../terminal.ts";

export async function run(input: string, flags: Flags): Promise<void> {
  const { from, to, samples, out = ["-"], title = basename(input) } = flags;
  checkNames(out, "a transect", CURVE_FORMATS);
  checkPaths(out, input, flags);
  const image = await readRaster(input, flags);
  const line = transect(image, { from, to, samples } as TransectOptions), last = line.values.length - 1;
  if (line.values.every(Number.isNaN)) {
    warn("The line meets no value: give --from and --to in the raster's coordinates, which info shows");
  }
  const place = (i: number): string => `(${rounded(line.x[i], 7)}, ${rounded(line.y[i], 7)})`;
  const path = `${place(0)} to ${place(last)}`,
    length = new Plane(image.crs, flags).lengthText(line.argument[last]);
  const outputs = await Promise.all(out.map((file) => curveOutput(file, line, { title, subtitle: path })));
  summarize([
    ["Line", `${path}, length ${length}, ${counted(last + 1, "sample")}`],
    ...await writeAll(outputs),
  ], flags);
}
