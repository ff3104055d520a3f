//! Linear convolution of an image with a sampled kernel, by FFT or directly, whichever is cheaper.

use crate::error::{Error, Result};
use crate::{memory, simd};
use ndarray::{Array2, ArrayView2, Axis, parallel::prelude::*};
use realfft::RealFftPlanner;
use rustfft::{FftPlanner, num_complex::Complex64};

/// A zeroed array, or a refusal if there is no memory for it.
pub fn blank<T: Copy + Default>(rows: usize, columns: usize) -> Result<Array2<T>> {
    let values = memory::collect(std::iter::repeat_n(T::default(), rows * columns))?;
    Array2::from_shape_vec((rows, columns), values).map_err(|why| Error::Internal(why.to_string()))
}

/// The least even length from `least` on with no prime factor above 5.
fn fast_length(least: usize) -> usize {
    let rest = |length: usize| {
        [2, 3, 5].iter().fold(length, |mut rest, factor| {
            while rest % factor == 0 {
                rest /= factor;
            }
            rest
        })
    };
    (least.next_multiple_of(2)..).step_by(2).find(|&length| rest(length) == 1).unwrap_or(least)
}

/// The spectrum of `values` padded to `[rows, columns]`, transposed so that each column's transform is a row.
fn spectrum(values: ArrayView2<f64>, [rows, columns]: [usize; 2]) -> Result<Array2<Complex64>> {
    let (across, up) =
        (RealFftPlanner::new().plan_fft_forward(columns), FftPlanner::new().plan_fft_forward(rows));
    let mut spectrum = blank(columns / 2 + 1, rows)?;
    let lines = spectrum.axis_iter_mut(Axis(1)).into_par_iter().zip(values.outer_iter());
    lines.with_min_len(8).for_each_init(
        || (across.make_input_vec(), across.make_output_vec()),
        |(line, transformed), (mut out, row)| {
            line.fill(0.0);
            line.iter_mut().zip(row).for_each(|(padded, value)| *padded = *value);
            across.process(line, transformed).expect("the plan made the buffers");
            out.iter_mut().zip(transformed).for_each(|(out, value)| *out = *value);
        },
    );
    spectrum
        .outer_iter_mut()
        .into_par_iter()
        .for_each(|line| up.process(line.into_slice().expect("rows are contiguous")));
    Ok(spectrum)
}

fn by_fft(
    image: ArrayView2<f64>,
    kernel: ArrayView2<f64>,
    padded: [usize; 2],
    out: &mut Array2<f64>,
) -> Result<()> {
    let (across, up) =
        (RealFftPlanner::new().plan_fft_inverse(padded[1]), FftPlanner::new().plan_fft_inverse(padded[0]));
    let mut product = spectrum(image, padded)?;
    product *= &spectrum(kernel, padded)?;
    product
        .outer_iter_mut()
        .into_par_iter()
        .for_each(|line| up.process(line.into_slice().expect("rows are contiguous")));
    let scale = ((padded[0] * padded[1]) as f64).recip();
    out.outer_iter_mut().into_par_iter().enumerate().with_min_len(8).for_each(|(row, mut out)| {
        let (mut transformed, mut line) =
            (product.column(row + kernel.nrows() / 2).to_vec(), across.make_output_vec());
        (transformed[0].im, transformed[padded[1] / 2].im) = (0.0, 0.0);
        across.process(&mut transformed, &mut line).expect("the ends of the spectrum are real");
        out.iter_mut().zip(&line[kernel.ncols() / 2..]).for_each(|(out, value)| *out = value * scale);
    });
    Ok(())
}

/// The convolution on the image's own pixels. The kernel has odd sides and its centre in the middle.
/// Results below `least_share` of the largest are free of the FFT's rounding.
pub fn convolve(image: ArrayView2<f64>, kernel: ArrayView2<f64>, least_share: f64) -> Result<Array2<f64>> {
    let (reach, mut out) = ([kernel.nrows() / 2, kernel.ncols() / 2], blank(image.nrows(), image.ncols())?);
    let filled_in = |row: ndarray::ArrayView1<f64>| {
        row.iter().copied().enumerate().filter(|cell| cell.1 != 0.0).collect()
    };
    let filled: Vec<Vec<(usize, f64)>> = image.outer_iter().map(filled_in).collect();
    let padded =
        [0, 1].map(|axis| fast_length((image.shape()[axis] + reach[axis]).max(kernel.shape()[axis])));
    let terms = filled.iter().map(Vec::len).sum::<usize>() as f64 * kernel.len() as f64;
    let mut least = f64::INFINITY;
    if terms > 40.0 * (padded[0] * padded[1]) as f64 {
        by_fft(image, kernel, padded, &mut out)?;
        least = least_share * simd::largest(out.as_slice().expect("a new array lies in rows"));
    }
    out.outer_iter_mut().into_par_iter().enumerate().for_each(|(row, pixels)| {
        let (pixels, mut start) = (pixels.into_slice().expect("rows are contiguous"), 0);
        for run in pixels.chunk_by_mut(|a, b| (a.abs() < least) == (b.abs() < least)) {
            if run[0].abs() < least {
                sum_directly(&filled, kernel, row, start, run);
            }
            start += run.len();
        }
    });
    Ok(out)
}

/// Sets a run of pixels, from column `start` of `row`, from the image's cells that are not zero.
fn sum_directly(
    filled: &[Vec<(usize, f64)>],
    kernel: ArrayView2<f64>,
    row: usize,
    start: usize,
    run: &mut [f64],
) {
    let (up, across) = (kernel.nrows() / 2, kernel.ncols() / 2);
    run.fill(0.0);
    for (from, cells) in filled.iter().enumerate().take(row + up + 1).skip(row.saturating_sub(up)) {
        let taps = kernel.row(row + up - from).to_slice().expect("rows are contiguous");
        let near = &cells[cells.partition_point(|cell| cell.0 + across < start)..];
        let end = start + run.len();
        for &(column, value) in near.iter().take_while(|cell| cell.0 < end + across) {
            let first = column.saturating_sub(across).max(start);
            run[first - start..]
                .iter_mut()
                .zip(&taps[first + across - column..])
                .for_each(|(sum, tap)| *sum += value * tap);
        }
    }
}
