//! The built-in pair potentials. Each has one or more entries; −∞ in any of them forbids the pair.

use crate::error::{Error, Result};

#[derive(Debug, Clone, Copy)]
pub enum Potential<'a> {
    /// A negative `core` is none, and `radius == core` is a hard core alone.
    Strauss {
        core: f64,
        radius: f64,
    },
    SoftCore {
        power: f64,
    },
    Piecewise {
        radii: &'a [f64],
    },
    DiggleGratton {
        delta: f64,
        rho: f64,
    },
    /// `[radius, entry]` for each kind of pair; a negative radius is no interaction.
    MultiStrauss {
        entries: usize,
        kinds: &'a [[f64; 2]],
    },
}

impl<'a> Potential<'a> {
    /// Reads a code and its parameters, as `lib/models/builtins.ts` writes them.
    pub fn view(flat: &'a [f64]) -> Result<Self> {
        Ok(match *flat {
            [0.0, core, radius] => Potential::Strauss { core, radius },
            [1.0, kappa] => Potential::SoftCore { power: -2.0 / kappa },
            [2.0, _, ..] => Potential::Piecewise { radii: &flat[1..] },
            [3.0, delta, rho] => Potential::DiggleGratton { delta, rho },
            [4.0, entries, ..] if entries >= 1.0 => {
                Potential::MultiStrauss { entries: entries as usize, kinds: flat[2..].as_chunks().0 }
            }
            _ => return Err(Error::Internal("a potential's array is broken".into())),
        })
    }

    /// The number of entries.
    pub fn width(&self) -> usize {
        match *self {
            Potential::Piecewise { radii } => radii.len(),
            Potential::MultiStrauss { entries, .. } => entries,
            _ => 1,
        }
    }

    /// The one entry that may differ from 0 for a pair, and its value.
    #[inline(always)]
    pub fn at(&self, distance: f64, kind: u32) -> (usize, f64) {
        let within = |radius: f64| f64::from(u8::from(distance <= radius));
        match *self {
            Potential::Strauss { core, .. } if distance <= core => (0, f64::NEG_INFINITY),
            Potential::Strauss { radius, .. } => (0, within(radius)),
            // Whole powers, which the usual kappas give, take a fifth of the time.
            Potential::SoftCore { power } if power == f64::from(power as i8) => {
                (0, -distance.powi(power as i32))
            }
            Potential::SoftCore { power } => (0, -distance.powf(power)),
            Potential::Piecewise { radii } => match radii.partition_point(|&radius| radius <= distance) {
                band if band < radii.len() => (band, 1.0),
                _ => (0, 0.0),
            },
            Potential::DiggleGratton { delta, .. } if distance <= delta => (0, f64::NEG_INFINITY),
            Potential::DiggleGratton { delta, rho } => {
                (0, ((distance - delta) / (rho - delta)).min(1.0).ln())
            }
            Potential::MultiStrauss { kinds, .. } => {
                let [radius, entry] = kinds[kind as usize];
                (entry as usize, within(radius))
            }
        }
    }

    /// The logarithm of a pair's factor in the density, as `logFactor` in `lib/models/potential.ts`.
    #[inline(always)]
    pub fn log_factor(&self, coefficients: &[f64], distance: f64, kind: u32) -> f64 {
        match self.at(distance, kind) {
            (_, value) if value == 0.0 || value == f64::NEG_INFINITY => value,
            (entry, value) => coefficients[entry] * value,
        }
    }
}
