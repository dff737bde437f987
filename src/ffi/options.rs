//! The options handle and the progress callback.

use std::ffi::c_void;
use std::ops::ControlFlow;
use std::ptr;
use std::time::Duration;

use super::arguments::{check_pointer, count};
use super::handle::{free, leak};
use super::status::{guard, stc_error};
use crate::support::refuse;
use crate::{Algorithm, Options, Progress, Result};

/// The tuned path: the fastest method that the graph allows.
pub const STC_ALGORITHM_AUTO: i32 = 0;
/// Divide and conquer with Reif's cut, without the shortcuts. It needs a planar graph.
pub const STC_ALGORITHM_DIVIDE: i32 = 1;
/// Flows. It needs no planarity.
pub const STC_ALGORITHM_GENERAL: i32 = 2;

/// Settings, which the calls that take them copy. Threads may share them while none sets one.
pub struct stc_options(Options);

/// The state of a running call. Only the library allocates one, so fields can be added at the end.
#[repr(C)]
pub struct stc_progress {
    /// The seconds since the call began.
    pub elapsed: f64,
    /// A rough share of the work that is done, from 0 to 1. It never falls during a call.
    pub fraction: f64,
    /// The value sought is at least this: the best tour bound so far, and 0 for a cut.
    pub lower: f64,
    /// The value sought is at most this: for a cut, the lightest so far. Infinite if unknown.
    pub upper: f64,
}

/// A progress callback. It returns 0 to go on, and anything else to end the call with
/// `STC_STOPPED`. `progress` is valid until it returns. It must not throw, `longjmp`, or free the
/// solver that called it.
pub type stc_progress_fn =
    Option<unsafe extern "C" fn(progress: *const stc_progress, user: *mut c_void) -> i32>;

/// Makes options with the defaults, to be freed with `stc_options_free`. NULL if memory ran out.
#[unsafe(no_mangle)]
pub extern "C" fn stc_options_new() -> *mut stc_options {
    leak(stc_options(Options::new())).unwrap_or(ptr::null_mut())
}

/// Sets the most threads that a call may use, its caller's included. The default is 1, and 0 means
/// all cores. Threads live only during a call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_options_set_threads(
    options: *mut stc_options,
    threads: i32,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        set(options, error, |options| {
            Ok(options.set_threads(count("threads", threads)?))
        })
    }
}

/// Chooses one of the `STC_ALGORITHM_` constants. All are exact, and the default is
/// `STC_ALGORITHM_AUTO`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_options_set_algorithm(
    options: *mut stc_options,
    algorithm: i32,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        set(options, error, |options| {
            Ok(options.set_algorithm(algorithm_of(algorithm)?))
        })
    }
}

/// Lets `double` weights down to `-tolerance` count as 0, as an LP solver's noise should. It must
/// be finite and at least 0. The default is 1e-9.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_options_set_tolerance(
    options: *mut stc_options,
    tolerance: f64,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe { set(options, error, |options| options.set_tolerance(tolerance)) }
}

/// Limits the time of each solving call, which then returns `STC_STOPPED`. `seconds` must be at
/// least 0. The default is `INFINITY`. Building a graph is not counted and cannot be stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_options_set_time_limit(
    options: *mut stc_options,
    seconds: f64,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        set(options, error, |options| {
            Ok(options.set_time_limit(time_limit_of(seconds)?))
        })
    }
}

/// Sets the progress callback, or with NULL removes it. It runs on the thread that made the call,
/// once as the search begins and then about every 10 ms. `user` is passed to it untouched, and
/// must stay valid for as long as a solver made with these options is called.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_options_set_progress(
    options: *mut stc_options,
    callback: stc_progress_fn,
    user: *mut c_void,
    error: *mut stc_error,
) -> i32 {
    // As a number, the pointer may go to whichever thread the caller uses the solver on.
    let user = user.expose_provenance();
    // SAFETY: the contract, which also covers the callback and `user`.
    unsafe {
        set(options, error, |options| {
            let Some(callback) = callback else {
                return Ok(options.clear_progress());
            };
            Ok(options.set_progress(move |progress| {
                match callback(&progress.into(), ptr::with_exposed_provenance_mut(user)) {
                    0 => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(()),
                }
            }))
        })
    }
}

/// Frees options. Solvers made with them are not affected. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_options_free(options: *mut stc_options) {
    // SAFETY: the contract.
    unsafe { free(options) }
}

/// A copy of the caller's options, or the defaults for NULL.
///
/// # Safety
///
/// `options` is NULL or a live handle.
pub(super) unsafe fn copied(options: *const stc_options) -> Options {
    // SAFETY: the caller vouches for it.
    unsafe { options.as_ref() }.map_or_else(Options::new, |options| options.0.clone())
}

/// # Safety
///
/// `options` is NULL or a handle that no other thread uses, and `error` is NULL or writable.
unsafe fn set(
    options: *mut stc_options,
    error: *mut stc_error,
    change: impl FnOnce(&mut Options) -> Result<&mut Options>,
) -> i32 {
    // SAFETY: the caller vouches for both pointers.
    unsafe {
        guard(error, || {
            check_pointer("options", options)?;
            change(&mut (*options).0).map(|_| None)
        })
    }
}

fn algorithm_of(number: i32) -> Result<Algorithm> {
    match number {
        STC_ALGORITHM_AUTO => Ok(Algorithm::Auto),
        STC_ALGORITHM_DIVIDE => Ok(Algorithm::Divide),
        STC_ALGORITHM_GENERAL => Ok(Algorithm::General),
        _ => refuse!(
            InvalidArgument,
            "algorithm = {number} is none of the STC_ALGORITHM_ constants"
        ),
    }
}

fn time_limit_of(seconds: f64) -> Result<Option<Duration>> {
    if seconds.is_nan() || seconds < 0.0 {
        refuse!(InvalidArgument, "seconds = {seconds:?} must be at least 0");
    }
    // A limit too long for a `Duration` is never reached.
    Ok(Duration::try_from_secs_f64(seconds).ok())
}

impl From<&Progress> for stc_progress {
    fn from(progress: &Progress) -> Self {
        Self {
            elapsed: progress.elapsed.as_secs_f64(),
            fraction: progress.fraction,
            lower: progress.lower,
            upper: progress.upper,
        }
    }
}
