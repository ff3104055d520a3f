//! The kernel density of a sample, with the corrections for a boundary at zero.

use super::Kernel;
use super::moment::Moment;
use super::shape::Shape;
use super::tree::{LEAST_PARALLEL, Observation, Tree};
use crate::error::Result;
use crate::{memory, threads};
use rayon::prelude::*;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Correction {
    None,
    /// Each observation's kernel is scaled to have unit mass above zero.
    Weighted,
    /// The sum is divided by the mass above zero of a kernel at the argument.
    Convolution,
    /// The mass below zero is folded back.
    Reflection,
    /// The kernel is multiplied by the line that restores its first two moments.
    Linear,
}

impl Correction {
    /// In the order of `CORRECTIONS` in `lib/kernels/names.ts`.
    pub const ALL: [Correction; 5] =
        [Self::None, Self::Weighted, Self::Convolution, Self::Reflection, Self::Linear];
}

pub struct Density {
    kernel: Kernel,
    correction: Correction,
    tree: Tree,
    /// The standard form's incomplete moments of order 0, 1 and 2.
    moments: [Moment; 3],
}

impl Density {
    /// Without `weights`, each of the `places` has an equal share of 1.
    pub fn new(
        shape: Shape,
        scale: f64,
        correction: Correction,
        places: &[f64],
        weights: &[f64],
    ) -> Result<Self> {
        let (kernel, share) = (Kernel { shape, mean: 0.0, scale }, 1.0 / places.len() as f64);
        let observe = |(i, &place): (usize, &f64)| -> Observation {
            let mass = if correction == Correction::Weighted { kernel.cdf(place) } else { 1.0 };
            // A kernel with no mass above zero adds nothing there.
            [place, if mass.is_normal() { weights.get(i).unwrap_or(&share) / mass } else { 0.0 }]
        };
        let mut observations = memory::with_capacity(places.len())?;
        observations.extend(places.iter().enumerate().map(observe).filter(|[_, weight]| *weight != 0.0));
        let by_place = |a: &Observation, b: &Observation| a[0].total_cmp(&b[0]);
        let tree = if observations.len() < LEAST_PARALLEL {
            observations.sort_unstable_by(by_place);
            Tree::new(shape, scale, observations)?
        } else {
            threads::run(|| {
                // The halves depend on the sample alone, so equal places keep one order on any number of threads.
                let middle = observations.len() / 2;
                let (lower, _, upper) = observations.select_nth_unstable_by(middle, by_place);
                [lower, upper].into_par_iter().for_each(|half| half.sort_unstable_by(by_place));
                Tree::new(shape, scale, observations)
            })?
        };
        let moments = [0, 1, 2].map(|order| Moment::new(Kernel { scale: 1.0, ..kernel }, order));
        Ok(Density { kernel, correction, tree, moments })
    }

    pub fn at(&self, x: f64) -> f64 {
        if x.is_nan() {
            return x;
        }
        if x.is_infinite() || (x < 0.0 && self.correction != Correction::None) {
            return 0.0;
        }
        let (sums, u) = (self.tree.sums(x), self.kernel.standardize(x));
        let corrected = match self.correction {
            Correction::Convolution => sums.plain / self.kernel.cdf(x),
            Correction::Reflection => sums.plain + self.tree.sums(-x).plain,
            Correction::Linear if u < self.kernel.shape.reach() => {
                let [a0, a1, a2] = self.moments.each_ref().map(|moment| moment.up_to(u));
                (a2 * sums.plain - a1 * sums.tilted) / (a0 * a2 - a1 * a1)
            }
            Correction::None | Correction::Weighted | Correction::Linear => sums.plain,
        };
        corrected / self.kernel.scale
    }
}
