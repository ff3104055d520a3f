//! Diggle's mean-square-error criterion, from a histogram of the distances between close pairs.

use super::mass::{green::circle_share, outline::Outline};
use super::places::tree::Tree;
use super::points::{Place, Points};
use super::shape::{Frame, Shape};
use crate::error::Result;
use crate::geometry::Region;
use rayon::prelude::*;
use std::f64::consts::PI;

/// Bins are the leading bits of a squared distance: 512 to each doubling, so 0.07% apart in distance.
const DROPPED_BITS: u32 = 52 - 9;
/// Ripley's weight is interpolated between this many radii for each point near the boundary.
const RADII: usize = 48;
/// A circle that barely meets the region would let one pair decide everything.
const LARGEST_WEIGHT: f64 = 100.0;

/// Distances are in units of the largest that counts.
struct Counter<'a> {
    tree: Tree,
    places: &'a [Place],
    /// Closer pairs all fall in the first bin.
    least_square: f64,
}

impl Counter<'_> {
    #[inline(always)]
    fn bin(&self, square: f64) -> usize {
        ((square.clamp(self.least_square, 1.0).to_bits() >> DROPPED_BITS)
            - (self.least_square.to_bits() >> DROPPED_BITS)) as usize
    }

    /// The distance in the middle of a bin.
    fn distance(&self, bin: usize) -> f64 {
        let bits = ((self.least_square.to_bits() >> DROPPED_BITS) + bin as u64) << DROPPED_BITS;
        if bin == 0 { 0.0 } else { f64::from_bits(bits + (1 << (DROPPED_BITS - 1))).sqrt() }
    }

    /// The weights of the ordered pairs that start in a branch. The last bin holds those too far apart.
    fn count(&self, number: usize, outline: &Outline) -> Vec<f64> {
        let node = &self.tree.nodes[number];
        let outline = outline.within(&node.bounds.grown(1.0, 1.0));
        if let Some([left, right]) = self.tree.children(number).filter(|_| node.blocks.len() > 64) {
            let (mut bins, more) = rayon::join(|| self.count(left, &outline), || self.count(right, &outline));
            bins.iter_mut().zip(more).for_each(|(bin, more)| *bin += more);
            return bins;
        }
        let mut bins = vec![0.0; self.bin(1.0) + 1];
        for same in self.places[self.tree.span(&node.blocks)].chunk_by(|a, b| a.at == b.at) {
            self.count_from(same[0].at, same.len() as f64, &outline, &mut bins);
        }
        bins
    }

    fn count_from(&self, [x, y]: [f64; 2], copies: f64, outline: &Outline, bins: &mut [f64]) {
        let near =
            outline.within(&crate::geometry::Bounds { x0: x - 1.0, x1: x + 1.0, y0: y - 1.0, y1: y + 1.0 });
        let weight_at = |step: usize| {
            let share = circle_share(&near, [x, y], (step as f64 / RADII as f64).max(1e-6));
            copies / share.clamp(LARGEST_WEIGHT.recip(), 1.0)
        };
        let weights: Option<[f64; RADII + 2]> = (!near.is_full).then(|| std::array::from_fn(weight_at));
        let weight = |square: f64| {
            weights.as_ref().map_or(copies, |weights| {
                let position = square.min(1.0).sqrt() * RADII as f64;
                let step = position as i32;
                weights[step as usize]
                    + (weights[step as usize + 1] - weights[step as usize]) * (position - f64::from(step))
            })
        };
        bins[0] -= weight(0.0);
        self.tree.walk([x, y], |number, distance| {
            let node = &self.tree.nodes[number];
            if distance > 1.0 {
                return false;
            }
            if node.bounds.width() == 0.0 && node.bounds.height() == 0.0 {
                bins[self.bin(distance)] += node.weight * weight(distance);
                return false;
            }
            if node.blocks.len() > 8 && self.tree.children(number).is_some() {
                return true;
            }
            for other in &self.places[self.tree.span(&node.blocks)] {
                let square = (other.at[0] - x).powi(2) + (other.at[1] - y).powi(2);
                bins[self.bin(square)] += weight(square);
            }
            false
        });
    }
}

/// The area that two discs of radius 1 share when `apart`.
fn overlap(apart: f64) -> f64 {
    let half = apart / 2.0;
    2.0 * (half.acos() - half * (1.0 - half * half).sqrt())
}

/// Writes the criterion at each of the rising `sigmas`, for two or more unweighted points.
pub fn diggle_criterion(region: &Region, points: &Points, sigmas: &[f64], out: &mut [f64]) -> Result<()> {
    let reach = 4.0 * sigmas[sigmas.len() - 1];
    let frame: Frame = Shape::gaussian(reach).frame(region.bounds.centre());
    let mut places = frame.places(points)?;
    let tree = Tree::new(&mut places, points.len())?;
    let counter = Counter { tree, places: &places, least_square: (sigmas[0] / reach / 256.0).powi(2) };
    let bins = counter.count(0, &Outline::new(region, &frame));
    let n = points.len() as f64;
    let filled = bins[..bins.len() - 1].iter().enumerate().filter(|(_, weight)| **weight > 1e-6);
    let steps: Vec<_> = filled
        .map(|(bin, weight)| (counter.distance(bin) * reach, weight * region.area / (n * (n - 1.0))))
        .collect();
    out.par_iter_mut().zip(sigmas).for_each(|(criterion, sigma)| {
        let radius = 2.0 * sigma;
        let close = steps.iter().take_while(|(distance, _)| *distance < 2.0 * radius);
        let pairs = close.map(|&(distance, step)| {
            step * (overlap(distance / radius) / PI - 2.0 * f64::from(distance <= radius))
        });
        *criterion = (region.area / n + pairs.sum::<f64>()) / (PI * radius * radius);
    });
    Ok(())
}
