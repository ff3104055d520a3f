//! Entries for `codec`.

use super::boundary::{borrow, guard, guard_handle, guard_parallel, input, output, release, text};
use crate::codec::table::{Options, Reader};
use crate::codec::{ascii_grid, polygons, tiff};
use crate::threads;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_table_new(settings: *const u8, len: usize) -> *mut Reader {
    // SAFETY: the module's contract.
    guard_handle(|| Ok(Reader::new(Options::parse(unsafe { text(settings, len) }?))))
}

/// Parses a block, and counts the rows that wait to be taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_table_push(
    reader: *mut Reader,
    block: *const u8,
    len: usize,
    last: bool,
    rows: *mut f64,
) -> i32 {
    guard(|| {
        // SAFETY: the module's contract.
        let (reader, block, rows) = unsafe { (borrow(reader)?, input(block, len), output(rows, 1)) };
        rows[0] = threads::run(|| reader.push(block, last))? as f64;
        Ok(())
    })
}

/// Takes the `len` waiting rows. `weights` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_table_take(
    reader: *mut Reader,
    x: *mut f64,
    y: *mut f64,
    weights: *mut f64,
    len: usize,
) -> i32 {
    // SAFETY: the module's contract.
    guard(|| unsafe {
        borrow(reader).map(|reader| reader.take([x, y, weights].map(|column| output(column, len))))
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_table_mark(
    reader: *mut Reader,
    index: usize,
    values: *mut f64,
    len: usize,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    guard_handle(|| unsafe { Ok(borrow(reader)?.mark(index, output(values, len))?.into_bytes()) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_table_summary(reader: *mut Reader) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    guard_handle(|| Ok(unsafe { borrow(reader) }?.summary()?.into_bytes()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_table_free(reader: *mut Reader) {
    // SAFETY: the module's contract.
    unsafe { release(reader) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_tiff_describe(bytes: *const u8, len: usize) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    guard_handle(|| Ok(tiff::describe(unsafe { input(bytes, len) })?.into_bytes()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_tiff_read_band(
    bytes: *const u8,
    len: usize,
    band: usize,
    absent: f64,
    pixels: *mut f64,
    count: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (bytes, pixels) = unsafe { (input(bytes, len), output(pixels, count)) };
    guard_parallel(|| tiff::read_band(bytes, band, absent, pixels))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_ascii_grid_cells(
    bytes: *const u8,
    len: usize,
    nx: usize,
    pixels: *mut f64,
    count: usize,
) -> i32 {
    // SAFETY: the module's contract.
    let (bytes, pixels) = unsafe { (input(bytes, len), output(pixels, count)) };
    guard(|| ascii_grid::read_cells(bytes, nx, pixels))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_polygons_union(
    flat: *const f64,
    len: usize,
    left: f64,
    right: f64,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    let flat = unsafe { input(flat, len) };
    guard_handle(|| Ok(bytemuck::cast_slice(&polygons::union(flat, left, right)?).to_vec()))
}
