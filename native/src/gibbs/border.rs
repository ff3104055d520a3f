//! Which places lie at least some distance from a region's boundary.

use crate::geometry::{Bounds, Region, Segment};
use rayon::prelude::*;

const LEAF_EDGES: usize = 8;

/// Boxes around ever longer stretches of the rings; `levels[0]` has one for each `LEAF_EDGES` edges.
struct EdgeTree {
    edges: Vec<Segment>,
    levels: Vec<Vec<Bounds>>,
}

/// An edge that two rings share cancels, so it is no part of the boundary.
fn unshared(edges: &[Segment]) -> Vec<Segment> {
    let key = |&index: &usize| {
        let [x0, y0, x1, y1] = edges[index].map(|value| (value + 0.0).to_bits());
        ([x0, y0].min([x1, y1]), [x0, y0].max([x1, y1]))
    };
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_unstable_by_key(key);
    let odd_copies = order.chunk_by(|a, b| key(a) == key(b)).filter(|copies| copies.len() % 2 == 1);
    let mut kept: Vec<usize> = odd_copies.map(|copies| copies[0]).collect();
    kept.sort_unstable();
    kept.into_iter().map(|index| edges[index]).filter(|edge| edge[..2] != edge[2..]).collect()
}

fn distance_to(&[x0, y0, x1, y1]: &Segment, x: f64, y: f64) -> f64 {
    let (along_x, along_y, dx, dy) = (x1 - x0, y1 - y0, x - x0, y - y0);
    let share = ((dx * along_x + dy * along_y) / (along_x * along_x + along_y * along_y)).clamp(0.0, 1.0);
    ((dx - share * along_x).powi(2) + (dy - share * along_y).powi(2)).sqrt()
}

impl EdgeTree {
    fn new(edges: Vec<Segment>) -> EdgeTree {
        let around = |leaf: &[Segment]| Bounds::around(leaf.as_flattened().as_chunks().0.iter().copied());
        let mut levels: Vec<Vec<Bounds>> = vec![edges.chunks(LEAF_EDGES).map(around).collect()];
        while let Some(below) = levels.last().filter(|boxes| boxes.len() > 1) {
            levels.push(below.chunks(2).map(|pair| pair[0].union(&pair[pair.len() - 1])).collect());
        }
        EdgeTree { edges, levels }
    }

    fn any_nearer(&self, level: usize, index: usize, [x, y]: [f64; 2], distance: f64) -> bool {
        let Some(bounds) = self.levels[level].get(index) else { return false };
        if bounds.squared_distance(x, y) > distance * distance {
            return false;
        }
        if level == 0 {
            let mut leaf = self.edges[index * LEAF_EDGES..].iter().take(LEAF_EDGES);
            return leaf.any(|edge| distance_to(edge, x, y) < distance);
        }
        (0..2).any(|half| self.any_nearer(level - 1, 2 * index + half, [x, y], distance))
    }
}

/// Sets `kept` to 1 for each place at least `border` from the boundary, and to 0 for the others.
pub fn keep_inner(region: &Region, border: f64, x: &[f64], y: &[f64], kept: &mut [u8]) {
    if region.is_rectangle() {
        let Bounds { x0, x1, y0, y1 } = region.bounds;
        for ((flag, x), y) in kept.iter_mut().zip(x).zip(y) {
            *flag =
                ((x - x0 >= border) & (x1 - x >= border) & (y - y0 >= border) & (y1 - y >= border)).into();
        }
        return;
    }
    let tree = EdgeTree::new(unshared(&region.edges()));
    kept.par_iter_mut().zip(x).zip(y).with_min_len(1024).for_each(|((flag, &x), &y)| {
        *flag = (!tree.any_nearer(tree.levels.len() - 1, 0, [x, y], border)).into();
    });
}
