//! Fitting a design: orthogonal columns, a start, the maximum, and what its variances are made from.

use super::likelihood::{Design, Likelihood};
use super::linear::{invert, orthonormalise};
use super::newton::{Failure, Maximum, maximise};
use super::{require, variance};
use crate::error::Result;
use crate::memory;
use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

/// A potential this many times the data's largest is extreme, as a soft core's is next to a data point.
const EXTREME: f64 = 1e3;

/// Why there is no fit, and the column to blame.
pub enum Refusal {
    Collinear(usize),
    NoMaximum(usize),
}

/// Everything but `basis` refers to the orthogonalised columns.
pub struct Fit {
    pub maximum: Maximum,
    /// Takes coefficients of the orthogonalised columns to those of the given ones.
    pub basis: DMatrix<f64>,
    /// The inverse of Σ v vᵀ over the data, or NaN if there is none.
    pub data_covariance: DMatrix<f64>,
    /// The variance that the choice of dummy points gives the coefficients.
    pub quadrature_covariance: DMatrix<f64>,
}

/// The coefficients nearest to a flat trend that expects as many points as there are.
fn flat_start(design: &Design, trend_width: usize) -> DVector<f64> {
    let live = |row: &usize| design.weights[*row] > 0.0;
    let offsets =
        || (0..design.offset.len()).filter(live).map(|row| (design.offset[row], design.weights[row]));
    let log_exposure = match offsets().map(|(offset, _)| offset).reduce(f64::max) {
        Some(top) => top + offsets().map(|(offset, weight)| weight * (offset - top).exp()).sum::<f64>().ln(),
        None => design.weights.iter().sum::<f64>().ln(),
    };
    let level = (design.data_rows().count() as f64).ln() - log_exposure;
    let projection = |index| if index < trend_width { design.column(index).iter().sum() } else { 0.0 };
    DVector::from_fn(design.width(), |index, _| level * projection(index))
}

/// The weights without the rows where a potential is extreme, if there are any.
fn tame_weights(design: &Design, trend_width: usize) -> Result<Option<Vec<f64>>> {
    let mut tame: Vec<f64> = Vec::new();
    for column in (trend_width..design.width()).map(|index| design.column(index)) {
        let limit = EXTREME * design.data_rows().map(|row| column[row].abs()).fold(0.0, f64::max);
        for row in (0..design.rows()).filter(|&row| limit > 0.0 && column[row].abs() > limit) {
            if tame.is_empty() {
                memory::reserve(&mut tame, design.rows())?;
                tame.extend(design.weights);
            }
            tame[row] = 0.0;
        }
    }
    Ok(Some(tame).filter(|weights| !weights.is_empty()))
}

/// From a flat start, Newton's method would spend many steps on each extreme row. So it first does without them.
fn search(
    design: Design,
    trend_width: usize,
    tame: Option<Vec<f64>>,
) -> std::result::Result<Maximum, Failure> {
    let (likelihood, mut start) = (Likelihood::new(design), flat_start(&design, trend_width));
    if let Some(weights) = &tame {
        let rough = maximise(&Likelihood::new(Design { weights, ..design }), start.clone())?;
        if likelihood.value(rough.theta.as_slice()) > likelihood.value(start.as_slice()) {
            start = rough.theta;
        }
    }
    maximise(&likelihood, start)
}

fn blame(
    failure: Failure,
    design: &Design,
    trend_width: usize,
    factor: &DMatrix<f64>,
    basis: &DMatrix<f64>,
) -> Refusal {
    match failure {
        // The trend's columns are known to be independent, so the dummy points are too few to show it.
        Failure::Singular(column) if column < trend_width => Refusal::NoMaximum(column),
        // Where the data alone tell a column from the others, its coefficient can grow without cost.
        Failure::Singular(column) if invert(&variance::data_products(design)).is_ok() => {
            Refusal::NoMaximum(column)
        }
        Failure::Singular(column) => Refusal::Collinear(column),
        Failure::Unbounded(step) => {
            let mut effects = (basis * step).abs();
            for (index, effect) in effects.iter_mut().enumerate() {
                let length = design.column(index).iter().map(|value| value * value).sum::<f64>().sqrt();
                // The first column is usually the intercept, which only makes up for the one at fault.
                *effect *= length * factor.column(index).norm() * if index == 0 { 1e-3 } else { 1.0 };
            }
            Refusal::NoMaximum(if effects.is_empty() { 0 } else { effects.imax() })
        }
    }
}

/// Fits the design that `columns` complete, orthogonalising the first `trend_width` in place. The potentials
/// stay as they are, since their extreme rows would swamp the others' digits. `strata` numbers the last rows'
/// strata, if they have any, and `masses` receives the number of points that each row stands for. Without
/// strata it may be empty.
pub fn fit(
    columns: &mut [f64],
    rest: Design,
    trend_width: usize,
    strata: &[u32],
    masses: &mut [f64],
) -> Result<std::result::Result<Fit, Refusal>> {
    let (rows, width) = (rest.rows(), Design { columns, ..rest }.checked()?.width());
    require(trend_width <= width && strata.len() <= rows && [0, rows].contains(&masses.len()), "a fit")?;
    let mut factor = DMatrix::identity(width, width);
    match orthonormalise(&mut columns[..trend_width * rows], rows) {
        Ok(trend) => factor.view_mut((0, 0), trend.shape()).copy_from(&trend),
        Err(column) => return Ok(Err(Refusal::Collinear(column))),
    }
    let mut basis = DMatrix::identity(width, width);
    factor.solve_upper_triangular_mut(&mut basis);

    let design = Design { columns, ..rest };
    let maximum = match search(design, trend_width, tame_weights(&design, trend_width)?) {
        Ok(maximum) => maximum,
        Err(failure) => return Ok(Err(blame(failure, &design, trend_width, &factor, &basis))),
    };
    const CHUNK: usize = 4096;
    let fill = |(chunk, masses)| design.masses(maximum.theta.as_slice(), chunk * CHUNK, masses);
    masses.par_chunks_mut(CHUNK).enumerate().for_each(fill);
    let unknown = |_| DMatrix::from_element(width, width, f64::NAN);
    let data_covariance = invert(&variance::data_products(&design)).unwrap_or_else(unknown);
    let noise = variance::quadrature_noise(&design, masses, strata);
    let quadrature_covariance = &maximum.covariance * noise * &maximum.covariance;
    Ok(Ok(Fit { maximum, basis, data_covariance, quadrature_covariance }))
}
