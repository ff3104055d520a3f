/** The entries of `native/src/ffi/image.rs`. */
export const imageSymbols = {} as const;
