//! Point-process models: pair sums, Newton steps and simulation.

pub mod border;
pub mod cells;
pub mod chain;
mod cover;
pub mod fit;
pub mod likelihood;
mod linear;
mod newton;
pub mod pairs;
pub mod potential;
pub mod scatter;
mod tiling;
pub mod variance;

use crate::error::{Error, Result};

/// Refuses arrays that do not fit together, which only a fault in `lib/models` can cause.
fn require(holds: bool, what: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Internal(format!("the arrays of {what} are broken"))) }
}
