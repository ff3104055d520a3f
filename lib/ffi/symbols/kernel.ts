/** The entries of `native/src/ffi/kernel.rs`. */

const KERNEL = [/* shape */ "u32", /* mean */ "f64", /* scale */ "f64"] as const;
const MAPPING = [/* arguments */ "buffer", /* results */ "buffer", /* their length */ "usize"] as const;

export const kernelSymbols = {
  pf_kernel_constants: { parameters: [/* shape */ "u32", /* factor, roughness */ "buffer"], result: "i32" },
  pf_kernel_pdf: { parameters: [...KERNEL, ...MAPPING], result: "i32" },
  pf_kernel_quantile: { parameters: [...KERNEL, ...MAPPING], result: "i32" },
  pf_kernel_moment: { parameters: [...KERNEL, /* order */ "u16", ...MAPPING], result: "i32" },
  pf_kernel_sample: {
    parameters: [...KERNEL, /* seed */ "f64", /* results */ "buffer", /* their length */ "usize"],
    result: "i32",
  },
  pf_kernel_density: {
    parameters: [
      /* shape */ "u32",
      /* scale */ "f64",
      /* correction */ "u32",
      /* observations */ "buffer",
      /* weights, or null for equal shares */ "buffer",
      /* their length */ "usize",
      ...MAPPING,
    ],
    result: "i32",
  },
} as const;
