//! Regions: their boundary, their area, and what lies inside.

mod bounds;
pub mod hull;
mod locator;
mod orient;
mod region;
mod strips;
mod sweep;

pub use bounds::Bounds;
pub use locator::Locator;
pub use orient::sides;
pub use region::{Region, prepare};

/// A line segment, `[x0, y0, x1, y1]`.
pub type Segment = [f64; 4];

/// Twice the signed area of a triangle, with an exact sign: positive if `c` lies left of `a` to `b`.
fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    let coord = |[x, y]: [f64; 2]| robust::Coord { x, y };
    robust::orient2d(coord(a), coord(b), coord(c))
}

/// Where a segment that is not horizontal is at height `y`; exact at its ends.
pub fn x_at(&[x0, y0, x1, y1]: &Segment, y: f64) -> f64 {
    if y == y1 { x1 } else { x0 + (x1 - x0) * ((y - y0) / (y1 - y0)) }
}

/// The edges of closed rings.
pub fn edges_of(rings: &[&[[f64; 2]]]) -> Vec<Segment> {
    let edge = |ring: &[[f64; 2]], i: usize| {
        let (from, to) = (ring[i], ring[(i + 1) % ring.len()]);
        [from[0], from[1], to[0], to[1]]
    };
    rings.iter().flat_map(|ring| (0..ring.len()).map(|i| edge(ring, i))).collect()
}
