/** The syntax of a trend formula, with the precedences of R. Nothing in a formula is ever run as code. */
import { ArgumentError } from "../../errors.ts";
import { checkLimit, LIMITS } from "../limits.ts";

interface Placed {
  /** The source without spaces, which is also the name of a term. */
  readonly text: string;
  /** Where an error about it points. */
  readonly at: number;
}

export type Expression =
  & Placed
  & (
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "call"; readonly name: string; readonly operands: readonly Expression[] }
    | { readonly kind: "group" | "negate"; readonly operands: readonly [Expression] }
    | {
      readonly kind: "binary";
      readonly operator: string;
      readonly operands: readonly [Expression, Expression];
    }
  );

interface Token extends Placed {
  readonly kind: "number" | "name" | "symbol" | "end";
}

const TOKEN =
  /\s*(?:(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>[\p{L}_][\p{L}\p{M}\p{N}_.]*|`[^`]+`)|(?<symbol>[<>=!]=|\S))/uy;
const BINDING = new Map(
  [["<", "<=", ">", ">=", "==", "!="], ["+", "-"], ["*", "/"], [":"], [/* signs */], ["^"]]
    .flatMap((operators, level) => operators.map((operator) => [operator, level + 1] as const)),
);
const SIGN_BINDING = 5;
const SHOWN_AROUND = 40;

/** An error that shows the formula with a caret under the character at `at`. */
export function formulaError(source: string, at: number, problem: string): ArgumentError {
  const start = Math.max(0, at - SHOWN_AROUND);
  const excerpt = source.slice(start, at + SHOWN_AROUND).replace(/[\s\p{Cc}]/gu, " ");
  const pointer = `  ${excerpt}\n  ${" ".repeat(at - start)}^`;
  return new ArgumentError("invalid-formula", `In trend, at character ${at + 1}: ${problem}\n${pointer}`);
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(source));) {
    const { number, name, symbol } = match.groups!, text = number ?? name ?? symbol;
    tokens.push({
      kind: number ? "number" : name ? "name" : "symbol",
      text,
      at: TOKEN.lastIndex - text.length,
    });
  }
  checkLimit("trend", tokens.length, LIMITS.formulaTokens, "names, numbers and signs", "shorten the formula");
  return [...tokens, { kind: "end", text: "", at: source.length }];
}

/** The expression after the `~`, which may be left out. */
export function parseFormula(source: string): Expression {
  const tokens = tokenize(source);
  let next = 0;
  const accept = (symbol: string): boolean => tokens[next].text === symbol && ++next > 0;
  const unexpected = (expected: string): ArgumentError => {
    const { kind, text, at } = tokens[next];
    if (text === "~") return formulaError(source, at, 'a trend has one "~", with nothing before it');
    const found = kind === "end" ? "the formula ends" : `found ${JSON.stringify(text)}`;
    return formulaError(source, at, `expected ${expected}, but ${found}`);
  };
  const placed = (first: number): Placed => ({
    text: tokens.slice(first, next).map(({ text }) => text).join(""),
    at: tokens[first].at,
  });
  const close = (): void => {
    if (!accept(")")) throw unexpected('an operator or ")"');
  };

  function operand(depth: number): Expression {
    const first = next, { kind, text, at } = tokens[first];
    if (depth > LIMITS.formulaDepth) {
      throw formulaError(
        source,
        at,
        `the nesting passes the limit of ${LIMITS.formulaDepth} levels: simplify it`,
      );
    }
    if (accept("+")) return expression(SIGN_BINDING, depth + 1);
    if (accept("-")) {
      return { kind: "negate", operands: [expression(SIGN_BINDING, depth + 1)], ...placed(first) };
    }
    if (accept("(")) {
      const inner = expression(1, depth + 1);
      close();
      return { kind: "group", operands: [inner], ...placed(first) };
    }
    if (kind !== "number" && kind !== "name") throw unexpected('a name, a number or "("');
    next++;
    if (kind === "number") return { kind, value: Number(text), text, at };
    if (!accept("(")) return { kind, name: text.replaceAll("`", ""), text, at };
    const operands = [expression(1, depth + 1)];
    while (accept(",")) operands.push(expression(1, depth + 1));
    close();
    return { kind: "call", name: text, operands, ...placed(first) };
  }

  /** Reads operators that bind at least as tightly as `least`. */
  function expression(least: number, depth: number): Expression {
    const first = next;
    let left = operand(depth);
    for (let binding; (binding = BINDING.get(tokens[next].text) ?? 0) >= least;) {
      const { text: operator, at } = tokens[next++];
      const right = expression(operator === "^" ? binding : binding + 1, depth + 1);
      left = { kind: "binary", operator, operands: [left, right], text: placed(first).text, at };
    }
    return left;
  }

  accept("~");
  const whole = expression(1, 0);
  if (tokens[next].kind !== "end") throw unexpected('an operator such as "+"');
  return whole;
}

/** An expression and all within it, from left to right. */
export function partsOf(expression: Expression, found: Expression[] = []): Expression[] {
  found.push(expression);
  if ("operands" in expression) expression.operands.forEach((operand) => partsOf(operand, found));
  return found;
}
