//! Work over the pairs of a place and a data point within its reach.

use super::cells::{Cells, Places};
use super::potential::Potential;
use super::require;
use crate::error::Result;
use rayon::prelude::*;

/// Adds the potential over each place's neighbours to that place's row of `sums`.
pub fn sum_potentials(cells: &Cells, places: &Places, potential: Potential, sums: &mut [f64]) -> Result<()> {
    const CHUNK: usize = 512;
    let width = potential.width();
    require(Some(sums.len()) == places.x.len().checked_mul(width), "the neighbour sums")?;
    sums.par_chunks_mut(CHUNK * width).enumerate().for_each(|(chunk, rows)| {
        for (offset, row) in rows.chunks_exact_mut(width).enumerate() {
            let i = chunk * CHUNK + offset;
            if let Potential::Strauss { core, radius } = potential
                && i >= places.leave_out
            {
                let [forbidden, close] = cells.count_within(places.x[i], places.y[i], [core, radius]);
                row[0] += if forbidden > 0 { f64::NEG_INFINITY } else { close.into() };
                continue;
            }
            cells.neighbours(places, i, |near| {
                let (entry, value) = potential.at(near.distance, near.kind);
                row[entry] += value;
            });
        }
    });
    Ok(())
}

/// Room for a batch of pairs.
pub struct Batch<'a> {
    /// `[place, data point]`
    pub ends: &'a mut [[u32; 2]],
    pub distances: &'a mut [f64],
    pub kinds: &'a mut [u32],
}

/// Lists the pairs of whole places from `first` on, while they fit. Gives the next place and their number.
pub fn list(cells: &Cells, places: &Places, first: usize, batch: Batch) -> (usize, usize) {
    let mut count = 0;
    for place in first..places.x.len() {
        if count + cells.candidates(places.x[place], places.y[place]) > batch.distances.len() {
            return (place, count);
        }
        cells.neighbours(places, place, |near| {
            batch.ends[count] = [place as u32, near.index];
            batch.distances[count] = near.distance;
            batch.kinds[count] = near.kind;
            count += 1;
        });
    }
    (places.x.len(), count)
}

/// About how many distances the places need in all, from a sample of them.
pub fn workload(cells: &Cells, x: &[f64], y: &[f64]) -> f64 {
    // Steps of the golden ratio fall in step with no grid.
    const STEP: f64 = 0.618_033_988_749_895;
    let sample = x.len().min(1024);
    let picks = (0..sample).map(|k| ((k as f64 * STEP).fract() * x.len() as f64) as usize);
    let candidates: usize = picks.map(|i| cells.candidates(x[i], y[i])).sum();
    candidates as f64 * x.len() as f64 / sample.max(1) as f64
}
