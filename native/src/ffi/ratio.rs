//! Entries for `smooth::ratio`. Jobs are as in `smooth`, and every image has `pixels` entries.

use super::boundary::{guard_parallel, input, output};
use super::smooth::{Job, columns, expect_len, points_of};
use crate::error::Result;
use crate::smooth::estimator::Estimator;
use crate::smooth::ratio::{Canvas, Comparison, add_logs, flag_pixels};
use std::ptr::null;

fn canvas<'a>(job: &Job<'a>, wanted: &'a [u8]) -> Result<Canvas<'a>> {
    let (Estimator { region, shape, .. }, grid) = (job.estimator()?, job.grid()?);
    expect_len(wanted, grid.pixels())?;
    Ok(Canvas { region, shape, grid, wanted })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ratio_pixels(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    least: f64,
    wanted: *mut u8,
    pixels: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, wanted) =
        unsafe { (Job::new(job, region, region_len), columns(x, y, len, null()), output(wanted, pixels)) };
    guard_parallel(|| {
        let Estimator { region, shape, .. } = job.estimator()?;
        flag_pixels(&region, &shape, &job.grid()?, &points_of(points)?, least, wanted)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ratio_log_sums(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    wanted: *const u8,
    pixels: usize,
    squared: bool,
    out: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, wanted, out) = unsafe {
        (
            Job::new(job, region, region_len),
            columns(x, y, len, null()),
            input(wanted, pixels),
            output(out, pixels),
        )
    };
    guard_parallel(|| canvas(&job, wanted)?.log_sums(&points_of(points)?, squared, out))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ratio_mean(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    wanted: *const u8,
    pixels: usize,
    weights: *const f64,
    marks: *const f64,
    out: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, wanted, marks, out) = unsafe {
        (
            Job::new(job, region, region_len),
            columns(x, y, len, weights),
            input(wanted, pixels),
            input(marks, len),
            output(out, pixels),
        )
    };
    guard_parallel(|| canvas(&job, wanted)?.weighted_mean(&points_of(points)?, marks, out))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ratio_relabel(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    wanted: *const u8,
    pixels: usize,
    cases: usize,
    seed: f64,
    number: u32,
    observed: *const f64,
    reached: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, wanted, observed, reached) = unsafe {
        (
            Job::new(job, region, region_len),
            columns(x, y, len, null()),
            input(wanted, pixels),
            input(observed, pixels),
            output(reached, pixels),
        )
    };
    guard_parallel(|| {
        canvas(&job, wanted)?.relabel(&points_of(points)?, cases, (seed, number.into()), observed, reached)
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ratio_add_logs(totals: *mut f64, more: *const f64, pixels: usize) -> i32 {
    // SAFETY: the module's contract.
    let (totals, more) = unsafe { (output(totals, pixels), input(more, pixels)) };
    guard_parallel(|| {
        add_logs(totals, more);
        Ok(())
    })
}

/// The squares and `error` are null if no standard error is wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ratio_risk(
    own: *const f64,
    own_squares: *const f64,
    base: *const f64,
    base_squares: *const f64,
    pixels: usize,
    is_relative: bool,
    risk: *mut f64,
    error: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (own, base, risk, error) = unsafe {
        (
            [input(own, pixels), input(own_squares, pixels)],
            [input(base, pixels), input(base_squares, pixels)],
            output(risk, pixels),
            output(error, pixels),
        )
    };
    guard_parallel(|| {
        Comparison { own, base, is_relative }.risk(risk, error);
        Ok(())
    })
}
