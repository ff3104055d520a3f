/** Reading points in batches, so that a table may be larger than memory. */
import type { Region } from "../geometry/region.ts";
import type { Unit } from "../types.ts";
import { aboutFile, warner } from "./failures.ts";
import { pointsInSource } from "./find_points.ts";
import { type Placement, planPlacement } from "./placement.ts";
import { checkPointOptions, type LoadOptions } from "./points.ts";
import { type Input, Source } from "./source.ts";

const BATCH_ROWS = 1 << 18;

/** Some points, projected but not checked against the region. The arrays are valid until the next batch. */
export interface PointBatch {
  x: Float64Array;
  y: Float64Array;
  /** The column that the option `weights` names. */
  weights: Float64Array | undefined;
  /** The region in the points' system, that system and its unit, and the file's system: the same in every batch. */
  region: Region;
  crs: string | undefined;
  unit: Unit | undefined;
  sourceCrs: string | undefined;
  /** Rows without coordinates that were skipped so far. */
  skipped: number;
}

/** The points of a file or of standard input, without marks. There is at least one batch, which may be empty. */
export async function* streamPoints(
  input: Input,
  options: LoadOptions & { region: Region },
): AsyncGenerator<PointBatch> {
  checkPointOptions("streamPoints", options, ["weights"]);
  using source = await Source.open(input);
  const warn = warner(source.name, options);
  let placement: Placement | undefined, before = 0;
  try {
    for await (const found of pointsInSource(source, { ...options, marks: [] }, warn, BATCH_ROWS)) {
      const { place, region, crs, unit, sourceCrs } = placement ??= planPlacement(found, options, warn);
      const { x, y } = place(found, before);
      before += x.length;
      yield { x, y, weights: found.weights, region: region!, crs, unit, sourceCrs, skipped: found.skipped };
    }
  } catch (error) {
    throw aboutFile(error, "read", source.name);
  }
}
