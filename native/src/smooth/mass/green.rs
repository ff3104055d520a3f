//! One kernel's mass within an outline, by Green's theorem: along each side, integrate in dy the
//! kernel's mass on the horizontal from its middle to that side.

use super::outline::{Outline, RULE_3, quadrature, rule_for_gaussians};
use crate::geometry::Segment;
use crate::smooth::points::PointList;
use crate::smooth::shape::Compact;
use std::f64::consts::{FRAC_1_SQRT_2, PI};

/// Beyond this many standard deviations, less than 1e-10 of a Gaussian is left.
pub const GAUSSIAN_REACH: f64 = 6.5;

/// The standard Gaussian's mass from 0 to `x`.
pub fn half_mass(x: f64) -> f64 {
    if x.abs() > 8.3 { 0.5_f64.copysign(x) } else { 0.5 * libm::erf(x * FRAC_1_SQRT_2) }
}

pub struct GaussianMass {
    upright: Vec<Segment>,
    slanted: PointList,
}

impl GaussianMass {
    pub fn new(outline: &Outline) -> GaussianMass {
        let is_upright = |side: &&Segment| side[0] == side[2];
        let slanted =
            quadrature(outline.sides.iter().filter(|side| !is_upright(side)), 1.0, rule_for_gaussians);
        GaussianMass { upright: outline.sides.iter().filter(is_upright).copied().collect(), slanted }
    }

    pub fn at(&self, [x, y]: [f64; 2]) -> f64 {
        let upright = self
            .upright
            .iter()
            .map(|side| half_mass(side[0] - x) * (half_mass(side[3] - y) - half_mass(side[1] - y)));
        let places = self.slanted.view();
        let near = (0..places.len()).filter(|&i| (places.y[i] - y).abs() < 8.0);
        let slanted = near.map(|i| {
            places.weights[i] * half_mass(places.x[i] - x) * (-(places.y[i] - y).powi(2) / 2.0).exp()
        });
        upright.sum::<f64>() + slanted.sum::<f64>() / (2.0 * PI).sqrt()
    }
}

/// The mass of a compact kernel of power 0, 1 or 2.
pub fn compact_mass(kernel: Compact, outline: &Outline, centre: [f64; 2]) -> f64 {
    let scale = (kernel.power + 1) as f64 / PI;
    // The mass from the middle to x on the row at y, within the unit disc.
    let row_mass = |x: f64, y: f64| {
        let (top, square) = (1.0 - y * y, x * x);
        scale
            * x
            * [1.0, top - square / 3.0, top * top - square * (2.0 * top / 3.0 - square / 5.0)][kernel.power]
    };
    let band_mass = |y: f64| {
        let rest = 1.0 - y * y;
        let series =
            [1.0, 1.0 + rest * 2.0 / 3.0, 1.0 + rest * (2.0 / 3.0 + rest * 8.0 / 15.0)][kernel.power];
        (y.asin() + y * rest.sqrt() * series) / PI
    };
    mass_in_disc(outline, centre, kernel.support.sqrt(), row_mass, band_mass)
}

/// The share of a circle that lies within the outline.
pub fn circle_share(outline: &Outline, centre: [f64; 2], radius: f64) -> f64 {
    mass_in_disc(outline, centre, radius, |_, _| 0.0, |y| y.asin() / PI)
}

/// For a distribution scaled to the unit disc: `row_mass` is a polynomial of degree up to 5, and
/// `band_mass` is the mass between the heights 0 and y.
fn mass_in_disc(
    outline: &Outline,
    [cx, cy]: [f64; 2],
    radius: f64,
    row_mass: impl Fn(f64, f64) -> f64,
    band_mass: impl Fn(f64) -> f64,
) -> f64 {
    let per_radius = radius.recip();
    let side_mass = |side: &Segment| {
        let [x, y, end_y] = [side[0] - cx, side[1] - cy, side[3] - cy].map(|offset| offset * per_radius);
        if y.min(end_y) >= 1.0 || y.max(end_y) <= -1.0 {
            return 0.0;
        }
        let (dx, dy) = ((side[2] - side[0]) * per_radius, (side[3] - side[1]) * per_radius);
        // Outside the disc a side sees half of each row that it passes, on the side that it passes.
        let outside = |from: f64, to: f64| {
            let [low, high] = [from, to].map(|t| (y + t * dy).clamp(-1.0, 1.0));
            let middle = x + dx * ((low + high) / 2.0 - y) / dy;
            if low == high { 0.0 } else { (band_mass(high) - band_mass(low)) * 0.5_f64.copysign(middle) }
        };
        let squared_length = dx * dx + dy * dy;
        let (nearest, cross) = (-(x * dx + y * dy) / squared_length, x * dy - y * dx);
        let half_chord = (squared_length - cross * cross).max(0.0).sqrt() / squared_length;
        let [entry, exit] = [nearest - half_chord, nearest + half_chord].map(|t| t.clamp(0.0, 1.0));
        if entry >= exit || entry.is_nan() {
            return outside(0.0, 1.0);
        }
        let inside = RULE_3.map(|[along, weight]| {
            let t = entry + along * (exit - entry);
            weight * row_mass(x + t * dx, y + t * dy)
        });
        outside(0.0, entry) + inside.iter().sum::<f64>() * (exit - entry) * dy + outside(exit, 1.0)
    };
    outline.sides.iter().map(side_mass).sum()
}
