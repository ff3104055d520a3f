//! The Kaiser–Bessel window that carries values between places and nodes, and the filter that goes with it.

use crate::simd::{LANES, Simd, SimdBase, SimdFloat, f64x8, load};
use fearless_simd::f64x4;
use nalgebra::{DMatrix, DVector};
use rustfft::{FftPlanner, num_complex::Complex64};
use std::f64::consts::PI;
use std::sync::LazyLock;

const MOST_TERMS: usize = 14;

/// The terms of each polynomial piece, for a window of so many vectors.
const fn terms(vectors: usize) -> usize {
    if vectors == 1 { 7 } else { MOST_TERMS }
}

pub struct Stencil {
    /// The window's width, in vectors of nodes.
    pub vectors: usize,
    /// Nodes per standard deviation.
    pub density: f64,
    /// The worst error for one point, over the kernel's height.
    pub error: f64,
    /// Points further than this from every target, in standard deviations, are left out.
    pub cutoff: f64,
    /// The window at each node as a polynomial in the place's offset, highest power first.
    pieces: [[f64; 2 * LANES]; MOST_TERMS],
    /// What turns a window at each end into the Gaussian.
    pub taps: Vec<f64>,
    /// The same, for nodes that hold running sums and stand for an integral along x.
    pub integral_taps: Vec<f64>,
}

/// The shapes and densities are those that gave the least worst error in a sweep.
pub static STANDARD: LazyLock<Stencil> = LazyLock::new(|| Stencil::new(1, 19.5, 2.2, 10, 1.5e-7, 6.5));
pub static FINE: LazyLock<Stencil> = LazyLock::new(|| Stencil::new(2, 40.0, 3.0, 20, 3e-14, 8.4));
/// Leaves nodes that stand for the points under any polynomial up to degree 5. It has no filter.
pub static LAGRANGE: LazyLock<Stencil> = LazyLock::new(|| {
    let (pieces, taps, integral_taps) = (pieces_of(1, lagrange), Vec::new(), Vec::new());
    Stencil { vectors: 1, density: 1.0, error: 0.0, cutoff: 0.0, pieces, taps, integral_taps }
});

struct Window {
    half_width: f64,
    beta: f64,
}

impl Window {
    /// Scaled so that its integral is 1.
    fn at(&self, offset: f64) -> f64 {
        let quarter_square = self.beta.powi(2) * (1.0 - (offset / self.half_width).powi(2)) / 4.0;
        let bessel = (1..80).rev().fold(1.0, |sum, k| 1.0 + sum * quarter_square / f64::from(k * k));
        bessel * self.beta / (2.0 * self.half_width * self.beta.sinh())
    }

    fn spectrum(&self, frequency: f64) -> f64 {
        let shift = (frequency * self.half_width).powi(2);
        let root = (self.beta.powi(2) - shift).sqrt();
        // sinh(root) / sinh(beta), without the rounding of two large exponents.
        let ratio =
            (-shift / (root + self.beta)).exp() * (-2.0 * root).exp_m1() / (-2.0 * self.beta).exp_m1();
        ratio * self.beta / root
    }
}

/// The taps from `-reach` to `reach` of the filter with this spectrum.
fn taps_of(reach: usize, spectrum: impl Fn(f64) -> Complex64) -> Vec<f64> {
    const LEN: usize = 128;
    let frequency = |i: usize| 2.0 * PI * (((i + LEN / 2) % LEN) as f64 / LEN as f64 - 0.5);
    let mut values: Vec<_> = (0..LEN).map(|i| spectrum(frequency(i))).collect();
    FftPlanner::new().plan_fft_forward(LEN).process(&mut values);
    (0..=2 * reach).map(|tap| values[(LEN + tap - reach) % LEN].re / LEN as f64).collect()
}

