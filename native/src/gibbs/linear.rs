//! The linear algebra of a fit: long columns, and small symmetric matrices.

use nalgebra::DMatrix;

/// A column is dependent when this little of its length lies outside the span of those before it.
const DEPENDENT: f64 = 1e-10;
/// The same for a matrix of products, where lengths are squared and rounding hides anything smaller.
const SINGULAR: f64 = 1e-13;

/// Independent running sums let the compiler use vector instructions.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}

/// Makes columns of `rows` entries orthonormal in place, by modified Gram-Schmidt.
/// Gives R, where the old columns are the new ones times R, or else the first dependent column.
pub fn orthonormalise(columns: &mut [f64], rows: usize) -> Result<DMatrix<f64>, usize> {
    let count = columns.len() / rows;
    let mut factor = DMatrix::zeros(count, count);
    for index in 0..count {
        let (done, rest) = columns.split_at_mut(index * rows);
        let column = &mut rest[..rows];
        for (earlier, unit) in done.chunks_exact(rows).enumerate() {
            factor[(earlier, index)] = dot(unit, column);
            add_multiple(column, -factor[(earlier, index)], unit);
        }
        let length = dot(column, column).sqrt();
        if !length.is_finite() || length <= DEPENDENT * factor.column(index).norm() {
            return Err(index);
        }
        factor[(index, index)] = length;
        let shrink = length.recip();
        column.iter_mut().for_each(|value| *value *= shrink);
    }
    Ok(factor)
}

/// The inverse of a positive definite matrix, whatever its columns' scales, or else its first dependent column.
pub fn invert(matrix: &DMatrix<f64>) -> Result<DMatrix<f64>, usize> {
    let factorise = |size: usize| {
        let factor = matrix.view((0, 0), (size, size)).into_owned().cholesky()?;
        (0..size).all(|i| factor.l_dirty()[(i, i)].powi(2) > SINGULAR * matrix[(i, i)]).then_some(factor)
    };
    match factorise(matrix.nrows()) {
        Some(factor) => Ok(factor.inverse()),
        None => Err(crate::grid::first_where(0..matrix.nrows(), |last| factorise(last + 1).is_none())),
    }
}
