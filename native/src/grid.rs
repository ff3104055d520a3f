//! Pixel grids. Values lie in rows, with row 0 at the lowest y.

use crate::error::{Error, Result};
use crate::geometry::Bounds;
use std::ops::Range;

/// Equal pixels along one axis.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axis {
    pub count: usize,
    /// The outer edge of the first pixel.
    pub start: f64,
    pub step: f64,
}

impl Axis {
    pub fn new(count: usize, low: f64, high: f64) -> Axis {
        Axis { count, start: low, step: (high - low) / count as f64 }
    }

    /// The same bits as `centres` in `lib/geometry/grid.ts`.
    #[inline(always)]
    pub fn centre(&self, index: usize) -> f64 {
        self.start + (index as f64 + 0.5) * self.step
    }

    pub fn end(&self) -> f64 {
        self.start + self.count as f64 * self.step
    }

    /// The pixels whose centres lie from `low` to `high`, both included.
    pub fn centres_within(&self, low: f64, high: f64) -> Range<usize> {
        let first = first_where(0..self.count, |i| self.centre(i) >= low);
        first..first_where(first..self.count, |i| self.centre(i) > high)
    }
}

/// The first index at which `reached` holds, given that it holds from there on; else the range's end.
pub fn first_where(Range { mut start, mut end }: Range<usize>, reached: impl Fn(usize) -> bool) -> usize {
    while start < end {
        let middle = start + (end - start) / 2;
        if reached(middle) { end = middle } else { start = middle + 1 }
    }
    start
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Grid {
    pub x: Axis,
    pub y: Axis,
}

impl Grid {
    /// How many numbers `packGrid` writes in TypeScript.
    pub const FLAT_LEN: usize = 6;

    /// Reads `[nx, ny, x0, x1, y0, y1]`.
    pub fn view(flat: &[f64]) -> Result<Grid> {
        match *flat {
            [nx, ny, x0, x1, y0, y1] if nx >= 1.0 && ny >= 1.0 && nx * ny <= 2e10 && x0 < x1 && y0 < y1 => {
                Ok(Grid { x: Axis::new(nx as usize, x0, x1), y: Axis::new(ny as usize, y0, y1) })
            }
            _ => Err(Error::Internal("a grid's array is broken".into())),
        }
    }

    pub fn pixels(&self) -> usize {
        self.x.count * self.y.count
    }

    pub fn bounds(&self) -> Bounds {
        Bounds { x0: self.x.start, x1: self.x.end(), y0: self.y.start, y1: self.y.end() }
    }
}
