//! Exact sums of a compact kernel at places. A branch of the tree that lies wholly under the kernel is
//! summed from its moments, so only the points near the rim are visited.

use super::tree::{Node, Tree};
use crate::error::Result;
use crate::memory;
use crate::simd::{Select, Simd, SimdBase, SimdFloat, load, splat};
use crate::smooth::points::Place;
use crate::smooth::shape::Compact;
use rayon::prelude::*;

/// About a branch's centre, with u the place and p a point, the kernel is a power of the dot product
/// (1 − |u|², 2u, −1) · (1, p, |p|²). This is one term of that power: its exponents and its factor.
type Term = ([usize; 4], f64);

pub struct CompactSums<'a> {
    tree: &'a Tree,
    kernel: Compact,
    terms: Vec<Term>,
    /// For each node, the weighted sum of each term's product over its points; none if it never fits.
    moments: Vec<f64>,
}

fn terms_of(power: usize) -> Vec<Term> {
    let factorial = |n: usize| (1..=n).product::<usize>() as f64;
    let all = (0..625).map(|code| [code % 5, code / 5 % 5, code / 25 % 5, code / 125]);
    let terms = all.filter(|exponents| exponents.iter().sum::<usize>() == power);
    terms
        .map(|exponents| (exponents, factorial(power) / exponents.map(factorial).iter().product::<f64>()))
        .collect()
}

#[inline(always)]
fn products(terms: &[Term], factors: [f64; 4]) -> impl Iterator<Item = f64> {
    let powers = factors.map(|f| [1.0, f, f * f, f * f * f, f * f * f * f]);
    terms.iter().map(move |&([a, b, c, d], _)| powers[0][a] * powers[1][b] * powers[2][c] * powers[3][d])
}

/// A place's offset from a node's centre, in radii.
#[inline(always)]
fn offset(kernel: Compact, node: &Node, [x, y]: [f64; 2]) -> [f64; 2] {
    let ([cx, cy], per_radius) = (node.bounds.centre(), kernel.support.sqrt().recip());
    [(x - cx) * per_radius, (y - cy) * per_radius]
}

impl<'a> CompactSums<'a> {
    /// `sorted` is what `tree` was made from.
    pub fn new(tree: &'a Tree, sorted: &[Place], kernel: Compact) -> Result<Self> {
        let terms = terms_of(kernel.power);
        let inner = &tree.nodes[..tree.nodes.len() / 2];
        let mut moments = memory::zeros(inner.len() * terms.len())?;
        moments.par_chunks_mut(terms.len()).zip(inner).for_each(|(moments, node)| {
            if node.bounds.width().max(node.bounds.height()) > 2.0 * kernel.rim().sqrt() {
                return;
            }
            for place in &sorted[tree.span(&node.blocks)] {
                let [x, y] = offset(kernel, node, place.at);
                let products = products(&terms, [1.0, x, y, x * x + y * y]);
                moments
                    .iter_mut()
                    .zip(products)
                    .for_each(|(moment, product)| *moment += place.value * product);
            }
            moments.iter_mut().zip(&terms).for_each(|(moment, term)| *moment *= term.1);
        });
        Ok(CompactSums { tree, kernel, terms, moments })
    }

    #[inline(always)]
    pub fn sum<S: Simd>(&self, simd: S, [x, y]: [f64; 2]) -> f64 {
        let (mut sums, mut from_moments, rim) = (splat(simd, 0.0), 0.0, self.kernel.rim());
        self.tree.walk(
            [x, y],
            #[inline(always)]
            |number, distance| {
                let node = &self.tree.nodes[number];
                if distance > rim {
                    return false;
                }
                if self.tree.children(number).is_some() {
                    let bounds = &node.bounds;
                    let (dx, dy) = ((x - bounds.x0).max(bounds.x1 - x), (y - bounds.y0).max(bounds.y1 - y));
                    if dx * dx + dy * dy > rim {
                        return true;
                    }
                    let [x, y] = offset(self.kernel, node, [x, y]);
                    let products = products(&self.terms, [1.0 - x * x - y * y, 2.0 * x, 2.0 * y, -1.0]);
                    from_moments += products
                        .zip(&self.moments[number * self.terms.len()..])
                        .map(|(a, b)| a * b)
                        .sum::<f64>();
                    return false;
                }
                for block in &self.tree.blocks[node.blocks.clone()] {
                    let (dx, dy) = (load(simd, &block.x) - x, load(simd, &block.y) - y);
                    let q = dx.mul_add(dx, dy * dy);
                    let base = q.mul_add(-self.kernel.support.recip(), 1.0).max(0.0);
                    let mut terms = q.simd_le(rim).select(load(simd, &block.weight), splat(simd, 0.0));
                    for _ in 0..self.kernel.power {
                        terms *= base;
                    }
                    sums += terms;
                }
                false
            },
        );
        sums.reduce_sum() + from_moments
    }
}
