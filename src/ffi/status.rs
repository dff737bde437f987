//! Statuses, and the one wrapper that turns errors and panics into them.

use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::{ErrorKind, Result, Stop};

/// Success.
pub const STC_OK: i32 = 0;
/// A pointer is NULL, a count or an option is out of range, or the solver is in another call.
pub const STC_ERROR_INVALID_ARGUMENT: i32 = 1;
/// The arrays do not describe an undirected graph.
pub const STC_ERROR_INVALID_GRAPH: i32 = 2;
/// The order of the neighbors is not a plane embedding.
pub const STC_ERROR_NOT_AN_EMBEDDING: i32 = 3;
/// The call needs a planar graph, and this one is not.
pub const STC_ERROR_NOT_PLANAR: i32 = 4;
/// A weight is negative or NaN, or differs between the two ends of its edge.
pub const STC_ERROR_INVALID_WEIGHT: i32 = 5;
/// A terminal is out of range, or fewer than two are distinct.
pub const STC_ERROR_INVALID_TERMINALS: i32 = 6;
/// No tour exists, because two terminals lie in different components.
pub const STC_ERROR_DISCONNECTED: i32 = 7;
/// The answer does not fit in the type of the weights.
pub const STC_ERROR_OVERFLOW: i32 = 8;
/// Memory ran out.
pub const STC_ERROR_OUT_OF_MEMORY: i32 = 9;
/// The system refused to start a thread.
pub const STC_ERROR_THREADS: i32 = 10;
/// A bug in this library, which the Rust runtime also describes on standard error.
pub const STC_ERROR_INTERNAL: i32 = 11;
/// The time limit or the progress callback ended the call. This is the only status besides
/// `STC_OK` that hands over a result, which the caller frees: the best so far, with `proven` 0.
pub const STC_STOPPED: i32 = 12;

/// How a call ended. The caller owns it, and every call that takes one fills it.
#[repr(C)]
pub struct stc_error {
    /// The status that the call returned.
    pub status: i32,
    /// UTF-8 that ends in a NUL and names the position and the value at fault. Empty on success.
    /// The wording may change between releases.
    pub message: [c_char; 252],
}

/// The version of the library, as "major.minor.patch". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn stc_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status's constant, such as "STC_ERROR_OVERFLOW", or "unknown". The string is
/// static.
#[unsafe(no_mangle)]
pub extern "C" fn stc_status_name(status: i32) -> *const c_char {
    let name: &CStr = match status {
        STC_OK => c"STC_OK",
        STC_ERROR_INVALID_ARGUMENT => c"STC_ERROR_INVALID_ARGUMENT",
        STC_ERROR_INVALID_GRAPH => c"STC_ERROR_INVALID_GRAPH",
        STC_ERROR_NOT_AN_EMBEDDING => c"STC_ERROR_NOT_AN_EMBEDDING",
        STC_ERROR_NOT_PLANAR => c"STC_ERROR_NOT_PLANAR",
        STC_ERROR_INVALID_WEIGHT => c"STC_ERROR_INVALID_WEIGHT",
        STC_ERROR_INVALID_TERMINALS => c"STC_ERROR_INVALID_TERMINALS",
        STC_ERROR_DISCONNECTED => c"STC_ERROR_DISCONNECTED",
        STC_ERROR_OVERFLOW => c"STC_ERROR_OVERFLOW",
        STC_ERROR_OUT_OF_MEMORY => c"STC_ERROR_OUT_OF_MEMORY",
        STC_ERROR_THREADS => c"STC_ERROR_THREADS",
        STC_ERROR_INTERNAL => c"STC_ERROR_INTERNAL",
        STC_STOPPED => c"STC_STOPPED",
        _ => c"unknown",
    };
    name.as_ptr()
}

fn status_of(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::InvalidArgument => STC_ERROR_INVALID_ARGUMENT,
        ErrorKind::InvalidGraph => STC_ERROR_INVALID_GRAPH,
        ErrorKind::NotAnEmbedding => STC_ERROR_NOT_AN_EMBEDDING,
        ErrorKind::NotPlanar => STC_ERROR_NOT_PLANAR,
        ErrorKind::InvalidWeight => STC_ERROR_INVALID_WEIGHT,
        ErrorKind::InvalidTerminals => STC_ERROR_INVALID_TERMINALS,
        ErrorKind::Disconnected => STC_ERROR_DISCONNECTED,
        ErrorKind::Overflow => STC_ERROR_OVERFLOW,
        ErrorKind::OutOfMemory => STC_ERROR_OUT_OF_MEMORY,
        ErrorKind::Threads => STC_ERROR_THREADS,
    }
}

/// Runs the body of a call, which says whether it was stopped, and reports how it ended.
///
/// # Safety
///
/// `error` is NULL or writable.
pub(super) unsafe fn guard(
    error: *mut stc_error,
    body: impl FnOnce() -> Result<Option<Stop>>,
) -> i32 {
    // The only state that a panic can leave half changed is a solver's, and its lock sees to that.
    let outcome = catch_unwind(AssertUnwindSafe(body));
    let (status, message) = match &outcome {
        Ok(Ok(None)) => (STC_OK, ""),
        Ok(Ok(Some(Stop::Cancelled))) => (STC_STOPPED, "cancelled by the progress callback"),
        Ok(Ok(Some(Stop::TimeLimit))) => (STC_STOPPED, "the time limit passed"),
        Ok(Err(failure)) => (status_of(failure.kind()), failure.message()),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
            (STC_ERROR_INTERNAL, text.unwrap_or("a bug in steinercut"))
        }
    };
    if !error.is_null() {
        // SAFETY: the caller vouches for `error`.
        unsafe { error.write_unaligned(stc_error::new(status, message)) };
    }
    status
}

impl stc_error {
    fn new(status: i32, text: &str) -> Self {
        let mut message = [0; 252];
        let end = (0..message.len()).rfind(|&end| text.is_char_boundary(end));
        for (slot, byte) in message[..end.unwrap_or(0)].iter_mut().zip(text.bytes()) {
            *slot = byte as c_char;
        }
        Self { status, message }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(error: &stc_error) -> &str {
        // SAFETY: the array is initialised, and `c_char` is a byte.
        let bytes = unsafe { &*error.message.as_ptr().cast::<[u8; 252]>() };
        CStr::from_bytes_until_nul(bytes).unwrap().to_str().unwrap()
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(text(&stc_error::new(1, &"é".repeat(200))), "é".repeat(125));
        assert_eq!(text(&stc_error::new(1, &"x".repeat(300))), "x".repeat(251));
        assert_eq!(text(&stc_error::new(1, "short")), "short");
    }

    #[test]
    fn a_panic_becomes_a_status() {
        let mut error = stc_error::new(0, "");
        let number = std::hint::black_box(7);
        // SAFETY: `error` is writable.
        let status = unsafe { guard(&mut error, || panic!("broken {number}")) };
        assert_eq!((status, error.status), (STC_ERROR_INTERNAL, status));
        assert_eq!(text(&error), "broken 7");
    }
}
