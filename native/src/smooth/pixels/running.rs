//! The exact route for compact kernels. Along a row a kernel is a polynomial over an interval, so a point
//! adds its coefficients where the interval starts and takes them away where it ends, and a running sum
//! gives every pixel. The lanes of a vector hold neighbouring rows.

use super::rows::{ByRow, Source};
use crate::error::Result;
use crate::memory;
use crate::simd::{LANES, Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8, indices, lane_numbers, splat};
use crate::smooth::points::Points;
use crate::smooth::shape::{Compact, Frame, Raster};
use crate::vectorized;
use fearless_simd::mask64x8;
use rayon::prelude::*;
use std::ops::Range;

/// Nanoseconds on one core for a point, for the planner.
pub fn cost(raster: &Raster, kernel: Compact) -> f64 {
    let rows = (2.0 * kernel.support.sqrt() / raster.step[1]).min(raster.rows as f64);
    15.0 + (rows + LANES as f64) * (1.5 + kernel.power as f64)
}

/// Adds kernels of height 1 to `sums`.
pub fn add(raster: &Raster, frame: &Frame, kernel: Compact, points: &Points, sums: &mut [f64]) -> Result<()> {
    add_by_power(raster, kernel, &ByRow::new(raster, frame, kernel.rim().sqrt(), points, &[])?, false, sums)
}

/// As `add`, without running sums.
pub fn add_term_by_term(
    raster: &Raster,
    frame: &Frame,
    kernel: Compact,
    points: &Points,
    sums: &mut [f64],
) -> Result<()> {
    add_by_power(raster, kernel, &ByRow::new(raster, frame, kernel.rim().sqrt(), points, &[])?, true, sums)
}

fn add_by_power(
    raster: &Raster,
    kernel: Compact,
    sources: &ByRow,
    is_direct: bool,
    sums: &mut [f64],
) -> Result<()> {
    let add_bands = match kernel.power {
        0 => add_bands::<2>,
        1 => add_bands::<4>,
        2 => add_bands::<6>,
        _ => add_bands::<10>,
    };
    add_bands(raster, kernel, sources, is_direct, sums)
}

/// `N` holds a polynomial's coefficients, lowest first, and then the number of points in it.
fn add_bands<const N: usize>(
    raster: &Raster,
    kernel: Compact,
    sources: &ByRow,
    is_direct: bool,
    sums: &mut [f64],
) -> Result<()> {
    let per_radius = raster.step.map(|step| step / kernel.support.sqrt());
    let (reach, columns) = (per_radius[0].recip(), raster.columns);
    // A long row's changes would take many times the image's memory.
    let height = if columns > 1 << 15 { (raster.rows / 64).clamp(1, LANES) } else { LANES };
    let bands = sums.par_chunks_mut(height * columns).enumerate();
    bands.try_for_each_init(Vec::new, |changes, (number, pixels)| {
        let rows = number * height..number * height + pixels.len() / columns;
        let band =
            Band { rows: rows.clone(), drift: raster.skew / raster.step[0], per_radius, reach, columns };
        let count: usize = sources.near(rows.clone()).map(<[Source]>::len).sum();
        let pixels_touched = count as f64 * (1.6 * reach).min(columns as f64);
        if is_direct || reach < 2.0 || pixels_touched < (2 * columns + count) as f64 {
            sources
                .near(rows)
                .for_each(|run| vectorized!(simd => band.add_directly::<_, N>(simd, run, pixels)));
            return Ok(());
        }
        if changes.is_empty() {
            *changes = memory::zeros(2 * height * (columns + 1) + LANES)?;
        }
        sources.near(rows).for_each(|run| vectorized!(simd => band.mark::<_, N>(simd, run, changes)));
        vectorized!(_simd => band.sweep::<N>(changes, pixels));
        Ok(())
    })
}

/// Up to one vector of rows.
struct Band {
    rows: Range<usize>,
    /// How many columns a kernel's centre moves to the left from row to row.
    drift: f64,
    /// A pixel's sides over the kernel's radius.
    per_radius: [f64; 2],
    /// The radius in columns.
    reach: f64,
    columns: usize,
}

/// Where one kernel meets each row of a band.
struct Chords<S: Simd> {
    centres: f64x8<S>,
    /// The value of `1 − q / support` at each centre.
    tops: f64x8<S>,
    starts: f64x8<S>,
    ends: f64x8<S>,
    /// The rows that have a pixel under the kernel.
    met: mask64x8<S>,
}

/// The numbers of the set bits.
#[inline(always)]
fn lanes_of(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize % LANES);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

impl Band {
    #[inline(always)]
    fn chords<S: Simd>(&self, simd: S, source: &Source) -> Chords<S> {
        let rows = lane_numbers(simd) + self.rows.start as i64 as f64;
        let (centres, up) =
            (rows.mul_add(-self.drift, source.column), (rows - source.row) * self.per_radius[1]);
        let tops = up.mul_add(-up, 1.0);
        let (rims, columns) = (tops + 1e-12, self.columns as i64 as f64);
        let halves = rims.max(0.0).sqrt() * self.reach;
        let (starts, ends) =
            ((centres - halves).ceil().max(0.0), ((centres + halves).floor() + 1.0).min(columns));
        let met = rims.simd_ge(0.0) & starts.simd_lt(ends) & rows.simd_lt(self.rows.end as i64 as f64);
        Chords { centres, tops, starts, ends, met }
    }

