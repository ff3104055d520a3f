//! Kernels, and the change of coordinates that makes one round.

use super::points::{Place, Points};
use crate::error::{Error, Result};
use crate::geometry::Bounds;
use crate::grid::Grid;
use crate::memory;
use std::f64::consts::{PI, SQRT_2};
use std::ops::Range;

/// `(1 − q / support)^power` for a squared distance `q` up to `support`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Compact {
    pub power: usize,
    pub support: f64,
}

impl Compact {
    /// The kernel of this power whose variance is 1.
    pub fn standard(power: usize) -> Compact {
        Compact { power, support: 4.0 + 2.0 * power as f64 }
    }

    /// `support` and a little, so that rounding never drops a point exactly on a disc's rim.
    pub fn rim(&self) -> f64 {
        self.support * (1.0 + 1e-12)
    }

    #[inline(always)]
    pub fn at(&self, q: f64) -> f64 {
        let base = (1.0 - q / self.support).max(0.0);
        if q > self.rim() { 0.0 } else { (0..self.power).fold(1.0, |value, _| value * base) }
    }
}

/// A round kernel of height 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Profile {
    Gaussian,
    Compact(Compact),
}

impl Profile {
    pub fn at(&self, q: f64) -> f64 {
        match self {
            Profile::Gaussian => (-q / 2.0).exp(),
            Profile::Compact(compact) => compact.at(q),
        }
    }

    pub fn volume(&self) -> f64 {
        match self {
            Profile::Gaussian => 2.0 * PI,
            Profile::Compact(Compact { power, support }) => PI * support / (*power + 1) as f64,
        }
    }
}

/// A profile with a covariance, held as its Cholesky factor with y first.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shape {
    pub profile: Profile,
    /// The standard deviation along a horizontal line.
    pub sigma_x: f64,
    pub sigma_y: f64,
    /// How far that line's centre moves in x for a unit of y.
    pub shear: f64,
}

impl Shape {
    /// How many numbers `packShape` writes in TypeScript.
    pub const FLAT_LEN: usize = 4;

    /// Reads `[power, sigma_x, sigma_y, shear]`, where the power −1 is the Gaussian.
    pub fn view(flat: &[f64]) -> Result<Shape> {
        match *flat {
            [power @ -1.0..=2.0, sigma_x @ 1e-150..=1e150, sigma_y @ 1e-150..=1e150, shear]
                if shear.is_finite() =>
            {
                let compact = Profile::Compact(Compact::standard(power as usize));
                Ok(Shape {
                    profile: if power < 0.0 { Profile::Gaussian } else { compact },
                    sigma_x,
                    sigma_y,
                    shear,
                })
            }
            _ => Err(Error::Internal("a kernel's array is broken".into())),
        }
    }

    pub fn gaussian(sigma: f64) -> Shape {
        Shape { profile: Profile::Gaussian, sigma_x: sigma, sigma_y: sigma, shear: 0.0 }
    }

    /// The kernel's value at its centre, when its mass is 1.
    pub fn height(&self) -> f64 {
        1.0 / (self.profile.volume() * self.sigma_x * self.sigma_y)
    }

    /// The shape whose kernel of height 1 is the square of this one's.
    pub fn squared(&self) -> Shape {
        match self.profile {
            Profile::Gaussian => {
                Shape { sigma_x: self.sigma_x / SQRT_2, sigma_y: self.sigma_y / SQRT_2, ..*self }
            }
            Profile::Compact(compact) => {
                Shape { profile: Profile::Compact(Compact { power: 2 * compact.power, ..compact }), ..*self }
            }
        }
    }

    /// Whitened coordinates, with zero at `origin` so that large coordinates keep their digits.
    pub fn frame(&self, origin: [f64; 2]) -> Frame {
        Frame { origin, scale: [1.0 / self.sigma_x, 1.0 / self.sigma_y], shear: self.shear }
    }
}

/// A map to whitened coordinates. It keeps horizontal lines horizontal, so pixel rows stay rows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    pub origin: [f64; 2],
    pub scale: [f64; 2],
    pub shear: f64,
}

impl Frame {
    /// For places that are whitened already.
    pub const IDENTITY: Frame = Frame { origin: [0.0; 2], scale: [1.0; 2], shear: 0.0 };

    #[inline(always)]
    pub fn apply(&self, x: f64, y: f64) -> [f64; 2] {
        let (dx, dy) = (x - self.origin[0], y - self.origin[1]);
        [(dx - self.shear * dy) * self.scale[0], dy * self.scale[1]]
    }

    /// The points, whitened, with their weights as values.
    pub fn places(&self, points: &Points) -> Result<Vec<Place>> {
        let place = |index| Place {
            at: self.apply(points.x[index], points.y[index]),
            value: points.weight(index),
            index,
        };
        memory::collect((0..points.len()).map(place))
    }

    pub fn raster(&self, grid: &Grid) -> Raster {
        Raster {
            columns: grid.x.count,
            rows: grid.y.count,
            first: self.apply(grid.x.centre(0), grid.y.centre(0)),
            step: [grid.x.step * self.scale[0], grid.y.step * self.scale[1]],
            skew: -self.shear * grid.y.step * self.scale[0],
        }
    }
}

/// Pixel centres in whitened coordinates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Raster {
    pub columns: usize,
    pub rows: usize,
    pub first: [f64; 2],
    pub step: [f64; 2],
    /// How far each row is shifted in x from the one below.
    pub skew: f64,
}

impl Raster {
    #[inline(always)]
    pub fn at(&self, column: usize, row: usize) -> [f64; 2] {
        let (column, row) = (column as i64 as f64, row as i64 as f64);
        [self.first[0] + column * self.step[0] + row * self.skew, self.first[1] + row * self.step[1]]
    }

    pub fn pixels(&self) -> usize {
        self.columns * self.rows
    }

    pub fn bounds(&self) -> Bounds {
        let (right, top) = (self.columns - 1, self.rows - 1);
        Bounds::around([self.at(0, 0), self.at(right, 0), self.at(0, top), self.at(right, top)])
    }

    pub fn part(&self, columns: Range<usize>, rows: Range<usize>) -> Raster {
        Raster {
            columns: columns.len(),
            rows: rows.len(),
            first: self.at(columns.start, rows.start),
            ..*self
        }
    }
}

/// The whole numbers within `reach` of `centre` and below `count`.
#[inline(always)]
pub fn indices_within(centre: f64, reach: f64, count: usize) -> Range<usize> {
    let count = count as i64;
    // Casts round toward zero, which is cheaper than `ceil` and `floor` on every processor.
    let low = centre - reach;
    let start = (low as i64).saturating_add(((low as i64 as f64) < low).into()).clamp(0, count);
    start as usize..((centre + reach + 1.0) as i64).clamp(start, count) as usize
}
