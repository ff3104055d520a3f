//! Turns even-odd rings into *sides*: segments with the inside on their left.
//!
//! By Green's theorem, any integral over the region is a sum of integrals in `dy` along its sides, so
//! horizontal edges are left out. A sweep upward keeps the edges in order from left to right: they
//! alternate between entering and leaving the region, and two that cross swap roles.

use super::{Segment, x_at};
use crate::error::{Error, Result};
use crate::memory;

/// Rings that cross themselves more often than this are scribbles, such as vertices in no order.
const MAX_CROSSINGS: usize = 4_000_000;

struct Active {
    edge: u32,
    /// Where the edge is at the bottom and the top of the current slab.
    bottom: f64,
    top: f64,
    leaves: Option<bool>,
}

/// From height `y` up, `edge` has the inside on its left if `leaves`, else on its right.
struct Change {
    edge: u32,
    y: f64,
    leaves: bool,
}

/// The sides, in the order of the edges that they are parts of.
pub fn sides(edges: &[Segment]) -> Result<Vec<Segment>> {
    let mut rising = memory::with_capacity(edges.len())?;
    rising.extend(
        (edges.iter().filter(|edge| edge[1] != edge[3]))
            .map(|&[x0, y0, x1, y1]| if y0 < y1 { [x0, y0, x1, y1] } else { [x1, y1, x0, y0] }),
    );
    let mut changes = sweep(&rising)?;
    changes.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.y.total_cmp(&b.y)));

    let mut sides = memory::with_capacity(changes.len())?;
    for of_edge in changes.chunk_by(|a, b| a.edge == b.edge) {
        let edge = &rising[of_edge[0].edge as usize];
        let mut leaves = of_edge[0].leaves;
        for (i, change) in of_edge.iter().enumerate() {
            let (low, high) = (change.y, of_edge.get(i + 1).map_or(edge[3], |next| next.y));
            let (from, to) = if leaves { (low, high) } else { (high, low) };
            if low < high {
                sides.push([x_at(edge, from), from, x_at(edge, to), to]);
            }
            // Crossings are found out of order, but each change after the first is a reversal.
            leaves = !leaves;
        }
    }
    Ok(sides)
}

fn sweep(rising: &[Segment]) -> Result<Vec<Change>> {
    let mut heights: Vec<f64> = memory::with_capacity(2 * rising.len())?;
    heights.extend(rising.iter().flat_map(|edge| [edge[1], edge[3]]));
    heights.sort_unstable_by(f64::total_cmp);
    heights.dedup();
    let mut waiting: Vec<u32> = (0..rising.len() as u32).collect();
    waiting.sort_unstable_by(|&a, &b| rising[b as usize][1].total_cmp(&rising[a as usize][1]));

    let (mut active, mut changes) = (Vec::<Active>::new(), memory::with_capacity(rising.len())?);
    for slab in heights.windows(2) {
        let (low, high) = (slab[0], slab[1]);
        active.retain_mut(|item| {
            let edge = &rising[item.edge as usize];
            (item.bottom, item.top) = (item.top, x_at(edge, high));
            edge[3] > low
        });
        while let Some(edge) = waiting.pop_if(|&mut edge| rising[edge as usize][1] == low) {
            let segment = &rising[edge as usize];
            active.push(Active { edge, bottom: segment[0], top: x_at(segment, high), leaves: None });
        }
        active.sort_by(|a, b| a.bottom.total_cmp(&b.bottom).then(a.top.total_cmp(&b.top)));
        memory::reserve(&mut changes, active.len())?;
        for (rank, item) in active.iter_mut().enumerate() {
            let leaves = rank % 2 == 1;
            if item.leaves.replace(leaves) != Some(leaves) {
                changes.push(Change { edge: item.edge, y: low, leaves });
            }
        }
        for last in 1..active.len() {
            uncross(&mut active[..=last], low, high, &mut changes)?;
        }
        if changes.len() > rising.len() + 2 * MAX_CROSSINGS {
            return Err(too_tangled());
        }
    }
    Ok(changes)
}

/// One step of an insertion sort by the slab's top; every swap is a crossing.
fn uncross(active: &mut [Active], low: f64, high: f64, changes: &mut Vec<Change>) -> Result<()> {
    let mut rank = active.len() - 1;
    while rank > 0 && active[rank - 1].top > active[rank].top {
        let below = active[rank].bottom - active[rank - 1].bottom;
        let above = active[rank - 1].top - active[rank].top;
        let y = (low + (high - low) * (below / (below + above))).clamp(low, high);
        active.swap(rank - 1, rank);
        for item in &mut active[rank - 1..=rank] {
            let leaves = item.leaves == Some(false);
            item.leaves = Some(leaves);
            changes.push(Change { edge: item.edge, y, leaves });
        }
        rank -= 1;
    }
    if changes.len() > super::region::MAX_VERTICES + 2 * MAX_CROSSINGS { Err(too_tangled()) } else { Ok(()) }
}

fn too_tangled() -> Error {
    Error::Limit(format!(
        "The rings cross each other more than {MAX_CROSSINGS} times: list each ring's vertices in their \
         order along the boundary"
    ))
}
