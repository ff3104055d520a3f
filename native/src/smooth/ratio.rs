//! Ratios of Gaussian sums on a grid. Sums are held as logarithms, so a ratio is defined even where
//! every kernel underflows. Heights and edge corrections cancel, so neither appears.

use super::estimator::covers;
use super::pixels::{Plan, Precision};
use super::places::{Scaled, Sources};
use super::points::{Place, Points};
use super::shape::{Compact, Profile, Shape};
use crate::error::Result;
use crate::geometry::{Locator, Region};
use crate::grid::Grid;
use crate::{memory, random};
use rayon::prelude::*;

/// Each sum is right to this share of itself.
const TOLERANCE: f64 = 1e-5;

/// The pixels on which ratios are wanted.
pub struct Canvas<'a> {
    pub region: Region<'a>,
    pub shape: Shape,
    pub grid: Grid,
    /// 1 for each pixel that is wanted.
    pub wanted: &'a [u8],
}

/// Flags the pixels inside the region with at least `least` points within two standard deviations.
pub fn flag_pixels(
    region: &Region,
    shape: &Shape,
    grid: &Grid,
    points: &Points,
    least: f64,
    wanted: &mut [u8],
) -> Result<()> {
    wanted.fill(1);
    if least > 0.0 {
        let disc = Shape { profile: Profile::Compact(Compact::standard(0)), ..*shape };
        let (counts, _) = Plan::direct(&disc, grid, 0.0, Precision::Exact).sums(points, true)?;
        wanted.iter_mut().zip(counts).for_each(|(flag, count)| *flag = (count >= least).into());
    }
    let locator = Locator::new(*region, wanted.len());
    wanted
        .par_chunks_mut(grid.x.count)
        .enumerate()
        .for_each(|(row, flags)| locator.blank_row(grid, row, flags, 0));
    Ok(())
}

impl Canvas<'_> {
    /// The sums of `shape`. Those for which `suffices(pixel, value, error)` fails are redone point by point.
    fn sums(
        &self,
        shape: &Shape,
        points: &Points,
        suffices: impl Fn(usize, f64, f64) -> bool,
    ) -> Result<Vec<Scaled>> {
        let plan = Plan::new(shape, &self.grid, points.len() as f64, Precision::Fine);
        let (rough, error) = plan.sums(points, covers(&self.grid, &self.region))?;
        let is_doubtful = |&pixel: &usize| {
            self.wanted[pixel] != 0
                && error > TOLERANCE * rough[pixel].abs()
                && !suffices(pixel, rough[pixel], error)
        };
        let place = |index: usize| Place {
            at: plan.raster.at(index % plan.raster.columns, index / plan.raster.columns),
            value: 0.0,
            index,
        };
        let count = (0..rough.len()).filter(is_doubtful).count();
        let mut doubtful = memory::with_capacity(count)?;
        doubtful.extend((0..rough.len()).filter(is_doubtful).map(place));
        let mut sums = memory::collect(rough.iter().map(|&value| Scaled::plain(value)))?;
        let exact = Sources::new(*points, plan.frame, count).exact_sums(&doubtful, &[], |_| None)?;
        doubtful.iter().zip(exact).for_each(|(place, sum)| sums[place.index] = sum);
        Ok(sums)
    }

    fn fill(&self, out: &mut [f64], value: impl Fn(usize) -> f64 + Sync) {
        let pixels = out.par_iter_mut().zip(self.wanted).enumerate().with_min_len(4096);
        pixels.for_each(|(pixel, (out, &wanted))| *out = if wanted == 0 { f64::NAN } else { value(pixel) });
    }

    /// The logarithm of the summed kernels of unweighted points, or of their squares.
    pub fn log_sums(&self, points: &Points, squared: bool, out: &mut [f64]) -> Result<()> {
        let sums =
            self.sums(&if squared { self.shape.squared() } else { self.shape }, points, |_, _, _| false)?;
        self.fill(out, |pixel| sums[pixel].log());
        Ok(())
    }

    /// The mean of `marks`, weighted by the points' weights and kernels.
    pub fn weighted_mean(&self, points: &Points, marks: &[f64], out: &mut [f64]) -> Result<()> {
        let products = memory::collect(marks.iter().enumerate().map(|(i, mark)| mark * points.weight(i)))?;
        let below = self.sums(&self.shape, points, |_, _, _| false)?;
        let above = self.sums(&self.shape, &points.with_weights(&products), |_, _, _| false)?;
        let (low, high) = match points.totals().is_signed() || marks.is_empty() {
            true => (f64::NEG_INFINITY, f64::INFINITY),
            false => {
                marks.iter().fold((marks[0], marks[0]), |(low, high), &mark| (low.min(mark), high.max(mark)))
            }
        };
        self.fill(out, |pixel| {
            let (above, below) = (above[pixel], below[pixel]);
            let scale = if above.value == 0.0 { 1.0 } else { (above.exponent - below.exponent).exp() };
            (above.value / below.value * scale).clamp(low, high)
        });
        Ok(())
    }

    /// Labels `cases` of the points at random, and adds 1 to `reached` wherever their sum is at least
    /// `observed`, which is a logarithm. The sum over all points is the same under every labelling, so
    /// this orders the risks too. Sums that are equal within their error count as reached.
    pub fn relabel(
        &self,
        points: &Points,
        cases: usize,
        (seed, number): (f64, u64),
        observed: &[f64],
        reached: &mut [f64],
    ) -> Result<()> {
        let chosen = rand::seq::index::sample(&mut random::generator(seed, number), points.len(), cases);
        let is_clear =
            |pixel: usize, value: f64, error: f64| (value - observed[pixel].exp()).abs() > 2.0 * error;
        let sums = self.sums(&self.shape, &points.pick(chosen.iter())?.view(), is_clear)?;
        reached.par_iter_mut().zip(&sums).zip(observed).with_min_len(4096).for_each(
            |((count, sum), observed)| {
                *count += f64::from(!observed.is_nan() && sum.log() >= observed - 2.0 * TOLERANCE);
            },
        );
        Ok(())
    }
}

