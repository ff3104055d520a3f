//! Sharing points with their own bandwidths among a few fixed ones, by interpolation in log h.

use crate::error::Result;
use crate::memory;
use std::f64::consts::PI;

/// Points whose bandwidths are within a factor of two, and the rungs that stand for them.
pub struct Panel {
    /// The points' numbers, rising.
    pub members: Vec<usize>,
    /// Bandwidths.
    pub rungs: Vec<f64>,
    pub widest: f64,
    /// Each member's bandwidth is a rung.
    is_exact: bool,
    logs: Vec<f64>,
}

impl Panel {
    fn new(members: Vec<usize>, bandwidths: &[f64], most_rungs: usize) -> Result<Panel> {
        let (mut distinct, mut narrowest, mut widest) = (Vec::new(), f64::INFINITY, 0.0_f64);
        for bandwidth in members.iter().map(|&member| bandwidths[member]) {
            (narrowest, widest) = (narrowest.min(bandwidth), widest.max(bandwidth));
            if distinct.len() <= most_rungs
                && !distinct.iter().any(|known: &f64| (known / bandwidth - 1.0).abs() < 1e-12)
            {
                distinct.push(bandwidth);
            }
        }
        let is_exact = distinct.len() <= most_rungs;
        // Rungs that rounding cannot tell apart would divide by zero.
        let spread = (widest / narrowest).max(1.001);
        let chebyshev =
            |k: usize| widest / spread.powf((1.0 + (PI * (k as f64 + 0.5) / most_rungs as f64).cos()) / 2.0);
        let rungs = if is_exact { distinct } else { (0..most_rungs).map(chebyshev).collect() };
        let logs = memory::collect(members.iter().map(|&member| (bandwidths[member] / widest).ln()))?;
        Ok(Panel { members, rungs, widest, is_exact, logs })
    }

    /// Each member's share in a rung. A member's shares add up to 1; some are negative.
    pub fn shares(&self, rung: usize) -> impl ExactSizeIterator<Item = f64> {
        let mut others: Vec<f64> =
            self.rungs.iter().map(|bandwidth| (bandwidth / self.widest).ln()).collect();
        let own = others.remove(rung);
        let scale = others.iter().map(|other| own - other).product::<f64>().recip();
        self.logs.iter().map(move |&log| match self.is_exact {
            true => {
                f64::from(others.iter().all(|other| ((log - own).abs(), own) < ((log - other).abs(), *other)))
            }
            false => others.iter().fold(scale, |share, other| share * (log - other)),
        })
    }
}

/// The panels for positive, finite `bandwidths`.
pub fn panels(bandwidths: &[f64], most_rungs: usize) -> Result<Vec<Panel>> {
    let narrowest = bandwidths.iter().copied().fold(f64::INFINITY, f64::min);
    let mut members: Vec<Vec<usize>> = Vec::new();
    for (number, bandwidth) in bandwidths.iter().enumerate() {
        let octave = (bandwidth / narrowest).log2() as usize;
        members.resize_with(members.len().max(octave + 1), Vec::new);
        members[octave].push(number);
    }
    let filled = members.into_iter().filter(|members| !members.is_empty());
    filled.map(|members| Panel::new(members, bandwidths, most_rungs)).collect()
}
