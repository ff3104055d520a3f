//! What every entry shares: guards, slices and handles.

use crate::error::{Error, Result};
use crate::{memory, threads};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;

thread_local! {
    // Each Deno Worker is a thread, so their errors never mix.
    static LAST_ERROR: RefCell<Option<Error>> = const { RefCell::new(None) };
}

pub fn last_error() -> Option<Error> {
    LAST_ERROR.with_borrow(Clone::clone)
}

fn attempt<T>(work: impl FnOnce() -> Result<T>) -> std::result::Result<T, i32> {
    static QUIET: Once = Once::new();
    // The panic's text reaches the user in the error; the default hook would print it too.
    QUIET.call_once(|| std::panic::set_hook(Box::new(|_| {})));
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::Internal(text.unwrap_or("a panic").to_owned()))
    });
    outcome.map_err(|error| {
        let status = error.status();
        LAST_ERROR.set(Some(error));
        status
    })
}

/// Runs `work` on the calling thread and returns its status. Wrap parallel code in `threads::run`.
pub fn guard(work: impl FnOnce() -> Result<()>) -> i32 {
    attempt(work).err().unwrap_or(0)
}

/// As `guard`, on the thread pool. Make the slices first: raw pointers cannot cross threads.
pub fn guard_parallel(work: impl FnOnce() -> Result<()> + Send) -> i32 {
    guard(|| threads::run(work))
}

/// As `guard`, for a result that stays native: a handle, or null after an error.
/// A `Vec<u8>` handle is what `takeBytes` reads in TypeScript.
pub fn guard_handle<T>(work: impl FnOnce() -> Result<T>) -> *mut T {
    attempt(work).map_or(std::ptr::null_mut(), |value| Box::into_raw(Box::new(value)))
}

/// Numbers as the bytes that `takeBytes` reads.
pub fn bytes_of(numbers: &[f64]) -> Result<Vec<u8>> {
    let mut bytes = memory::with_capacity(size_of_val(numbers))?;
    bytes.extend_from_slice(bytemuck::cast_slice(numbers));
    Ok(bytes)
}

/// A buffer to read. Deno passes an empty or detached array as null, which gives an empty slice.
pub unsafe fn input<'a, T>(start: *const T, len: usize) -> &'a [T] {
    // SAFETY: not null; the module's contract gives length and alignment.
    if start.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(start, len) } }
}

/// A buffer to write.
pub unsafe fn output<'a, T>(start: *mut T, len: usize) -> &'a mut [T] {
    if start.is_null() {
        return &mut [];
    }
    // SAFETY: not null; the module's contract gives length, alignment and sole access.
    unsafe { std::slice::from_raw_parts_mut(start, len) }
}

/// UTF-8 text to read.
pub unsafe fn text<'a>(start: *const u8, len: usize) -> Result<&'a str> {
    // SAFETY: the module's contract.
    std::str::from_utf8(unsafe { input(start, len) }).map_err(|_| Error::Internal("text is not UTF-8".into()))
}

/// The value behind a handle.
pub unsafe fn borrow<'a, T>(handle: *mut T) -> Result<&'a mut T> {
    // SAFETY: the module's contract.
    unsafe { handle.as_mut() }.ok_or_else(|| Error::Internal("a handle is null".into()))
}

/// Frees a handle; null is ignored.
pub unsafe fn release<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: the handle came from `guard_handle` and is freed once.
        drop(unsafe { Box::from_raw(handle) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_on_the_pool_becomes_a_status() {
        assert_eq!(guard_parallel(|| panic!("index {}", 7)), 6);
        assert_eq!(last_error(), Some(Error::Internal("index 7".into())));
    }
}
