//! Values between the centres of pixels.

use crate::error::Result;
use crate::grid::{Axis, Grid};
use crate::simd::{LANES, Select, Simd, SimdBase, SimdFloat, f64x8, indices, load, splat};
use crate::threads;
use fearless_simd::mask64x8;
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

    /// `locate`'s `before` and `offset` for a vector of places, and which have a centre on each side.
    #[inline(always)]
    fn locate_between<S: Simd>(&self, places: f64x8<S>) -> (f64x8<S>, f64x8<S>, mask64x8<S>) {
        let positions = (places - self.axis.start) / self.axis.step;
        let before = (positions + 0.5 + self.slack).floor() - 1.0;
        let offsets = positions - 0.5 - before;
        let is_between = before.simd_ge(0.0) & before.simd_lt(self.axis.count as f64 - 1.0);
        (before, offsets.simd_le(self.slack).select(splat(places.simd, 0.0), offsets), is_between)
    }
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
    #[inline(always)]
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

    fn at(&self, x: f64, y: f64) -> f64 {
        let (Some(across), Some(up)) = (self.x.locate(x), self.y.locate(y)) else {
            return f64::NAN;
        };
        let (nx, ny) = (self.x.axis.count, self.y.axis.count);
        let own = self.pixels[up.pixel * nx + across.pixel];
        let values = [0, 1, 2, 3].map(|corner| {
            // -1 wraps round, so one comparison finds both sides of the grid.
            let (column, row) = ((across.before + corner % 2) as usize, (up.before + corner / 2) as usize);
            if column < nx && row < ny { self.pixels[row * nx + column] } else { own }
        });
        let terms = self.weights(across.offset, up.offset).into_iter().zip(values);
        if own.is_nan() {
            own
        } else {
            terms.fold(0.0, |sum, (w, value)| sum + if w == 0.0 { 0.0 } else { w * value })
        }
    }

    /// `at` for a block of places, most of which lie between four finite centres. Scattered places miss the
    /// cache, and a loop that only fetches lets many misses wait at the same time.
    #[inline(always)]
    fn fill_block<S: Simd>(&self, simd: S, x: &[f64; BLOCK], y: &[f64; BLOCK], results: &mut [f64; BLOCK]) {
        let (nx, beyond) = (self.x.axis.count, splat(simd, self.pixels.len() as f64));
        let (mut starts, mut s, mut t) = ([0; BLOCK], [0.0; BLOCK], [0.0; BLOCK]);
        for lanes in (0..BLOCK).step_by(LANES).map(|first| first..first + LANES) {
            let (columns, across, is_between_columns) = self.x.locate_between(load(simd, &x[lanes.clone()]));
            let (rows, up, is_between_rows) = self.y.locate_between(load(simd, &y[lanes.clone()]));
            let start = (is_between_columns & is_between_rows).select(rows * nx as f64 + columns, beyond);
            starts[lanes.clone()].copy_from_slice(&indices(start));
            across.store_slice(&mut s[lanes.clone()]);
            up.store_slice(&mut t[lanes]);
        }
        let pair =
            |start: usize| self.pixels.get(start..start + 2).map_or([f64::NAN; 2], |pair| [pair[0], pair[1]]);
        let mut fetched = [[[0.0; 2]; 2]; BLOCK];
        fetched.iter_mut().zip(starts).for_each(|(values, start)| *values = [pair(start), pair(start + nx)]);
        for (i, result) in results.iter_mut().enumerate() {
            let terms = self.weights(s[i], t[i]).into_iter().zip(fetched[i].as_flattened());
            let sum = terms.fold(0.0, |sum, (w, value)| sum + w * value);
            *result = if sum.is_finite() { sum } else { self.at(x[i], y[i]) };
        }
    }

    fn fill_task(&self, x: &[f64], y: &[f64], results: &mut [f64]) {
        let ((x, last_x), (y, last_y), (blocks, rest)) =
            (x.as_chunks(), y.as_chunks(), results.as_chunks_mut());
        for ((x, y), results) in x.iter().zip(y).zip(blocks) {
            crate::vectorized!(simd => self.fill_block(simd, x, y, results));
        }
        rest.iter_mut().zip(last_x).zip(last_y).for_each(|((result, &x), &y)| *result = self.at(x, y));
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
