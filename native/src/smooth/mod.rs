//! Kernel intensity. `docs/architecture.md` describes the routes and `docs/estimators.md` the formulas.
//!
//! The routes work in *whitened* coordinates, where the kernel is round with unit variance, and sum
//! kernels of height 1. An `Estimator` turns such sums into intensities.

pub mod adaptive;
pub mod binned;
mod buckets;
pub mod estimator;
mod ladder;
mod lattice;
mod mass;
pub mod pairs;
pub mod pixels;
mod places;
pub mod points;
pub mod ratio;
pub mod select;
pub mod shape;
