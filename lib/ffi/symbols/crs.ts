/** The entries of `native/src/ffi/crs.rs`. */
import { PLACES } from "./geometry.ts";

const DEFINITION = [/* PROJ string */ "buffer", /* its length */ "usize"] as const;

export const crsSymbols = {
  pf_crs_look_up: { parameters: [/* EPSG code */ "u32"], result: "pointer" },
  pf_crs_catalogue: { parameters: [], result: "pointer" },
  pf_crs_measure: { parameters: DEFINITION, result: "pointer" },
  pf_crs_transform: {
    parameters: [/* from */ ...DEFINITION, /* to */ ...DEFINITION, ...PLACES],
    result: "i32",
  },
} as const;
