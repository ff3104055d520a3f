/** The entries of `native/src/ffi/gibbs.rs` and `simulation.rs`. */
import { PLACES, REGION } from "./geometry.ts";

const SIZED = ["buffer", /* its length */ "usize"] as const;
const CELLS = SIZED, POTENTIAL = SIZED;
const TYPED_PLACES = [/* x */ "buffer", /* y */ "buffer", /* types */ ...SIZED] as const;
const DESIGN = [
  /* columns */ ...SIZED,
  /* offset */ "buffer",
  /* weights */ ...SIZED,
  /* observed */ ...SIZED,
] as const;
const STREAM = [/* seed */ "f64", /* stream */ "u32"] as const;

export const gibbsSymbols = {
  pf_gibbs_cells: {
    parameters: [...REGION, ...TYPED_PLACES, /* types */ "u32", /* reach */ "f64"],
    result: "pointer",
  },
  pf_gibbs_workload: { parameters: [...CELLS, ...PLACES, /* count */ "buffer"], result: "i32" },
  pf_gibbs_sums: {
    parameters: [...CELLS, ...TYPED_PLACES, /* leave out */ "usize", ...POTENTIAL, /* sums */ ...SIZED],
    result: "i32",
  },
  pf_gibbs_pairs: {
    parameters: [
      ...CELLS,
      ...TYPED_PLACES,
      /* leave out */ "usize",
      /* ends */ "buffer",
      /* distances */ "buffer",
      /* kinds */ ...SIZED,
      /* cursor */ "buffer",
    ],
    result: "i32",
  },
  pf_gibbs_potential: {
    parameters: [...POTENTIAL, /* distances */ "buffer", /* kinds */ ...SIZED, /* values */ ...SIZED],
    result: "i32",
  },
  pf_gibbs_inner: {
    parameters: [...REGION, ...PLACES, /* border */ "f64", /* kept */ "buffer"],
    result: "i32",
  },
  pf_gibbs_dummies: { parameters: [...REGION, /* count */ "u32", /* type */ "u32"], result: "pointer" },
  pf_gibbs_fit: {
    parameters: [
      ...DESIGN,
      /* trend width */ "usize",
      /* strata */ ...SIZED,
      /* masses */ "buffer",
      /* out */ ...SIZED,
    ],
    result: "i32",
  },
  pf_gibbs_likelihood: { parameters: [...DESIGN, /* theta */ ...SIZED, /* out */ ...SIZED], result: "i32" },
  pf_gibbs_pair_products: {
    parameters: [
      ...DESIGN,
      /* theta */ ...SIZED,
      /* ends */ "buffer",
      /* potentials */ "buffer",
      /* pairs */ "usize",
      /* sum */ ...SIZED,
    ],
    result: "i32",
  },
  pf_random_places: {
    parameters: [...REGION, ...STREAM, /* x */ "buffer", /* y */ "buffer", /* shares */ ...SIZED],
    result: "i32",
  },
  pf_random_count: { parameters: [/* mean */ "f64", ...STREAM, /* count */ "buffer"], result: "i32" },
  pf_chain_new: {
    parameters: [...REGION, /* types */ "u32", /* reach */ "f64", /* expected */ "u32", ...STREAM],
    result: "pointer",
  },
  pf_chain_free: { parameters: ["pointer"], result: "void" },
  pf_chain_run: {
    parameters: [
      "pointer",
      ...TYPED_PLACES,
      /* log trend */ "buffer",
      ...POTENTIAL,
      /* coefficients */ ...SIZED,
    ],
    result: "i32",
  },
  pf_chain_propose: {
    parameters: [
      "pointer",
      /* x, y */ "f64",
      "f64",
      /* type */ "u32",
      /* log trend */ "f64",
      /* distances */ ...SIZED,
      /* counts */ "buffer",
    ],
    result: "i32",
  },
  pf_chain_settle: { parameters: ["pointer", /* change */ "f64"], result: "i32" },
  pf_chain_state: { parameters: ["pointer", ...TYPED_PLACES, /* counts */ "buffer"], result: "i32" },
} as const;
