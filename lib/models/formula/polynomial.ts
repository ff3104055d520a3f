/**
 * Terms that are polynomials in x and y, rewritten about the region's centre. In map coordinates y³ has
 * lost the digits that tell it from y² before any fit sees it, so the large parts are cancelled here, on
 * the coefficients.
 */
import type { Region } from "../../geometry/region.ts";
import { LIMITS } from "../limits.ts";
import type { Expression } from "./syntax.ts";

/** Coefficients by `monomial`, in u and v: x and y scaled to run from −1 to 1 over the region's box. */
export type Polynomial = ReadonlyMap<number, number>;

const POWERS = LIMITS.polynomialDegree + 1;
/** A difference this much smaller than its parts is rounding. */
const CANCELLED = 1e-13;

/** The key of uᵃvᵇ for points of one type. Multiplying monomials adds their keys. */
const monomial = (a: number, b: number, type = 0): number => a + POWERS * (b + POWERS * type);

export function powersOf(key: number): { a: number; b: number; type: number } {
  return { a: key % POWERS, b: Math.floor(key / POWERS) % POWERS, type: Math.floor(key / POWERS ** 2) };
}

export const constant = (value: number): Polynomial => new Map([[0, value]]);

/** The centre and half the length of a range. */
export const scaling = (
  [low, high]: readonly number[],
): [number, number] => [low + (high - low) / 2, (high - low) / 2];

function degree(polynomial: Polynomial): number {
  return Math.max(0, ...Array.from(polynomial.keys(), powersOf).map(({ a, b }) => a + b));
}

function plusMultiple(base: Polynomial, factor: number, other: Polynomial): Map<number, number> {
  const sum = new Map(base);
  for (const [key, value] of other) {
    const before = sum.get(key) ?? 0, after = before + factor * value;
    if (Math.abs(after) <= CANCELLED * Math.abs(before)) sum.delete(key);
    else sum.set(key, after);
  }
  return sum;
}

/** The product, unless its degree is past the limit. */
export function times(left: Polynomial | undefined, right: Polynomial): Polynomial | undefined {
  if (!left || degree(left) + degree(right) >= POWERS) return undefined;
  const product = new Map<number, number>();
  for (const [i, a] of left) {
    for (const [j, b] of right) product.set(i + j, (product.get(i + j) ?? 0) + a * b);
  }
  return product;
}

/** The same polynomial for each of some types, and 0 for the others. */
export function forTypes(polynomial: Polynomial, types: readonly number[]): Polynomial {
  return new Map(
    types.flatMap((type) => Array.from(polynomial, ([key, value]) => [key + monomial(0, 0, type), value])),
  );
}

/** The polynomial that an expression is, if it is one. */
export function asPolynomial(expression: Expression, region: Region): Polynomial | undefined {
  if (expression.kind === "number") return constant(expression.value);
  if (expression.kind === "name") {
    if (expression.name !== "x" && expression.name !== "y") return undefined;
    const [range, key] = expression.name === "x"
      ? [region.xRange, monomial(1, 0)]
      : [region.yRange, monomial(0, 1)];
    const [centre, half] = scaling(range);
    return new Map([[0, centre], [key, half]]);
  }
  const left = asPolynomial(expression.operands[0], region);
  if (expression.kind === "call") return expression.name === "I" ? left : undefined;
  if (expression.kind !== "binary") return expression.kind === "group" ? left : times(left, constant(-1));
  const right = asPolynomial(expression.operands[1], region);
  if (!left || !right) return undefined;
  const number = degree(right) === 0 ? right.get(0) ?? 0 : NaN;
  switch (expression.operator) {
    case "+":
      return plusMultiple(left, 1, right);
    case "-":
      return plusMultiple(left, -1, right);
    case "*":
      return times(left, right);
    case "/":
      return number ? times(left, constant(1 / number)) : undefined;
    case "^":
      if (!Number.isInteger(number) || number < 0 || number >= POWERS) return undefined;
      return Array<Polynomial>(number).fill(left).reduce<Polynomial | undefined>(times, constant(1));
  }
}

/** Takes multiples of the `earlier` results out of a polynomial, each at its largest coefficient. */
export function reduce(
  polynomial: Polynomial,
  earlier: readonly Polynomial[],
): { rest: Polynomial; multiples: number[] } {
  let rest = polynomial;
  const multiples = earlier.map((other) => {
    let pivot = 0, largest = 0;
    for (const [key, value] of other) if (Math.abs(value) > Math.abs(largest)) pivot = key, largest = value;
    const multiple = largest === 0 ? 0 : (rest.get(pivot) ?? 0) / largest;
    if (multiple !== 0) rest = plusMultiple(rest, -multiple, other);
    return multiple;
  });
  return { rest, multiples };
}
