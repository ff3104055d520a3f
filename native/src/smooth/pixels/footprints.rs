//! The direct route for the Gaussian: each point adds its footprint to the pixels within a radius.

use super::rows::{ByRow, Source};
use crate::error::Result;
use crate::simd::{LANES, Simd, SimdBase, SimdFloat, exp, lane_numbers, load};
use crate::smooth::points::Points;
use crate::smooth::shape::{Frame, Raster, indices_within};
use crate::vectorized;
use rayon::prelude::*;
use std::ops::Range;

/// Nanoseconds on one core for a point, for the planner.
pub fn cost(raster: &Raster, radius: f64) -> f64 {
    let span = |axis: usize, count: usize| (2.0 * radius / raster.step[axis]).min(count as f64);
    let (vectors, rows) = ((span(0, raster.columns) / LANES as f64).ceil(), span(1, raster.rows));
    25.0 + rows * (1.5 + vectors * if raster.skew == 0.0 { 1.2 } else { 7.0 })
}

/// Adds Gaussians of height 1 to `sums`. Each has the standard deviation in `scales`, or 1 if that is
/// empty; none is wider than 1.
pub fn add(
    raster: &Raster,
    frame: &Frame,
    radius: f64,
    points: &Points,
    scales: &[f64],
    sums: &mut [f64],
) -> Result<()> {
    let sources = ByRow::new(raster, frame, radius, points, scales)?;
    let band = (raster.rows / 16).clamp(1, 32);
    sums.par_chunks_mut(band * raster.columns).enumerate().with_max_len(1).for_each(|(number, sums)| {
        let rows = number * band..number * band + sums.len() / raster.columns;
        let mut scratch = Scratch::default();
        for run in sources.near(rows.clone()) {
            vectorized!(simd => add_run(simd, raster, radius, run, rows.clone(), &mut scratch, sums));
        }
    });
    Ok(())
}

#[derive(Default)]
struct Scratch {
    across: Vec<f64>,
    up: Vec<f64>,
}

/// Sets `out` to a Gaussian of height 1 at each of `indices`, and a few beyond.
#[inline(always)]
fn sample<S: Simd>(simd: S, indices: &Range<usize>, centre: f64, step: f64, out: &mut Vec<f64>) {
    let len = indices.len().next_multiple_of(LANES);
    if out.len() < len {
        out.resize(len, 0.0);
    }
    let mut offsets = lane_numbers(simd) + (indices.start as i64 as f64 - centre);
    for part in out[..len].chunks_exact_mut(LANES) {
        exp(offsets * offsets * (-0.5 * step * step)).store_slice(part);
        offsets += LANES as f64;
    }
}

/// Widens a range of columns to whole vectors, where the row has room.
#[inline(always)]
fn widened(columns: Range<usize>, count: usize) -> Range<usize> {
    let len = columns.len().next_multiple_of(LANES).min(count);
    let start = columns.start.min(count - len);
    start..start + len
}

#[inline(always)]
fn add_run<S: Simd>(
    simd: S,
    raster: &Raster,
    radius: f64,
    run: &[Source],
    band: Range<usize>,
    Scratch { across, up }: &mut Scratch,
    sums: &mut [f64],
) {
    let reach = raster.step.map(|step| radius / step);
    let drift = raster.skew / raster.step[0];
    for source in run {
        let rows = indices_within(source.row, reach[1] * source.scale, band.end);
        let rows = rows.start.max(band.start)..rows.end;
        if rows.is_empty() {
            continue;
        }
        let step = raster.step.map(|step| step / source.scale);
        sample(simd, &rows, source.row, step[1], up);
        let mut columns = 0..0;
        for (row, share) in rows.clone().zip(up.iter()) {
            if row == rows.start || drift != 0.0 {
                let centre = source.column - drift * row as i64 as f64;
                columns =
                    widened(indices_within(centre, reach[0] * source.scale, raster.columns), raster.columns);
                sample(simd, &columns, centre, step[0], across);
            }
            let (pixels, factor) =
                (&mut sums[(row - band.start) * raster.columns..][columns.clone()], share * source.weight);
            let (vectors, rest) = pixels.as_chunks_mut::<LANES>();
            for (part, weights) in vectors.iter_mut().zip(across.as_chunks::<LANES>().0) {
                load(simd, weights).mul_add(factor, load(simd, part)).store_slice(part);
            }
            for (pixel, weight) in rest.iter_mut().zip(&across[vectors.len() * LANES..]) {
                *pixel += weight * factor;
            }
        }
    }
}
