//! The two kinds of thing that an edge correction divides: scattered places and blocks of pixels.

use crate::error::Result;
use crate::geometry::Bounds;
use crate::smooth::lattice::Field;
use crate::smooth::points::{Place, bounds_of};
use crate::smooth::shape::Raster;
use ndarray::{ArrayViewMut2, Axis, parallel::prelude::*};

/// The dividing methods pass over NaN, and give the least mass that they used.
pub trait Targets: Sized + Send {
    /// Nanoseconds to read a lattice at one target.
    const READING_COST: f64;
    fn count(&self) -> usize;
    fn bounds(&self) -> Bounds;
    fn split(self, bounds: &Bounds) -> (Self, Self);
    fn divide(self, mass: impl Fn([f64; 2]) -> f64 + Sync) -> f64;

    fn divide_by_field(self, field: &Field) -> Result<f64> {
        Ok(self.divide(|place| field.at(place)))
    }
}

/// Rounding may leave no mass at all at the tip of a sliver.
fn divide(value: &mut f64, mass: impl FnOnce() -> f64) -> f64 {
    if value.is_nan() {
        return 1.0;
    }
    let mass = mass().clamp(1e-100, 1.0);
    *value /= mass;
    mass
}

impl Targets for &mut [Place] {
    const READING_COST: f64 = 40.0;

    fn count(&self) -> usize {
        self.len()
    }

    fn bounds(&self) -> Bounds {
        bounds_of(self)
    }

    fn split(self, bounds: &Bounds) -> (Self, Self) {
        crate::smooth::points::halve_places(self, bounds)
    }

    fn divide(self, mass: impl Fn([f64; 2]) -> f64 + Sync) -> f64 {
        let each =
            self.par_iter_mut().with_min_len(256).map(|place| divide(&mut place.value, || mass(place.at)));
        each.reduce(|| 1.0, f64::min)
    }
}

pub struct Block<'a> {
    pub raster: Raster,
    pub pixels: ArrayViewMut2<'a, f64>,
}

impl Block<'_> {
    fn each_row(mut self, work: impl Fn(usize, &mut [f64]) -> f64 + Sync) -> f64 {
        let rows = self.pixels.axis_iter_mut(Axis(0)).into_par_iter().enumerate().with_min_len(16);
        rows.map(|(row, pixels)| work(row, pixels.into_slice().expect("rows are contiguous")))
            .reduce(|| 1.0, f64::min)
    }
}

impl Targets for Block<'_> {
    const READING_COST: f64 = 4.0;

    fn count(&self) -> usize {
        self.raster.pixels()
    }

    fn bounds(&self) -> Bounds {
        self.raster.bounds()
    }

    fn split(self, _: &Bounds) -> (Self, Self) {
        let (raster, Raster { columns, rows, step, skew, .. }) = (self.raster, self.raster);
        let is_wide = (columns - 1) as f64 * step[0] > (rows - 1) as f64 * step[1].max(skew.abs());
        let (axis, middle, parts) = match is_wide || rows == 1 {
            true => (
                1,
                columns / 2,
                [raster.part(0..columns / 2, 0..rows), raster.part(columns / 2..columns, 0..rows)],
            ),
            false => {
                (0, rows / 2, [raster.part(0..columns, 0..rows / 2), raster.part(0..columns, rows / 2..rows)])
            }
        };
        let (first, second) = self.pixels.split_at(Axis(axis), middle);
        (Block { raster: parts[0], pixels: first }, Block { raster: parts[1], pixels: second })
    }

    fn divide(self, mass: impl Fn([f64; 2]) -> f64 + Sync) -> f64 {
        let raster = self.raster;
        self.each_row(|row, pixels| {
            let each = pixels
                .iter_mut()
                .enumerate()
                .map(|(column, pixel)| divide(pixel, || mass(raster.at(column, row))));
            each.fold(1.0, f64::min)
        })
    }

    fn divide_by_field(self, field: &Field) -> Result<f64> {
        let rows = field.rows(&self.raster)?;
        Ok(self.each_row(|row, pixels| {
            let mut masses = vec![0.0; pixels.len()];
            rows.read(row, &mut Vec::new(), &mut masses);
            pixels.iter_mut().zip(masses).map(|(pixel, mass)| divide(pixel, || mass)).fold(1.0, f64::min)
        }))
    }
}
