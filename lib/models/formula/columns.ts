/** From a formula's terms to the named columns of a design, with an indicator for each level of a factor. */
import { type Expression, formulaError, partsOf } from "./syntax.ts";
import { checkCoefficientCount, type Formula } from "./terms.ts";

/** The variables by name, with the levels of those that are factors. */
export type Variables = ReadonlyMap<string, readonly string[] | undefined>;

/** The product of some numbers and some indicators. */
export interface Column {
  readonly name: string;
  readonly numbers: readonly Expression[];
  readonly indicators: readonly (readonly [variable: string, level: number])[];
}

/** The names that the formula uses. Refuses an unknown one, and arithmetic on a factor. */
export function usedVariables({ source, terms, offsets }: Formula, variables: Variables): Set<string> {
  const used = new Set<string>();
  for (const whole of new Set([...terms.flat(), ...offsets])) {
    for (const part of partsOf(whole)) {
      if (part.kind !== "name") continue;
      if (!variables.has(part.name)) {
        const mend = `pass it in covariates (or, for a mark, as by), or use one of ${
          [...variables.keys()].join(", ")
        }`;
        throw formulaError(source, part.at, `unknown covariate ${part.text}: ${mend}`);
      }
      if (variables.get(part.name) && (part !== whole || offsets.includes(whole))) {
        throw formulaError(
          source,
          part.at,
          `${part.text} is a factor, not a number: use it as a term, as in ${part.text} * x`,
        );
      }
      used.add(part.name);
    }
  }
  return used;
}

export function columnsOf({ intercept, terms }: Formula, variables: Variables): Column[] {
  const keyOf = (term: readonly Expression[]): string => JSON.stringify(term.map(({ text }) => text));
  const present = new Set([...terms, ...(intercept ? [[]] : [])].map(keyOf));
  const columns: Column[] = intercept ? [{ name: "(Intercept)", numbers: [], indicators: [] }] : [];
  for (const term of terms) {
    let products: Column[] = [{ name: "", numbers: [], indicators: [] }];
    for (const factor of term) {
      const named = (product: Column, level = ""): string =>
        `${product.name}${product.name && ":"}${factor.text}${level}`;
      const levels = factor.kind === "name" && variables.get(factor.name);
      if (!levels) {
        products = products.map((product) => ({
          ...product,
          name: named(product),
          numbers: [...product.numbers, factor],
        }));
        continue;
      }
      const without = keyOf(term.filter((other) => other !== factor)), first = present.has(without) ? 1 : 0;
      // All the indicators of a factor alone add up to an intercept.
      if (term.length === 1) present.add(without);
      checkCoefficientCount(columns.length + products.length * (levels.length - first));
      products = levels.slice(first).flatMap((level, index) =>
        products.map((product) => ({
          ...product,
          name: named(product, level),
          indicators: [...product.indicators, [factor.name, first + index] as const],
        }))
      );
    }
    columns.push(...products);
  }
  return columns;
}
