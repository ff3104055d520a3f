//! The sums that variances are made from. A and B are those of Coeurjolly and Rubak (2013).

use super::likelihood::Design;
use nalgebra::DMatrix;

/// Adds `factor` × a bᵀ to a square matrix.
#[inline(always)]
fn add_product(sum: &mut [f64], factor: f64, a: &[f64], b: &[f64]) {
    for (line, b) in sum.chunks_exact_mut(a.len().max(1)).zip(b) {
        line.iter_mut().zip(a).for_each(|(entry, a)| *entry += factor * a * b);
    }
}

/// A: the sum of v vᵀ over the kept data points.
pub fn data_products(design: &Design) -> DMatrix<f64> {
    let (mut sum, mut v) = (DMatrix::zeros(design.width(), design.width()), vec![0.0; design.width()]);
    for row in design.data_rows() {
        v.iter_mut().enumerate().for_each(|(column, value)| *value = design.at(row, column));
        add_product(sum.as_mut_slice(), 1.0, &v, &v);
    }
    sum
}

/// Adds half of B's terms for some pairs to `sum`: those with the lower index first, whose transpose is the rest.
/// `potentials` has, for each pair, the entries that go with `theta` and with the design's last columns.
pub fn add_pair_products(
    design: &Design,
    theta: &[f64],
    ends: &[[u32; 2]],
    potentials: &[f64],
    sum: &mut [f64],
) {
    let width = design.width();
    let (mut t, mut first, mut second) = (vec![0.0; width], vec![0.0; width], vec![0.0; width]);
    for (&[i, j], potential) in ends.iter().zip(potentials.chunks_exact(theta.len())) {
        let (i, j) = (i as usize, j as usize);
        if i >= j || design.observed[i] == 0 || design.observed[j] == 0 {
            continue;
        }
        t[width - theta.len()..].copy_from_slice(potential);
        for column in 0..width {
            first[column] = design.at(i, column) - t[column];
            second[column] = design.at(j, column) - t[column];
        }
        let log_factor: f64 = theta.iter().zip(potential).map(|(theta, t)| theta * t).sum();
        add_product(sum, (-log_factor).exp_m1(), &first, &second);
        add_product(sum, 1.0, &t, &t);
    }
}

/// The variance of the likelihood's gradient over choices of dummy points, from the differences between the
/// two in each stratum. One that was dropped counts as 0. `strata` goes with the last rows.
pub fn quadrature_noise(design: &Design, masses: &[f64], strata: &[u32]) -> DMatrix<f64> {
    let mut sum = DMatrix::zeros(design.width(), design.width());
    let (mut row, mut difference) = (design.rows() - strata.len(), vec![0.0; design.width()]);
    for stratum in strata.chunk_by(|a, b| a == b) {
        for (column, value) in difference.iter_mut().enumerate() {
            let term = |row: usize| masses[row] * design.at(row, column);
            *value = term(row) - if stratum.len() > 1 { term(row + 1) } else { 0.0 };
        }
        add_product(sum.as_mut_slice(), 1.0, &difference, &difference);
        row += stratum.len();
    }
    sum
}
