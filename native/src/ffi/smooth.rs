//! Entries for `smooth`: images, values at places, and bandwidth criteria.
//!
//! A `job` is an estimator's numbers, then a grid's, then for planned images the count of points to plan
//! for and the precision. A null `weights` means that every weight is 1.

use super::boundary::{guard, guard_parallel, input, output};
use crate::error::{Error, Result};
use crate::geometry::Region;
use crate::grid::Grid;
use crate::smooth::adaptive::Adaptive;
use crate::smooth::estimator::Estimator;
use crate::smooth::pixels::{Plan, Precision};
use crate::smooth::points::{Points, Totals};
use crate::smooth::{binned, pairs, select};

const JOB_LEN: usize = Estimator::FLAT_LEN + Grid::FLAT_LEN + 2;

/// The buffers that most entries start with.
pub(super) struct Job<'a> {
    numbers: &'a [f64],
    region: &'a [f64],
}

impl<'a> Job<'a> {
    pub(super) unsafe fn new(job: *const f64, region: *const f64, region_len: usize) -> Self {
        // SAFETY: the module's contract.
        unsafe { Job { numbers: input(job, JOB_LEN), region: input(region, region_len) } }
    }

    pub(super) fn estimator(&self) -> Result<Estimator<'a>> {
        Estimator::view(&self.numbers[..Estimator::FLAT_LEN], self.region)
    }

    pub(super) fn grid(&self) -> Result<Grid> {
        Grid::view(&self.numbers[Estimator::FLAT_LEN..][..Grid::FLAT_LEN])
    }

    fn plan(&self) -> Result<Plan> {
        let precision = [Precision::Standard, Precision::Fine, Precision::Exact, Precision::TermByTerm]
            [self.numbers[JOB_LEN - 1] as usize];
        Ok(self.estimator()?.plan(&self.grid()?, self.numbers[JOB_LEN - 2], precision))
    }
}

/// Unchecked points; `Points::new` checks them inside a guard.
pub(super) unsafe fn columns<'a>(
    x: *const f64,
    y: *const f64,
    len: usize,
    weights: *const f64,
) -> [&'a [f64]; 3] {
    // SAFETY: the module's contract.
    unsafe { [input(x, len), input(y, len), input(weights, len)] }
}

pub(super) fn points_of([x, y, weights]: [&[f64]; 3]) -> Result<Points<'_>> {
    Points::new(x, y, weights)
}

pub(super) fn expect_len<T>(values: &[T], len: usize) -> Result<()> {
    if values.len() == len { Ok(()) } else { Err(Error::Internal("an array has the wrong length".into())) }
}

/// Writes the length of the plan's nodes, which is 0 if its state is the pixels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_plan(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    nodes: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, nodes) = unsafe { (Job::new(job, region, region_len), output(nodes, 1)) };
    guard(|| job.plan().map(|plan| nodes[0] = if plan.is_direct() { 0.0 } else { plan.state_len() as f64 }))
}

/// Adds points to the state, and their positive and negative weight to `totals`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_add(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    weights: *const f64,
    state: *mut f64,
    state_len: usize,
    totals: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, state, totals) = unsafe {
        (
            Job::new(job, region, region_len),
            columns(x, y, len, weights),
            output(state, state_len),
            output(totals, 2),
        )
    };
    guard_parallel(|| {
        let plan = job.plan()?;
        expect_len(state, plan.state_len())?;
        let added = job.estimator()?.add(&plan, &points_of(points)?, state)?;
        (totals[0], totals[1]) = (totals[0] + added.positive, totals[1] + added.negative);
        Ok(())
    })
}

