//! Points in pixel coordinates, sorted so that those near a row of pixels are found at once.

use crate::error::Result;
use crate::smooth::buckets::Buckets;
use crate::smooth::points::Points;
use crate::smooth::shape::{Frame, Raster, indices_within};
use std::ops::Range;

#[derive(Clone, Copy, Default)]
pub struct Source {
    /// The column that the kernel is centred on in row 0; skew moves it in other rows.
    pub column: f64,
    pub row: f64,
    pub weight: f64,
    pub scale: f64,
}

pub struct ByRow {
    /// Sorted by the first row that they reach, shifted right by `coarseness` bits.
    buckets: Buckets<Source>,
    coarseness: u32,
    /// The most rows that one point reaches, less one.
    span: usize,
}

impl ByRow {
    /// Keeps the points that may have a pixel within the whitened `radius`.
    pub fn new(
        raster: &Raster,
        frame: &Frame,
        radius: f64,
        points: &Points,
        scales: &[f64],
    ) -> Result<ByRow> {
        let coarseness = (raster.rows / 4096 + 1).ilog2();
        let per_step = raster.step.map(f64::recip);
        let (reach, sideways) = (per_step.map(|per| radius * per), raster.bounds().grown(radius, 0.0));
        let buckets = Buckets::new(points.len(), (raster.rows >> coarseness) + 1, |index| {
            let [x, y] = frame.apply(points.x[index], points.y[index]);
            let (column, row) = ((x - raster.first[0]) * per_step[0], (y - raster.first[1]) * per_step[1]);
            let rows = indices_within(row, reach[1], raster.rows);
            let (weight, scale) = (points.weight(index), scales.get(index).copied().unwrap_or(1.0));
            let counts = !rows.is_empty() && x >= sideways.x0 && x <= sideways.x1 && weight != 0.0;
            counts.then_some((rows.start >> coarseness, Source { column, row, weight, scale }))
        })?;
        Ok(ByRow { buckets, coarseness, span: (2.0 * reach[1] + 1e-6) as usize })
    }

    /// The points that may reach any of `rows`, in runs.
    pub fn near(&self, rows: Range<usize>) -> impl Iterator<Item = &[Source]> {
        let first = rows.start.saturating_sub(self.span) >> self.coarseness;
        self.buckets.runs(first..((rows.end - 1) >> self.coarseness) + 1)
    }
}
