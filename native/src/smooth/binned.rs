//! The binned estimate: each point moves to its pixel's centre, and the kernel is sampled at pixel offsets.

use super::estimator::{Edge, Estimator};
use super::points::Points;
use super::shape::{Profile, Shape};
use crate::convolve::{blank, convolve};
use crate::error::Result;
use crate::geometry::Locator;
use crate::grid::{Axis, Grid};
use ndarray::{Array2, Zip, s};

/// The kernel at offsets from −n to n − 1 pixels, scaled to a mass of 1, and cut to those that matter.
fn sampled(shape: &Shape, grid: &Grid) -> Result<Array2<f64>> {
    let radius = match shape.profile {
        Profile::Gaussian => 9.5,
        Profile::Compact(kernel) => kernel.rim().sqrt(),
    };
    let reach = |axis: Axis, sigma: f64| (radius * sigma / axis.step + 2.0).min(axis.count as f64) as usize;
    let (across, up) =
        (reach(grid.x, shape.sigma_x.hypot(shape.shear * shape.sigma_y)), reach(grid.y, shape.sigma_y));
    let (mut kernel, frame) = (blank(2 * up + 1, 2 * across + 1)?, shape.frame([0.0; 2]));
    Zip::indexed(&mut kernel).par_for_each(|(row, column), value| {
        let [x, y] = frame
            .apply((column as f64 - across as f64) * grid.x.step, (row as f64 - up as f64) * grid.y.step);
        *value = shape.profile.at(x * x + y * y);
    });
    let counted = kernel
        .slice(s![..(up + grid.y.count).min(2 * up + 1), ..(across + grid.x.count).min(2 * across + 1)]);
    let mass = counted.sum() * grid.x.step * grid.y.step;
    Ok(kernel / mass)
}

fn nearest(axis: &Axis, place: f64) -> usize {
    (((place - axis.centre(0)) / axis.step).round_ties_even() as usize).min(axis.count - 1)
}

pub fn image(estimator: &Estimator, grid: &Grid, points: &Points, out: &mut [f64]) -> Result<()> {
    let Estimator { region, shape, edge, is_error } = estimator;
    let (rows, columns, area) = (grid.y.count, grid.x.count, grid.x.step * grid.y.step);
    let (mut kernel, mut inside) = (sampled(shape, grid)?, blank::<f64>(rows, columns)?);
    let locator = Locator::new(*region, grid.pixels());
    for (row, pixels) in
        inside.as_slice_mut().expect("a new array lies in rows").chunks_mut(columns).enumerate()
    {
        pixels.fill(area);
        locator.blank_row(grid, row, pixels, 0.0);
    }
    let mut counts = blank::<f64>(rows, columns)?;
    let power = if *is_error { 2 } else { 1 };
    for i in 0..points.len() {
        counts[[nearest(&grid.y, points.y[i]), nearest(&grid.x, points.x[i])]] +=
            points.weight(i).powi(power);
    }
    let masses = match edge {
        Edge::None => None,
        Edge::Uniform => Some(convolve(inside.view(), kernel.view(), 0.0)?),
        Edge::Diggle => {
            let masses = convolve(inside.view(), kernel.view(), 1e-6)?;
            // A pixel with no mass inside the region adds nothing there.
            Zip::from(&mut counts).and(&masses).for_each(|count, &mass| {
                *count = if mass > 1e-100 { *count / mass.powi(power) } else { 0.0 }
            });
            None
        }
    };
    if *is_error {
        kernel = match shape.profile {
            Profile::Gaussian => sampled(&shape.squared(), grid)? * (shape.height() / 2.0),
            Profile::Compact(_) => kernel.mapv_into(|value| value * value),
        };
    }
    // A square root magnifies the rounding in small sums.
    let sums = convolve(counts.view(), kernel.view(), if *is_error { 1e-11 } else { 0.0 })?;
    let floor = if points.totals().is_signed() && !is_error { f64::NEG_INFINITY } else { 0.0 };
    for (pixel, (index, sum)) in out.iter_mut().zip(sums.indexed_iter()) {
        let value = if *is_error { sum.max(floor).sqrt() } else { sum.max(floor) };
        *pixel = if inside[index] == 0.0 {
            f64::NAN
        } else {
            value / masses.as_ref().map_or(1.0, |masses| masses[index])
        };
    }
    Ok(())
}
