//! Exact sums of a kernel over a sample, in a time that grows with the logarithm of its size.
//!
//! The sorted sample is halved again and again, and each part keeps the moments of its observations about its
//! centre. Where the kernel's Taylor series holds over a whole part, those moments give the part's sum.

use super::shape::{MAX_TERMS, Shape};
use crate::error::Result;
use crate::memory;

/// Parts this small are not halved.
const LEAF: usize = 64;
/// Below this size, a part is built on one thread.
pub const LEAST_PARALLEL: usize = 1 << 14;
/// A part that can add less than this share of the sum so far changes none of its bits.
const NEGLIGIBLE: f64 = 1e-19;

/// A place and its weight.
pub type Observation = [f64; 2];

/// Of the offsets `(centre - place) / scale`, from order 0; then the sum of the absolute weights.
type Part = [f64; MASS + 1];
const MASS: usize = MAX_TERMS + 1;

/// Over the observations, with `u = (x - place) / scale`.
#[derive(Debug, Default, Clone, Copy)]
pub struct Sums {
    /// Of `weight × K(u)`.
    pub plain: f64,
    /// Of `weight × u × K(u)`.
    pub tilted: f64,
    /// A lower bound on that of `|weight| × K(u)`.
    size: f64,
}

pub struct Tree {
    shape: Shape,
    scale: f64,
    observations: Vec<Observation>,
    /// Each part comes before its lower half, and that before its upper half.
    parts: Vec<Part>,
}

fn parts_needed(count: usize) -> usize {
    2 * count.div_ceil(LEAF).max(1) - 1
}

/// The size of the lower half, which is a whole number of leaves.
fn lower_size(count: usize) -> usize {
    count.div_ceil(LEAF) / 2 * LEAF
}

/// The lowest place, the centre and the highest place of sorted observations.
fn span(observations: &[Observation]) -> [f64; 3] {
    let (low, high) = (observations[0][0], observations[observations.len() - 1][0]);
    [low, low.midpoint(high), high]
}

/// Moves the centre of `moments` by `offset`, with Pascal's triangle.
fn shift(moments: &mut [f64], offset: f64) {
    for done in 1..moments.len() {
        for k in (done..moments.len()).rev() {
            moments[k] += offset * moments[k - 1];
        }
    }
}

fn summarize(shape: Shape, scale: f64, observations: &[Observation], parts: &mut [Part]) {
    let ([low, centre, high], orders) = (span(observations), shape.terms() + 1);
    let narrow = (high - low) / scale <= 2.0 * shape.series_radius(0.0);
    let (part, rest) = parts.split_first_mut().expect("every part has a slot");
    if observations.len() <= LEAF {
        part[MASS] = observations.iter().map(|[_, weight]| weight.abs()).sum();
        if narrow {
            // Order by order, so that the products vectorize.
            let (mut powers, mut offsets) = ([0.0; LEAF], [0.0; LEAF]);
            for (i, &[place, weight]) in observations.iter().enumerate() {
                (powers[i], offsets[i]) = (weight, (centre - place) / scale);
            }
            for moment in &mut part[..orders] {
                let lanes = powers.as_chunks::<8>().0.iter();
                *moment =
                    lanes.fold([0.0; 8], |sum, next| std::array::from_fn(|i| sum[i] + next[i])).iter().sum();
                powers.iter_mut().zip(offsets).for_each(|(power, offset)| *power *= offset);
            }
        }
        return;
    }
    let (lower, upper) = observations.split_at(lower_size(observations.len()));
    let (lower_parts, upper_parts) = rest.split_at_mut(parts_needed(lower.len()));
    if observations.len() < LEAST_PARALLEL {
        summarize(shape, scale, lower, lower_parts);
        summarize(shape, scale, upper, upper_parts);
    } else {
        rayon::join(
            || summarize(shape, scale, lower, lower_parts),
            || summarize(shape, scale, upper, upper_parts),
        );
    }
    for (half, mut moments) in [(lower, lower_parts[0]), (upper, upper_parts[0])] {
        if narrow {
            shift(&mut moments[..orders], (centre - span(half)[1]) / scale);
        }
        part.iter_mut().zip(moments).for_each(|(total, moment)| *total += moment);
    }
}

impl Tree {
    /// `observations` are sorted by place. From `LEAST_PARALLEL` of them on, call it on the thread pool.
    pub fn new(shape: Shape, scale: f64, observations: Vec<Observation>) -> Result<Tree> {
        let mut parts = memory::zeros(parts_needed(observations.len()))?;
        if !observations.is_empty() {
            summarize(shape, scale, &observations, &mut parts);
        }
        Ok(Tree { shape, scale, observations, parts })
    }

    pub fn sums(&self, x: f64) -> Sums {
        let mut sums = Sums::default();
        if !self.observations.is_empty() {
            self.add_part(0, &self.observations, x, &mut sums);
        }
        sums
    }

    fn add_part(&self, index: usize, observations: &[Observation], x: f64, sums: &mut Sums) {
        let (shape, part) = (self.shape, &self.parts[index]);
        let [greatest, u, least] = span(observations).map(|place| (x - place) / self.scale);
        if part[MASS] * shape.pdf(least.max(-greatest).max(0.0)) <= NEGLIGIBLE * sums.size {
            return;
        }
        // Measured as in `summarize`, so that a part that has no moments is never taken whole.
        let width = (span(observations)[2] - observations[0][0]) / self.scale;
        if width <= 2.0 * shape.series_radius(u) && shape.is_smooth_over(least, greatest) {
            let series = &shape.series(u)[..shape.terms()];
            let dot = |moments: &[f64]| series.iter().zip(moments).map(|(a, b)| a * b).sum::<f64>();
            let plain = dot(part);
            sums.plain += plain;
            sums.tilted += u * plain + dot(&part[1..]);
            sums.size += plain.abs();
        } else if observations.len() <= LEAF {
            for &[place, weight] in observations {
                let u = (x - place) / self.scale;
                if u.abs() < shape.reach() {
                    let term = weight * shape.pdf(u);
                    sums.plain += term;
                    sums.tilted += u * term;
                    sums.size += term.abs();
                }
            }
        } else {
            let (lower, upper) = observations.split_at(lower_size(observations.len()));
            let mut halves = [(index + 1, lower), (index + 1 + parts_needed(lower.len()), upper)];
            // The nearer half first, which lets more of the other be skipped.
            if x > upper[0][0] {
                halves.reverse();
            }
            for (index, half) in halves {
                self.add_part(index, half, x, sums);
            }
        }
    }
}
