import { codecSymbols } from "./symbols/codec.ts";
import { crsSymbols } from "./symbols/crs.ts";
import { geometrySymbols } from "./symbols/geometry.ts";
import { gibbsSymbols } from "./symbols/gibbs.ts";
import { imageSymbols } from "./symbols/image.ts";
import { kernelSymbols } from "./symbols/kernel.ts";
import { librarySymbols } from "./symbols/library.ts";
import { renderSymbols } from "./symbols/render.ts";
import { smoothSymbols } from "./symbols/smooth.ts";

/** Equals the constant in `native/src/ffi/library.rs`. Raise both when an entry's arguments change. */
export const INTERFACE_VERSION = 1;

export const symbols = {
  ...codecSymbols,
  ...crsSymbols,
  ...geometrySymbols,
  ...gibbsSymbols,
  ...imageSymbols,
  ...kernelSymbols,
  ...librarySymbols,
  ...renderSymbols,
  ...smoothSymbols,
} as const;

type Argument<Type> = Type extends "buffer" ? ArrayBufferView | null
  : Type extends "pointer" ? Deno.PointerValue
  : Type extends "bool" ? boolean
  : number;
type Arguments<Types> = { -readonly [Index in keyof Types]: Argument<Types[Index]> };

/** The entries as functions. Unlike Deno's own types, these take any typed array, and a number for a size. */
export type Native = {
  [Name in keyof typeof symbols]: (
    ...values: Arguments<(typeof symbols)[Name]["parameters"]>
  ) => Deno.FromNativeResultType<(typeof symbols)[Name]["result"]>;
};
