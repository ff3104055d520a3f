/** What is inside `I()`, `log()` and the like: arithmetic over whole columns. */
import { type Expression, formulaError, partsOf } from "./syntax.ts";

const { abs, cos, exp, log, log10, log1p, log2, sin, sqrt, tan } = Math;
const FUNCTIONS = new Map<string, (value: number) => number>(
  Object.entries({ I: (value: number) => value, abs, cos, exp, log, log10, log1p, log2, sin, sqrt, tan }),
);

type Operator = (a: number, b: number) => number;
const comparison = (holds: (a: number, b: number) => boolean): Operator => (a, b) =>
  Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));
const OPERATORS: Record<string, Operator> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => b === 2 ? a * a : a ** b,
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  ">": comparison((a, b) => a > b),
  ">=": comparison((a, b) => a >= b),
  "==": comparison((a, b) => a === b),
  "!=": comparison((a, b) => a !== b),
};

/** Refuses what `evaluate` cannot compute. */
export function checkArithmetic(source: string, expression: Expression): void {
  for (const part of partsOf(expression)) {
    const refuse = (problem: string): never => {
      throw formulaError(source, part.at, problem);
    };
    if (part.kind === "binary" && part.operator === ":") {
      refuse('":" joins terms: to multiply here, write "*"');
    }
    if (part.kind !== "call") continue;
    if (["polynom", "offset"].includes(part.name)) {
      refuse(`${part.name}() cannot stand inside another function`);
    }
    if (!FUNCTIONS.has(part.name)) {
      refuse(
        `unknown function ${part.name}: use one of ${[...FUNCTIONS.keys(), "offset", "polynom"].join(", ")}`,
      );
    }
    if (part.operands.length !== 1) refuse(`${part.name}() takes one argument, not ${part.operands.length}`);
  }
}

type Value = number | Float64Array;

function apply(operator: Operator, a: Value, b: Value): Value {
  if (typeof a === "number") {
    return typeof b === "number" ? operator(a, b) : b.map((value) => operator(a, value));
  }
  return a.map(typeof b === "number" ? (value) => operator(value, b) : (value, i) => operator(value, b[i]));
}

/** A column, or one number if the expression names no variable. The variables' own columns stay unchanged. */
export function evaluate(expression: Expression, variable: (name: string) => Float64Array): Value {
  if (expression.kind === "number") return expression.value;
  if (expression.kind === "name") return variable(expression.name);
  const first = evaluate(expression.operands[0], variable);
  switch (expression.kind) {
    case "group":
      return first;
    case "negate":
      return apply(OPERATORS["*"], first, -1);
    case "call":
      return apply(FUNCTIONS.get(expression.name)!, first, 0);
    case "binary":
      return apply(OPERATORS[expression.operator], first, evaluate(expression.operands[1], variable));
  }
}
