//! A region as native code sees it: a view of one flat array that TypeScript owns, so nothing is freed.

use super::{Bounds, Segment, orient, strips};
use crate::error::{Error, Result};
use crate::memory;
use std::borrow::Cow;

/// The box, the area, and the numbers of edges and of sides. A rectangle is this header alone.
const HEADER: usize = 7;

#[derive(Debug, Clone, Copy)]
pub struct Region<'a> {
    pub bounds: Bounds,
    pub area: f64,
    edges: &'a [Segment],
    sides: &'a [Segment],
    index: &'a [u32],
}

/// The flat form of the region that `edges` enclose, even-odd, within `bounds`.
pub fn prepare(edges: &[Segment], bounds: Bounds) -> Result<Vec<f64>> {
    let sides = orient::sides(edges)?;
    let mut index = strips::build(edges, &bounds)?;
    index.resize(index.len().next_multiple_of(2), 0);
    // Measuring x from the box keeps the digits that coordinates in the millions would cancel.
    let area = sides.iter().map(|s| ((s[0] - bounds.x0) + (s[2] - bounds.x0)) / 2.0 * (s[3] - s[1])).sum();

    let mut flat = memory::with_capacity(HEADER + 4 * (edges.len() + sides.len()) + index.len() / 2)?;
    flat.extend([bounds.x0, bounds.x1, bounds.y0, bounds.y1, area, edges.len() as f64, sides.len() as f64]);
    flat.extend(edges.as_flattened());
    flat.extend(sides.as_flattened());
    flat.extend(index.chunks_exact(2).map(|pair| bytemuck::cast::<[u32; 2], f64>([pair[0], pair[1]])));
    Ok(flat)
}

impl<'a> Region<'a> {
    /// Reads what `prepare` wrote.
    pub fn view(flat: &'a [f64]) -> Result<Self> {
        let read = || {
            let (&[x0, x1, y0, y1, area, edges, sides], rest) = flat.split_first_chunk::<HEADER>()?;
            let (edges, rest) = rest.split_at_checked((edges as usize).checked_mul(4)?)?;
            let (sides, index) = rest.split_at_checked((sides as usize).checked_mul(4)?)?;
            let (edges, sides, index) =
                (edges.as_chunks().0, sides.as_chunks().0, bytemuck::cast_slice(index));
            (x0 < x1 && y0 < y1).then_some(Region {
                bounds: Bounds { x0, x1, y0, y1 },
                area,
                edges,
                sides,
                index,
            })
        };
        read().ok_or_else(|| Error::Internal("a region's array is broken".into()))
    }

    pub fn rectangle(bounds: Bounds) -> Self {
        Region { bounds, area: bounds.width() * bounds.height(), edges: &[], sides: &[], index: &[] }
    }

    pub fn is_rectangle(&self) -> bool {
        self.edges.is_empty()
    }

    /// The rings' edges, as given: in any direction, and perhaps crossing.
    pub fn edges(&self) -> Cow<'a, [Segment]> {
        let Bounds { x0, x1, y0, y1 } = self.bounds;
        match self.is_rectangle() {
            true => vec![[x0, y0, x1, y0], [x1, y0, x1, y1], [x1, y1, x0, y1], [x0, y1, x0, y0]].into(),
            false => self.edges.into(),
        }
    }

    /// The boundary's parts that are not horizontal, each with the inside on its left.
    pub fn sides(&self) -> Cow<'a, [Segment]> {
        let Bounds { x0, x1, y0, y1 } = self.bounds;
        if self.is_rectangle() { vec![[x1, y0, x1, y1], [x0, y1, x0, y0]].into() } else { self.sides.into() }
    }

    /// Exact; the boundary is inside. For many places a `Locator` is faster.
    pub fn contains(&self, x: f64, y: f64) -> bool {
        self.bounds.contains(x, y)
            && (self.is_rectangle() || strips::contains(self.edges, self.index, &self.bounds, x, y))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::edges_of;

    fn area(rings: &[&[[f64; 2]]]) -> f64 {
        let bounds = Bounds::around(rings.concat());
        Region::view(&prepare(&edges_of(rings), bounds).unwrap()).unwrap().area
    }

    fn square(x: f64, y: f64, side: f64) -> [[f64; 2]; 4] {
        [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
    }

    #[test]
    fn rings_combine_even_odd() {
        assert_eq!(area(&[&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]]]), 8.0);
        assert_eq!(area(&[&square(0.0, 0.0, 2.0), &square(1.0, 1.0, 2.0)]), 6.0);
        assert_eq!(area(&[&square(0.0, 0.0, 2.0), &square(2.0, 0.0, 2.0)]), 8.0);
        assert_eq!(area(&[&square(0.0, 0.0, 2.0), &square(0.0, 0.0, 2.0)]), 0.0);
    }

    #[test]
    fn area_keeps_its_digits_far_from_zero() {
        assert_eq!(area(&[&square(7e8, 9e9, 0.5), &square(7e8 + 0.125, 9e9 + 0.125, 0.25)]), 0.1875);
    }
}