/// `ln(exp(a) + exp(b))`.
fn log_of_sum(a: f64, b: f64) -> f64 {
    let (high, low) = if a > b { (a, b) } else { (b, a) };
    if low == f64::NEG_INFINITY { high } else { high + (low - high).exp().ln_1p() }
}

/// Replaces logarithms of sums by those of the sums with `more`.
pub fn add_logs(totals: &mut [f64], more: &[f64]) {
    totals
        .par_iter_mut()
        .zip(more)
        .with_min_len(4096)
        .for_each(|(total, &more)| *total = log_of_sum(*total, more));
}

/// A type's sums and the sums that it is compared with, as logarithms: kernels, then squared kernels.
pub struct Comparison<'a> {
    pub own: [&'a [f64]; 2],
    pub base: [&'a [f64]; 2],
    /// The base is a control type; otherwise it is all the other types, and the risk is a probability.
    pub is_relative: bool,
}

impl Comparison<'_> {
    /// The logarithms of the risk's denominator, and of the shares in it of this type and of the base.
    fn logs(&self, pixel: usize) -> [f64; 3] {
        let (own, base) = (self.own[0][pixel], self.base[0][pixel]);
        if self.is_relative {
            return [base, own - base, 0.0];
        }
        [log_of_sum(own, base), -log_of_sum(0.0, base - own), -log_of_sum(0.0, own - base)]
    }

    /// The risk, and its standard error unless `error` is empty.
    pub fn risk(&self, risk: &mut [f64], error: &mut [f64]) {
        risk.par_iter_mut()
            .enumerate()
            .with_min_len(4096)
            .for_each(|(pixel, risk)| *risk = self.logs(pixel)[1].exp());
        error.par_iter_mut().enumerate().with_min_len(4096).for_each(|(pixel, error)| {
            // Both formulas as a sum of two squares, which cannot cancel when a probability is near 1.
            let [denominator, own_share, base_share] = self.logs(pixel);
            let term = |squares: &[f64], share: f64| (squares[pixel] / 2.0 - denominator + share).exp();
            *error = term(self.own[1], base_share).hypot(term(self.base[1], own_share));
        });
    }
}
