//! The numerical core of pointfield. It opens no file or socket: TypeScript owns all input and output.

pub mod codec;
pub mod convolve;
pub mod crs;
pub mod error;
#[allow(unsafe_code)]
mod ffi;
pub mod geometry;
pub mod gibbs;
pub mod grid;
pub mod image;
pub mod kernel;
pub mod memory;
pub mod random;
pub mod render;
pub mod simd;
pub mod smooth;
pub mod threads;
