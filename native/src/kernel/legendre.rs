//! Gauss-Legendre quadrature.

use std::f64::consts::PI;

/// Nodes in (0, 1) and their weights. With `n` of them it is exact for polynomials below degree `2n`.
pub struct Rule(Vec<(f64, f64)>);

/// The Legendre polynomial of degree `n` and its slope.
fn legendre(n: usize, x: f64) -> (f64, f64) {
    let (mut before, mut value) = (1.0, x);
    for k in (2..=n).map(|k| k as f64) {
        (before, value) = (value, ((2.0 * k - 1.0) * x * value - (k - 1.0) * before) / k);
    }
    (value, n as f64 * (before - x * value) / ((1.0 - x) * (1.0 + x)))
}

impl Rule {
    /// A rule of at least `n` nodes.
    pub fn new(n: usize) -> Rule {
        let n = n.next_multiple_of(2);
        let mirrored_nodes = |i: usize| {
            let mut x = (PI * (i as f64 + 0.75) / (n as f64 + 0.5)).cos();
            for _ in 0..4 {
                let (value, slope) = legendre(n, x);
                x -= value / slope;
            }
            let weight = 1.0 / ((1.0 - x) * (1.0 + x) * legendre(n, x).1.powi(2));
            [((1.0 - x) / 2.0, weight), ((1.0 + x) / 2.0, weight)]
        };
        Rule((0..n / 2).flat_map(mirrored_nodes).collect())
    }

    pub fn integrate(&self, from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
        if from == to {
            return 0.0;
        }
        (to - from) * self.0.iter().map(|&(node, weight)| weight * f(from + node * (to - from))).sum::<f64>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_highest_power_is_exact() {
        for n in [2, 10, 64, 500] {
            let integral = Rule::new(n).integrate(0.0, 1.0, |x| x.powi(2 * n as i32 - 1));
            assert!((integral * 2.0 * n as f64 - 1.0).abs() < 1e-11, "{n} nodes");
        }
    }
}
