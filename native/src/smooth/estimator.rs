//! From sums of kernels to intensities: heights, edge corrections, standard errors and the error check.

use super::mass;
use super::pixels::{Plan, Precision, peak_of};
use super::places::{self, Request};
use super::points::{Points, Totals};
use super::shape::{Profile, Shape};
use crate::error::{Error, Result};
use crate::geometry::{Locator, Region};
use crate::grid::Grid;
use crate::{memory, simd};
use rayon::prelude::*;
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Edge {
    /// Each term is divided by the kernel's mass around the place.
    Uniform,
    /// Each term is divided by the kernel's mass around its point.
    Diggle,
    None,
}

#[derive(Debug, Clone, Copy)]
pub struct Estimator<'a> {
    pub region: Region<'a>,
    pub shape: Shape,
    pub edge: Edge,
    /// The standard error is wanted, not the estimate.
    pub is_error: bool,
}

impl<'a> Estimator<'a> {
    /// Reads what `packEstimator` writes in TypeScript: the shape, the edge correction, `is_error`, the region.
    pub fn view(flat: &[f64], region: &'a [f64]) -> Result<Self> {
        let Some((shape, &[edge, is_error])) = flat.split_at_checked(Shape::FLAT_LEN) else {
            return Err(Error::Internal("an estimator's array is broken".into()));
        };
        let edge = [Edge::Uniform, Edge::Diggle, Edge::None][edge as usize];
        Ok(Estimator {
            region: Region::view(region)?,
            shape: Shape::view(shape)?,
            edge,
            is_error: is_error != 0.0,
        })
    }

    pub const FLAT_LEN: usize = Shape::FLAT_LEN + 2;

    /// The kernel that is summed.
    fn summed(&self) -> Shape {
        if self.is_error { self.shape.squared() } else { self.shape }
    }

    /// The weights that it is summed with.
    pub fn summed_weights<'w>(&self, points: &Points<'w>) -> Result<Cow<'w, [f64]>> {
        let weights = match self.edge {
            Edge::Diggle => mass::divided_weights(&self.region, &self.shape, points)?.into(),
            _ => Cow::from(points.weights),
        };
        Ok(if self.is_error {
            memory::collect(weights.iter().map(|weight| weight * weight))?.into()
        } else {
            weights
        })
    }

    pub fn plan(&self, grid: &Grid, count: f64, precision: Precision) -> Plan {
        Plan::new(&self.summed(), grid, count, precision).condensed(&self.region.bounds, count, precision)
    }

    /// Adds points in the region to a plan's state, and gives the totals that `finish` needs.
    pub fn add(&self, plan: &Plan, points: &Points, state: &mut [f64]) -> Result<Totals> {
        let weights = self.summed_weights(points)?;
        let points = points.with_weights(&weights);
        plan.add(&points, &[], state)?;
        Ok(points.totals())
    }

    /// What the edge correction multiplies each pixel by; NaN outside the region.
    pub fn gains(&self, grid: &Grid, out: &mut [f64]) -> Result<()> {
        let locator = Locator::new(self.region, grid.pixels());
        out.par_chunks_mut(grid.x.count).enumerate().for_each(|(row, pixels)| {
            pixels.fill(1.0);
            locator.blank_row(grid, row, pixels, f64::NAN);
        });
        if self.edge == Edge::Uniform {
            mass::divide_pixels(&self.region, &self.shape, grid, out)?;
        }
        Ok(())
    }

    /// Makes the image, with `nodes` and `out` as `Plan::read` takes them, and `gains` if they are known
    /// already. Says whether it is known to be within the error bounds; if not, a higher precision is needed.
    pub fn finish(
        &self,
        plan: &Plan,
        grid: &Grid,
        (nodes, totals): (&[f64], Totals),
        gains: &[f64],
        out: &mut [f64],
    ) -> Result<bool> {
        let Estimator { region, shape, is_error, .. } = self;
        let is_uniform = self.edge == Edge::Uniform && gains.is_empty();
        let factors = if is_uniform { mass::pixel_factors(region, shape, grid)? } else { None };
        let (locator, height) =
            (gains.is_empty().then(|| Locator::new(*region, grid.pixels())), shape.height());
        let floor = if totals.is_signed() { f64::NEG_INFINITY } else { 0.0 };
        let finish_row = |row: usize, pixels: &mut [f64]| {
            let clamped = |sum: f64| if sum < floor { floor } else { sum };
            if *is_error {
                pixels.iter_mut().for_each(|pixel| *pixel = clamped(*pixel).sqrt());
            }
            if let Some([across, up]) = &factors {
                let scale = height * up[row];
                pixels
                    .iter_mut()
                    .zip(across)
                    .for_each(|(pixel, factor)| *pixel = clamped(*pixel) * (scale * factor));
            } else {
                pixels.iter_mut().for_each(|pixel| *pixel = clamped(*pixel) * height);
            }
            match &locator {
                Some(locator) => locator.blank_row(grid, row, pixels, f64::NAN),
                None => pixels
                    .iter_mut()
                    .zip(&gains[row * grid.x.count..])
                    .for_each(|(pixel, gain)| *pixel *= gain),
            }
            simd::largest(pixels)
        };
        let (noise, mut peak) = plan.read(nodes, (totals, covers(grid, region)), out, finish_row)?;
        let mut gain = factors.as_ref().map_or_else(
            || peak_of(gains).max(1.0),
            |[across, up]| simd::largest(across) * simd::largest(up),
        );
        if is_uniform && factors.is_none() {
            gain = mass::divide_pixels(region, shape, grid, out)?.recip();
            peak = peak_of(out);
        }
        let error = if *is_error { noise.sqrt() } else { noise } * height * gain;
        let tolerance = match shape.profile {
            Profile::Compact(_) => 8e-4,
            Profile::Gaussian if region.is_rectangle() => 1e-6,
            Profile::Gaussian => 5e-5,
        };
        Ok(error <= tolerance * peak.max(1e-9 * height * totals.magnitude().min(1.0)))
    }

    /// The values at `targets`, which lie in the region.
    pub fn at_places(&self, points: &Points, targets: &Points, leave_out: bool) -> Result<Vec<f64>> {
        let weights = self.summed_weights(points)?;
        let request = Request { leave_out, slack: if self.is_error { 1e-24 } else { 1e-12 } };
        let origin = self.region.bounds.centre();
        let sums = places::sums(&self.summed(), origin, &points.with_weights(&weights), targets, request)?;
        let floor = if points.totals().is_signed() && !self.is_error { f64::NEG_INFINITY } else { 0.0 };
        let values = memory::collect(sums.iter().map(|sum| {
            let value = sum.get().max(floor);
            self.shape.height() * if self.is_error { value.sqrt() } else { value }
        }))?;
        match self.edge {
            Edge::Uniform => mass::divided_weights(&self.region, &self.shape, &targets.with_weights(&values)),
            _ => Ok(values),
        }
    }
}

/// Whether every place in the region has a pixel, but for rounding.
pub(super) fn covers(grid: &Grid, region: &Region) -> bool {
    let frame = grid.bounds().grown(grid.x.step * 1e-3, grid.y.step * 1e-3);
    frame.union(&region.bounds) == frame
}
