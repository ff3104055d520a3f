/** The interaction that users pass to `fitModel`, and the one that they write themselves. */
import {
  badArgument,
  isList,
  isPlainObject,
  knownOptions,
  optionalFunction,
  positive,
  show,
} from "../checks.ts";
import { optionalText } from "../image/table.ts";
import { callbackReturned, callbackThrew } from "./callbacks.ts";
import { checkCoefficientCount } from "./formula/terms.ts";
import { type Potential, probesUpTo, type Setting } from "./potential.ts";

/** How the points of a model act on each other, in pairs. */
export interface Interaction<Parameters = unknown> {
  /** What it is called in print. */
  readonly name: string;
  /** The distance beyond which points ignore each other: 0 for Poisson, Infinity if there is none. */
  readonly reach: number;
  /** Its fixed parameters, which are not fitted. */
  readonly parameters: Parameters;
  /** Labels for the parameters, in their order. */
  readonly parameterNames: readonly string[];
  /** The name and the parameters. It is what `console.log` prints. */
  toString(): string;
}

/** The options of {@linkcode pairwise}. */
export interface PairwiseOptions<Parameters> {
  /** What it is called in print. Default: `"Pairwise"`. */
  name?: string;
  /** Passed to the potential as its second argument. */
  parameters?: Parameters;
  /** Labels for the parameters in print, in their order. Default: their keys. */
  parameterNames?: readonly string[];
  /** The distance beyond which the potential is 0, and is not called. Without it, every pair is visited. */
  reach?: number;
  /** Gives the printed text, in place of the name and the parameters. */
  describe?: (self: Interaction<Parameters>) => string;
}

type PotentialMaker = (setting: Setting) => Potential | undefined;
const makers = new WeakMap<object, PotentialMaker>();

function entriesOf(parameters: unknown): [string, unknown][] {
  if (parameters === undefined) return [];
  if (isPlainObject(parameters)) return Object.entries(parameters);
  return isList(parameters)
    ? Array.from(parameters, (value, i) => [`parameter ${i + 1}`, value])
    : [["parameter", parameters]];
}

function nameAndParameters({ name, parameters, parameterNames }: Interaction): string {
  const shown = entriesOf(parameters).map(([key, value], i) =>
    `${parameterNames[i] ?? key} = ${show(value)}`
  );
  return shown.length > 0 ? `${name} (${shown.join(", ")})` : name;
}

export function makeInteraction<Parameters>(
  { name, reach, parameters, parameterNames, describe }: PairwiseOptions<Parameters> & {
    name: string;
    reach: number;
  },
  maker: PotentialMaker,
): Interaction<Parameters> {
  const self = {
    name,
    reach,
    parameters: parameters as Parameters,
    parameterNames: parameterNames ?? entriesOf(parameters).map(([key]) => key),
  };
  // Inside `describe`, printing the interaction gives the plain text, not `describe` again.
  const plain = { ...self, toString: () => nameAndParameters(self) };
  const text = { value: (): string => String(describe ? describe(plain) : plain) };
  makers.set(self, maker);
  return Object.freeze(
    Object.defineProperties(self, { toString: text, [Symbol.for("Deno.customInspect")]: text }),
  );
}

/** The interaction's potential; none for Poisson. */
export function potentialOf(interaction: unknown, setting: Setting): Potential | undefined {
  const maker = makers.get(interaction as object);
  if (maker) return maker(setting);
  throw badArgument(
    "interaction",
    interaction,
    "the result of a call such as strauss(0.05) or pairwise(potential)",
  );
}

function userPotential(
  name: string,
  valueAt: (distance: number) => unknown,
  reach: number,
  { diameter }: Setting,
): Potential {
  const call = (distance: number): unknown => {
    try {
      return valueAt(distance);
    } catch (cause) {
      throw callbackThrew(name, `distance ${distance}`, cause);
    }
  };
  const probes = probesUpTo(Math.min(reach, diameter));
  // A lone −Infinity may stand for a whole vector, so it tells nothing of the shape.
  const sample = call(probes.findLast((distance) => call(distance) !== -Infinity) ?? probes[0]);
  const vector = isList(sample), width = vector ? Math.max(1, sample.length) : 1;
  checkCoefficientCount(width);
  const refusal = (distance: number, result: unknown): Error => {
    const entries = "a finite number, true, false, or -Infinity to forbid the pair";
    return callbackReturned(
      name,
      `distance ${distance}`,
      result,
      vector ? `an array of length ${width} at every distance, each entry ${entries}` : entries,
    );
  };
  const entry = (value: unknown, distance: number, result: unknown): number => {
    if (typeof value === "boolean") return value ? 1 : 0;
    if (typeof value === "number" && value < Infinity) return value;
    throw refusal(distance, result);
  };
  const evaluate = (distances: Float64Array): Float64Array => {
    const rows = new Float64Array(distances.length * width);
    for (let i = 0; i < distances.length; i++) {
      const result = call(distances[i]);
      if (!vector) rows[i] = entry(result, distances[i], result);
      else if (result === -Infinity) rows.fill(-Infinity, i * width, (i + 1) * width);
      else if (!isList(result) || result.length !== width) throw refusal(distances[i], result);
      else for (let k = 0; k < width; k++) rows[i * width + k] = entry(result[k], distances[i], result);
    }
    return rows;
  };
  return {
    reach,
    suffixes: vector ? Array.from({ length: width }, (_, k) => `.${k + 1}`) : [""],
    probes,
    evaluate,
  };
}

/**
 * An interaction with your own pair potential. Each entry that it returns gets a coefficient; true counts as 1,
 * and −Infinity forbids the pair. Give a `reach` if there is one: it saves visiting every pair, and sets the border.
 * @example Repulsion that fades with distance
 * ```ts
 * import { ok } from "node:assert";
 * import { fitModel, pairwise, randomUniform, Region } from "pointfield";
 * const fading = pairwise((d, { r }) => 1 - d / r, { name: "Fading", parameters: { r: 0.1 }, reach: 0.1 });
 * const scattered = randomUniform(200, Region.rectangle([0, 1], [0, 1]), { seed: 1 });
 * const model = fitModel(scattered, { interaction: fading });
 * ok(Math.abs(model.coefficients.Interaction) < 3 * model.standardErrors.Interaction);
 * ```
 */
export function pairwise<Parameters = undefined>(
  potential: (distance: number, parameters: Parameters) => number | boolean | ArrayLike<number | boolean>,
  options: PairwiseOptions<Parameters> = {},
): Interaction<Parameters> {
  if (typeof potential !== "function") {
    throw badArgument("The potential", potential, "a function such as (d) => d <= 0.05");
  }
  knownOptions("pairwise", options, ["name", "parameters", "parameterNames", "reach", "describe"]);
  const { parameters, parameterNames } = options;
  if (
    parameterNames !== undefined &&
    !(Array.isArray(parameterNames) && parameterNames.every((label) => typeof label === "string"))
  ) {
    throw badArgument("parameterNames", parameterNames, "an array of strings");
  }
  const name = optionalText("name", options.name) ?? "Pairwise";
  const reach = options.reach === undefined || options.reach === Infinity
    ? Infinity
    : positive("reach", options.reach);
  const describe = optionalFunction("describe", options.describe);
  return makeInteraction(
    { name, reach, parameters, parameterNames, describe },
    (setting) =>
      userPotential(
        `The potential of ${name}`,
        (distance) => potential(distance, parameters as Parameters),
        reach,
        setting,
      ),
  );
}
