/** The plane that a command works in: what the user's lengths and areas come to there, and back in words. */
import { counted } from "../checks.ts";
import { metresPerUnit, systemIfKnown } from "../crs/system.ts";
import { ArgumentError } from "../errors.ts";
import { type Grid, type PixelGrid, pixelSizes } from "../geometry/grid.ts";
import type { Pair } from "../types.ts";
import type { Flags } from "./flags.ts";
import { rounded, warn } from "./terminal.ts";
import { type Length, LENGTH_UNITS, METRES_IN, type Selector } from "./values.ts";

/** A system's code and name, for people. */
export function systemText(crs: string | undefined): string {
  if (crs === undefined) return "not stated";
  const title = systemIfKnown(crs)?.title;
  return title ? `${crs} (${title})` : crs;
}

export class Plane {
  readonly crs: string | undefined;
  readonly #flags: Flags;
  /** The coordinates' unit in metres, once it is known or assumed. */
  #metres: number | undefined;

  constructor(crs: string | undefined, flags: Flags) {
    const own = metresPerUnit(crs), stated = flags.unit && METRES_IN[flags.unit];
    if (own && stated && Math.abs(own / stated - 1) > 1e-5) {
      const message = `--unit ${flags.unit} is not the unit of ${systemText(crs)}: leave it out`;
      throw new ArgumentError("conflicting-arguments", message);
    }
    this.crs = crs, this.#flags = flags, this.#metres = own ?? stated;
  }

  #metresPerUnit(): number {
    if (this.#metres !== undefined) return this.#metres;
    if (this.#flags.crs?.toLowerCase() === "none") {
      const message = "With --crs none the coordinates have no unit to convert to: name it with --unit";
      throw new ArgumentError("missing-argument", message);
    }
    warn("The coordinates have no known unit, and are taken to be metres: say so with --crs or --unit");
    return this.#metres = 1;
  }

  /** A length in the coordinates' unit. */
  length(length: Length): number;
  length(length: Length | undefined): number | undefined;
  length(length: Length | undefined): number | undefined {
    return length?.unit ? length.amount * METRES_IN[length.unit] / this.#metresPerUnit() : length?.amount;
  }

  /** `--sigma`, as the library takes it. */
  get sigma(): number | Pair | Selector | undefined {
    const { sigma } = this.#flags;
    if (typeof sigma !== "object") return sigma;
    const [x, y] = sigma.map((length) => this.length(length));
    return y === undefined ? x : [x, y];
  }

  /** `--grid` or `--pixel-size`, as the library takes it. */
  get grid(): Grid | undefined {
    const { grid, pixelSize } = this.#flags;
    return pixelSize ? { pixelSize: this.length(pixelSize) } : grid;
  }

  /** What turns an intensity into one for the area of `--per`. */
  get perFactor(): number {
    const { per } = this.#flags;
    return per ? per.squareMetres / this.#metresPerUnit() ** 2 : 1;
  }

  get #symbol(): string | undefined {
    return LENGTH_UNITS.find((unit) => Math.abs(METRES_IN[unit] / (this.#metres ?? NaN) - 1) < 1e-5);
  }

  /** "per km²". */
  get perText(): string {
    return `per ${this.#flags.per?.label ?? (this.#symbol ? `${this.#symbol}²` : "unit area")}`;
  }

  /** "500 m", or "500 × 800 m" for two lengths that differ. */
  lengthText(lengths: number | Pair): string {
    const distinct = new Set([lengths].flat().map((length) => rounded(length)));
    return `${[...distinct].join(" × ")} ${this.#symbol ?? ""}`.trim();
  }

  areaText(area: number): string {
    if (this.#symbol === "m" && area >= 1e6) return `${rounded(area / 1e6)} km²`;
    return this.#symbol ? `${rounded(area)} ${this.#symbol}²` : rounded(area);
  }

  gridText(grid: PixelGrid): string {
    return `${grid.nx} × ${counted(grid.ny, "pixel")} of ${this.lengthText(pixelSizes(grid))}`;
  }
}
