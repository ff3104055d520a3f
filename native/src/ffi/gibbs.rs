//! Entries for `gibbs`: neighbours, quadrature and fitting. Those for simulation are in `simulation`.

use super::boundary::{bytes_of, guard, guard_handle, guard_parallel, input, output};
use crate::geometry::Region;
use crate::gibbs::cells::{self, Cells, Places};
use crate::gibbs::fit::{Refusal, fit};
use crate::gibbs::likelihood::{Design, Likelihood};
use crate::gibbs::potential::Potential;
use crate::gibbs::{border, pairs, scatter, variance};
use crate::random::generator;

unsafe fn places<'a>(
    x: *const f64,
    y: *const f64,
    types: *const u32,
    len: usize,
    leave_out: usize,
) -> Places<'a> {
    // SAFETY: the module's contract.
    unsafe { Places { x: input(x, len), y: input(y, len), types: input(types, len), leave_out } }
}

/// `offset` is null if there is none.
unsafe fn design<'a>(
    columns: *const f64,
    len: usize,
    offset: *const f64,
    weights: *const f64,
    rows: usize,
    observed: *const u8,
    points: usize,
) -> Design<'a> {
    // SAFETY: the module's contract.
    unsafe {
        let (columns, observed) = (input(columns, len), input(observed, points));
        Design { columns, offset: input(offset, rows), weights: input(weights, rows), observed }
    }
}

fn write<'a>(out: &mut [f64], parts: impl IntoIterator<Item = &'a [f64]>) {
    out.iter_mut().zip(parts.into_iter().flatten()).for_each(|(slot, value)| *slot = *value);
}

/// The flat form of a cell list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_cells(
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    types: *const u32,
    len: usize,
    type_count: u32,
    reach: f64,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    let (region, points) = unsafe { (input(region, region_len), places(x, y, types, len, 0)) };
    guard_handle(|| bytes_of(&cells::prepare(points, type_count, Region::view(region)?.bounds, reach)?))
}

/// Estimates how many distances the places need.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_workload(
    cells: *const f64,
    cells_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    count: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (cells, x, y, count) =
        unsafe { (input(cells, cells_len), input(x, len), input(y, len), output(count, 1)) };
    guard(|| Cells::view(cells).map(|cells| count[0] = pairs::workload(&cells, x, y)))
}

/// Adds a built-in potential over each place's neighbours to its row of `sums`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_sums(
    cells: *const f64,
    cells_len: usize,
    x: *const f64,
    y: *const f64,
    types: *const u32,
    len: usize,
    leave_out: usize,
    potential: *const f64,
    potential_len: usize,
    sums: *mut f64,
    sums_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (cells, places, potential, sums) = unsafe {
        (
            input(cells, cells_len),
            places(x, y, types, len, leave_out),
            input(potential, potential_len),
            output(sums, sums_len),
        )
    };
    guard_parallel(|| pairs::sum_potentials(&Cells::view(cells)?, &places, Potential::view(potential)?, sums))
}

/// Lists a batch of at most `room` pairs. `cursor` holds the next place, and receives the batch's size after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_pairs(
    cells: *const f64,
    cells_len: usize,
    x: *const f64,
    y: *const f64,
    types: *const u32,
    len: usize,
    leave_out: usize,
    ends: *mut [u32; 2],
    distances: *mut f64,
    kinds: *mut u32,
    room: usize,
    cursor: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (cells, places, cursor, batch) = unsafe {
        let batch = pairs::Batch {
            ends: output(ends, room),
            distances: output(distances, room),
            kinds: output(kinds, room),
        };
        (input(cells, cells_len), places(x, y, types, len, leave_out), output(cursor, 2), batch)
    };
    guard(|| {
        let (next, count) = pairs::list(&Cells::view(cells)?, &places, cursor[0] as usize, batch);
        cursor.copy_from_slice(&[next as f64, count as f64]);
        Ok(())
    })
}

/// Writes a built-in potential's entries for each pair into its row of `values`, which holds zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_potential(
    potential: *const f64,
    potential_len: usize,
    distances: *const f64,
    kinds: *const u32,
    len: usize,
    values: *mut f64,
    values_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (potential, distances, kinds, values) = unsafe {
        (
            input(potential, potential_len),
            input(distances, len),
            input(kinds, len),
            output(values, values_len),
        )
    };
    guard(|| {
        let potential = Potential::view(potential)?;
        for ((row, &distance), &kind) in values.chunks_exact_mut(potential.width()).zip(distances).zip(kinds)
        {
            let (entry, value) = potential.at(distance, kind);
            row[entry] = value;
        }
        Ok(())
    })
}

