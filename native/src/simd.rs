//! Vector arithmetic, compiled once for each instruction set and chosen at run time.

pub use fearless_simd::prelude::*;
pub use fearless_simd::{Simd, f64x8};

pub const LANES: usize = 8;

/// Evaluates an expression with `simd` bound to AVX2 if the processor has it, and else to SSE2. Only
/// functions marked `#[inline(always)]` inherit them, so closures that use vectors must be marked too.
/// Each further instruction set would add as much again to the build.
#[cfg(target_arch = "x86_64")]
#[macro_export]
macro_rules! vectorized {
    ($simd:ident => $work:expr) => {{
        let level = fearless_simd::Level::new();
        if let Some($simd) = level.as_avx2() {
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $work,
            )
        } else {
            let $simd = level.as_sse2().expect("SSE2 is part of x86-64");
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $work,
            )
        }
    }};
}

/// Evaluates an expression with `simd` bound to the processor's best instructions.
#[cfg(not(target_arch = "x86_64"))]
#[macro_export]
macro_rules! vectorized {
    ($simd:ident => $work:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), $simd => $work)
    };
}

#[inline(always)]
pub fn splat<S: Simd>(simd: S, value: f64) -> f64x8<S> {
    f64x8::splat(simd, value)
}

/// The first eight of `values`.
#[inline(always)]
pub fn load<S: Simd>(simd: S, values: &[f64]) -> f64x8<S> {
    f64x8::from_slice(simd, &values[..LANES])
}

/// 0, 1, … 7.
#[inline(always)]
pub fn lane_numbers<S: Simd>(simd: S) -> f64x8<S> {
    load(simd, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0])
}

/// Whole numbers from 0 to 2⁵², as indices. Other lanes give rubbish.
#[inline(always)]
pub fn indices<S: Simd>(whole: f64x8<S>) -> [usize; LANES] {
    // Adding this leaves a whole number in the lowest bits.
    const SHIFT: f64 = (1u64 << 52) as f64;
    ((whole + SHIFT).to_bits() - SHIFT.to_bits()).to_array().map(|index| index as usize)
}

/// `exp` of numbers up to 0, within 1e-14; zero below −700.
#[inline(always)]
pub fn exp<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    // Adding this leaves the nearest whole number in the lowest bits.
    const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
    const LN_2_PARTS: [f64; 2] = [0.693_359_375, -2.121_944_400_546_905_8e-4];
    const FACTORIALS: [f64; 11] = [3628800., 362880., 40320., 5040., 720., 120., 24., 6., 2., 1., 1.];
    let simd = x.simd;
    let shifted = x.mul_add(std::f64::consts::LOG2_E, ROUNDER);
    let twos = shifted - ROUNDER;
    let rest = twos.mul_add(-LN_2_PARTS[1], twos.mul_add(-LN_2_PARTS[0], x));
    let mut series = splat(simd, 1.0 / 39916800.0);
    for factorial in FACTORIALS {
        series = series.mul_add(rest, 1.0 / factorial);
    }
    let scaled = f64x8::from_bits(series.to_bits() + (shifted.to_bits() << 52));
    x.simd_gt(-700.0).select(scaled, splat(simd, 0.0))
}

/// `out[i] = Σ factors[k] × values[k × stride + i]`: a filter along a row, or across rows.
#[inline(always)]
pub fn combine<S: Simd>(simd: S, factors: &[f64], values: &[f64], stride: usize, out: &mut [f64]) {
    let done = combine_in_groups::<S, 4>(simd, factors, values, stride, out);
    let done = done + combine_in_groups::<S, 1>(simd, factors, &values[done..], stride, &mut out[done..]);
    for (i, sum) in out.iter_mut().enumerate().skip(done) {
        *sum = factors.iter().enumerate().map(|(k, factor)| factor * values[k * stride + i]).sum();
    }
}

/// Fills the whole groups of `N` vectors in `out`, and gives their length.
#[inline(always)]
fn combine_in_groups<S: Simd, const N: usize>(
    simd: S,
    factors: &[f64],
    values: &[f64],
    stride: usize,
    out: &mut [f64],
) -> usize {
    let mut start = 0;
    for group in out.chunks_exact_mut(N * LANES) {
        let mut sums = [splat(simd, 0.0); N];
        for (k, &factor) in factors.iter().enumerate() {
            let row = &values[k * stride + start..][..N * LANES];
            for (v, sum) in sums.iter_mut().enumerate() {
                *sum = load(simd, &row[v * LANES..]).mul_add(factor, *sum);
            }
        }
        for (sum, part) in sums.iter().zip(group.chunks_exact_mut(LANES)) {
            sum.store_slice(part);
        }
        start += N * LANES;
    }
    start
}

/// The largest magnitude among `values`, passing over NaN.
pub fn largest(values: &[f64]) -> f64 {
    #[inline(always)]
    fn scan<S: Simd>(simd: S, values: &[f64]) -> f64 {
        let (vectors, rest) = values.as_chunks::<LANES>();
        let mut most = splat(simd, 0.0);
        for vector in vectors {
            let size = load(simd, vector).abs();
            most = size.simd_gt(most).select(size, most);
        }
        rest.iter().fold(most.reduce_max(), |most, value| most.max(value.abs()))
    }
    vectorized!(simd => scan(simd, values))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_agrees_with_the_standard_library() {
        for x in (0..7000).map(|i| -0.09997 * i as f64) {
            let fast = vectorized!(simd => exp(splat(simd, x))[0]);
            assert!((fast / x.exp() - 1.0).abs() < 1e-14, "{x}");
        }
        assert_eq!(vectorized!(simd => exp(splat(simd, f64::NEG_INFINITY))[0]), 0.0);
    }
}
