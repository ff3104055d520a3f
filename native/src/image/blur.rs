//! Gaussian blur, at a cost per pixel that does not grow with sigma.
//!
//! A narrow Gaussian is applied as it is. A wide one is the convolution of two with half its variance, and
//! that integral is a sum over nodes `sigma / 2.2` apart to within 1e-10 of itself. So the pixels are smoothed
//! onto those few nodes, and from there back. Every weight is positive: unlike a Fourier transform, this leaves
//! no ripple, and zeros far from any mass stay zeros.

use crate::error::{Error, Result};
use crate::grid::Grid;
use crate::memory;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis, s};
use rayon::prelude::*;
use std::f64::consts::{FRAC_1_SQRT_2, TAU};
use std::ops::Range;

/// In standard deviations. Weights further out are below 3e-11 of the central one.
const REACH: f64 = 7.0;
const NODES_PER_SIGMA: f64 = 2.2;
/// Below this sigma or this count, in pixels, going through nodes saves nothing.
const LEAST_SIGMA_FOR_NODES: f64 = 3.0;
const LEAST_COUNT_FOR_NODES: usize = 48;
/// The weights are made and multiplied in blocks of this many targets by this many sources.
const BLOCK: (usize, usize) = (24, 256);

/// Evenly spaced places along an axis, in pixels.
#[derive(Clone, Copy)]
struct Places {
    count: usize,
    first: f64,
    step: f64,
}

impl Places {
    fn at(&self, index: usize) -> f64 {
        self.first + index as f64 * self.step
    }

    fn within(&self, centre: f64, reach: f64) -> Range<usize> {
        let position = |place: f64| (place - self.first) / self.step;
        let end = ((position(centre + reach).floor() + 1.0) as usize).min(self.count);
        (position(centre - reach).ceil() as usize).min(end)..end
    }
}

/// Gaussian-weighted sums from one set of places to another.
struct Pass {
    sources: Places,
    targets: Places,
    sigma: f64,
}

/// The sum of `exp(-k² / 2 sigma²)` over all integers.
fn lattice_sum(sigma: f64) -> f64 {
    if sigma > 2.0 {
        return sigma * TAU.sqrt();
    }
    (-20..=20).map(|k| (-0.5 * (f64::from(k) / sigma).powi(2)).exp()).sum()
}

impl Pass {
    fn sources_of(&self, target: usize) -> Range<usize> {
        self.sources.within(self.targets.at(target), REACH * self.sigma)
    }

    /// The weights of the sources from `first` on. They include the `gain`, so that no partial sum overflows.
    fn weigh(&self, target: usize, first: usize, gain: f64, weights: &mut [f64]) {
        weights.fill(0.0);
        let reached = self.sources_of(target);
        let (start, end) = (reached.start.max(first), reached.end.min(first + weights.len()));
        let (z, step) =
            ((self.sources.at(start) - self.targets.at(target)) / self.sigma, self.sources.step / self.sigma);
        // The ratios of a Gaussian's neighbouring values fall geometrically, which saves the exponentials.
        let (mut weight, mut ratio) = (gain * (-0.5 * z * z).exp(), (-step * (z + 0.5 * step)).exp());
        let decay = (-step * step).exp();
        for source in start..end {
            weights[source - first] = weight;
            weight *= ratio;
            ratio *= decay;
        }
    }

    /// Sums along `axis`, into a `result` of zeros.
    fn apply(&self, axis: Axis, mut input: ArrayView2<f64>, mut result: ArrayViewMut2<f64>) {
        input.swap_axes(0, axis.0);
        result.swap_axes(0, axis.0);
        let gain = 1.0 / lattice_sum(self.sigma / self.sources.step);
        result.axis_chunks_iter_mut(Axis(0), BLOCK.0).enumerate().par_bridge().for_each(
            |(block, mut sums)| {
                let targets = block * BLOCK.0..block * BLOCK.0 + sums.nrows();
                let sources = self.sources_of(targets.start).start..self.sources_of(targets.end - 1).end;
                for first in sources.clone().step_by(BLOCK.1) {
                    let count = BLOCK.1.min(sources.end - first);
                    let mut weights = Array2::zeros((targets.len(), count));
                    for (target, mut row) in targets.clone().zip(weights.rows_mut()) {
                        self.weigh(
                            target,
                            first,
                            gain,
                            row.as_slice_mut().expect("a new array lies in rows"),
                        );
                    }
                    general_mat_mul(
                        1.0,
                        &weights,
                        &input.slice(s![first..first + count, ..]),
                        1.0,
                        &mut sums,
                    );
                }
            },
        );
    }
}

