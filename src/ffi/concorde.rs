//! Calls with the argument lists of Concorde's cut routines.

use std::ffi::{c_int, c_void};
use std::ops::ControlFlow;
use std::ptr;

use super::arguments::{self, array, check_pointer, count};
use super::handle::store;
use super::status::{STC_OK, guard};
use crate::Result;
use crate::solver::once::{self, Question, Receiver};
use crate::support::OutOfMemory;

/// Receives a cut from `stc_concorde_violated_cuts`: its weight, and the `count` vertices of its
/// smaller side. The library owns `nodes`, which may be written to and is valid until this
/// returns. It returns 0 to go on. It must not throw or `longjmp`.
pub type stc_concorde_cut_fn = Option<
    unsafe extern "C" fn(value: f64, count: c_int, nodes: *mut c_int, param: *mut c_void) -> c_int,
>;

/// The global minimum cut, with the arguments of Concorde's `CCcut_mincut`. It returns a status.
///
/// `elist` has `2 * ecount` entries, pairs of vertices from 0, and `dlen` has `ecount` weights.
/// Neither is written to. `*cut` gets the `*cutcount` vertices of the smaller side, ascending, from
/// `malloc` for the caller to `free`. `cutval` and `cut` may be NULL, and if `cut` is, so may
/// `cutcount`. The graph need not be connected or planar. As in Concorde, a negative weight counts
/// as 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_concorde_mincut(
    ncount: c_int,
    ecount: c_int,
    elist: *mut c_int,
    dlen: *mut f64,
    cutval: *mut f64,
    cut: *mut *mut c_int,
    cutcount: *mut c_int,
) -> c_int {
    // SAFETY: the contract.
    unsafe {
        hand_back(cutval, cut, cutcount, |receive| {
            ask(ncount, ecount, elist, dlen, Question::Global, receive)
        })
    }
}

/// The minimum cut between `s` and `t`, with the arguments of Concorde's `CCcut_mincut_st`.
///
/// `*cut` gets the side of `t`. All else is as in `stc_concorde_mincut`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_concorde_mincut_st(
    ncount: c_int,
    ecount: c_int,
    elist: *mut c_int,
    ecap: *mut f64,
    s: c_int,
    t: c_int,
    value: *mut f64,
    cut: *mut *mut c_int,
    cutcount: *mut c_int,
) -> c_int {
    // A negative id becomes one that is out of range.
    let question = Question::Between([s as u32, t as u32]);
    // SAFETY: the contract.
    unsafe {
        hand_back(value, cut, cutcount, |receive| {
            ask(ncount, ecount, elist, ecap, question, receive)
        })
    }
}

/// Calls `doit_fn` with distinct cuts strictly lighter than `cutoff`, lightest first, with the
/// arguments of Concorde's `CCcut_violated_cuts`.
///
/// There is at least one call if any such cut exists. If `doit_fn` returns non-zero, no more calls
/// are made and that value is returned; otherwise a status is. `doit_fn` may be NULL, and `param`
/// is passed to it untouched. The graph is given as in `stc_concorde_mincut`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_concorde_violated_cuts(
    ncount: c_int,
    ecount: c_int,
    elist: *mut c_int,
    dlen: *mut f64,
    cutoff: f64,
    doit_fn: stc_concorde_cut_fn,
    param: *mut c_void,
) -> c_int {
    let mut reply = STC_OK;
    let receive = &mut |weight, side: &mut [u32]| {
        if let Some(doit_fn) = doit_fn {
            // SAFETY: the contract covers the callback, and `side` outlives the call.
            reply =
                unsafe { doit_fn(weight, side.len() as c_int, side.as_mut_ptr().cast(), param) };
        }
        if reply == STC_OK {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    // SAFETY: the contract.
    let status = unsafe {
        guard(ptr::null_mut(), || {
            ask(
                ncount,
                ecount,
                elist,
                dlen,
                Question::Below(cutoff),
                receive,
            )
            .map(|()| None)
        })
    };
    if reply == STC_OK { status } else { reply }
}

/// # Safety
///
/// The arrays keep the contract.
unsafe fn ask(
    ncount: c_int,
    ecount: c_int,
    elist: *const c_int,
    dlen: *const f64,
    question: Question,
    receive: Receiver,
) -> Result<()> {
    // SAFETY: the caller vouches for both arrays.
    unsafe {
        let edges = arguments::edges(ecount, elist)?;
        let weights = array("dlen", dlen, edges.len())?;
        once::answer(count("ncount", ncount)?, edges, weights, question, receive)
    }
}

/// Runs a search, and writes its cut to whichever of the outputs the caller wants.
///
/// # Safety
///
/// Each pointer is NULL or writable.
unsafe fn hand_back(
    value: *mut f64,
    cut: *mut *mut c_int,
    cutcount: *mut c_int,
    search: impl FnOnce(Receiver) -> Result<()>,
) -> c_int {
    // SAFETY: the caller vouches for the pointers, and `nodes` has room for the side, which is
    // never empty.
    unsafe {
        store(cut, ptr::null_mut());
        store(cutcount, 0);
        guard(ptr::null_mut(), || {
            if !cut.is_null() {
                check_pointer("cutcount", cutcount)?;
            }
            let mut outcome = Ok(None);
            search(&mut |weight, side| {
                if !cut.is_null() {
                    let nodes = libc::malloc(size_of_val(side)).cast::<u32>();
                    if nodes.is_null() {
                        outcome = Err(OutOfMemory.into());
                        return ControlFlow::Break(());
                    }
                    nodes.copy_from_nonoverlapping(side.as_ptr(), side.len());
                    store(cut, nodes.cast());
                }
                store(cutcount, side.len() as c_int);
                store(value, weight);
                ControlFlow::Break(())
            })?;
            outcome
        })
    }
}
