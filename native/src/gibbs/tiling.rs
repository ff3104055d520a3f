//! Square cells about as wide as the reach. They wrap around a table sized by the number of points, so
//! neither a tiny reach nor a far outlier crowds the points into a few cells.

use crate::geometry::Bounds;
use std::ops::Range;

const MOST_CELLS_ALONG: f64 = (1u32 << 30) as f64;

#[derive(Debug, Clone, Copy)]
pub struct Tiling {
    reach: f64,
    /// A little past the reach, so that rounding loses no pair.
    margin: f64,
    origin: [f64; 2],
    scale: f64,
    /// The last column and row before wrapping.
    last: [usize; 2],
    /// The table's columns and rows: powers of two.
    table: [usize; 2],
}

impl Tiling {
    pub fn new(bounds: Bounds, reach: f64, points: usize) -> Tiling {
        let sides = [bounds.width(), bounds.height()];
        let spacing = (sides[0] * sides[1] / points.max(1) as f64).sqrt();
        let size = spacing.min(2.0 * reach).max(reach).max(sides[0].max(sides[1]) / MOST_CELLS_ALONG);
        let last = sides.map(|side| (side / size) as u32 as usize);
        let mut table = last.map(|last| (last + 1).next_power_of_two());
        while table[0].saturating_mul(table[1]) > 8 * points.max(1) {
            table[usize::from(table[1] > table[0])] /= 2;
        }
        let origin = [bounds.x0, bounds.y0];
        Tiling { reach, margin: reach * (1.0 + 1e-12), origin, scale: 1.0 / size, last, table }
    }

    pub fn cells(&self) -> usize {
        self.table[0] * self.table[1]
    }

    #[inline(always)]
    fn along(&self, axis: usize, position: f64) -> usize {
        (((position - self.origin[axis]) * self.scale) as u32 as usize).min(self.last[axis])
    }

    #[inline(always)]
    pub fn cell(&self, x: f64, y: f64) -> usize {
        let [columns, rows] = self.table;
        (self.along(1, y) & (rows - 1)) * columns + (self.along(0, x) & (columns - 1))
    }

    /// Visits runs of cells, each cell once, that together hold all within the reach of a place.
    #[inline(always)]
    pub fn runs_near(&self, x: f64, y: f64, mut visit: impl FnMut(Range<usize>)) {
        let span = |axis: usize, position: f64| {
            let first = self.along(axis, position - self.margin);
            let count = self.along(axis, position + self.margin).saturating_sub(first) + 1;
            (first & (self.table[axis] - 1), count.min(self.table[axis]))
        };
        let ([columns, rows], (left, width), (bottom, height)) = (self.table, span(0, x), span(1, y));
        for row in bottom..bottom + height {
            let start = (row & (rows - 1)) * columns;
            visit(start + left..start + (left + width).min(columns));
            if left + width > columns {
                visit(start..start + left + width - columns);
            }
        }
    }

    /// The length of an offset, if that is within the reach.
    #[inline(always)]
    pub fn within_reach(&self, dx: f64, dy: f64) -> Option<f64> {
        let squared = dx * dx + dy * dy;
        if squared > self.margin * self.margin {
            return None;
        }
        Some(squared.sqrt()).filter(|&distance| distance <= self.reach)
    }
}
