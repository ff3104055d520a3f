/** The entries of `native/src/ffi/gibbs.rs`. */
export const gibbsSymbols = {} as const;
