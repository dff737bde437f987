//! Many cuts from one call.

use std::ptr;

use super::cut::{OwnedCut, export, stc_cut};
use super::handle::{free, hand_over};
use super::solver::{Query, stc_solver};
use super::status::stc_error;
use crate::support::collected;
use crate::support::refuse;
use crate::{Solver, Weight};

/// Cuts, lightest first. It does not depend on its solver or graph, and threads may share it.
pub struct stc_cut_list(Vec<OwnedCut>);

/// Finds up to `max_cuts` distinct cuts that separate terminals and are strictly lighter than
/// `threshold`. Free `*cuts` with `stc_cut_list_free`.
///
/// The cuts are spread over the graph, and are not all that exist. On `STC_OK` the list is empty
/// exactly when there is no such cut; after `STC_STOPPED` it holds those found so far. `max_cuts`
/// must be at least 1. `weights` and `terminals` are those of `stc_solver_min_cut_i64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_cuts_below_i64(
    solver: *mut stc_solver,
    weights: *const i64,
    terminal_count: i32,
    terminals: *const i32,
    threshold: i64,
    max_cuts: i32,
    cuts: *mut *mut stc_cut_list,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.list(solver, false, (threshold, max_cuts), cuts, error) }
}

/// As `stc_solver_cuts_below_i64`, with the weights of `stc_solver_min_cut_f64`. `threshold` must
/// not be NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_cuts_below_f64(
    solver: *mut stc_solver,
    weights: *const f64,
    terminal_count: i32,
    terminals: *const i32,
    threshold: f64,
    max_cuts: i32,
    cuts: *mut *mut stc_cut_list,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.list(solver, false, (threshold, max_cuts), cuts, error) }
}

/// As `stc_solver_cuts_below_i64`, for cuts with an odd number of the terminals on each side. The
/// first is a lightest one. The number of distinct terminals must be even.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_odd_cuts_below_i64(
    solver: *mut stc_solver,
    weights: *const i64,
    terminal_count: i32,
    terminals: *const i32,
    threshold: i64,
    max_cuts: i32,
    cuts: *mut *mut stc_cut_list,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.list(solver, true, (threshold, max_cuts), cuts, error) }
}

/// As `stc_solver_odd_cuts_below_i64`, with the weights of `stc_solver_min_cut_f64`. `threshold`
/// must not be NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_odd_cuts_below_f64(
    solver: *mut stc_solver,
    weights: *const f64,
    terminal_count: i32,
    terminals: *const i32,
    threshold: f64,
    max_cuts: i32,
    cuts: *mut *mut stc_cut_list,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.list(solver, true, (threshold, max_cuts), cuts, error) }
}

/// The number of cuts in a list, or 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_list_len(cuts: *const stc_cut_list) -> i32 {
    // SAFETY: the contract.
    unsafe { cuts.as_ref() }.map_or(0, |list| list.0.len() as i32)
}

/// The cut at `index`, from 0, which the list owns. NULL if the list is NULL or has no such index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_list_get(cuts: *const stc_cut_list, index: i32) -> *const stc_cut {
    // SAFETY: the contract.
    let list = unsafe { cuts.as_ref() };
    let cut = list.and_then(|list| list.0.get(usize::try_from(index).ok()?));
    cut.map_or(ptr::null(), |cut| &cut.view)
}

/// Frees a list and all its cuts. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_list_free(cuts: *mut stc_cut_list) {
    // SAFETY: the contract.
    unsafe { free(cuts) }
}

impl<W: Weight> Query<W> {
    unsafe fn list(
        &self,
        solver: *const stc_solver,
        is_odd: bool,
        (threshold, max_cuts): (W, i32),
        cuts: *mut *mut stc_cut_list,
        error: *mut stc_error,
    ) -> i32 {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            hand_over("cuts", cuts, error, || {
                if max_cuts < 1 {
                    refuse!(InvalidArgument, "max_cuts = {max_cuts} must be at least 1");
                }
                let list = self.ask(solver, |solver, weights, terminals| {
                    let list = if is_odd {
                        Solver::odd_cuts_below
                    } else {
                        Solver::cuts_below
                    };
                    list(solver, weights, terminals, threshold, max_cuts as usize)
                })?;
                let cuts = collected(list.cuts.into_iter().map(|cut| export(cut).0))?;
                Ok((stc_cut_list(cuts), list.stopped))
            })
        }
    }
}
