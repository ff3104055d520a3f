/** The gap between neighbouring doubles of the size of `x`. */
export const spacing = (x: number): number =>
  Math.max(2 ** (Math.floor(Math.log2(Math.abs(x))) - 52), Number.MIN_VALUE);

/** `Math.hypot` is slow, and is needed only where the squares leave the doubles. */
export function hypotenuse(a: number, b: number): number {
  const squares = a * a + b * b;
  return squares > 1e-290 && squares < 1e290 ? Math.sqrt(squares) : Math.hypot(a, b);
}

/** log(eᵃ + eᵇ). */
export function logAdd(a: number, b: number): number {
  const high = Math.max(a, b);
  return high === -Infinity ? high : high + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** The largest of any number of values; spreading them into `Math.max` would overflow the stack. */
export function largest(values: Iterable<number>): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most;
}

/** The last place from `inside` towards `outside` where `holds`, which it does at the first and not the second. */
export function boundary(inside: number, outside: number, holds: (x: number) => boolean): number {
  for (let step = 0; step < 70; step++) {
    const middle = inside + (outside - inside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** A number for a message or a summary, without trailing zeros. */
export const brief = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));
