//! The seven kernels in standard form: support [-1, 1], or standard deviation 1 for the Gaussian.
//!
//! The compact ones are written in the depth `1 - |u|`, which keeps their relative accuracy at the ends.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, PI, TAU};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Gaussian,
    Rectangular,
    Triangular,
    Epanechnikov,
    Biweight,
    Cosine,
    Optcosine,
}

use Shape::*;

/// Enough Taylor terms for the last bit, within `Shape::series_radius`.
pub const MAX_TERMS: usize = 24;
const MAX_NEWTON_STEPS: usize = 50;

/// `x - sin x`, without the cancellation near zero.
fn sine_deficit(x: f64) -> f64 {
    if x > 0.5 {
        return x - x.sin();
    }
    let series = (2..9).rev().fold(1.0, |rest, k| 1.0 - rest * x * x / f64::from(2 * k * (2 * k + 1)));
    series * x.powi(3) / 6.0
}

/// Follows Newton's `step` from `start` until it no longer matters.
fn newton(start: f64, step: impl Fn(f64) -> f64) -> f64 {
    let mut x = start;
    for _ in 0..MAX_NEWTON_STEPS {
        let change = step(x);
        if !change.is_finite() {
            break;
        }
        x += change;
        // The error left is about the square of the last change.
        if change.abs() < 1e-9 {
            break;
        }
    }
    x
}

impl Shape {
    /// In the order of `KERNELS` in `lib/kernels/names.ts`.
    pub const ALL: [Shape; 7] =
        [Gaussian, Rectangular, Triangular, Epanechnikov, Biweight, Cosine, Optcosine];

    pub fn variance(self) -> f64 {
        match self {
            Gaussian => 1.0,
            Rectangular => 1.0 / 3.0,
            Triangular => 1.0 / 6.0,
            Epanechnikov => 1.0 / 5.0,
            Biweight => 1.0 / 7.0,
            Cosine => 1.0 / 3.0 - 2.0 / (PI * PI),
            Optcosine => 1.0 - 8.0 / (PI * PI),
        }
    }

    /// The integral of the squared density.
    pub fn roughness(self) -> f64 {
        match self {
            Gaussian => 0.5 / PI.sqrt(),
            Rectangular => 1.0 / 2.0,
            Triangular => 2.0 / 3.0,
            Epanechnikov => 3.0 / 5.0,
            Biweight => 5.0 / 7.0,
            Cosine => 3.0 / 4.0,
            Optcosine => PI * PI / 16.0,
        }
    }

    /// From this distance on, the density is zero; the Gaussian's by underflow.
    pub fn reach(self) -> f64 {
        if self == Gaussian { 39.0 } else { 1.0 }
    }

    /// The density of a compact kernel at `depth` inside its support.
    pub fn pdf_at_depth(self, depth: f64) -> f64 {
        match self {
            Gaussian => unreachable!("the Gaussian has no end to measure from"),
            Rectangular => 0.5,
            Triangular => depth,
            Epanechnikov => 0.75 * depth * (2.0 - depth),
            Biweight => 15.0 / 16.0 * (depth * (2.0 - depth)).powi(2),
            Cosine => (FRAC_PI_2 * depth).sin().powi(2),
            Optcosine => FRAC_PI_4 * (FRAC_PI_2 * depth).sin(),
        }
    }

    /// The mass of a compact kernel within `depth` of one end, up to its centre.
    fn mass_to_depth(self, depth: f64) -> f64 {
        match self {
            Gaussian => unreachable!("the Gaussian has no end to measure from"),
            Rectangular => depth / 2.0,
            Triangular => depth * depth / 2.0,
            Epanechnikov => depth * depth * (3.0 - depth) / 4.0,
            Biweight => depth.powi(3) * (20.0 - depth * (15.0 - 3.0 * depth)) / 16.0,
            Cosine => sine_deficit(PI * depth) / TAU,
            Optcosine => (FRAC_PI_4 * depth).sin().powi(2),
        }
    }

    pub fn pdf(self, u: f64) -> f64 {
        match self {
            _ if u.is_nan() => u,
            _ if u.abs() >= self.reach() => 0.0,
            Gaussian => (-0.5 * u * u).exp() / TAU.sqrt(),
            _ => self.pdf_at_depth(1.0 - u.abs()),
        }
    }

