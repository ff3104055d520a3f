//! Kernels on the line: their distributions and moments, and sums of them over a sample.

pub mod density;
mod legendre;
pub mod moment;
pub mod shape;
mod tree;

use crate::random::Generator;
use rand_distr::{Distribution, Open01, StandardNormal};
use shape::Shape;

/// A standard form, stretched by `scale` and moved to `mean`.
#[derive(Debug, Clone, Copy)]
pub struct Kernel {
    pub shape: Shape,
    pub mean: f64,
    pub scale: f64,
}

impl Kernel {
    fn standardize(&self, x: f64) -> f64 {
        (x - self.mean) / self.scale
    }

    pub fn pdf(&self, x: f64) -> f64 {
        self.shape.pdf(self.standardize(x)) / self.scale
    }

    pub fn cdf(&self, x: f64) -> f64 {
        self.shape.cdf(self.standardize(x))
    }

    pub fn quantile(&self, p: f64) -> f64 {
        self.mean + self.scale * self.shape.quantile(p)
    }

    pub fn draw(&self, generator: &mut Generator) -> f64 {
        if self.shape != Shape::Gaussian {
            return self.quantile(Open01.sample(generator));
        }
        let z: f64 = StandardNormal.sample(generator);
        self.mean + self.scale * z
    }
}
