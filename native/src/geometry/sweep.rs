//! Bentley and Ottmann's sweep. Going upward it keeps the edges in order from left to right: they
//! alternate between entering and leaving the region, and two that cross swap roles.

use super::{Segment, x_at};
use crate::error::{Error, Result};
use crate::memory;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Rings that cross themselves more often than this are scribbles, such as vertices in no order.
const MAX_CROSSINGS: usize = 2_000_000;

/// From height `y` up, `edge` has the inside on its left if `leaves`, else on its right.
pub struct Change {
    pub edge: u32,
    pub y: f64,
    pub leaves: bool,
}

/// Two neighbours, left and right, that swap places at height `y`. A heap gives the lowest first.
#[derive(PartialEq)]
struct Crossing {
    y: f64,
    pair: [u32; 2],
}

impl Eq for Crossing {}

impl Ord for Crossing {
    fn cmp(&self, other: &Self) -> Ordering {
        other.y.total_cmp(&self.y).then(other.pair.cmp(&self.pair))
    }
}

impl PartialOrd for Crossing {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Absent,
    Enters,
    Leaves,
}

struct Sweep<'a> {
    rising: &'a [Segment],
    /// The edges at the current height, from left to right.
    active: Vec<u32>,
    roles: Vec<Role>,
    /// Where each edge was last seen in `active`.
    ranks: Vec<u32>,
    crossings: BinaryHeap<Crossing>,
    changes: Vec<Change>,
    /// How many more changes there may be.
    allowance: usize,
}

impl Sweep<'_> {
    fn x(&self, edge: u32, y: f64) -> f64 {
        x_at(&self.rising[edge as usize], y)
    }

    /// How far the right one of two edges lies from the left one.
    fn gap(&self, [left, right]: [u32; 2], y: f64) -> f64 {
        self.x(right, y) - self.x(left, y)
    }

    /// The height at which the first of two edges ends.
    fn end(&self, [left, right]: [u32; 2]) -> f64 {
        self.rising[left as usize][3].min(self.rising[right as usize][3])
    }

    /// The place of an active edge. Rounding may blur the order, so bisection only says where to look first.
    fn rank(&self, edge: u32, y: f64) -> usize {
        let is_at = |rank: &usize| self.active.get(*rank) == Some(&edge);
        Some(self.ranks[edge as usize] as usize).filter(is_at).unwrap_or_else(|| {
            let x = self.x(edge, y);
            let guess = self.active.partition_point(|&other| self.x(other, y) < x);
            let mut outward =
                (0..=self.active.len()).flat_map(|far| [guess + far, guess.wrapping_sub(far + 1)]);
            outward.find(is_at).expect("the edge is active")
        })
    }

    /// Plans the crossing of the edge at `rank` with the one on its left. Their order where the first
    /// ends decides, so no pair swaps twice.
    fn watch(&mut self, rank: usize, now: f64) {
        let Some(&[left, right]) = rank.checked_sub(1).and_then(|from| self.active.get(from..=rank)) else {
            return;
        };
        let (pair, end) = ([left, right], self.end([left, right]));
        let above = -self.gap(pair, end);
        if above > 0.0 {
            let below = self.gap(pair, now).max(0.0);
            let y = (now + (end - now) * (below / (below + above))).max(now).min(end);
            self.ranks[left as usize] = rank as u32 - 1;
            self.crossings.push(Crossing { y, pair });
        }
    }

    /// Gives the edge at `rank` the role that goes with it, and tells whether that is a change.
    fn settle(&mut self, rank: usize, y: f64) -> Result<bool> {
        let (edge, leaves) = (self.active[rank], rank % 2 == 1);
        let role = if leaves { Role::Leaves } else { Role::Enters };
        self.ranks[edge as usize] = rank as u32;
        if std::mem::replace(&mut self.roles[edge as usize], role) == role {
            return Ok(false);
        }
        self.allowance = self.allowance.checked_sub(1).ok_or_else(too_tangled)?;
        memory::reserve(&mut self.changes, 1)?;
        self.changes.push(Change { edge, y, leaves });
        Ok(true)
    }

    /// Swaps all neighbours that cross below `height`.
    fn rise_to(&mut self, height: f64) -> Result<()> {
        let mut later = Vec::new();
        while self.crossings.peek().is_some_and(|crossing| crossing.y <= height) {
            let Some(Crossing { y, pair }) = self.crossings.pop() else { break };
            if pair.iter().any(|&edge| self.roles[edge as usize] == Role::Absent) {
                continue;
            }
            let rank = self.rank(pair[0], y);
            if self.active.get(rank + 1) != Some(&pair[1]) {
                continue;
            }
            // Rounding can bring a nearly level edge's crossings down to a height that they lie above.
            if y == height && self.gap(pair, height) > 0.0 {
                later.push(Crossing { y, pair });
                continue;
            }
            self.active.swap(rank, rank + 1);
            self.settle(rank, y)?;
            self.settle(rank + 1, y)?;
            self.watch(rank, y);
            self.watch(rank + 2, y);
        }
        self.crossings.extend(later);
        Ok(())
    }

    /// Takes out the edges that end at `y`, and puts in those that begin there.
    fn exchange(&mut self, y: f64, ending: &[u32], starting: &[u32], touched: &mut Vec<u32>) -> Result<()> {
        touched.clear();
        for &edge in ending {
            let rank = self.rank(edge, y);
            self.active.remove(rank);
            self.roles[edge as usize] = Role::Absent;
            touched.extend(self.active.get(rank).filter(|&&next| self.rising[next as usize][3] > y));
        }
        for &edge in starting {
            let rank = self.active.partition_point(|&other| {
                let (pair, gap) = ([other, edge], self.gap([other, edge], y));
                gap > 0.0 || (gap == 0.0 && self.gap(pair, self.end(pair)) >= 0.0)
            });
            self.active.insert(rank, edge);
            self.ranks[edge as usize] = rank as u32;
            touched.push(edge);
            touched.extend(self.active.get(rank + 1));
        }
        for &edge in touched.iter() {
            let mut rank = self.rank(edge, y);
            self.watch(rank, y);
            // A level edge reverses all that it crosses.
            while rank < self.active.len() && self.settle(rank, y)? {
                rank += 1;
            }
        }
        Ok(())
    }
}