    pub fn cdf(self, u: f64) -> f64 {
        match self {
            _ if u.is_nan() => u,
            _ if u == 0.0 => 0.5,
            Gaussian => 0.5 * libm::erfc(-u * FRAC_1_SQRT_2),
            _ if u > 0.0 => 1.0 - self.cdf(-u),
            _ => self.mass_to_depth((1.0 + u).max(0.0)),
        }
    }

    /// Solves for the logarithm of the tail, which is concave, so that Newton's method cannot stray.
    pub fn quantile(self, p: f64) -> f64 {
        match self {
            _ if p.is_nan() => p,
            _ if p == 0.5 => 0.0,
            _ if p > 0.5 => -self.quantile(1.0 - p),
            Gaussian if p <= 0.0 => f64::NEG_INFINITY,
            Gaussian => {
                let squared = -2.0 * (2.0 * p).ln();
                let start = -(squared - (1.0 + FRAC_PI_2 * squared).ln().min(0.9 * squared)).sqrt();
                newton(start, |u| {
                    let tail = self.cdf(u);
                    (p / tail).ln() * tail / self.pdf(u)
                })
            }
            // No tail is thinner than a cube, so this lies within rounding of the end.
            _ if p < 1e-60 => -1.0,
            _ => {
                let log_depth = newton(0.0, |log_depth| {
                    let depth = log_depth.exp();
                    let tail = self.mass_to_depth(depth);
                    (p / tail).ln() * tail / (depth * self.pdf_at_depth(depth))
                });
                log_depth.exp_m1()
            }
        }
    }

    /// How many terms `series` has.
    pub fn terms(self) -> usize {
        match self {
            Rectangular => 1,
            Triangular => 2,
            Epanechnikov => 3,
            Biweight => 5,
            Gaussian | Cosine | Optcosine => MAX_TERMS,
        }
    }

    /// How far from `u` the series is exact, if the density has no break on the way. It is widest at zero.
    pub fn series_radius(self, u: f64) -> f64 {
        2.0 / (3.0 + if self == Gaussian { u.abs() } else { 0.0 })
    }

    /// Whether one formula gives the density all the way from `low` to `high`.
    pub fn is_smooth_over(self, low: f64, high: f64) -> bool {
        let within = -self.reach() < low && high < self.reach();
        within && !(self == Triangular && low < 0.0 && high > 0.0)
    }

    /// The Taylor coefficients of the density about `u`, which lies within its reach.
    pub fn series(self, u: f64) -> [f64; MAX_TERMS] {
        let mut terms = [0.0; MAX_TERMS];
        terms[0] = self.pdf(u);
        let mut add_cosine = |amplitude: f64, frequency: f64| {
            let ((sin, cos), mut size) = ((frequency * u).sin_cos(), amplitude);
            for (k, term) in terms.iter_mut().enumerate().skip(1) {
                size *= frequency / k as f64;
                *term = size * [cos, -sin, -cos, sin][k % 4];
            }
        };
        match self {
            Rectangular => {}
            Cosine => add_cosine(0.5, PI),
            Optcosine => add_cosine(FRAC_PI_4, FRAC_PI_2),
            Triangular => terms[1] = -u.signum(),
            Epanechnikov => terms[1..3].copy_from_slice(&[-1.5 * u, -0.75]),
            Biweight => {
                let quartic = [-4.0 * u * (1.0 - u) * (1.0 + u), 6.0 * u * u - 2.0, 4.0 * u, 1.0];
                terms[1..5].copy_from_slice(&quartic.map(|term| 15.0 / 16.0 * term));
            }
            Gaussian => {
                terms[1] = -u * terms[0];
                for k in 2..MAX_TERMS {
                    terms[k] = (u * terms[k - 1] + terms[k - 2]) * (-1.0 / k as f64);
                }
            }
        }
        terms
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_gives_the_density_across_its_radius() {
        for shape in Shape::ALL {
            for u in [-0.7, 0.1, 0.33, 3.0, -12.0, 30.0] {
                for v in [-1.0, -0.1, 0.3, 1.0].map(|share| share * shape.series_radius(u)) {
                    if shape.is_smooth_over(u.min(u + v), u.max(u + v)) {
                        let sum =
                            shape.series(u)[..shape.terms()].iter().rfold(0.0, |rest, term| term + v * rest);
                        // Beside a zero of the density, the first term's rounding is all that is left.
                        let allowed = 1e-12 * shape.pdf(u + v) + 1e-15 * shape.pdf(u);
                        assert!((sum - shape.pdf(u + v)).abs() <= allowed, "{shape:?} at {u} + {v}");
                    }
                }
            }
        }
    }
}
