/** The built-in interactions. Their potentials are in `native/src/gibbs/potential.rs`. */
import { badArgument, finiteFloat64s, isPlainObject, oneOf, positive, show } from "../checks.ts";
import { ArgumentError } from "../errors.ts";
import { check, native } from "../ffi/call.ts";
import type { Numbers } from "../types.ts";
import { checkCoefficientCount } from "./formula/terms.ts";
import { type Interaction, makeInteraction } from "./interaction.ts";
import { type Potential, probesUpTo, type Setting } from "./potential.ts";

/** The first number of a packed potential. */
const CODES = { strauss: 0, softCore: 1, piecewise: 2, diggleGratton: 3, multiStrauss: 4 };
const NO_RADIUS = -1;
const GAMMA = { name: "gamma", of: Math.exp };

interface Shape extends Partial<Pick<Potential, "suffixes" | "typePairs" | "usual" | "mustRepel">> {
  readonly packed: readonly number[];
}

/** `knots` are the distances at which the potential jumps or bends. The largest is the reach. */
function builtIn<Parameters>(
  name: string,
  parameters: Parameters,
  knots: readonly number[],
  shapeIn: (setting: Setting) => Shape,
): Interaction<Parameters> {
  const reach = knots.length > 0 ? Math.max(...knots) : Infinity;
  return makeInteraction({ name, reach, parameters: Object.freeze(parameters) }, (setting) => {
    const { suffixes = [""], ...shape } = shapeIn(setting), packed = Float64Array.from(shape.packed);
    const evaluate = (distances: Float64Array, kinds: Uint32Array): Float64Array => {
      const rows = new Float64Array(distances.length * suffixes.length);
      check(
        native().pf_gibbs_potential(
          packed,
          packed.length,
          distances,
          kinds,
          distances.length,
          rows,
          rows.length,
        ),
      );
      return rows;
    };
    return {
      ...shape,
      reach,
      suffixes,
      packed,
      evaluate,
      probes: probesUpTo(Math.min(reach, setting.diameter), knots),
    };
  });
}

function below(name: string, value: unknown, limitName: string, limit: number): number {
  if (typeof value === "number" && value >= 0 && value < limit) return value;
  throw badArgument(name, value, `a distance of at least 0 and below ${limitName}, which is ${limit}`);
}

/** No interaction: the points are independent. It is the default. */
export function poisson(): Interaction<undefined> {
  return makeInteraction<undefined>({ name: "Poisson", reach: 0 }, () => undefined);
}

/**
 * Each pair within distance `r` multiplies the density by gamma, which is e to the fitted coefficient.
 * @example A grid of points repels
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { fitModel, PointPattern, Region, strauss } from "pointfield";
 * const [x, y] = [[1, 1, 3, 3], [1, 3, 1, 3]];
 * const orchard = new PointPattern({ x, y, region: Region.rectangle([0, 4], [0, 4]) });
 * strictEqual(fitModel(orchard, { interaction: strauss(0.9) }).interactionParameters.gamma, 0);
 * ```
 */
export function strauss(r: number): Interaction<{ readonly r: number }> {
  return builtIn(
    "Strauss",
    { r },
    [positive("r", r)],
    () => ({ packed: [CODES.strauss, NO_RADIUS, r], usual: GAMMA }),
  );
}

/** No two points lie within distance `h`. It has no coefficient. */
export function hardcore(h: number): Interaction<{ readonly h: number }> {
  return builtIn("Hard core", { h }, [positive("h", h)], () => ({ packed: [CODES.strauss, h, h] }));
}

/** A Strauss interaction within `r` around a hard core of `h`. Its gamma may be above 1. */
export function straussHard(r: number, h: number): Interaction<{ readonly r: number; readonly h: number }> {
  const knots = [positive("r", r), below("h", h, "r", r)];
  return builtIn(
    "Strauss with a hard core",
    { r, h },
    knots,
    () => ({ packed: [CODES.strauss, h, r], usual: GAMMA }),
  );
}

/** Repulsion at every distance, with the factor exp(−(sigma / d)^(2 / kappa)). A smaller `kappa` is harder. */
export function softcore(kappa: number): Interaction<{ readonly kappa: number }> {
  if (!(typeof kappa === "number" && kappa > 0 && kappa < 1)) {
    throw badArgument("kappa", kappa, "a number between 0 and 1");
  }
  const usual = { name: "sigma", of: (coefficient: number) => Math.max(0, coefficient) ** (kappa / 2) };
  return builtIn(
    "Soft core",
    { kappa },
    [],
    () => ({ packed: [CODES.softCore, kappa], usual, mustRepel: true }),
  );
}

