/** The entries of `native/src/ffi/image.rs`. */
import { PLACES } from "./geometry.ts";

const IMAGE = [/* grid */ "buffer", /* pixels */ "buffer", /* their length */ "usize"] as const;

export const imageSymbols = {
  pf_image_blur: {
    parameters: [
      ...IMAGE,
      /* result */ "buffer",
      /* sigma along x, y */ "f64",
      "f64",
      /* normalize */ "bool",
    ],
    result: "i32",
  },
  pf_image_interpolate: {
    parameters: [...IMAGE, ...PLACES, /* result */ "buffer", /* legacy */ "bool"],
    result: "i32",
  },
} as const;
