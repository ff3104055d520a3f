import { allocate } from "../ffi/call.ts";

/** Places, each with the number of its type: 0 in a model without types. */
export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly types: Uint32Array;
}

export function placesOfType(x: Float64Array, y: Float64Array, type: number): Places {
  return { x, y, types: allocate(Uint32Array, x.length).fill(type) };
}

export function slicePlaces({ x, y, types }: Places, start: number, end: number): Places {
  return { x: x.subarray(start, end), y: y.subarray(start, end), types: types.subarray(start, end) };
}

/** The places for a native call. */
export function packPlaces({ x, y, types }: Places): [Float64Array, Float64Array, Uint32Array, number] {
  return [x, y, types, x.length];
}

/** A place for a message. */
export function showPlace({ x, y }: Pick<Places, "x" | "y">, index: number): string {
  return `(${x[index]}, ${y[index]})`;
}
