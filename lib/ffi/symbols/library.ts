/** The entries of `native/src/ffi/library.rs`. */
export const librarySymbols = {
  pf_interface_version: { parameters: [], result: "u32" },
  pf_set_threads: { parameters: [/* count */ "usize"], result: "i32" },
  pf_error_status: { parameters: [], result: "i32" },
  pf_error_message: { parameters: [], result: "pointer" },
  pf_bytes_length: { parameters: [/* bytes */ "pointer"], result: "usize" },
  pf_bytes_take: {
    parameters: [/* bytes */ "pointer", /* out */ "buffer", /* len */ "usize"],
    result: "i32",
  },
} as const;
