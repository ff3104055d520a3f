//! Incomplete moments about zero, of any order.

use super::Kernel;
use super::legendre::Rule;
use super::shape::Shape;
use std::f64::consts::TAU;
use std::sync::OnceLock;

/// Beyond the polynomial's degree, these nodes resolve a cosine to the last bit.
const SPARE_NODES: usize = 12;
const GAUSSIAN_NODES: usize = 48;
/// The Gaussian's integrand is dropped where its logarithm has fallen by this much.
const NEGLIGIBLE_FALL: f64 = 45.0;
/// This many standard deviations from zero, the power is constant over the kernel, to the last bit.
const POINT_MASS_DISTANCE: f64 = 1e22;
/// How much the recurrence may magnify rounding errors before quadrature takes over.
const MAX_CANCELLATION: f64 = 1e3;

/// The moment of one order, as a function of the upper limit.
pub struct Moment {
    kernel: Kernel,
    order: i32,
    rule: OnceLock<Rule>,
}

impl Moment {
    pub fn new(kernel: Kernel, order: u16) -> Moment {
        Moment { kernel, order: order.into(), rule: OnceLock::new() }
    }

    pub fn up_to(&self, upper: f64) -> f64 {
        if self.order == 0 || upper.is_nan() {
            return self.kernel.cdf(upper);
        }
        // An odd power cancels exactly between -upper and upper.
        let upper = if self.kernel.mean == 0.0 && self.order % 2 == 1 { -upper.abs() } else { upper };
        match self.kernel.shape {
            _ if upper == f64::NEG_INFINITY => 0.0,
            Shape::Gaussian => self.by_recurrence(upper).unwrap_or_else(|| self.by_quadrature(upper)),
            _ => self.of_compact(upper),
        }
    }

    /// Integrates each half of the support inward from its end.
    fn of_compact(&self, upper: f64) -> f64 {
        let Kernel { shape, mean, scale } = self.kernel;
        let rule = self.rule.get_or_init(|| Rule::new(self.order as usize / 2 + SPARE_NODES));
        let half = |side: f64, shallow: f64, deep: f64| {
            let power = |depth: f64| (mean + side * scale * (1.0 - depth)).powi(self.order);
            rule.integrate(shallow, deep, |depth| power(depth) * shape.pdf_at_depth(depth))
        };
        let u = self.kernel.standardize(upper);
        half(-1.0, 0.0, (1.0 + u).clamp(0.0, 1.0)) + half(1.0, (1.0 - u).clamp(0.0, 1.0), 1.0)
    }

    /// Integration by parts lowers the order. The same steps in absolute values show what was lost.
    fn by_recurrence(&self, upper: f64) -> Option<f64> {
        let Kernel { shape, mean, scale } = self.kernel;
        let (mut boundary, mass) =
            (scale * shape.pdf(self.kernel.standardize(upper)), self.kernel.cdf(upper));
        let (mut moments, mut bounds) = ((0.0, mass), (0.0, mass));
        for lower in 0..self.order {
            let spread = f64::from(lower) * scale * scale;
            moments = (moments.1, mean * moments.1 + spread * moments.0 - boundary);
            bounds = (bounds.1, mean.abs() * bounds.1 + spread * bounds.0 + boundary.abs());
            if boundary != 0.0 {
                boundary *= upper;
            }
        }
        let sound =
            mass.is_normal() && moments.1.is_normal() && bounds.1 / MAX_CANCELLATION <= moments.1.abs();
        sound.then_some(moments.1)
    }

    fn by_quadrature(&self, upper: f64) -> f64 {
        let Kernel { mean, scale, .. } = self.kernel;
        let (centre, end) = (mean / scale, self.kernel.standardize(upper));
        if centre.abs() > POINT_MASS_DISTANCE {
            let mass = self.kernel.cdf(upper);
            return if mass == 0.0 { 0.0 } else { mass * mean.powi(self.order) };
        }
        let sign = if self.order % 2 == 0 { 1.0 } else { -1.0 };
        let negative = self.over_positive(-centre, (-end).max(centre), f64::INFINITY);
        sign * negative + if end > -centre { self.over_positive(centre, -centre, end) } else { 0.0 }
    }

    /// The integral of `(scale (centre + z))^order` under the standard Gaussian, from `low` ≥ `-centre` to `high`.
    /// The integrand is log-concave, so it falls away on both sides of one peak.
    fn over_positive(&self, centre: f64, low: f64, high: f64) -> f64 {
        let order = f64::from(self.order);
        let root = centre.hypot(2.0 * order.sqrt());
        let mode = if centre > 0.0 { 2.0 * order / (root + centre) } else { (root - centre) / 2.0 };
        let peak = mode.clamp(low, high);
        let log_peak = order * (self.kernel.scale.ln() + (centre + peak).ln()) - 0.5 * peak * peak;
        if !log_peak.is_finite() {
            return 0.0;
        }
        let log_ratio = |d: f64| order * (d / (centre + peak)).max(-1.0).ln_1p() - d * (peak + 0.5 * d);
        let rule = self.rule.get_or_init(|| Rule::new(GAUSSIAN_NODES));
        let flank = |mut extent: f64| {
            while extent.is_normal() && log_ratio(0.75 * extent) < -NEGLIGIBLE_FALL {
                extent *= 0.75;
            }
            rule.integrate(0.0, extent, |d| log_ratio(d).exp()).abs()
        };
        // The Gaussian's curvature alone brings that fall within this distance.
        let reach = (2.0 * NEGLIGIBLE_FALL).sqrt();
        let width = flank((low - peak).max(-reach)) + flank((high - peak).min(reach));
        (log_peak + (width / TAU.sqrt()).ln()).exp()
    }
}
