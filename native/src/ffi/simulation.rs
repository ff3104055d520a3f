//! Entries for the random parts of `gibbs`: uniform places, Poisson counts and Markov chains.

use super::boundary::{borrow, guard, guard_handle, input, output, release};
use crate::error::Error;
use crate::geometry::Region;
use crate::gibbs::chain::{Chain, Point};
use crate::gibbs::potential::Potential;
use crate::gibbs::scatter;
use crate::random::generator;
use rand::RngExt;
use rand_distr::Poisson;

/// Draws uniform places and, unless `shares` is null, a uniform number from 0 to 1 for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_random_places(
    region: *const f64,
    region_len: usize,
    seed: f64,
    stream: u32,
    x: *mut f64,
    y: *mut f64,
    shares: *mut f64,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (region, x, y, shares) =
        unsafe { (input(region, region_len), output(x, len), output(y, len), output(shares, len)) };
    guard(|| {
        let mut random = generator(seed, stream.into());
        scatter::uniform(&Region::view(region)?, &mut random, x, y)?;
        shares.fill_with(|| random.random());
        Ok(())
    })
}

/// Draws a Poisson count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_random_count(mean: f64, seed: f64, stream: u32, count: *mut f64) -> i32 {
    // SAFETY: the module's contract.
    let count = unsafe { output(count, 1) };
    guard(|| {
        let poisson = Poisson::new(mean).map_err(|why| Error::Internal(why.to_string()))?;
        count[0] = generator(seed, stream.into()).sample(poisson);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_chain_new(
    region: *const f64,
    region_len: usize,
    types: u32,
    reach: f64,
    expected: u32,
    seed: f64,
    stream: u32,
) -> *mut Chain {
    // SAFETY: the module's contract.
    let region = unsafe { input(region, region_len) };
    guard_handle(|| {
        let Region { bounds, area, .. } = Region::view(region)?;
        Chain::new(bounds, area, types, reach, expected as usize, generator(seed, stream.into()))
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_chain_free(chain: *mut Chain) {
    // SAFETY: the module's contract.
    unsafe { release(chain) }
}

/// Takes a step for each candidate, under a built-in potential.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_chain_run(
    chain: *mut Chain,
    x: *const f64,
    y: *const f64,
    types: *const u32,
    len: usize,
    log_trend: *const f64,
    potential: *const f64,
    potential_len: usize,
    coefficients: *const f64,
    width: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (chain, x, y, types, log_trend) =
        unsafe { (borrow(chain), input(x, len), input(y, len), input(types, len), input(log_trend, len)) };
    // SAFETY: the module's contract.
    let (potential, coefficients) = unsafe { (input(potential, potential_len), input(coefficients, width)) };
    guard(|| {
        let (chain, potential) = (chain?, Potential::view(potential)?);
        let candidate = |i: usize| Point { x: x[i], y: y[i], type_code: types[i], log_trend: log_trend[i] };
        (0..len).try_for_each(|i| chain.step(candidate(i), &potential, coefficients))
    })
}

/// Starts a step. Lists the distances of the pairs that it would make, then of those that it would break,
/// and writes how many it makes and how many there are in all. `room` is at least twice the points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_chain_propose(
    chain: *mut Chain,
    x: f64,
    y: f64,
    type_code: u32,
    log_trend: f64,
    distances: *mut f64,
    room: usize,
    counts: *mut u32,
) -> i32 {
    // SAFETY: the module's contract.
    let (chain, distances, counts) = unsafe { (borrow(chain), output(distances, room), output(counts, 2)) };
    guard(|| {
        counts.fill(0);
        chain?.propose(Point { x, y, type_code, log_trend }, |sign, distance, _| {
            distances[counts[1] as usize] = distance;
            counts[0] += u32::from(sign > 0.0);
            counts[1] += 1;
        });
        Ok(())
    })
}

/// Ends a step, given the log factors of the pairs made, less those of the pairs broken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_chain_settle(chain: *mut Chain, change: f64) -> i32 {
    // SAFETY: the module's contract.
    let chain = unsafe { borrow(chain) };
    guard(|| chain?.settle(change))
}

/// Writes the numbers of points and of distances measured to `counts`, and the first `len` points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_chain_state(
    chain: *mut Chain,
    x: *mut f64,
    y: *mut f64,
    types: *mut u32,
    len: usize,
    counts: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (chain, x, y, types, counts) =
        unsafe { (borrow(chain), output(x, len), output(y, len), output(types, len), output(counts, 2)) };
    guard(|| {
        let chain = chain?;
        counts.copy_from_slice(&[chain.points().len() as f64, chain.work as f64]);
        for (i, point) in chain.points().iter().take(len).enumerate() {
            (x[i], y[i], types[i]) = (point.x, point.y, point.type_code);
        }
        Ok(())
    })
}
