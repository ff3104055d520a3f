//! Turns even-odd rings into *sides*: segments with the inside on their left.
//!
//! By Green's theorem, any integral over the region is a sum of integrals in `dy` along its sides, so
//! horizontal edges are left out.

use super::{Segment, sweep, x_at};
use crate::error::Result;
use crate::memory;

/// The sides, in the order of the edges that they are parts of.
pub fn sides(edges: &[Segment]) -> Result<Vec<Segment>> {
    let mut rising = memory::with_capacity(edges.len())?;
    rising.extend(
        (edges.iter().filter(|edge| edge[1] != edge[3]))
            .map(|&[x0, y0, x1, y1]| if y0 < y1 { [x0, y0, x1, y1] } else { [x1, y1, x0, y0] }),
    );
    let mut changes = sweep::changes(&rising)?;
    changes.sort_by_key(|change| change.edge);

    let mut sides = memory::with_capacity(changes.len())?;
    for of_edge in changes.chunk_by(|a, b| a.edge == b.edge) {
        let edge = &rising[of_edge[0].edge as usize];
        for (i, change) in of_edge.iter().enumerate() {
            let (low, high) = (change.y, of_edge.get(i + 1).map_or(edge[3], |next| next.y));
            let (from, to) = if change.leaves { (low, high) } else { (high, low) };
            if low < high {
                sides.push([x_at(edge, from), from, x_at(edge, to), to]);
            }
        }
    }
    Ok(sides)
}
