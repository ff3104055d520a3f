/** The entries of `native/src/ffi/smooth.rs`. */
export const smoothSymbols = {} as const;