    #[inline(always)]
    fn add_directly<S: Simd, const N: usize>(&self, simd: S, run: &[Source], pixels: &mut [f64]) {
        for source in run {
            let Chords { centres, tops, starts, ends, met } = self.chords(simd, source);
            let (centres, tops, starts, ends) =
                (centres.to_array(), tops.to_array(), indices(starts), indices(ends));
            for lane in lanes_of(met.to_bitmask()) {
                let first = starts[lane] as i64 as f64 - centres[lane];
                for (pixel, i) in
                    pixels[lane * self.columns..][starts[lane]..ends[lane]].iter_mut().zip(0i32..)
                {
                    let base = (tops[lane] - ((first + f64::from(i)) * self.per_radius[0]).powi(2)).max(0.0);
                    *pixel += source.weight * base.powi(N as i32 / 2 - 1);
                }
            }
        }
    }

    /// Coefficients about a far origin would cancel, so points are grouped in blocks of columns, each
    /// about its own middle. Blocks are wider than a kernel, so two that are both even or odd never meet.
    #[inline(always)]
    fn block(&self) -> usize {
        (2.0 * self.reach + 4.0).min(self.columns as f64) as usize
    }

    /// Each row has a line of `changes` for its even blocks, then one for its odd blocks.
    #[inline(always)]
    fn mark<S: Simd, const N: usize>(&self, simd: S, run: &[Source], changes: &mut [[f64; N]]) {
        let (width, last) = (self.block() as f64, ((self.columns - 1) / self.block()) as f64);
        let (per_width, line) = (width.recip(), (self.columns + 1) as f64);
        let (lines, spare) =
            (lane_numbers(simd) * (2.0 * line), lane_numbers(simd) + (changes.len() - LANES) as f64);
        for source in run {
            let Chords { centres, tops, starts, ends, met } = self.chords(simd, source);
            let blocks = (centres * per_width).floor().max(0.0).min(last);
            let offsets = (centres - (blocks + 0.5) * width) * self.per_radius[0];
            let (constants, slopes) = (offsets.mul_add(-offsets, tops), offsets + offsets);
            let mut terms = [splat(simd, 0.0); N];
            (terms[0], terms[N - 1]) = (splat(simd, source.weight), splat(simd, 1.0));
            for half_degree in 0..N / 2 - 1 {
                // Multiplies by constant + slope·t − t².
                for k in (0..2 * half_degree + 1).rev() {
                    terms[k + 2] -= terms[k];
                    terms[k + 1] = slopes.mul_add(terms[k], terms[k + 1]);
                    terms[k] *= constants;
                }
            }
            // Rows that are not met add to spare entries, which is cheaper than a branch.
            let firsts = (blocks - (blocks * 0.5).floor() * 2.0).mul_add(line, lines);
            let (starts, ends) =
                (indices(met.select(firsts + starts, spare)), indices(met.select(firsts + ends, spare)));
            for lane in 0..LANES {
                let own: [f64; N] = std::array::from_fn(|k| terms[k].as_array()[lane]);
                changes[starts[lane]].iter_mut().zip(own).for_each(|(change, term)| *change += term);
                changes[ends[lane]].iter_mut().zip(own).for_each(|(change, term)| *change -= term);
            }
        }
    }

    /// Adds the polynomials to `pixels`, and leaves `changes` zero.
    #[inline(always)]
    fn sweep<const N: usize>(&self, changes: &mut [[f64; N]], pixels: &mut [f64]) {
        let (width, spill) = (self.block(), (self.reach + 1.4).min(self.columns as f64) as usize);
        let line = self.columns + 1;
        for (pixels, lines) in pixels.chunks_exact_mut(self.columns).zip(changes.chunks_exact_mut(2 * line)) {
            for block in 0..self.columns.div_ceil(width) {
                let (start, end) =
                    ((block * width).saturating_sub(spill), self.columns.min((block + 1) * width + spill));
                let changes = &mut lines[block % 2 * line..];
                let (mut terms, middle) = ([0.0; N], (block as f64 + 0.5) * width as f64);
                for column in start..end {
                    let change = std::mem::replace(&mut changes[column], [0.0; N]);
                    terms.iter_mut().zip(change).for_each(|(term, change)| *term += change);
                    if terms[N - 1] == 0.0 {
                        // No kernel covers this pixel: what is left is rounding.
                        terms = [0.0; N];
                        continue;
                    }
                    let t = (column as i64 as f64 - middle) * self.per_radius[0];
                    pixels[column] +=
                        terms[..N - 2].iter().rev().fold(terms[N - 2], |sum, term| sum * t + term);
                }
                changes[end] = [0.0; N];
            }
        }
    }
}