/// Makes the image in `out`, from `nodes` or, if there are none, from the sums that `out` holds.
/// `gains` is null, or what `pf_image_gains` gave.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_finish(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    nodes: *const f64,
    nodes_len: usize,
    positive: f64,
    negative: f64,
    gains: *const f64,
    out: *mut f64,
    out_len: usize,
    is_within_bounds: *mut u8,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, nodes, gains, out, is_within_bounds) = unsafe {
        (
            Job::new(job, region, region_len),
            input(nodes, nodes_len),
            input(gains, out_len),
            output(out, out_len),
            output(is_within_bounds, 1),
        )
    };
    guard_parallel(|| {
        let (plan, grid) = (job.plan()?, job.grid()?);
        expect_len(out, grid.pixels())?;
        is_within_bounds[0] =
            job.estimator()?.finish(&plan, &grid, (nodes, Totals { positive, negative }), gains, out)?.into();
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_gains(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    out: *mut f64,
    out_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, out) = unsafe { (Job::new(job, region, region_len), output(out, out_len)) };
    guard_parallel(|| job.estimator()?.gains(&job.grid()?, out))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_image_binned(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    weights: *const f64,
    out: *mut f64,
    out_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, out) =
        unsafe { (Job::new(job, region, region_len), columns(x, y, len, weights), output(out, out_len)) };
    guard_parallel(|| binned::image(&job.estimator()?, &job.grid()?, &points_of(points)?, out))
}

/// The weights that the job's kernels are summed with: Diggle's correction is in them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_corrected_weights(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    weights: *const f64,
    out: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, out) =
        unsafe { (Job::new(job, region, region_len), columns(x, y, len, weights), output(out, len)) };
    guard_parallel(|| {
        job.estimator()?.summed_weights(&points_of(points)?).map(|weights| out.copy_from_slice(&weights))
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_at_places(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    weights: *const f64,
    at_x: *const f64,
    at_y: *const f64,
    at_len: usize,
    leave_out: bool,
    out: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, targets, out) = unsafe {
        (
            Job::new(job, region, region_len),
            columns(x, y, len, weights),
            columns(at_x, at_y, at_len, std::ptr::null()),
            output(out, at_len),
        )
    };
    guard_parallel(|| {
        out.copy_from_slice(&job.estimator()?.at_places(
            &points_of(points)?,
            &points_of(targets)?,
            leave_out,
        )?);
        Ok(())
    })
}

/// The adaptive estimate into a zeroed `out`: `what` is 0 for an image, 1 at the points, 2 leaving each out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_adaptive(
    job: *const f64,
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    weights: *const f64,
    bandwidths: *const f64,
    what: u32,
    out: *mut f64,
    out_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (job, points, bandwidths, out) = unsafe {
        (
            Job::new(job, region, region_len),
            columns(x, y, len, weights),
            input(bandwidths, len),
            output(out, out_len),
        )
    };
    guard_parallel(|| {
        let Estimator { region, edge, .. } = job.estimator()?;
        let adaptive = Adaptive { region, edge, points: points_of(points)?, bandwidths };
        if what == 0 { adaptive.image(&job.grid()?, out) } else { adaptive.at_points(what == 2, out) }
    })
}

/// A selector's criterion at rising `sigmas`: `selector` is 0 for ppl, 1 for cvl and 2 for diggle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_bandwidth_criterion(
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    selector: u32,
    sigmas: *const f64,
    count: usize,
    out: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (region, points, sigmas, out) = unsafe {
        (
            input(region, region_len),
            columns(x, y, len, std::ptr::null()),
            input(sigmas, count),
            output(out, count),
        )
    };
    guard_parallel(|| {
        let (region, points) = (Region::view(region)?, points_of(points)?);
        let criterion = match selector {
            0 => select::likelihood,
            1 => select::area_mismatch,
            _ => return pairs::diggle_criterion(&region, &points, sigmas, out),
        };
        out.iter_mut()
            .zip(sigmas)
            .try_for_each(|(out, &sigma)| criterion(&region, &points, sigma).map(|value| *out = value))
    })
}

/// Writes the least positive distance between two points, and the region's diameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_bandwidth_range(
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    out: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (region, points, out) =
        unsafe { (input(region, region_len), columns(x, y, len, std::ptr::null()), output(out, 2)) };
    guard_parallel(|| {
        out.copy_from_slice(&[
            select::least_distance(&points_of(points)?)?,
            select::diameter(&Region::view(region)?)?,
        ]);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_duplicate_share(x: *const f64, y: *const f64, len: usize, out: *mut f64) -> i32 {
    // SAFETY: the module's contract.
    let (points, out) = unsafe { (columns(x, y, len, std::ptr::null()), output(out, 1)) };
    guard(|| points_of(points).map(|points| out[0] = points.duplicate_share()))
}
