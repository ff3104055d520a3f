//! Entries for `kernel`. Each result belongs to the argument at the same index.

use super::boundary::{guard, input, output};
use crate::error::{Error, Result};
use crate::kernel::Kernel;
use crate::kernel::density::{Correction, Density};
use crate::kernel::moment::Moment;
use crate::kernel::shape::Shape;
use crate::{random, threads};

const PER_TASK: usize = 1024;

fn numbered<T: Copy>(choices: &[T], number: u32) -> Result<T> {
    choices
        .get(number as usize)
        .copied()
        .ok_or_else(|| Error::Internal("no such kernel or correction".into()))
}

fn kernel(shape: u32, mean: f64, scale: f64) -> Result<Kernel> {
    Ok(Kernel { shape: numbered(&Shape::ALL, shape)?, mean, scale })
}

/// Fills `results` with the function that `prepare` makes.
unsafe fn tabulate<F: Fn(f64) -> f64 + Sync>(
    arguments: *const f64,
    results: *mut f64,
    len: usize,
    prepare: impl FnOnce() -> Result<F>,
) -> i32 {
    // SAFETY: the module's contract.
    let (arguments, results) = unsafe { (input(arguments, len), output(results, len)) };
    guard(|| {
        let function = prepare()?;
        threads::fill(results, PER_TASK, |i| function(arguments[i]))
    })
}

/// The standard form's factor and roughness.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_kernel_constants(shape: u32, constants: *mut f64) -> i32 {
    // SAFETY: the module's contract.
    let constants = unsafe { output(constants, 2) };
    guard(|| {
        let shape = numbered(&Shape::ALL, shape)?;
        constants.copy_from_slice(&[shape.variance().recip().sqrt(), shape.roughness()]);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_kernel_pdf(
    shape: u32,
    mean: f64,
    scale: f64,
    x: *const f64,
    results: *mut f64,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe { tabulate(x, results, len, || kernel(shape, mean, scale).map(|kernel| move |x| kernel.pdf(x))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_kernel_quantile(
    shape: u32,
    mean: f64,
    scale: f64,
    p: *const f64,
    results: *mut f64,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    unsafe {
        tabulate(p, results, len, || kernel(shape, mean, scale).map(|kernel| move |p| kernel.quantile(p)))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_kernel_moment(
    shape: u32,
    mean: f64,
    scale: f64,
    order: u16,
    upper: *const f64,
    results: *mut f64,
    len: usize,
) -> i32 {
    let prepare = || {
        let moment = Moment::new(kernel(shape, mean, scale)?, order);
        Ok(move |upper| moment.up_to(upper))
    };
    // SAFETY: the module's contract.
    unsafe { tabulate(upper, results, len, prepare) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_kernel_sample(
    shape: u32,
    mean: f64,
    scale: f64,
    seed: f64,
    draws: *mut f64,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let draws = unsafe { output(draws, len) };
    guard(|| {
        let (kernel, mut generator) = (kernel(shape, mean, scale)?, random::generator(seed, 0));
        draws.fill_with(|| kernel.draw(&mut generator));
        Ok(())
    })
}

/// The density of `count` observations at each `x`. Null `weights` are equal shares.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_kernel_density(
    shape: u32,
    scale: f64,
    correction: u32,
    places: *const f64,
    weights: *const f64,
    count: usize,
    x: *const f64,
    results: *mut f64,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (places, weights) = unsafe { (input(places, count), input(weights, count)) };
    let prepare = || {
        let (shape, correction) = (numbered(&Shape::ALL, shape)?, numbered(&Correction::ALL, correction)?);
        let density = Density::new(shape, scale, correction, places, weights)?;
        Ok(move |x| density.at(x))
    };
    // SAFETY: the module's contract.
    unsafe { tabulate(x, results, len, prepare) }
}
