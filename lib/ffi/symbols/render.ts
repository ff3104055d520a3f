/** The entries of `native/src/ffi/render.rs`. */

const TEXT = [/* UTF-8 */ "buffer", /* its length */ "usize"] as const;
const SIZE = [/* width */ "usize", /* height */ "usize"] as const;

export const renderSymbols = {
  pf_render_png: { parameters: [...TEXT, ...SIZE, /* scale */ "f64"], result: "pointer" },
  pf_render_raster: {
    parameters: [/* pixels */ "buffer", /* len */ "usize", /* nx */ "usize", ...SIZE, /* compact */ "bool"],
    result: "pointer",
  },
  pf_render_advance: { parameters: [/* character */ "u32", /* bold */ "bool"], result: "f64" },
  pf_render_colour: { parameters: TEXT, result: "pointer" },
  pf_render_palette_names: { parameters: [], result: "pointer" },
  pf_render_palette: { parameters: [/* index */ "usize"], result: "pointer" },
} as const;
