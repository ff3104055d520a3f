//! Values between the centres of pixels.

use crate::error::Result;
use crate::grid::{Axis, Grid};
use crate::threads;
use rayon::prelude::*;

/// Places whose pixels are fetched together.
const BLOCK: usize = 64;
const PER_TASK: usize = 8192;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Rule {
    Bilinear,
    /// Linear on each side of a square's falling diagonal.
    Legacy,
}

/// Measures places along an axis in pixels.
struct Scale {
    axis: Axis,
    /// How far rounding can move a place, in pixels. The same as `indexAlong` in `lib/image/frame.ts`.
    slack: f64,
}

/// A place along one axis.
struct Spot {
    pixel: usize,
    /// The centre at or before it, which is -1 before the first.
    before: isize,
    /// How far it lies from that centre toward the next.
    offset: f64,
}

impl Scale {
    fn new(axis: Axis) -> Scale {
        let rounding = 4.0 * f64::EPSILON * axis.start.abs().max(axis.end().abs());
        Scale { axis, slack: (rounding / axis.step).min(0.25) }
    }

    #[inline]
    fn locate(&self, place: f64) -> Option<Spot> {
        let position = (place - self.axis.start) / self.axis.step;
        if !(position >= -self.slack && position <= self.axis.count as f64 + self.slack) {
            return None;
        }
        let before = (position + 0.5 + self.slack) as isize - 1;
        let offset = position - 0.5 - before as f64;
        Some(Spot {
            pixel: ((position + self.slack) as isize as usize).min(self.axis.count - 1),
            before,
            // A place that is a centre but for rounding must give its neighbours no weight: they may be missing.
            offset: if offset <= self.slack { 0.0 } else { offset },
        })
    }
}

/// The pixels that make up the value at a place.
#[derive(Clone, Copy, Default)]
struct Stencil {
    /// Lower left, lower right, upper left and upper right.
    corners: [usize; 4],
    weights: [f64; 4],
    /// The pixel that holds the place, if any does.
    own: Option<usize>,
}

pub struct Interpolator<'a> {
    pixels: &'a [f64],
    x: Scale,
    y: Scale,
    rule: Rule,
}

impl<'a> Interpolator<'a> {
    pub fn new(grid: &Grid, pixels: &'a [f64], rule: Rule) -> Self {
        Interpolator { pixels, x: Scale::new(grid.x), y: Scale::new(grid.y), rule }
    }

    /// The weights of the lower left, lower right, upper left and upper right centres.
    #[inline]
    fn weights(&self, s: f64, t: f64) -> [f64; 4] {
        if self.rule == Rule::Bilinear {
            return [(1.0 - s) * (1.0 - t), s * (1.0 - t), (1.0 - s) * t, s * t];
        }
        let beyond = s + t - 1.0;
        if beyond.abs() <= self.x.slack + self.y.slack {
            [0.0, s, 1.0 - s, 0.0]
        } else {
            // Both triangles at once: no processor could predict which it is.
            [(-beyond).max(0.0), s.min(1.0 - t), t.min(1.0 - s), beyond.max(0.0)]
        }
    }

    #[inline]
    fn stencil(&self, x: f64, y: f64) -> Stencil {
        let (Some(across), Some(up)) = (self.x.locate(x), self.y.locate(y)) else {
            return Stencil::default();
        };
        let (nx, ny) = (self.x.axis.count, self.y.axis.count);
        let own = up.pixel * nx + across.pixel;
        let corners = [0, 1, 2, 3].map(|corner| {
            // -1 wraps round, so one comparison finds both sides of the grid.
            let (column, row) = ((across.before + corner % 2) as usize, (up.before + corner / 2) as usize);
            if column < nx && row < ny { row * nx + column } else { own }
        });
        Stencil { corners, weights: self.weights(across.offset, up.offset), own: Some(own) }
    }

    /// Scattered places miss the cache. A loop that only fetches lets many misses wait at the same time.
    fn fill_task(&self, x: &[f64], y: &[f64], results: &mut [f64]) {
        let (mut stencils, mut fetched) = ([Stencil::default(); BLOCK], [[0.0; 4]; BLOCK]);
        for ((x, y), results) in x.chunks(BLOCK).zip(y.chunks(BLOCK)).zip(results.chunks_mut(BLOCK)) {
            for ((stencil, &x), &y) in stencils.iter_mut().zip(x).zip(y) {
                *stencil = self.stencil(x, y);
            }
            for (values, stencil) in fetched.iter_mut().zip(&stencils[..x.len()]) {
                *values = stencil.corners.map(|index| self.pixels[index]);
            }
            for ((result, values), stencil) in results.iter_mut().zip(&fetched).zip(&stencils) {
                let terms = stencil.weights.iter().zip(values);
                let sum = terms.fold(0.0, |sum, (&w, value)| sum + if w == 0.0 { 0.0 } else { w * value });
                *result =
                    if stencil.own.is_some_and(|own| !self.pixels[own].is_nan()) { sum } else { f64::NAN };
            }
        }
    }

    /// The value at each place. A single task does not wake the pool.
    pub fn fill(&self, x: &[f64], y: &[f64], results: &mut [f64]) -> Result<()> {
        if results.len() <= PER_TASK {
            self.fill_task(x, y, results);
            return Ok(());
        }
        threads::run(|| {
            (x.par_chunks(PER_TASK), y.par_chunks(PER_TASK), results.par_chunks_mut(PER_TASK))
                .into_par_iter()
                .for_each(|(x, y, results)| self.fill_task(x, y, results));
            Ok(())
        })
    }
}
