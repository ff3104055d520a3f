//! Adding points to a lattice's nodes, on all cores and in an order that the input alone decides.

use super::Lattice;
use super::drops::Position;
use crate::error::Result;
use crate::memory;
use crate::smooth::{buckets::Buckets, points::Points, shape::Frame};
use rayon::prelude::*;

/// Up to this many nodes, each task fills a copy of the lattice; past it, tasks take bands of one.
const MOST_NODES_COPIED: usize = 1 << 19;
const MOST_COPIES: usize = 16;
const BAND_ROWS: usize = 16;

impl Lattice {
    /// Adds `points` to `nodes`.
    pub fn spread(&self, frame: &Frame, points: &Points, nodes: &mut [f64]) -> Result<()> {
        if self.nodes() > MOST_NODES_COPIED {
            return self.spread_by_bands(frame, points, nodes);
        }
        // A first copy soon pays. Further ones only serve further cores, so they must cost next to nothing.
        let repaid = points.len() / (4096 + self.nodes() * 32 / self.stencil.width().pow(2));
        self.spread_by_halves(frame, points, nodes, repaid.min((repaid / 8).clamp(2, MOST_COPIES)))
    }

    fn spread_by_halves(
        &self,
        frame: &Frame,
        points: &Points,
        nodes: &mut [f64],
        copies: usize,
    ) -> Result<()> {
        if copies < 2 {
            return self.add_points(frame, points, nodes);
        }
        let (middle, mut copy) = (points.len() / 2, memory::zeros(nodes.len())?);
        let (first, second) = rayon::join(
            || self.spread_by_halves(frame, &points.slice(0..middle), nodes, copies / 2),
            || self.spread_by_halves(frame, &points.slice(middle..points.len()), &mut copy, copies / 2),
        );
        nodes.iter_mut().zip(&copy).for_each(|(node, more)| *node += more);
        first.and(second)
    }

    fn spread_by_bands(&self, frame: &Frame, points: &Points, nodes: &mut [f64]) -> Result<()> {
        const BATCH: usize = 1 << 20;
        let band = BAND_ROWS.max(self.rows / 4096);
        for start in (0..points.len()).step_by(BATCH) {
            let batch = points.slice(start..points.len().min(start + BATCH));
            let buckets = Buckets::new(batch.len(), self.rows.div_ceil(band), |index| {
                let position = self.position_of(frame, batch.x[index], batch.y[index])?;
                Some(((position[1] as u32 / band as u32) as usize, (position, batch.weight(index))))
            })?;
            // A band's windows reach into the next band, so even and odd bands take turns.
            for parity in 0..2 {
                let pairs = nodes[parity * band * self.columns..].par_chunks_mut(2 * band * self.columns);
                pairs.enumerate().with_max_len(1).for_each(|(pair, nodes)| {
                    let number = 2 * pair + parity;
                    for drops in buckets.runs(number..number + 1).flat_map(|run| run.chunks(256)) {
                        let (positions, weights): (Vec<Position>, Vec<f64>) = drops.iter().copied().unzip();
                        self.add_positions(&positions, &weights, number * band, nodes);
                    }
                });
            }
        }
        Ok(())
    }
}
