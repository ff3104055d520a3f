/** The value of `--interaction`, such as `strauss:0.05`. */
import { show } from "../checks.ts";
import * as builtIn from "../models/builtins.ts";
import type { Interaction } from "../models/interaction.ts";
import { nearest, UsageError } from "./usage.ts";
import * as read from "./values.ts";

const FLAG = "--interaction";

type Measure = (text: string) => number;

/** `make` takes the values after the colon, as many as `form` shows. */
interface Kind {
  readonly form: string;
  readonly make: (values: string[], length: Measure) => Interaction;
}

function radiiByType(values: string[], length: Measure): Record<string, Record<string, number>> {
  const radii: Record<string, Record<string, number>> = Object.create(null);
  for (const value of values) {
    const [, one, other, radius] = /^([^/]+)\/([^=]+)=(.+)$/.exec(value) ?? [];
    if (radius === undefined) throw read.badValue(FLAG, value, "two types and a radius, such as oak/ash=5");
    if (radii[one]?.[other] !== undefined) {
      throw new UsageError(`${FLAG} gives ${one}/${other} twice: keep one`);
    }
    (radii[one] ??= Object.create(null))[other] = length(radius);
  }
  return radii;
}

const KINDS: Readonly<Record<string, Kind>> = {
  "poisson": { form: "", make: builtIn.poisson },
  "strauss": { form: ":R", make: ([r], length) => builtIn.strauss(length(r)) },
  "hardcore": { form: ":H", make: ([h], length) => builtIn.hardcore(length(h)) },
  "strauss-hard": { form: ":R,H", make: ([r, h], length) => builtIn.straussHard(length(r), length(h)) },
  "softcore": { form: ":KAPPA", make: ([kappa]) => builtIn.softcore(read.number(kappa, FLAG)) },
  "piecewise": { form: ":R1,R2,...", make: (radii, length) => builtIn.piecewise(radii.map(length)) },
  "diggle-gratton": {
    form: ":DELTA,RHO",
    make: ([delta, rho], length) => builtIn.diggleGratton(length(delta), length(rho)),
  },
  "multi-strauss": {
    form: ":A/A=R,A/B=R,...",
    make: (values, length) => builtIn.multiStrauss(radiiByType(values, length)),
  },
};

/** `measure` gives a length in the coordinates' unit. */
export function interactionOf(text: string, measure: (length: read.Length) => number): Interaction {
  const [typed, rest] = text.split(/:(.*)/s),
    values = rest ? rest.split(",") : [],
    names = Object.keys(KINDS);
  const name = names.find((name) => name.replace("-", "") === typed.toLowerCase().replace("-", ""));
  if (name === undefined) {
    const near = nearest(typed, names),
      mend = near ? `did you mean ${near}?` : `pass one of ${names.join(", ")}`;
    throw new UsageError(`Unknown interaction ${show(typed)}: ${mend}`);
  }
  const { form, make } = KINDS[name];
  const fits = form.endsWith("...") ? values.length > 0 : values.length === form.split(/[:,]/).length - 1;
  if (!fits) throw read.badValue(FLAG, text, name + form);
  return make(values, (value) => measure(read.lengthOrZero(value, FLAG)));
}
