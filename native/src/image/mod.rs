//! Operations on pixel images.

pub mod blur;
pub mod interpolate;
