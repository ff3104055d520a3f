/** The entries of `native/src/ffi/codec.rs`. */

const BYTES = [/* bytes */ "buffer", /* their length */ "usize"] as const;
const NUMBERS = [/* numbers */ "buffer", /* their length */ "usize"] as const;
const READER = "pointer";

export const codecSymbols = {
  pf_table_new: { parameters: /* settings */ BYTES, result: READER },
  pf_table_push: { parameters: [READER, ...BYTES, /* last */ "bool", /* rows */ "buffer"], result: "i32" },
  pf_table_take: { parameters: [READER, /* x, y, weights */ "buffer", "buffer", ...NUMBERS], result: "i32" },
  pf_table_mark: { parameters: [READER, /* index */ "usize", ...NUMBERS], result: "pointer" },
  pf_table_summary: { parameters: [READER], result: "pointer" },
  pf_table_free: { parameters: [READER], result: "void" },
  pf_tiff_describe: { parameters: BYTES, result: "pointer" },
  pf_tiff_read_band: {
    parameters: [...BYTES, /* band */ "usize", /* absent */ "f64", ...NUMBERS],
    result: "i32",
  },
  pf_ascii_grid_cells: { parameters: [...BYTES, /* nx */ "usize", ...NUMBERS], result: "i32" },
  pf_polygons_union: { parameters: [...NUMBERS, /* left, right */ "f64", "f64"], result: "pointer" },
} as const;