/** A gamma for each band of distances: from 0 up to the first of the rising `radii`, from there to the next, and so on. */
export function piecewise(radii: Numbers): Interaction<{ readonly radii: readonly number[] }> {
  const knots = Object.freeze(Array.from(finiteFloat64s("radii", radii)));
  if (knots.length === 0 || knots.some((radius, k) => radius <= (knots[k - 1] ?? 0))) {
    throw new ArgumentError("out-of-range", `radii cannot be ${show(radii)}: pass rising distances above 0`);
  }
  checkCoefficientCount(knots.length);
  const shape = {
    packed: [CODES.piecewise, ...knots],
    suffixes: knots.map((_, k) => `.${k + 1}`),
    usual: GAMMA,
  };
  return builtIn("Piecewise", { radii: knots }, knots, () => shape);
}

/** A hard core of `delta`, then the factor ((d − delta) / (rho − delta))^kappa, which reaches 1 at `rho`. */
export function diggleGratton(
  delta: number,
  rho: number,
): Interaction<{ readonly delta: number; readonly rho: number }> {
  const knots = [positive("rho", rho), below("delta", delta, "rho", rho)];
  const shape = {
    packed: [CODES.diggleGratton, delta, rho],
    usual: { name: "kappa", of: Number },
    mustRepel: true,
  };
  return builtIn("Diggle-Gratton", { delta, rho }, knots, () => shape);
}

type Listed = readonly [a: string, b: string, radius: number];

function listedPairs(radii: unknown): Listed[] {
  const expected = "radii by two types, such as { a: { a: 1, b: 2 } }", pairs = new Map<string, Listed>();
  for (const [a, row] of isPlainObject(radii) ? Object.entries(radii) : []) {
    if (!isPlainObject(row)) throw badArgument("radii", radii, expected);
    for (const [b, radius] of Object.entries(row)) {
      const key = JSON.stringify([a, b].sort()), other = pairs.get(key)?.[2] ?? radius;
      pairs.set(key, [a, b, positive(`radii.${a}.${b}`, radius)]);
      if (other === radius) continue;
      throw new ArgumentError(
        "conflicting-arguments",
        `radii has both ${other} and ${radius} for ${a} and ${b}: give the pair one radius`,
      );
    }
  }
  if (pairs.size === 0) throw badArgument("radii", radii, expected);
  checkCoefficientCount(pairs.size);
  return [...pairs.values()];
}

/** A Strauss interaction for each listed pair of types, given in either order. The model needs `by`. */
export function multiStrauss(
  radii: Readonly<Record<string, Readonly<Record<string, number>>>>,
): Interaction<{ readonly radii: Readonly<Record<string, Readonly<Record<string, number>>>> }> {
  const listed = listedPairs(radii);
  return builtIn(
    "Multitype Strauss",
    { radii: structuredClone(radii) },
    listed.map((pair) => pair[2]),
    ({ types }) => {
      if (!types) throw badArgument("by", undefined, "the mark that holds the types of multiStrauss");
      const numberOf = (type: string): number => types.indexOf(oneOf("type in multiStrauss", type, types));
      const pairs = listed
        .map((
          [a, b, radius],
        ) => [Math.min(numberOf(a), numberOf(b)), Math.max(numberOf(a), numberOf(b)), radius])
        .sort((p, q) => p[0] - q[0] || p[1] - q[1]);
      const kinds = Array<number[]>(types.length ** 2).fill([NO_RADIUS, 0]);
      pairs.forEach(([a, b, radius], entry) =>
        kinds[a * types.length + b] = kinds[b * types.length + a] = [radius, entry]
      );
      const typePairs = pairs.map(([a, b]) => ({ label: `${types[a]}.${types[b]}`, types: [a, b] as const }));
      const suffixes = typePairs.map(({ label }) => `.${label}`);
      return {
        packed: [CODES.multiStrauss, pairs.length, ...kinds.flat()],
        suffixes,
        typePairs,
        usual: GAMMA,
      };
    },
  );
}
