//! Entries for `geometry`.

use super::boundary::{bytes_of, guard, guard_handle, guard_parallel, input, output};
use crate::geometry::{Bounds, Locator, Region, hull::convex_hull, prepare};
use crate::grid::Grid;
use rayon::prelude::*;

/// The flat form of the region within `len / 4` edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_region_prepare(
    edges: *const f64,
    len: usize,
    x0: f64,
    x1: f64,
    y0: f64,
    y1: f64,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    let edges = unsafe { input(edges, len) };
    guard_handle(|| bytes_of(&prepare(edges.as_chunks().0, Bounds { x0, x1, y0, y1 })?))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_region_contains(region: *const f64, region_len: usize, x: f64, y: f64) -> bool {
    // SAFETY: the module's contract.
    let (region, mut inside) = (unsafe { input(region, region_len) }, false);
    guard(|| Region::view(region).map(|region| inside = region.contains(x, y)));
    inside
}

/// Flags the places inside, and counts the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_region_locate(
    region: *const f64,
    region_len: usize,
    x: *const f64,
    y: *const f64,
    len: usize,
    inside: *mut u8,
    outside_count: *mut f64,
) -> i32 {
    // SAFETY: the module's contract.
    let (region, x, y, inside, count) = unsafe {
        (
            input(region, region_len),
            input(x, len),
            input(y, len),
            output(inside, len),
            output(outside_count, 1),
        )
    };
    guard_parallel(|| {
        count[0] = Locator::new(Region::view(region)?, len).locate(x, y, inside) as f64;
        Ok(())
    })
}

/// Flags the pixels whose centres are inside.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_region_mask(
    region: *const f64,
    region_len: usize,
    grid: *const f64,
    inside: *mut u8,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (region, grid, inside) =
        unsafe { (input(region, region_len), input(grid, Grid::FLAT_LEN), output(inside, len)) };
    guard_parallel(|| {
        let (locator, grid) = (Locator::new(Region::view(region)?, len), Grid::view(grid)?);
        inside.par_chunks_mut(grid.x.count).enumerate().for_each(|(row, pixels)| {
            pixels.fill(1);
            locator.blank_row(&grid, row, pixels, 0);
        });
        Ok(())
    })
}

/// The hull's corners, as pairs of `f64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_convex_hull(x: *const f64, y: *const f64, len: usize) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    let (x, y) = unsafe { (input(x, len), input(y, len)) };
    guard_handle(|| bytes_of(convex_hull(x, y)?.as_flattened()))
}
