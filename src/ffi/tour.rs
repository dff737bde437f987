//! Lower bounds for a tour through the terminals.

use super::handle::{Backed, address, free, hand_over};
use super::solver::{Query, stc_solver};
use super::status::stc_error;
use crate::support::refuse;
use crate::{BoundMethod, BoundOptions, Result, Stop, TourBound, Weight};

/// The fast bound, for any graph. It gives `lower` and `penalties`.
pub const STC_BOUND_ASCENT: i32 = 0;
/// The packing scheme. It gives `lower`, `upper` and `solution`.
pub const STC_BOUND_PACKING: i32 = 1;
/// The usual `epsilon`.
#[allow(dead_code)] // Only the header uses it.
pub const STC_DEFAULT_EPSILON: f64 = 0.05;

/// Bounds on the tour LP. It does not depend on its solver or graph, and threads may share it. Only
/// the library allocates one, so fields can be added at the end.
#[repr(C)]
pub struct stc_tour_bound {
    /// No closed tour through the terminals is shorter, even after `STC_STOPPED`.
    pub lower: f64,
    /// The LP's value is at most this, or `INFINITY` if unknown. It does not bound the tour.
    pub upper: f64,
    /// `solution_count` entries: the fractional solution behind `upper`, indexed like the lengths.
    /// In a CSR graph both entries of an edge hold its value.
    pub solution: *const f64,
    /// `penalty_count` entries: the penalties behind `lower`, one for each distinct terminal in
    /// the caller's order.
    pub penalties: *const f64,
    /// The length of `solution`, or 0 if there is none.
    pub solution_count: i32,
    /// The length of `penalties`, or 0 if there are none.
    pub penalty_count: i32,
    /// 1 if the method ran to its end, and 0 after `STC_STOPPED`.
    pub proven: i32,
}

type OwnedBound = Backed<stc_tour_bound, [Vec<f64>; 2]>;

/// Proves how short a closed tour through the terminals can be. Free `*bound` with
/// `stc_tour_bound_free`.
///
/// `lengths` and `terminals` are as the weights and terminals of `stc_solver_min_cut_i64`. `method`
/// is one of the `STC_BOUND_` constants. Packing ends once `upper` is within a factor `1 + epsilon`
/// of `lower`, and `epsilon` must be at least 1e-6; ascent ignores it. No tour uses an edge of length
/// `INFINITY`. Terminals that no path joins give `STC_ERROR_DISCONNECTED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_tour_bound_i64(
    solver: *mut stc_solver,
    lengths: *const i64,
    terminal_count: i32,
    terminals: *const i32,
    method: i32,
    epsilon: f64,
    bound: *mut *mut stc_tour_bound,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights: lengths,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.tour_bound(solver, method, epsilon, bound, error) }
}

/// As `stc_solver_tour_bound_i64`, with `double` lengths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_tour_bound_f64(
    solver: *mut stc_solver,
    lengths: *const f64,
    terminal_count: i32,
    terminals: *const i32,
    method: i32,
    epsilon: f64,
    bound: *mut *mut stc_tour_bound,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights: lengths,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.tour_bound(solver, method, epsilon, bound, error) }
}

/// Frees a bound and its arrays. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_tour_bound_free(bound: *mut stc_tour_bound) {
    // SAFETY: the contract.
    unsafe { free(bound.cast::<OwnedBound>()) }
}

impl<W: Weight> Query<W> {
    unsafe fn tour_bound(
        &self,
        solver: *const stc_solver,
        method: i32,
        epsilon: f64,
        bound: *mut *mut stc_tour_bound,
        error: *mut stc_error,
    ) -> i32 {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            hand_over("bound", bound, error, || {
                let settings = settings(method, epsilon)?;
                self.ask(solver, |solver, lengths, terminals| {
                    solver.tour_bound(lengths, terminals, &settings).map(export)
                })
            })
        }
    }
}

fn settings(method: i32, epsilon: f64) -> Result<BoundOptions> {
    let mut settings = BoundOptions::new();
    match method {
        STC_BOUND_ASCENT => settings.set_method(BoundMethod::Ascent),
        STC_BOUND_PACKING => settings
            .set_method(BoundMethod::Packing)
            .set_epsilon(epsilon)?,
        _ => refuse!(
            InvalidArgument,
            "method = {method} is none of the STC_BOUND_ constants"
        ),
    };
    Ok(settings)
}

fn export(bound: TourBound) -> (OwnedBound, Option<Stop>) {
    let view = stc_tour_bound {
        lower: bound.lower,
        upper: bound.upper,
        solution: address(&bound.solution),
        penalties: address(&bound.penalties),
        solution_count: bound.solution.len() as i32,
        penalty_count: bound.penalties.len() as i32,
        proven: bound.stopped.is_none().into(),
    };
    let _owner = [bound.solution, bound.penalties];
    (Backed { view, _owner }, bound.stopped)
}
