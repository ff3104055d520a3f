//! Newton's method on the log likelihood, which is concave.

use super::likelihood::{Expansion, Likelihood};
use super::linear::invert;
use nalgebra::{DMatrix, DVector};

const MOST_STEPS: usize = 200;
/// The squared length of the last step, in standard errors.
const TOLERANCE: f64 = 1e-14;
/// Near a maximum the steps shrink quadratically. Along a ridge to infinity they shrink by a factor of e.
const QUADRATIC: f64 = 1e-2;

pub struct Maximum {
    pub theta: DVector<f64>,
    pub value: f64,
    /// The inverse of the information.
    pub covariance: DMatrix<f64>,
}

pub enum Failure {
    /// The information is singular at the start, from this column on.
    Singular(usize),
    /// The likelihood still rises in this direction.
    Unbounded(DVector<f64>),
}

/// Moves along `step`, or as large a part of it as does not lower the likelihood.
fn advance(
    likelihood: &Likelihood,
    theta: &mut DVector<f64>,
    step: &DVector<f64>,
    from: f64,
) -> Option<Expansion> {
    let rounding = 1e-12 * (from.abs() + likelihood.design.observed.len() as f64);
    let acceptable = |value: f64| value.is_finite() && value >= from - rounding;
    let whole = likelihood.expand((&*theta + step).as_slice());
    if acceptable(whole.value) {
        *theta += step;
        return Some(whole);
    }
    let mut shorter = (1..100).map(|halvings| &*theta + step * 0.5f64.powi(halvings));
    *theta = shorter.find(|trial| acceptable(likelihood.value(trial.as_slice())))?;
    Some(likelihood.expand(theta.as_slice()))
}

pub fn maximise(likelihood: &Likelihood, mut theta: DVector<f64>) -> Result<Maximum, Failure> {
    let mut here = likelihood.expand(theta.as_slice());
    let mut covariance = invert(&here.information).map_err(Failure::Singular)?;
    let (mut previous, mut step) = (f64::INFINITY, DVector::zeros(theta.len()));
    for _ in 0..MOST_STEPS {
        step = &covariance * &here.gradient;
        let decrement = step.dot(&here.gradient);
        if decrement < TOLERANCE {
            if decrement > QUADRATIC * previous || !here.value.is_finite() {
                break;
            }
            return Ok(Maximum { theta: theta + step, value: here.value, covariance });
        }
        let Some(next) = advance(likelihood, &mut theta, &step, here.value) else { break };
        let Ok(inverse) = invert(&next.information) else { break };
        (here, covariance, previous) = (next, inverse, decrement);
    }
    Err(Failure::Unbounded(step))
}
