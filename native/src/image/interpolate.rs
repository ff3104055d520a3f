//! Values between the centres of pixels.

use crate::grid::{Axis, Grid};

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
        } else if beyond < 0.0 {
            [-beyond, s, t, 0.0]
        } else {
            [0.0, 1.0 - t, 1.0 - s, beyond]
        }
    }

    #[inline]
    pub fn at(&self, x: f64, y: f64) -> f64 {
        let (Some(across), Some(up)) = (self.x.locate(x), self.y.locate(y)) else { return f64::NAN };
        let (nx, ny) = (self.x.axis.count, self.y.axis.count);
        let own = up.pixel * nx + across.pixel;
        let mut sum = 0.0;
        for (corner, weight) in (0..).zip(self.weights(across.offset, up.offset)) {
            // -1 wraps round, so one comparison finds both sides of the grid.
            let (column, row) = ((across.before + corner % 2) as usize, (up.before + corner / 2) as usize);
            let value = self.pixels[if column < nx && row < ny { row * nx + column } else { own }];
            sum += if weight == 0.0 { 0.0 } else { weight * value };
        }
        if self.pixels[own].is_nan() { f64::NAN } else { sum }
    }
}
