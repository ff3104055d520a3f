/** The entries of `native/src/ffi/render.rs`. */
export const renderSymbols = {} as const;