/// Flags the places at least `distance` from the boundary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_inner(
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    distance: f64,
    kept: *mut u8,
) -> i32 {
    // SAFETY: the module's contract.
    let (region, x, y, kept) =
        unsafe { (input(region, region_len), input(x, len), input(y, len), output(kept, len)) };
    guard_parallel(|| Region::view(region).map(|region| border::keep_inner(&region, distance, x, y, kept)))
}

/// About `count` dummy points, as `scatter::stratified` gives them. Each type has its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_dummies(
    region: *const f64,
    region_len: usize,
    count: u32,
    type_code: u32,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    let region = unsafe { input(region, region_len) };
    // Streams that no simulation uses, or simulated points could fall in step with the dummy points.
    let mut random = generator(0.0, u64::MAX - u64::from(type_code));
    guard_handle(|| bytes_of(&scatter::stratified(&Region::view(region)?, count as usize, &mut random)?))
}

/// Fits a design. `out` receives 0, the log likelihood, the coefficients and the four matrices of a `Fit`;
/// or 1 (collinear) or 2 (no maximum) and the column to blame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_fit(
    columns: *mut f64,
    len: usize,
    offset: *const f64,
    weights: *const f64,
    rows: usize,
    observed: *const u8,
    points: usize,
    trend_width: usize,
    strata: *const u32,
    strata_len: usize,
    masses: *mut f64,
    out: *mut f64,
    out_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (columns, rest, strata, masses, out) = unsafe {
        let rest = design(std::ptr::null(), 0, offset, weights, rows, observed, points);
        (output(columns, len), rest, input(strata, strata_len), output(masses, rows), output(out, out_len))
    };
    guard_parallel(|| {
        match fit(columns, rest, trend_width, strata, masses)? {
            Err(Refusal::Collinear(column)) => write(out, [&[1.0, column as f64][..]]),
            Err(Refusal::NoMaximum(column)) => write(out, [&[2.0, column as f64][..]]),
            Ok(fit) => {
                let matrices =
                    [&fit.basis, &fit.maximum.covariance, &fit.data_covariance, &fit.quadrature_covariance];
                let head = [&[0.0, fit.maximum.value], fit.maximum.theta.as_slice()];
                write(out, head.into_iter().chain(matrices.map(|matrix| matrix.as_slice())));
            }
        }
        Ok(())
    })
}

/// Writes the log likelihood at `theta` and, if `out` has room for more, its gradient and information.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_likelihood(
    columns: *const f64,
    len: usize,
    offset: *const f64,
    weights: *const f64,
    rows: usize,
    observed: *const u8,
    points: usize,
    theta: *const f64,
    width: usize,
    out: *mut f64,
    out_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (design, theta, out) = unsafe {
        (
            design(columns, len, offset, weights, rows, observed, points),
            input(theta, width),
            output(out, out_len),
        )
    };
    guard_parallel(|| {
        let likelihood = Likelihood::new(design.checked()?);
        if let [value] = out {
            *value = likelihood.value(theta);
        } else {
            let here = likelihood.expand(theta);
            write(out, [&[here.value], here.gradient.as_slice(), here.information.as_slice()]);
        }
        Ok(())
    })
}

/// Adds a batch of pairs to `sum`, as `variance::add_pair_products` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_gibbs_pair_products(
    columns: *const f64,
    len: usize,
    offset: *const f64,
    weights: *const f64,
    rows: usize,
    observed: *const u8,
    points: usize,
    theta: *const f64,
    entries: usize,
    ends: *const [u32; 2],
    potentials: *const f64,
    pairs: usize,
    sum: *mut f64,
    sum_len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (design, theta, ends, potentials, sum) = unsafe {
        let design = design(columns, len, offset, weights, rows, observed, points);
        (
            design,
            input(theta, entries),
            input(ends, pairs),
            input(potentials, pairs * entries),
            output(sum, sum_len),
        )
    };
    guard(|| {
        design.checked().map(|design| variance::add_pair_products(&design, theta, ends, potentials, sum))
    })
}
