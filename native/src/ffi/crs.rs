//! Entries for `crs`.

use super::boundary::{guard, guard_handle, output, text};
use crate::{crs, threads};

#[unsafe(no_mangle)]
pub extern "C" fn pf_crs_look_up(code: u32) -> *mut Vec<u8> {
    guard_handle(|| Ok(crs::look_up(code).into_bytes()))
}

#[unsafe(no_mangle)]
pub extern "C" fn pf_crs_catalogue() -> *mut Vec<u8> {
    guard_handle(|| Ok(crs::catalogue().into_bytes()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_crs_measure(definition: *const u8, len: usize) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    guard_handle(|| Ok(crs::measure(unsafe { text(definition, len) }?)?.into_bytes()))
}

/// Moves `len` places in place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_crs_transform(
    from: *const u8,
    from_len: usize,
    to: *const u8,
    to_len: usize,
    x: *mut f64,
    y: *mut f64,
    len: usize,
) -> i32 {
    guard(|| {
        // SAFETY: the module's contract.
        let (from, to, x, y) =
            unsafe { (text(from, from_len)?, text(to, to_len)?, output(x, len), output(y, len)) };
        threads::run(|| crs::transform(from, to, x, y))
    })
}
