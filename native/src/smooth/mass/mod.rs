//! Edge correction: dividing by the mass that a kernel has inside the region.
//!
//! On a rectangle, an upright Gaussian's mass is a product. Otherwise the targets are halved again and
//! again, each half keeping the boundary within its reach, until none is left or a half is small enough to
//! be worked out target by target or from a table, whichever is cheaper.

pub(super) mod green;
pub(super) mod outline;
mod table;
mod targets;

use super::lattice::FINE;
use super::points::Points;
use super::shape::{Profile, Shape};
use crate::error::{Error, Result};
use crate::geometry::{Bounds, Region};
use crate::grid::{Axis, Grid};
use crate::memory;
use green::{GAUSSIAN_REACH, GaussianMass, compact_mass, half_mass};
use ndarray::ArrayViewMut2;
use outline::{Outline, length};
use rayon::prelude::*;
use table::{CompactTable, gaussian_field};
use targets::{Block, Targets};

fn is_product(region: &Region, shape: &Shape) -> bool {
    region.is_rectangle() && shape.profile == Profile::Gaussian && shape.shear == 0.0
}

fn mass_between(low: f64, high: f64, centre: f64, sigma: f64) -> f64 {
    half_mass((high - centre) / sigma) + half_mass((centre - low) / sigma)
}

/// If the mass is a product, 1 over its factor for each column and for each row.
pub fn pixel_factors(region: &Region, shape: &Shape, grid: &Grid) -> Result<Option<[Vec<f64>; 2]>> {
    let Bounds { x0, x1, y0, y1 } = region.bounds;
    let along = |axis: Axis, low: f64, high: f64, sigma: f64| {
        memory::collect(
            (0..axis.count).map(|i| mass_between(low, high, axis.centre(i).clamp(low, high), sigma).recip()),
        )
    };
    match is_product(region, shape) {
        true => Ok(Some([along(grid.x, x0, x1, shape.sigma_x)?, along(grid.y, y0, y1, shape.sigma_y)?])),
        false => Ok(None),
    }
}

/// Divides each pixel that is not NaN by its mass, and gives the least of those masses.
pub fn divide_pixels(region: &Region, shape: &Shape, grid: &Grid, pixels: &mut [f64]) -> Result<f64> {
    let frame = shape.frame(region.bounds.centre());
    let pixels = ArrayViewMut2::from_shape((grid.y.count, grid.x.count), pixels)
        .map_err(|_| Error::Internal("an image does not fit its grid".into()))?;
    divide(Block { raster: frame.raster(grid), pixels }, &Outline::new(region, &frame), shape.profile)
}

/// Each point's weight over its mass. The points lie in the region.
pub fn divided_weights(region: &Region, shape: &Shape, points: &Points) -> Result<Vec<f64>> {
    let mut weights = memory::zeros(points.len())?;
    if is_product(region, shape) {
        let Bounds { x0, x1, y0, y1 } = region.bounds;
        weights.par_iter_mut().enumerate().with_min_len(2048).for_each(|(i, weight)| {
            let mass = mass_between(x0, x1, points.x[i], shape.sigma_x)
                * mass_between(y0, y1, points.y[i], shape.sigma_y);
            *weight = points.weight(i) / mass;
        });
        return Ok(weights);
    }
    const BATCH: usize = 1 << 20;
    let frame = shape.frame(region.bounds.centre());
    let outline = Outline::new(region, &frame);
    for (number, batch) in weights.chunks_mut(BATCH).enumerate() {
        let mut places = frame.places(&points.slice(number * BATCH..number * BATCH + batch.len()))?;
        divide(&mut places[..], &outline, shape.profile)?;
        places.iter().for_each(|place| batch[place.index] = place.value);
    }
    Ok(weights)
}

fn divide<T: Targets>(targets: T, outline: &Outline, profile: Profile) -> Result<f64> {
    let reach = match profile {
        Profile::Gaussian => GAUSSIAN_REACH,
        Profile::Compact(kernel) => kernel.support.sqrt(),
    };
    let bounds = targets.bounds();
    let outline = outline.within(&bounds.grown(reach, reach));
    if outline.is_full || outline.sides.is_empty() {
        return Ok(1.0);
    }
    let (count, span) = (targets.count(), bounds.width().max(bounds.height()));
    let halve = |targets: T| {
        let (first, second) = targets.split(&bounds);
        let (first, second) =
            rayon::join(|| divide(first, &outline, profile), || divide(second, &outline, profile));
        Ok(first?.min(second?))
    };
    if span > 6.0 * reach {
        return halve(targets);
    }
    let is_worth_halving = count > 16 && span > reach;
    // After halving, a target sees only about this share of the sides.
    let share = if is_worth_halving { (3.0 * reach / (span + 2.0 * reach)).powf(1.5) } else { 1.0 };
    match profile {
        Profile::Gaussian => {
            let places: f64 = outline.shores().iter().map(|side| 2.0 + 5.0 * length(side)).sum();
            let table_cost =
                FINE.nodes_over(&bounds) * FINE.costs().per_node + places * FINE.costs().per_point;
            // A lattice's error is absolute, and under a huge kernel all masses are tiny.
            let is_resolved = span > 1e-4;
            if is_resolved && table_cost < count as f64 * (100.0 + 20.0 * places * share - T::READING_COST) {
                return targets.divide_by_field(&gaussian_field(&outline, &bounds)?);
            }
            if is_worth_halving {
                return halve(targets);
            }
            let mass = GaussianMass::new(&outline);
            if !is_resolved && count > 9 {
                return Ok(targets.divide(planar(|place| mass.at(place), &bounds)));
            }
            Ok(targets.divide(|place| mass.at(place)))
        }
        Profile::Compact(kernel) => {
            let exact = |place| compact_mass(kernel, &outline, place);
            let budget = count as f64 * 25.0 * outline.sides.len() as f64 * share;
            if let Some(table) = CompactTable::within_budget(kernel, &outline, &bounds, budget)? {
                return Ok(targets.divide(|place| table.at(place).unwrap_or_else(|| exact(place))));
            }
            if is_worth_halving { halve(targets) } else { Ok(targets.divide(exact)) }
        }
    }
}

/// The plane through `mass` at three corners of a box so small that its bend is below 1e-8.
fn planar(mass: impl Fn([f64; 2]) -> f64, bounds: &Bounds) -> impl Fn([f64; 2]) -> f64 + Sync {
    let (side, Bounds { x0, y0, .. }) = (bounds.width().max(bounds.height()).max(1e-9), *bounds);
    let [corner, right, above] = [[x0, y0], [x0 + side, y0], [x0, y0 + side]].map(mass);
    move |[x, y]| corner + ((right - corner) * (x - x0) + (above - corner) * (y - y0)) / side
}
