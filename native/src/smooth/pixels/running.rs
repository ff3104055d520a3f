//! The exact route for compact kernels. Along a row a kernel is a polynomial over an interval, so a point
//! adds its coefficients where the interval starts and takes them away where it ends, and a running sum
//! gives every pixel.

use super::rows::{ByRow, Source};
use crate::error::Result;
use crate::memory;
use crate::smooth::points::Points;
use crate::smooth::shape::{Compact, Frame, Raster, indices_within};
use crate::vectorized;
use rayon::prelude::*;
use std::ops::Range;

/// Adds kernels of height 1 to `sums`.
pub fn add(raster: &Raster, frame: &Frame, kernel: Compact, points: &Points, sums: &mut [f64]) -> Result<()> {
    let sources = ByRow::new(raster, frame, kernel.rim().sqrt(), points, &[])?;
    match kernel.power {
        0 => add_rows::<2>(raster, kernel, &sources, sums),
        1 => add_rows::<4>(raster, kernel, &sources, sums),
        2 => add_rows::<6>(raster, kernel, &sources, sums),
        _ => add_rows::<10>(raster, kernel, &sources, sums),
    }
}

/// `N` holds a polynomial's coefficients, lowest first, and then the number of points in it.
fn add_rows<const N: usize>(
    raster: &Raster,
    kernel: Compact,
    sources: &ByRow,
    sums: &mut [f64],
) -> Result<()> {
    let per_radius = raster.step.map(|step| step / kernel.support.sqrt());
    let reach = per_radius[0].recip();
    let band = (raster.rows / 64).clamp(1, 16);
    sums.par_chunks_mut(band * raster.columns).enumerate().with_max_len(1).try_for_each(|(number, sums)| {
        let mut changes = Vec::new();
        for (row, pixels) in (number * band..).zip(sums.chunks_exact_mut(raster.columns)) {
            let shift = raster.skew / raster.step[0] * row as f64;
            let line = Line { row: row as f64, shift, per_radius, reach, columns: raster.columns };
            let count: usize = sources.near(row..row + 1).map(<[Source]>::len).sum();
            let pixels_touched = count as f64 * (1.6 * reach).min(raster.columns as f64);
            if reach < 2.0 || pixels_touched < (4 * raster.columns + 3 * count) as f64 {
                sources
                    .near(row..row + 1)
                    .for_each(|run| vectorized!(_simd => line.add_directly::<N>(run, pixels)));
                continue;
            }
            if changes.is_empty() {
                changes = memory::zeros(raster.columns + 1)?;
            }
            sources
                .near(row..row + 1)
                .for_each(|run| vectorized!(_simd => line.mark::<N>(run, &mut changes)));
            vectorized!(_simd => line.sweep::<N>(&mut changes, pixels));
        }
        Ok(())
    })
}

/// One row of pixels.
struct Line {
    row: f64,
    shift: f64,
    /// A pixel's sides over the kernel's radius.
    per_radius: [f64; 2],
    /// The radius in columns.
    reach: f64,
    columns: usize,
}

/// At a column, what starts and ends there for even blocks and for odd ones.
type Change<const N: usize> = [[f64; N]; 2];

impl Line {
    /// A point's centre on the row, the value of `1 − q / support` there, and the columns that it covers.
    #[inline(always)]
    fn chord(&self, source: &Source) -> (f64, f64, Range<usize>) {
        let (centre, top) =
            (source.column - self.shift, 1.0 - ((source.row - self.row) * self.per_radius[1]).powi(2));
        let rim = top + 1e-12;
        (
            centre,
            top,
            if rim < 0.0 { 0..0 } else { indices_within(centre, rim.sqrt() * self.reach, self.columns) },
        )
    }

    #[inline(always)]
    fn add_directly<const N: usize>(&self, run: &[Source], pixels: &mut [f64]) {
        for source in run {
            let (centre, top, columns) = self.chord(source);
            let first = columns.start as i64 as f64 - centre;
            for (pixel, i) in pixels[columns].iter_mut().zip(0i32..) {
                let base = (top - ((first + f64::from(i)) * self.per_radius[0]).powi(2)).max(0.0);
                *pixel += source.weight * base.powi(N as i32 / 2 - 1);
            }
        }
    }

    /// Coefficients about a far origin would cancel, so points are grouped in blocks of columns, each
    /// about its own middle. Blocks are wider than a kernel, so two that are both even or odd never meet.
    #[inline(always)]
    fn block(&self) -> usize {
        (2.0 * self.reach + 4.0).min(self.columns as f64) as usize
    }

    #[inline(always)]
    fn mark<const N: usize>(&self, run: &[Source], changes: &mut [Change<N>]) {
        let (width, last) = (self.block() as f64, ((self.columns - 1) / self.block()) as i32);
        let per_width = width.recip();
        for source in run {
            let (centre, top, columns) = self.chord(source);
            if columns.is_empty() {
                continue;
            }
            let block = ((centre * per_width) as i32).clamp(0, last);
            let offset = (centre - (f64::from(block) + 0.5) * width) * self.per_radius[0];
            let (constant, slope) = (top - offset * offset, 2.0 * offset);
            let mut terms = [0.0; N];
            (terms[0], terms[N - 1]) = (source.weight, 1.0);
            for degree in (0..N - 2).step_by(2) {
                // Multiplies by constant + slope·t − t².
                for k in (0..=degree).rev() {
                    terms[k + 2] -= terms[k];
                    terms[k + 1] += slope * terms[k];
                    terms[k] *= constant;
                }
            }
            let parity = block as usize % 2;
            changes[columns.start][parity].iter_mut().zip(terms).for_each(|(change, term)| *change += term);
            changes[columns.end][parity].iter_mut().zip(terms).for_each(|(change, term)| *change -= term);
        }
    }

    /// Adds the polynomials to `pixels`, and leaves `changes` zero.
    #[inline(always)]
    fn sweep<const N: usize>(&self, changes: &mut [Change<N>], pixels: &mut [f64]) {
        let (width, spill) = (self.block(), (self.reach + 1.4).min(self.columns as f64) as usize);
        for block in 0..self.columns.div_ceil(width) {
            let (start, end) =
                ((block * width).saturating_sub(spill), self.columns.min((block + 1) * width + spill));
            let (mut terms, middle) = ([0.0; N], (block as f64 + 0.5) * width as f64);
            for column in start..end {
                let change = std::mem::replace(&mut changes[column][block % 2], [0.0; N]);
                terms.iter_mut().zip(change).for_each(|(term, change)| *term += change);
                if terms[N - 1] == 0.0 {
                    // No kernel covers this pixel: what is left is rounding.
                    terms = [0.0; N];
                    continue;
                }
                let t = (column as i64 as f64 - middle) * self.per_radius[0];
                pixels[column] += terms[..N - 2].iter().rev().fold(terms[N - 2], |sum, term| sum * t + term);
            }
            changes[end][block % 2] = [0.0; N];
        }
    }
}
