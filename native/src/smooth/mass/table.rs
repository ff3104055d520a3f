//! The mass within an outline over a whole box of targets at once. Its derivative along x is a sum of
//! kernels on the boundary, so the routes for points serve here too.

use super::green::compact_mass;
use super::outline::{Outline, RULE_2, length, quadrature, rule_for_gaussians};
use crate::error::Result;
use crate::geometry::Bounds;
use crate::simd;
use crate::smooth::lattice::{FINE, Field, Lattice};
use crate::smooth::pixels::running;
use crate::smooth::shape::{Compact, Frame, Profile, Raster};
use ndarray::{Array2, ArrayView2, Axis, parallel::prelude::*};

/// `outline` is cut to within the Gaussian's reach of `targets`.
pub fn gaussian_field(outline: &Outline, targets: &Bounds) -> Result<Field> {
    let mut boundary = quadrature(outline.sides.iter(), 1.0, rule_for_gaussians);
    boundary.weights.iter_mut().for_each(|weight| *weight /= -Profile::Gaussian.volume());
    let lattice = Lattice::new(&FINE, targets);
    let mut nodes = crate::memory::zeros(lattice.nodes())?;
    lattice.spread(&Frame::IDENTITY, &boundary.view(), &mut nodes)?;
    lattice.smooth_and_integrate(&mut nodes)
}

/// The share of itself to which a mass from a `CompactTable` is right.
const TOLERANCE: f64 = 8e-4;

/// The largest second difference along either axis.
fn sharpest_bend(values: &Array2<f64>) -> f64 {
    let bend = |three: ArrayView2<f64>, [i, j]: [usize; 2]| {
        three[[0, 0]] - 2.0 * three[[i, j]] + three[[2 * i, 2 * j]]
    };
    let along = |[i, j]: [usize; 2]| {
        values.windows([1 + 2 * i, 1 + 2 * j]).into_iter().map(move |three| bend(three, [i, j]).abs())
    };
    along([0, 1]).chain(along([1, 0])).fold(0.0, f64::max)
}

/// A compact kernel's mass at close nodes.
pub struct CompactTable {
    raster: Raster,
    masses: Array2<f64>,
    /// Smaller masses are too coarse here.
    least: f64,
    largest: f64,
}

impl CompactTable {
    fn raster(kernel: Compact, targets: &Bounds, fineness: f64) -> Raster {
        // The disc's mass has the sharpest bends.
        let per_radius = if kernel.power == 0 { 256.0 } else { 96.0 };
        let step =
            (kernel.support.sqrt() / per_radius).min(targets.width().max(targets.height()) / 64.0).max(1e-9)
                / fineness;
        let [columns, rows] = [targets.width(), targets.height()].map(|side| (side / step) as usize + 2);
        Raster { columns, rows, first: [targets.x0, targets.y0], step: [step; 2], skew: 0.0 }
    }

    fn spacing(kernel: Compact) -> f64 {
        kernel.support.sqrt() / if kernel.power == 0 { 256.0 } else { 32.0 }
    }

    /// Nanoseconds on one core.
    fn cost(kernel: Compact, outline: &Outline, targets: &Bounds, fineness: f64) -> f64 {
        let raster = Self::raster(kernel, targets, fineness);
        let places: f64 = outline
            .shores()
            .iter()
            .map(|side| 2.0 + 2.0 * fineness * length(side) / Self::spacing(kernel))
            .sum();
        let rows_reached = (2.0 * kernel.support.sqrt() / raster.step[1]).min(raster.rows as f64);
        8.0 * (raster.pixels() as f64 + places * rows_reached)
            + 60.0 * (raster.rows * outline.sides.len()) as f64
    }

    /// The coarsest table that answers for most targets, or the finest that costs less than `budget`.
    pub fn within_budget(
        kernel: Compact,
        outline: &Outline,
        targets: &Bounds,
        budget: f64,
    ) -> Result<Option<Self>> {
        let mut table: Option<Self> = None;
        for fineness in [1.0, 2.0, 4.0] {
            let is_affordable = Self::cost(kernel, outline, targets, fineness) < budget
                && Self::raster(kernel, targets, fineness).pixels() < 1 << 24;
            if !is_affordable || table.as_ref().is_some_and(|table| table.least < 0.35 * table.largest) {
                break;
            }
            table = Some(Self::new(kernel, outline, targets, fineness)?);
        }
        Ok(table)
    }

    fn new(kernel: Compact, outline: &Outline, targets: &Bounds, fineness: f64) -> Result<CompactTable> {
        let raster = Self::raster(kernel, targets, fineness);
        let boundary = quadrature(outline.shores().iter(), Self::spacing(kernel) / fineness, |_| &RULE_2);
        let mut masses = Array2::zeros((raster.rows, raster.columns));
        // Each node starts as the slope halfway from the node on its left.
        let midway = Raster { first: [raster.first[0] - raster.step[0] / 2.0, raster.first[1]], ..raster };
        let slopes = masses.as_slice_mut().expect("a new array lies in rows");
        running::add(&midway, &Frame::IDENTITY, kernel, &boundary.view(), slopes)?;
        let per_slope = -raster.step[0] / Profile::Compact(kernel).volume();
        let drifts = masses.axis_iter_mut(Axis(0)).into_par_iter().enumerate().map(|(row, mut nodes)| {
            nodes[0] = compact_mass(kernel, outline, raster.at(0, row));
            (1..nodes.len()).for_each(|column| nodes[column] = nodes[column - 1] + nodes[column] * per_slope);
            let last = raster.columns - 1;
            (nodes[last] - compact_mass(kernel, outline, raster.at(last, row))).abs()
        });
        // A sharp bend spoils both the sum of slopes and the interpolation, by about half a second difference.
        let error = drifts.reduce(|| 0.0, f64::max) + sharpest_bend(&masses) / 2.0;
        let largest = simd::largest(masses.as_slice().expect("a new array lies in rows"));
        let least = (0.1 * largest).max(error / TOLERANCE);
        Ok(CompactTable { raster, masses, least, largest })
    }

    /// Nothing where the mass is too small to trust.
    pub fn at(&self, place: [f64; 2]) -> Option<f64> {
        let locate = |axis: usize, count: usize| {
            let position = (place[axis] - self.raster.first[axis]) / self.raster.step[axis];
            let cell = (position as usize).min(count - 2);
            (cell, position - cell as f64)
        };
        let ((column, across), (row, up)) = (locate(0, self.raster.columns), locate(1, self.raster.rows));
        let on = |row: usize| {
            self.masses[[row, column]] * (1.0 - across) + self.masses[[row, column + 1]] * across
        };
        Some(on(row) * (1.0 - up) + on(row + 1) * up).filter(|&mass| mass >= self.least)
    }
}