/// Fits a polynomial to `window` at each node.
fn pieces_of(vectors: usize, window: impl Fn(f64) -> f64) -> [[f64; 2 * LANES]; MOST_TERMS] {
    let (count, half_width) = (terms(vectors), (vectors * LANES / 2) as f64);
    let knot = |k: usize| (PI * (k as f64 + 0.5) / count as f64).cos() / 2.0;
    let powers = DMatrix::from_fn(count, count, |k, term| knot(k).powi((count - 1 - term) as i32)).lu();
    let mut pieces = [[0.0; 2 * LANES]; MOST_TERMS];
    for node in 0..vectors * LANES {
        let values = DVector::from_fn(count, |k, _| window(node as f64 + 0.5 - half_width - knot(k)));
        let piece = powers.solve(&values).expect("the knots are distinct");
        pieces.iter_mut().zip(&piece).for_each(|(term, &factor)| term[node] = factor);
    }
    pieces
}

/// A node's share in interpolation through the six nodes nearest to a place.
fn lagrange(offset: f64) -> f64 {
    let own = offset.floor() + 3.0;
    let others = (0..6).map(f64::from).filter(|&other| other != own);
    if offset.abs() < 3.0 { others.map(|other| 1.0 - offset / (own - other)).product() } else { 0.0 }
}

impl Stencil {
    fn new(vectors: usize, beta: f64, density: f64, reach: usize, error: f64, cutoff: f64) -> Stencil {
        let window = Window { half_width: (vectors * LANES / 2) as f64, beta };
        let pieces = pieces_of(vectors, |offset| window.at(offset));
        let gaussian = |k: f64| density * (2.0 * PI).sqrt() * (-(density * k).powi(2) / 2.0).exp();
        let filter = |k: f64| gaussian(k) / window.spectrum(k).powi(2);
        let one_cell = |k: f64| {
            Complex64::from_polar(if k == 0.0 { 1.0 } else { (k / 2.0).sin() / (k / 2.0) }, -k / 2.0)
        };
        let (taps, integral_taps) =
            (taps_of(reach, |k| filter(k).into()), taps_of(reach, |k| filter(k) * one_cell(k)));
        Stencil { vectors, density, error, cutoff, pieces, taps, integral_taps }
    }

    pub fn width(&self) -> usize {
        self.vectors * LANES
    }

    /// The first node that a position touches, and its weights from there on. `V` is `self.vectors`.
    #[inline(always)]
    pub fn weights<S: Simd, const V: usize>(&self, simd: S, position: f64) -> (usize, [f64x8<S>; V]) {
        let first = position as i32;
        (first as usize, self.weights_at(simd, position - f64::from(first) - 0.5))
    }

    /// The weights for an offset from −½ to ½ within a cell.
    #[inline(always)]
    pub fn weights_at<S: Simd, const V: usize>(&self, simd: S, offset: f64) -> [f64x8<S>; V] {
        if V == 1 {
            // The window is even, so its right half is its left half at the opposite offset, mirrored.
            let term =
                |power: usize| f64x4::from_slice(simd, &self.pieces[terms(1) - 1 - power][..LANES / 2]);
            let (offset, square) = (f64x4::splat(simd, offset), f64x4::splat(simd, offset * offset));
            let even = term(6).mul_add(square, term(4)).mul_add(square, term(2)).mul_add(square, term(0));
            let odd = term(5).mul_add(square, term(3)).mul_add(square, term(1));
            return [simd.combine_f64x4(odd.mul_add(offset, even), odd.mul_add(-offset, even).reverse()); V];
        }
        let mut weights = [load(simd, &self.pieces[0]); V];
        for (v, weight) in weights.iter_mut().enumerate() {
            *weight = load(simd, &self.pieces[0][v * LANES..]);
            for term in &self.pieces[1..terms(V)] {
                *weight = weight.mul_add(offset, load(simd, &term[v * LANES..]));
            }
        }
        weights
    }
}

/// Calls `function::<_, V>(simd, …)` with the best instructions and the stencil's width in vectors.
macro_rules! with_width {
    ($stencil:expr, $function:ident($($argument:expr),*)) => {
        match $stencil.vectors {
            1 => crate::vectorized!(simd => $function::<_, 1>(simd, $($argument),*)),
            _ => crate::vectorized!(simd => $function::<_, 2>(simd, $($argument),*)),
        }
    };
}
pub(super) use with_width;