fn too_tangled() -> Error {
    Error::Limit(format!(
        "The rings cross each other more than {MAX_CROSSINGS} times: list each ring's vertices in their \
         order along the boundary"
    ))
}

/// Each edge's first role and each reversal of it, from the bottom up. The edges must all rise.
pub fn changes(rising: &[Segment]) -> Result<Vec<Change>> {
    let ordered_by = |end: usize| -> Result<Vec<u32>> {
        let mut edges = memory::collect(0..rising.len() as u32)?;
        let place = |edge: u32| (rising[edge as usize][end + 1] + 0.0, rising[edge as usize][end]);
        edges.sort_unstable_by(|&a, &b| {
            place(a).0.total_cmp(&place(b).0).then(place(a).1.total_cmp(&place(b).1)).then(a.cmp(&b))
        });
        Ok(edges)
    };
    let (by_start, by_end) = (ordered_by(0)?, ordered_by(2)?);
    let mut sweep = Sweep {
        rising,
        active: Vec::new(),
        roles: memory::collect(rising.iter().map(|_| Role::Absent))?,
        ranks: memory::zeros(rising.len())?,
        crossings: BinaryHeap::new(),
        changes: memory::with_capacity(rising.len())?,
        allowance: rising.len() + 2 * MAX_CROSSINGS,
    };
    let (mut starts, mut ends, mut touched) = (&by_start[..], &by_end[..], Vec::new());
    while let Some(&first) = ends.first() {
        let start = starts.first().map_or(f64::INFINITY, |&edge| rising[edge as usize][1]);
        let y = start.min(rising[first as usize][3]);
        let count =
            |edges: &[u32], at: usize| edges.iter().take_while(|&&e| rising[e as usize][at] == y).count();
        let (starting, ending);
        (starting, starts) = starts.split_at(count(starts, 1));
        (ending, ends) = ends.split_at(count(ends, 3));
        sweep.rise_to(y)?;
        sweep.exchange(y, ending, starting, &mut touched)?;
    }
    Ok(sweep.changes)
}
