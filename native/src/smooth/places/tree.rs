//! A balanced k-d tree of weighted points, held in blocks of one vector.

use crate::error::Result;
use crate::geometry::Bounds;
use crate::memory;
use crate::simd::LANES;
use crate::smooth::points::{Place, bounds_of, split_places};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Block {
    pub x: [f64; LANES],
    pub y: [f64; LANES],
    pub weight: [f64; LANES],
    /// The points' numbers, as floats so that vectors can compare them.
    pub number: [f64; LANES],
}

/// Where the spare lanes of the last block lie: out of every kernel's reach.
const FAR_AWAY: f64 = 1e100;

#[derive(Clone)]
pub struct Node {
    pub bounds: Bounds,
    pub blocks: Range<usize>,
    pub weight: f64,
    /// The logarithm of the summed magnitudes of the weights.
    pub log_magnitude: f64,
}

/// The children of node i are 2i + 1 and 2i + 2.
pub struct Tree {
    pub nodes: Vec<Node>,
    pub blocks: Vec<Block>,
    pub len: usize,
}

fn middle_block(blocks: &Range<usize>) -> usize {
    blocks.start + blocks.len() / 2
}

/// Halves `places` at a block, `depth` times over.
pub fn sort(places: &mut [Place], depth: u32) {
    if depth > 0 {
        let (is_large, middle) = (places.len() > 2048, middle_block(&(0..places.len().div_ceil(LANES))));
        let (first, second) = split_places(places, &bounds_of(places), middle * LANES);
        match is_large {
            true => drop(rayon::join(|| sort(first, depth - 1), || sort(second, depth - 1))),
            false => [first, second].into_iter().for_each(|half| sort(half, depth - 1)),
        }
    }
}

impl Tree {
    /// Sorts `places`, whose values are weights, no deeper than so many `questions` repay.
    pub fn new(places: &mut [Place], questions: usize) -> Result<Tree> {
        let block_count = places.len().div_ceil(LANES);
        let depth = (block_count / 2).min(questions / 8).max(1).ilog2();
        sort(places, depth);
        let blocks = memory::collect(places.chunks(LANES).map(|places| {
            let lanes =
                |spare: f64, of: fn(&Place) -> f64| std::array::from_fn(|i| places.get(i).map_or(spare, of));
            Block {
                x: lanes(FAR_AWAY, |place| place.at[0]),
                y: lanes(FAR_AWAY, |place| place.at[1]),
                weight: lanes(0.0, |place| place.value),
                number: lanes(-1.0, |place| place.index as f64),
            }
        }))?;
        let blank = Node { bounds: Bounds::EMPTY, blocks: 0..0, weight: 0.0, log_magnitude: 0.0 };
        let nodes = memory::collect(std::iter::repeat_n(blank, (2 << depth) - 1))?;
        let mut tree = Tree { nodes, blocks, len: places.len() };
        tree.describe(0, 0..block_count, places);
        Ok(tree)
    }

    /// Fills in a node and those below it, and gives its summed magnitudes.
    fn describe(&mut self, number: usize, blocks: Range<usize>, places: &[Place]) -> f64 {
        let (bounds, weight, magnitude);
        if let Some([left, right]) = self.children(number) {
            let middle = middle_block(&blocks);
            magnitude = self.describe(left, blocks.start..middle, places)
                + self.describe(right, middle..blocks.end, places);
            let (left, right) = (&self.nodes[left], &self.nodes[right]);
            (bounds, weight) = (left.bounds.union(&right.bounds), left.weight + right.weight);
        } else {
            let own = &places[self.span(&blocks)];
            (bounds, weight) = (bounds_of(own), own.iter().map(|place| place.value).sum());
            magnitude = own.iter().map(|place| place.value.abs()).sum();
        }
        self.nodes[number] = Node { bounds, blocks, weight, log_magnitude: f64::ln(magnitude) };
        magnitude
    }

    #[inline(always)]
    pub fn children(&self, number: usize) -> Option<[usize; 2]> {
        (2 * number + 2 < self.nodes.len()).then_some([2 * number + 1, 2 * number + 2])
    }

    /// Where the points of some blocks lie among the sorted places.
    pub fn span(&self, blocks: &Range<usize>) -> Range<usize> {
        blocks.start * LANES..(blocks.end * LANES).min(self.len)
    }

    /// Visits runs of blocks that hold every point in `window`, and few others.
    pub fn visit_window(&self, window: &Bounds, number: usize, visit: &mut impl FnMut(Range<usize>)) {
        let Node { bounds, blocks, .. } = &self.nodes[number];
        if bounds.x1 < window.x0 || bounds.x0 > window.x1 || bounds.y1 < window.y0 || bounds.y0 > window.y1 {
            return;
        }
        match self.children(number).filter(|_| window.union(bounds) != *window) {
            Some(children) => children.into_iter().for_each(|child| self.visit_window(window, child, visit)),
            None => visit(blocks.clone()),
        }
    }

    /// Walks down, nearer half first. `enter` gets a node's number and squared distance, and says whether
    /// to go on to its children.
    #[inline(always)]
    pub fn walk(&self, [x, y]: [f64; 2], mut enter: impl FnMut(usize, f64) -> bool) {
        let measured = |number: usize| (number, self.nodes[number].bounds.squared_distance(x, y));
        let (mut waiting, mut count) = ([measured(0); 40], 1);
        while count > 0 {
            count -= 1;
            let (number, distance) = waiting[count];
            if enter(number, distance)
                && let Some([left, right]) = self.children(number)
            {
                let (left, right) = (measured(left), measured(right));
                (waiting[count], waiting[count + 1]) =
                    if left.1 <= right.1 { (right, left) } else { (left, right) };
                count += 2;
            }
        }
    }
}
