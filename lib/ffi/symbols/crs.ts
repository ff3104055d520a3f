/** The entries of `native/src/ffi/crs.rs`. */
export const crsSymbols = {} as const;
