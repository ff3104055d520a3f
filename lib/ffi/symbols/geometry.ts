/** The entries of `native/src/ffi/geometry.rs`. */

export const REGION = [/* flat region */ "buffer", /* its length */ "usize"] as const;
export const PLACES = [/* x */ "buffer", /* y */ "buffer", /* their length */ "usize"] as const;

export const geometrySymbols = {
  pf_region_prepare: {
    parameters: [/* edges */ "buffer", /* len */ "usize", /* x0, x1, y0, y1 */ "f64", "f64", "f64", "f64"],
    result: "pointer",
  },
  pf_region_contains: { parameters: [...REGION, /* x */ "f64", /* y */ "f64"], result: "bool" },
  pf_region_locate: {
    parameters: [...REGION, ...PLACES, /* inside */ "buffer", /* count outside */ "buffer"],
    result: "i32",
  },
  pf_region_mask: {
    parameters: [...REGION, /* grid */ "buffer", /* inside */ "buffer", /* len */ "usize"],
    result: "i32",
  },
  pf_convex_hull: { parameters: PLACES, result: "pointer" },
} as const;
