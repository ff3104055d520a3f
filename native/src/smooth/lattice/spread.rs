//! Adding points to a lattice's nodes, on all cores and in an order that the input alone decides.

use super::Lattice;
use super::stencil::with_width;
use crate::error::Result;
use crate::memory;
use crate::simd::{LANES, Simd, SimdBase, SimdFloat, load};
use crate::smooth::{buckets::Buckets, points::Points, shape::Frame};
use rayon::prelude::*;

/// A point's position in nodes, then its weight.
type Drop = [f64; 3];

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
        let worth_a_copy = 4096 + self.nodes() * 32 / self.stencil.width().pow(2);
        self.spread_by_halves(frame, points, nodes, (points.len() / worth_a_copy).min(MOST_COPIES))
    }

    /// Nothing for a point beyond the lattice.
    #[inline(always)]
    fn drop_of(&self, frame: &Frame, points: &Points, index: usize) -> Option<Drop> {
        let [x, y] = frame.apply(points.x[index], points.y[index]);
        let (x, y) =
            ((x - self.corner[0]) * self.stencil.density, (y - self.corner[1]) * self.stencil.density);
        let limit = |nodes: usize| (nodes - self.stencil.width() + 1) as i64 as f64;
        let inside = (x >= 0.0) & (y >= 0.0) & (x < limit(self.columns)) & (y < limit(self.rows));
        inside.then(|| [x, y, points.weight(index)])
    }

    fn spread_by_halves(
        &self,
        frame: &Frame,
        points: &Points,
        nodes: &mut [f64],
        copies: usize,
    ) -> Result<()> {
        if copies < 2 {
            with_width!(self.stencil, add_points(self, frame, points, nodes));
            return Ok(());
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
                self.drop_of(frame, &batch, index).map(|drop| ((drop[1] as u32 / band as u32) as usize, drop))
            })?;
            // A band's windows reach into the next band, so even and odd bands take turns.
            for parity in 0..2 {
                let pairs = nodes[parity * band * self.columns..].par_chunks_mut(2 * band * self.columns);
                pairs.enumerate().with_max_len(1).for_each(|(pair, nodes)| {
                    let number = 2 * pair + parity;
                    for drops in buckets.runs(number..number + 1) {
                        with_width!(self.stencil, add_drops(self, drops, number * band, nodes));
                    }
                });
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn add_points<S: Simd, const V: usize>(
    simd: S,
    lattice: &Lattice,
    frame: &Frame,
    points: &Points,
    nodes: &mut [f64],
) {
    const BATCH: usize = 256;
    let mut drops = [[0.0; 3]; BATCH];
    for start in (0..points.len()).step_by(BATCH) {
        let mut count = 0;
        for index in start..points.len().min(start + BATCH) {
            if let Some(drop) = lattice.drop_of(frame, points, index) {
                drops[count] = drop;
                count += 1;
            }
        }
        add_drops::<S, V>(simd, lattice, &drops[..count], 0, nodes);
    }
}

/// `nodes` starts at `first_row`.
#[inline(always)]
fn add_drops<S: Simd, const V: usize>(
    simd: S,
    lattice: &Lattice,
    drops: &[Drop],
    first_row: usize,
    nodes: &mut [f64],
) {
    let (stencil, stride) = (lattice.stencil, lattice.columns);
    for &[x, y, weight] in drops {
        let (column, across) = stencil.weights::<S, V>(simd, x);
        let (row, up) = stencil.weights::<S, V>(simd, y);
        let mut start = (row - first_row) * stride + column;
        for shares in up {
            for share in (shares * weight).to_array() {
                let cells = &mut nodes[start..start + V * LANES];
                for (part, weights) in cells.chunks_exact_mut(LANES).zip(across) {
                    weights.mul_add(share, load(simd, part)).store_slice(part);
                }
                start += stride;
            }
        }
    }
}