/// The passes that blur `count` pixels, and the factor by which their result is too large.
fn plan(count: usize, asked: f64) -> (Vec<Pass>, f64) {
    // Beyond these bounds the Gaussian is a spike, or flat over the image, to the last bit.
    let sigma = asked.clamp(0.01, 1e9 * count as f64);
    let (pixels, excess) = (Places { count, first: 0.0, step: 1.0 }, (asked / sigma).max(1.0));
    if sigma < LEAST_SIGMA_FOR_NODES || count < LEAST_COUNT_FOR_NODES {
        return (vec![Pass { sources: pixels, targets: pixels, sigma }], excess);
    }
    // The product of the two halves has a standard deviation of sigma / 2.
    let (step, margin) = (sigma / NODES_PER_SIGMA, REACH * sigma / 2.0);
    let nodes = Places { count: ((count as f64 + 2.0 * margin) / step) as usize + 2, first: -margin, step };
    let pass = |sources, targets| Pass { sources, targets, sigma: sigma * FRAC_1_SQRT_2 };
    (vec![pass(pixels, nodes), pass(nodes, pixels)], excess)
}

fn zeros(shape: [usize; 2]) -> Result<Array2<f64>> {
    Ok(Array2::from_shape_vec(shape, memory::zeros(shape[0] * shape[1])?).expect("the length fits the shape"))
}

/// Replaces `image` by the result of the passes, of which there are at least two.
fn convolve(passes: &[(Axis, &Pass)], mut image: ArrayViewMut2<f64>) -> Result<()> {
    let advance = |input: ArrayView2<f64>, &(axis, pass): &(Axis, &Pass)| -> Result<Array2<f64>> {
        let mut shape: [usize; 2] = input.dim().into();
        shape[axis.0] = pass.targets.count;
        let mut result = zeros(shape)?;
        pass.apply(axis, input, result.view_mut());
        Ok(result)
    };
    let [first, middle @ .., (axis, last)] = passes else { unreachable!("each axis has a pass") };
    let partial =
        middle.iter().try_fold(advance(image.view(), first)?, |input, pass| advance(input.view(), pass))?;
    image.fill(0.0);
    last.apply(*axis, partial.view(), image);
    Ok(())
}

/// Blurs `pixels` into `result`, with `sigma` along x and y in map units. NaN counts as zero, and stays NaN.
pub fn gaussian(
    grid: &Grid,
    pixels: &[f64],
    sigma: [f64; 2],
    normalize: bool,
    result: &mut [f64],
) -> Result<()> {
    if let Some(index) = pixels.iter().position(|value| value.is_infinite()) {
        return Err(Error::Argument(format!(
            "Cannot blur an image whose values[{index}] is infinite: make such pixels missing first, \
             with image.map((value) => Number.isFinite(value) ? value : NaN)"
        )));
    }
    let (across, x_excess) = plan(grid.x.count, sigma[0] / grid.x.step);
    let (up, y_excess) = plan(grid.y.count, sigma[1] / grid.y.step);
    // The passes along x come between those along y, where the image is smallest.
    let mut passes: Vec<_> = up.iter().map(|pass| (Axis(0), pass)).collect();
    passes.splice(1..1, across.iter().map(|pass| (Axis(1), pass)));
    let blur_into = |target: &mut [f64], present: fn(f64) -> f64| {
        target
            .iter_mut()
            .zip(pixels)
            .for_each(|(to, &from)| *to = if from.is_nan() { 0.0 } else { present(from) });
        let image = ArrayViewMut2::from_shape((grid.y.count, grid.x.count), target);
        convolve(&passes, image.map_err(|_| Error::Internal("an image does not fill its grid".into()))?)
    };

    blur_into(result, |value| value)?;
    if normalize {
        let mut coverage = memory::zeros(pixels.len())?;
        blur_into(&mut coverage, |_| 1.0)?;
        result.iter_mut().zip(coverage).for_each(|(value, weight)| *value /= weight);
    }
    let shrink = if normalize { 1.0 } else { 1.0 / x_excess / y_excess };
    result
        .iter_mut()
        .zip(pixels)
        .for_each(|(to, from)| *to = if from.is_nan() { f64::NAN } else { *to * shrink });
    Ok(())
}
