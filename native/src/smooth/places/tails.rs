//! A sum of Gaussians at one place, point by point and nearest first: right to a share of its own size,
//! however far out in the tails.

use super::Scaled;
use super::tree::{Block, Tree};
use crate::simd::{Select, Simd, SimdBase, exp, f64x8, load, splat};

pub struct Tails<'a> {
    pub tree: &'a Tree,
    /// A branch is passed over if the logarithm of its share of the sum so far is below this.
    pub negligible: f64,
    /// For each point by number, its standard deviation, at most 1. Empty if all are 1.
    pub scales: &'a [f64],
}

/// Within 0.7 below the natural logarithm.
#[inline(always)]
fn rough_log(value: f64) -> f64 {
    f64::from((value.to_bits() >> 52) as i32 - 1023) * std::f64::consts::LN_2
}

impl Tails<'_> {
    /// The logarithms of a block's kernels at a place.
    #[inline(always)]
    fn exponents<S: Simd>(&self, simd: S, block: &Block, [x, y]: [f64; 2], left_out: f64) -> f64x8<S> {
        let (dx, dy) = (load(simd, &block.x) - x, load(simd, &block.y) - y);
        // Rounded as a node's distance is: far out, one bit of difference would overflow the exponential.
        let mut exponents = (dx * dx + dy * dy) * -0.5;
        if !self.scales.is_empty() {
            let scales = load(simd, &block.number.map(|number| self.scales[number as usize]));
            exponents /= scales * scales;
        }
        load(simd, &block.number).simd_eq(left_out).select(splat(simd, f64::MIN), exponents)
    }

    #[inline(always)]
    pub fn sum<S: Simd>(&self, simd: S, place: [f64; 2], left_out: Option<usize>) -> Scaled {
        let left_out_number = left_out.map_or(-2.0, |number| number as f64);
        // Both sums are in units of exp(exponent), which follows the nearest point.
        let (mut sums, mut magnitudes, mut exponent) = (splat(simd, 0.0), splat(simd, 0.0), -1e150);
        let mut least = f64::NEG_INFINITY;
        self.tree.walk(
            place,
            #[inline(always)]
            |number, distance| {
                let node = &self.tree.nodes[number];
                if node.log_magnitude - distance / 2.0 < least {
                    return false;
                }
                let is_one_place = node.bounds.x0 == node.bounds.x1 && node.bounds.y0 == node.bounds.y1;
                let is_lump =
                    is_one_place && self.scales.is_empty() && (distance > 0.0 || left_out.is_none());
                if !is_lump && self.tree.children(number).is_some() {
                    return true;
                }
                let blocks = if is_lump { &[] } else { &self.tree.blocks[node.blocks.clone()] };
                if -distance / 2.0 > exponent {
                    let mut highest = splat(simd, if is_lump { -distance / 2.0 } else { exponent });
                    for block in blocks {
                        highest = highest.max(self.exponents(simd, block, place, left_out_number));
                    }
                    let highest = highest.reduce_max();
                    if highest > exponent {
                        let shrink = exp(splat(simd, exponent - highest));
                        (sums, magnitudes, exponent) = (sums * shrink, magnitudes * shrink, highest);
                    }
                }
                for block in blocks {
                    let terms = exp(self.exponents(simd, block, place, left_out_number) - exponent)
                        * load(simd, &block.weight);
                    (sums, magnitudes) = (sums + terms, magnitudes + terms.abs());
                }
                if is_lump {
                    let term = (-distance / 2.0 - exponent).exp() * node.weight / 8.0;
                    (sums, magnitudes) = (sums + term, magnitudes + term.abs());
                }
                least = rough_log(magnitudes.reduce_sum()) + exponent + self.negligible;
                false
            },
        );
        Scaled { value: sums.reduce_sum(), exponent }
    }
}
