/** The data points within a potential's reach of some places, found through a native cell list. */
import { allocate, check, native, takeBytes } from "../ffi/call.ts";
import { flatRegion, type Region } from "../geometry/region.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { packPlaces, type Places } from "./places.ts";
import type { Potential } from "./potential.ts";

/** Some pairs of a place and a data point. */
export interface Pairs {
  /** The place's index and the point's, for each pair in turn. */
  readonly ends: Uint32Array;
  readonly distances: Float64Array;
  /** The potential's entries, for each pair in turn. */
  readonly rows: Float64Array;
}

const BATCH_VALUES = 2 ** 15;

export function checkPairCount(job: string, pairs: number): void {
  const mend = "give the interaction a shorter reach, or use fewer points or places";
  checkLimit(job, pairs, LIMITS.pairs, "distances between points", mend);
}

/** In each method, the first `leaveOut` places ignore one data point of their type that lies exactly on them. */
export class Neighbours {
  readonly potential: Potential;
  readonly #cells: readonly [Float64Array, number];
  readonly #points: number;

  constructor(potential: Potential, data: Places, typeCount: number, region: Region) {
    const flat = flatRegion(region);
    const bytes = takeBytes(
      native().pf_gibbs_cells(flat, flat.length, ...packPlaces(data), typeCount, potential.reach),
    );
    this.potential = potential;
    this.#cells = [new Float64Array(bytes.buffer), bytes.length / 8];
    this.#points = data.x.length;
  }

  /** About how many distances a pass over the places measures. */
  workload({ x, y }: Pick<Places, "x" | "y">): number {
    const count = new Float64Array(1);
    check(native().pf_gibbs_workload(...this.#cells, x, y, x.length, count));
    return count[0];
  }

  /** Each batch is valid until the next. */
  *pairs(places: Places, leaveOut: number): Generator<Pairs> {
    // The pairs of one place always fit.
    const room = Math.max(this.#points, Math.ceil(BATCH_VALUES / this.potential.suffixes.length));
    const ends = allocate(Uint32Array, 2 * room), kinds = allocate(Uint32Array, room);
    const found = allocate(Float64Array, room), cursor = new Float64Array(2);
    while (cursor[0] < places.x.length) {
      check(
        native().pf_gibbs_pairs(
          ...this.#cells,
          ...packPlaces(places),
          leaveOut,
          ends,
          found,
          kinds,
          room,
          cursor,
        ),
      );
      const distances = found.subarray(0, cursor[1]);
      yield { ends, distances, rows: this.potential.evaluate(distances, kinds) };
    }
  }

  /** The potential's entries summed over the neighbours, for each place in turn. `into` can receive them. */
  sums(places: Places, leaveOut: number, into?: Float64Array): Float64Array {
    const { packed, suffixes: { length: width } } = this.potential;
    // Reading a fresh page before writing it would cost a second fault.
    const sums = (into ?? allocate(Float64Array, places.x.length * width)).fill(0);
    if (packed) {
      check(
        native().pf_gibbs_sums(
          ...this.#cells,
          ...packPlaces(places),
          leaveOut,
          packed,
          packed.length,
          sums,
          sums.length,
        ),
      );
      return sums;
    }
    for (const pairs of this.pairs(places, leaveOut)) addByPlace(sums, pairs, width);
    return sums;
  }
}

function addByPlace(sums: Float64Array, { ends, distances, rows }: Pairs, width: number): void {
  for (let pair = 0; pair < distances.length; pair++) {
    for (let k = 0; k < width; k++) sums[ends[2 * pair] * width + k] += rows[pair * width + k];
  }
}
