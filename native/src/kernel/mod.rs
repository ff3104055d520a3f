//! One-dimensional kernels and boundary corrections.
