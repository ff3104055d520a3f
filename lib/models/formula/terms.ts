/** The algebra of formulas: from an expression to a list of terms, by the rules of R. */
import { checkLimit, LIMITS } from "../limits.ts";
import { checkArithmetic } from "./arithmetic.ts";
import { type Expression, formulaError, parseFormula } from "./syntax.ts";

export interface Formula {
  readonly source: string;
  readonly intercept: boolean;
  /** Each is a product of its factors. */
  readonly terms: readonly (readonly Expression[])[];
  readonly offsets: readonly Expression[];
}

/** The rising numbers of a term's factors, which count in order of first appearance. */
type Term = readonly number[];
type Call = Extract<Expression, { kind: "call" }>;

const isOffset = (factor: Expression): factor is Call => factor.kind === "call" && factor.name === "offset";
const joined = (a: Term, b: Term): Term => [...new Set([...a, ...b])].sort((i, j) => i - j);

export function checkCoefficientCount(count: number): void {
  checkLimit("The model", count, LIMITS.coefficients, "coefficients", "use fewer terms");
}

function distinct(terms: readonly Term[]): Term[] {
  const kept = [...new Map(terms.map((term) => [term.join(), term])).values()];
  checkCoefficientCount(kept.length);
  return kept;
}

function crossed(left: readonly Term[], right: readonly Term[]): Term[] {
  return left.reduce((found: Term[], a) => distinct([...found, ...right.map((b) => joined(a, b))]), []);
}

function wholeUpTo(source: string, value: Expression, most: number, what: string): number {
  if (value.kind === "number" && Number.isInteger(value.value) && value.value >= 1 && value.value <= most) {
    return value.value;
  }
  throw formulaError(source, value.at, `${what} must be a whole number from 1 to ${most}`);
}

/** The factors that `polynom` stands for: by degree, then by falling power of the first variable. */
function monomials(source: string, { operands, at }: Call): Expression[] {
  if (operands.length < 2 || operands.length > 3) {
    throw formulaError(
      source,
      at,
      "polynom() takes one or two variables and a degree, as in polynom(x, y, 2)",
    );
  }
  const bases = operands.slice(0, -1).map((base): Expression =>
    base.kind === "binary" || base.kind === "negate"
      ? { kind: "group", operands: [base], text: `(${base.text})`, at }
      : base
  );
  const binary = (a: Expression, operator: string, b: Expression): Expression => ({
    kind: "binary",
    operator,
    operands: [a, b],
    text: a.text + operator + b.text,
    at,
  });
  const raised = (base: Expression, power: number): Expression[] =>
    power < 2
      ? Array(power).fill(base)
      : [binary(base, "^", { kind: "number", value: power, text: `${power}`, at })];
  const found: Expression[] = [],
    highest = wholeUpTo(source, operands.at(-1)!, LIMITS.polynomialDegree, "the degree");
  for (let degree = 1; degree <= highest; degree++) {
    for (let second = 0; second <= (bases.length > 1 ? degree : 0); second++) {
      const parts = [...raised(bases[0], degree - second), ...raised(bases[1], second)];
      const product = parts.reduce((a, b) => binary(a, "*", b));
      const plain = product.kind === "name" || product.kind === "call";
      found.push(
        plain ? product : { kind: "call", name: "I", operands: [product], text: `I(${product.text})`, at },
      );
    }
  }
  return found;
}

export function readFormula(source: string): Formula {
  const factors: Expression[] = [];
  let intercept = true;

  function single(factor: Expression): Term {
    if (isOffset(factor) && factor.operands.length !== 1) {
      throw formulaError(source, factor.at, "offset() takes one argument");
    }
    checkArithmetic(source, isOffset(factor) ? factor.operands[0] : factor);
    const known = factors.findIndex(({ text }) => text === factor.text);
    return [known >= 0 ? known : factors.push(factor) - 1];
  }

  /** `adding` is false under a minus, where 1 and 0 swap their meanings; it is undefined in a product. */
  function expand(part: Expression, adding?: boolean): Term[] {
    const opposite = adding === undefined ? undefined : !adding;
    switch (part.kind) {
      case "number":
        if (adding === undefined || (part.value !== 0 && part.value !== 1)) {
          throw formulaError(
            source,
            part.at,
            "a number is no term: put arithmetic inside I(), as in I(2 * x)",
          );
        }
        intercept = adding === (part.value === 1);
        return [];
      case "name":
        return [single(part)];
      case "call":
        return distinct((part.name === "polynom" ? monomials(source, part) : [part]).map(single));
      case "group":
        return expand(part.operands[0], adding);
      case "negate":
        expand(part.operands[0], opposite);
        return [];
    }
    const { operator, operands: [first, second] } = part;
    const left = expand(first, operator === "+" || operator === "-" ? adding : undefined);
    switch (operator) {
      case "+":
        return distinct([...left, ...expand(second, adding)]);
      case "-": {
        const removed = new Set(expand(second, opposite).map(String));
        return left.filter((term) => !removed.has(String(term)));
      }
      case ":":
        return crossed(left, expand(second));
      case "*": {
        const right = expand(second);
        return distinct([...left, ...right, ...crossed(left, right)]);
      }
      case "/":
        return distinct([...left, ...crossed([left.reduce(joined, [])], expand(second))]);
      case "^": {
        if (left.length === 1) {
          throw formulaError(source, part.at, `"^" crosses terms: for a power, write I(${part.text})`);
        }
        const order = wholeUpTo(source, second, LIMITS.polynomialDegree, "the order");
        return Array<Term[]>(order).fill(left).reduce((product) => crossed(left, product));
      }
      default:
        throw formulaError(source, part.at, `a comparison is no term: write I(${part.text})`);
    }
  }

  const all = expand(parseFormula(source), true).sort((a, b) => a.length - b.length);
  const terms: Expression[][] = [], offsets: Expression[] = [];
  for (const term of all.map((numbers) => numbers.map((number) => factors[number]))) {
    const offset = term.find(isOffset);
    if (offset && term.length > 1) {
      throw formulaError(source, offset.at, "offset() cannot be part of a product");
    }
    if (offset) offsets.push(offset.operands[0]);
    else terms.push(term);
  }
  return { source, intercept, terms, offsets };
}
