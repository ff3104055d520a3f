/** The entries of `native/src/ffi/smooth.rs` and `ratio.rs`. */
import { PLACES, REGION } from "./geometry.ts";

const JOB = [/* job */ "buffer", ...REGION] as const;
const WEIGHTED = [...JOB, ...PLACES, /* weights */ "buffer"] as const;
const OUT = [/* out */ "buffer", /* its length */ "usize"] as const;
const CANVAS = [...JOB, ...PLACES, /* wanted */ "buffer", /* pixels */ "usize"] as const;

export const smoothSymbols = {
  pf_image_plan: { parameters: [...JOB, /* count of nodes */ "buffer"], result: "i32" },
  pf_image_add: { parameters: [...WEIGHTED, ...OUT, /* totals */ "buffer"], result: "i32" },
  pf_image_finish: {
    parameters: [
      ...JOB,
      /* nodes */ "buffer",
      "usize",
      /* totals */ "f64",
      "f64",
      /* gains */ "buffer",
      ...OUT,
      /* verdict */ "buffer",
    ],
    result: "i32",
  },
  pf_image_gains: { parameters: [...JOB, ...OUT], result: "i32" },
  pf_duplicate_share: { parameters: [...PLACES, /* out */ "buffer"], result: "i32" },
  pf_image_binned: { parameters: [...WEIGHTED, ...OUT], result: "i32" },
  pf_corrected_weights: { parameters: [...WEIGHTED, /* out */ "buffer"], result: "i32" },
  pf_at_places: {
    parameters: [...WEIGHTED, ...PLACES, /* leave out */ "bool", /* out */ "buffer"],
    result: "i32",
  },
  pf_adaptive: {
    parameters: [...WEIGHTED, /* bandwidths */ "buffer", /* what */ "u32", ...OUT],
    result: "i32",
  },
  pf_bandwidth_criterion: {
    parameters: [
      ...REGION,
      ...PLACES,
      /* selector */ "u32",
      /* sigmas */ "buffer",
      "usize",
      /* out */ "buffer",
    ],
    result: "i32",
  },
  pf_bandwidth_range: { parameters: [...REGION, ...PLACES, /* out */ "buffer"], result: "i32" },
  pf_ratio_pixels: { parameters: [...JOB, ...PLACES, /* least count */ "f64", ...OUT], result: "i32" },
  pf_ratio_log_sums: { parameters: [...CANVAS, /* squared */ "bool", /* out */ "buffer"], result: "i32" },
  pf_ratio_mean: {
    parameters: [...CANVAS, /* weights, marks, out */ "buffer", "buffer", "buffer"],
    result: "i32",
  },
  pf_ratio_relabel: {
    parameters: [
      ...CANVAS,
      /* cases, seed, number */ "usize",
      "f64",
      "u32",
      /* observed, reached */ "buffer",
      "buffer",
    ],
    result: "i32",
  },
  pf_ratio_add_logs: {
    parameters: [/* totals */ "buffer", /* more */ "buffer", /* pixels */ "usize"],
    result: "i32",
  },
  pf_ratio_risk: {
    parameters: [
      /* own sums and squares */ "buffer",
      "buffer",
      /* the base's */ "buffer",
      "buffer",
      /* pixels, is relative */ "usize",
      "bool",
      /* risk, error */ "buffer",
      "buffer",
    ],
    result: "i32",
  },
} as const;
