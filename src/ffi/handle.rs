//! Hands the ownership of a value to the caller, and takes it back.

use std::alloc::{Layout, alloc};
use std::ptr;

use super::arguments::check_pointer;
use super::status::{guard, stc_error};
use crate::support::Alloc;
use crate::support::OutOfMemory;
use crate::{Result, Stop};

/// A struct that C reads, followed by the owner of the arrays that it points to. A pointer to the
/// whole is also a pointer to the view.
#[repr(C)]
pub(super) struct Backed<View, Owner> {
    pub(super) view: View,
    pub(super) _owner: Owner,
}

/// The address of an array for C. An empty one gets a real address too, since `memcpy` forbids
/// NULL and Go's collector forbids Rust's small dangling pointers.
pub(super) fn address<T, C>(items: &[T]) -> *const C {
    static NOTHING: u64 = 0;
    if items.is_empty() {
        return ptr::from_ref(&NOTHING).cast();
    }
    items.as_ptr().cast()
}

/// `Box::into_raw(Box::new(value))`, without the abort.
pub(super) fn leak<T>(value: T) -> Alloc<*mut T> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty.
    let handle = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if handle.is_null() {
        return Err(OutOfMemory);
    }
    // SAFETY: the memory is new, and has the layout of a `T`.
    unsafe { handle.write(value) };
    Ok(handle)
}

/// # Safety
///
/// `handle` is NULL, or came from `leak::<T>` and is not used again.
pub(super) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: `leak` allocates as `Box` does.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// Runs the body of a call that makes something, and sets `*out` to that or, on failure, to NULL.
///
/// # Safety
///
/// `out` and `error` are each NULL or writable. `T` is `View`, or begins with one.
pub(super) unsafe fn hand_over<View, T>(
    name: &str,
    out: *mut *mut View,
    error: *mut stc_error,
    body: impl FnOnce() -> Result<(T, Option<Stop>)>,
) -> i32 {
    // SAFETY: the caller vouches for both pointers, and `out` is written only if it is not NULL.
    unsafe {
        guard(error, || {
            check_pointer(name, out)?;
            out.write(ptr::null_mut());
            let (value, stopped) = body()?;
            out.write(leak(value)?.cast());
            Ok(stopped)
        })
    }
}

/// # Safety
///
/// `output` is NULL or writable.
pub(super) unsafe fn store<T>(output: *mut T, value: T) {
    if !output.is_null() {
        // SAFETY: the caller vouches for it.
        unsafe { output.write_unaligned(value) };
    }
}
