/** The entries of `native/src/ffi/kernel.rs`. */
export const kernelSymbols = {} as const;
