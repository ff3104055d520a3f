//! Entries for `image`.

use super::boundary::{guard, guard_parallel, input, output};
use crate::grid::Grid;
use crate::image::blur;
use crate::image::interpolate::{Interpolator, Rule};

/// Blurs `len` pixels into `result`; sigma is in map units.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_blur(
    grid: *const f64,
    pixels: *const f64,
    len: usize,
    result: *mut f64,
    sigma_x: f64,
    sigma_y: f64,
    normalize: bool,
) -> i32 {
    // SAFETY: the module's contract.
    let (grid, pixels, result) =
        unsafe { (input(grid, Grid::FLAT_LEN), input(pixels, len), output(result, len)) };
    guard_parallel(|| blur::gaussian(&Grid::view(grid)?, pixels, [sigma_x, sigma_y], normalize, result))
}

/// The image's value at each of `len` places.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_interpolate(
    grid: *const f64,
    pixels: *const f64,
    pixels_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    result: *mut f64,
    legacy: bool,
) -> i32 {
    // SAFETY: the module's contract.
    let (grid, pixels, x, y, result) = unsafe {
        (
            input(grid, Grid::FLAT_LEN),
            input(pixels, pixels_len),
            input(x, len),
            input(y, len),
            output(result, len),
        )
    };
    guard(|| {
        let rule = if legacy { Rule::Legacy } else { Rule::Bilinear };
        Interpolator::new(&Grid::view(grid)?, pixels, rule).fill(x, y, result)
    })
}
