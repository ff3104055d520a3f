/** A costly one-dimensional log density, replaced by polynomials that are cheap to integrate. */
import { ComputationError } from "../errors.ts";
import { ChebyshevRule } from "./chebyshev.ts";
import { boundary, largest } from "./floats.ts";

const RULE = new ChebyshevRule(12);
const CELLS_PER_PIECE = 16;
const MAX_EVALUATIONS = 10_000;
/** The logarithm of a share of the mass that changes no result. */
const NEGLIGIBLE = -32;
/** Where the search for the end of a heavy tail gives up. */
const [FAINTEST, FARTHEST] = [-120, 1e100];

/** The log density between two places. */
interface Piece {
  from: number;
  to: number;
  values: number[];
}

/** A stretch short enough for one rule, with the mass below it and above it. */
interface Cell {
  from: number;
  to: number;
  piece: Piece;
  mass: number;
  below: number;
  above: number;
}

export interface ProfileSource {
  /** The log density at z standard deviations from the mode, about 0 there; NaN where it is unknown. */
  logAt: (z: number) => number;
  /** The logarithm of the largest factor by which the density will be multiplied at z. */
  logEmphasis: (z: number) => number;
  /** The refusal to give when an unknown value at z matters. */
  failure: (z: number) => Error;
}

const densityIn = ({ from, to, values }: Piece, z: number): number =>
  Math.exp(RULE.interpolate(values, (z - from) / (to - from)));

function piecesOf({ logAt, logEmphasis, failure }: ProfileSource): Piece[] {
  const known = new Map<number, number>(), pieces: Piece[] = [];
  const valueAt = (z: number): number => known.get(z) ?? known.set(z, logAt(z)).get(z)!;
  const emphasised = (z: number): number => valueAt(z) + (valueAt(z) > FAINTEST ? logEmphasis(z) : 0);

  const cover = (from: number, to: number): void => {
    if (known.size > MAX_EVALUATIONS) {
      throw new ComputationError(
        "no-solution",
        "The marginal is too rough to integrate: use a smooth log posterior",
      );
    }
    const places = Array.from(RULE.points, (t) => t === 1 ? to : from + t * (to - from));
    const values = places.map(valueAt), logMass = largest(places.map(emphasised)) + Math.log(to - from);
    const misfit = RULE.misfit(values), mass = Math.exp(Math.min(logMass, 0));
    // An edge is worth finding exactly, but each unknown value may have cost a whole failed search.
    const finest = (values.some(Number.isNaN) ? 1e-3 : 1e-9) * Math.max(1, Math.abs(from));
    if (misfit < 1e-2 && misfit * mass < 1e-6) pieces.push({ from, to, values });
    else if (logMass > NEGLIGIBLE && to - from > finest) {
      cover(from, (from + to) / 2);
      cover((from + to) / 2, to);
    } else if (largest(values) > Math.log(1e-5) && values.some(Number.isNaN)) {
      throw failure(places[values.findIndex(Number.isNaN)]);
    }
  };

  for (const side of [-1, 1]) {
    for (let near = 0, far = 4.5;; [near, far] = [far, 2 * far]) {
      cover(Math.min(side * near, side * far), Math.max(side * near, side * far));
      if (!(emphasised(side * far) + Math.log(far) > NEGLIGIBLE)) break;
      if (far < FARTHEST) continue;
      throw new ComputationError("divergent", "The marginal's integral diverges: add a proper prior");
    }
  }
  return pieces.sort((a, b) => a.from - b.from);
}

/** The distribution of z whose density is proportional to the source's. */
export class Profile {
  /** The integral of the source's density. */
  readonly total: number;
  readonly #cells: Cell[];

  constructor(source: ProfileSource) {
    this.#cells = piecesOf(source).flatMap((piece) =>
      Array.from({ length: CELLS_PER_PIECE }, (_, k) => {
        const [from, to] = [k, k + 1].map((edge) =>
          piece.from + (piece.to - piece.from) * edge / CELLS_PER_PIECE
        );
        return {
          from,
          to,
          piece,
          mass: RULE.integrate((z) => densityIn(piece, z), from, to),
          below: 0,
          above: 0,
        };
      })
    );
    this.total = this.#cells.reduce((sum, cell) => (cell.below = sum) + cell.mass, 0);
    this.#cells.reduceRight((sum, cell) => (cell.above = sum) + cell.mass, 0);
  }

  /** The source's density at `z`, where a polynomial gives it to five digits. */
  densityAt(z: number): number | undefined {
    const cell = this.#cells.find(({ from, to }) => z >= from && z <= to);
    return cell && RULE.misfit(cell.piece.values) < 1e-5 ? densityIn(cell.piece, z) : undefined;
  }

  /** The probability below `z`, or above it. Each tail is summed from its own end, to keep its digits. */
  tail(z: number, upper: boolean): number {
    const cell = this.#cells.find(({ to }) => z < to) ?? this.#cells.at(-1)!;
    return Math.min(1, Math.max(0, this.#massBeyond(cell, z, upper) / this.total));
  }

  /** The inverse of `tail`, for a probability strictly between 0 and 1. */
  place(probability: number, upper: boolean): number {
    if (probability > 0.5) return this.place(1 - probability, !upper);
    const mass = probability * this.total;
    const cell = upper
      ? this.#cells.find((c) => c.above < mass)!
      : this.#cells.findLast((c) => c.below < mass)!;
    return boundary(cell.from, cell.to, (z) => this.#massBeyond(cell, z, upper) < mass !== upper);
  }

  /** The expectation of `g`, or NaN if the far tails still add to it. */
  expectation(g: (z: number) => number): number {
    const parts = this.#cells.map(({ from, to, piece }) =>
      RULE.integrate((z) => g(z) * densityIn(piece, z), from, to)
    );
    const size = parts.reduce((sum, part) => sum + Math.abs(part), 0);
    const faint = this.#cells.reduce(
      (sum, { from, piece }, k) =>
        densityIn(piece, from) < Math.exp(FAINTEST + 10) ? sum + Math.abs(parts[k]) : sum,
      0,
    );
    return faint <= 1e-5 * size ? parts.reduce((sum, part) => sum + part, 0) / this.total : NaN;
  }

  #massBeyond({ from, to, piece, below, above }: Cell, z: number, upper: boolean): number {
    const cut = Math.min(to, Math.max(from, z)), density = (t: number): number => densityIn(piece, t);
    return upper ? above + RULE.integrate(density, cut, to) : below + RULE.integrate(density, from, cut);
  }
}
