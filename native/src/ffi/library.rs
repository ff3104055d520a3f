//! Entries about the library itself: its version, threads, errors and byte results.

use super::boundary::{borrow, guard, guard_handle, last_error, output, release};
use crate::threads;

/// Equals `INTERFACE_VERSION` in `lib/ffi/symbols.ts`. Raise both when an entry's arguments change.
const INTERFACE_VERSION: u32 = 1;

#[unsafe(no_mangle)]
pub extern "C" fn pf_interface_version() -> u32 {
    INTERFACE_VERSION
}

#[unsafe(no_mangle)]
pub extern "C" fn pf_set_threads(count: usize) -> i32 {
    guard(|| threads::set_count(count))
}

#[unsafe(no_mangle)]
pub extern "C" fn pf_error_status() -> i32 {
    last_error().map_or(0, |error| error.status())
}

#[unsafe(no_mangle)]
pub extern "C" fn pf_error_message() -> *mut Vec<u8> {
    guard_handle(|| Ok(last_error().map(|error| error.to_string()).unwrap_or_default().into_bytes()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_bytes_length(bytes: *mut Vec<u8>) -> usize {
    // SAFETY: the module's contract.
    unsafe { borrow(bytes) }.map_or(0, |bytes| bytes.len())
}

/// Copies up to `len` bytes out, and frees the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_bytes_take(bytes: *mut Vec<u8>, out: *mut u8, len: usize) -> i32 {
    // SAFETY: the module's contract.
    guard(|| unsafe {
        let (source, out) = (borrow(bytes)?, output(out, len));
        let count = out.len().min(source.len());
        out[..count].copy_from_slice(&source[..count]);
        release(bytes);
        Ok(())
    })
}
