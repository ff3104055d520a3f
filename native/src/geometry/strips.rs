//! An index of edges by horizontal strip, and the exact even-odd test that uses it.

use super::{Bounds, Segment, turn};
use crate::error::Result;
use crate::memory;

/// The index is one flat array, so that TypeScript can own it: the number of strips, where each strip's
/// list starts and where the last ends, then the lists of edge numbers.
pub fn build(edges: &[Segment], bounds: &Bounds) -> Result<Vec<u32>> {
    // Tall edges stand in many strips; this count keeps the index within ten entries an edge.
    let climbed: f64 = edges.iter().map(|edge| (edge[3] - edge[1]).abs() / bounds.height()).sum();
    let count = ((8.0 * edges.len() as f64 / climbed.max(8.0)) as usize).max(1);
    let strips_of =
        |&[_, y0, _, y1]: &Segment| strip(bounds, count, y0.min(y1))..=strip(bounds, count, y0.max(y1));

    let mut next: Vec<u32> = memory::zeros(count + 1)?;
    edges.iter().flat_map(strips_of).for_each(|strip| next[strip] += 1);
    let mut end = count as u32 + 2;
    for start in &mut next {
        (*start, end) = (end, end + *start);
    }
    let mut index = memory::zeros(end as usize)?;
    index[0] = count as u32;
    index[1..count + 2].copy_from_slice(&next);
    for (number, edge) in edges.iter().enumerate() {
        for strip in strips_of(edge) {
            index[next[strip] as usize] = number as u32;
            next[strip] += 1;
        }
    }
    Ok(index)
}

/// Rises with `y`, rounding included, so an edge is listed in the strip of each of its places.
fn strip(bounds: &Bounds, count: usize, y: f64) -> usize {
    (((y - bounds.y0) * (count as f64 / bounds.height())) as usize).min(count - 1)
}

/// Whether a place within `bounds` lies on an edge, or has an odd number of them on its right.
pub fn contains(edges: &[Segment], index: &[u32], bounds: &Bounds, x: f64, y: f64) -> bool {
    let strip = strip(bounds, index[0] as usize, y);
    let mut inside = false;
    for &number in &index[index[strip + 1] as usize..index[strip + 2] as usize] {
        let [x0, y0, x1, y1] = edges[number as usize];
        if (y0 < y && y1 < y) || (y0 > y && y1 > y) || (x0 < x && x1 < x) {
            continue;
        }
        let crosses = (y0 > y) != (y1 > y);
        if x0 > x && x1 > x {
            inside ^= crosses;
            continue;
        }
        let side = turn([x0, y0], [x1, y1], [x, y]);
        if side == 0.0 {
            return true;
        }
        inside ^= crosses && (side > 0.0) == (y1 > y0);
    }
    inside
}
