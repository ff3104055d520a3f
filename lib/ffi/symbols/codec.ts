/** The entries of `native/src/ffi/codec.rs`. */
export const codecSymbols = {} as const;
