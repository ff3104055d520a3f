//! Thin entries: pointers to slices, errors and panics to statuses. All `unsafe` code lives here.
//!
//! Every entry has the same safety contract, kept by `lib/ffi`: each pointer is null or points to as many
//! aligned, initialized items as its length says; an output overlaps no other buffer of the call; and a
//! handle came from this library and has not been freed.

mod boundary;
mod codec;
mod crs;
mod geometry;
mod gibbs;
mod image;
mod kernel;
mod library;
mod ratio;
mod render;
mod simulation;
mod smooth;
