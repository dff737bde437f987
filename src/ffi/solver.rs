//! The solver handle, and the minimum cut.

use std::sync::{Mutex, TryLockError};

use super::arguments::{self, array, reference};
use super::cut::{export, stc_cut};
use super::graph::stc_graph;
use super::handle::{free, hand_over};
use super::options::{self, stc_options};
use super::status::stc_error;
use crate::support::refuse;
use crate::{Options, Result, Solver, Terminals, Weight};

/// The scratch memory for solving on one graph, which it keeps alive. It serves one thread at a
/// time: a call that finds it in use fails with `STC_ERROR_INVALID_ARGUMENT`.
pub struct stc_solver {
    solver: Mutex<Solver>,
    /// For starting afresh after a panic.
    options: Options,
}

/// Finds a minimum Steiner cut in one call, from CSR arrays in rotation order. Free `*cut` with
/// `stc_cut_free`.
///
/// This is `stc_graph_from_rotation`, `stc_solver_new` and `stc_solver_min_cut_i64` in one.
/// `offsets` has `vertex_count + 1` entries, `neighbors` and `weights` have `offsets[vertex_count]`,
/// and `terminals` has `terminal_count`. `options` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_min_cut_i64(
    vertex_count: i32,
    offsets: *const i32,
    neighbors: *const i32,
    weights: *const i64,
    terminal_count: i32,
    terminals: *const i32,
    options: *const stc_options,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.min_cut_once(vertex_count, offsets, neighbors, options, cut, error) }
}

/// As `stc_min_cut_i64`, with the weights of `stc_solver_min_cut_f64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_min_cut_f64(
    vertex_count: i32,
    offsets: *const i32,
    neighbors: *const i32,
    weights: *const f64,
    terminal_count: i32,
    terminals: *const i32,
    options: *const stc_options,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.min_cut_once(vertex_count, offsets, neighbors, options, cut, error) }
}

/// Makes a solver with a copy of `options`, which may be NULL. Free `*solver` with
/// `stc_solver_free`, before or after the graph and the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_new(
    graph: *const stc_graph,
    options: *const stc_options,
    solver: *mut *mut stc_solver,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("solver", solver, error, || {
            let options = options::copied(options);
            let solver = Mutex::new(Solver::new(&reference("graph", graph)?.0, &options));
            Ok((stc_solver { solver, options }, None))
        })
    }
}

/// Finds the lightest cut that has terminals on both sides. Free `*cut` with `stc_cut_free`.
///
/// `weights` has `stc_graph_weight_count` entries, none negative. `terminals` has `terminal_count`
/// entries, at least two of them distinct; or see `STC_ALL_VERTICES`. Terminals in different
/// components give weight 0. The answer is exact whenever it fits in `int64_t`, however large the
/// other weights are, and otherwise the status is `STC_ERROR_OVERFLOW`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_min_cut_i64(
    solver: *mut stc_solver,
    weights: *const i64,
    terminal_count: i32,
    terminals: *const i32,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.min_cut(solver, cut, error) }
}

/// As `stc_solver_min_cut_i64`, within 1e-9 of the optimum, relatively.
///
/// NaN is refused, and so is a weight below minus the tolerance. `INFINITY` marks an edge that
/// cannot be cut; if every cut has one, the result is such a cut, of weight `INFINITY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_min_cut_f64(
    solver: *mut stc_solver,
    weights: *const f64,
    terminal_count: i32,
    terminals: *const i32,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.min_cut(solver, cut, error) }
}

/// Frees a solver. Its results stay valid. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_free(solver: *mut stc_solver) {
    // SAFETY: the contract.
    unsafe { free(solver) }
}

impl stc_solver {
    /// Checks a solver and its weights, and runs `body` with the solver to itself.
    ///
    /// # Safety
    ///
    /// Both keep the contract.
    pub(super) unsafe fn ask<W, T>(
        solver: *const Self,
        weights: *const W,
        body: impl FnOnce(&mut Solver, &[W]) -> Result<T>,
    ) -> Result<T> {
        // SAFETY: the caller vouches for both pointers.
        unsafe {
            reference("solver", solver)?.lend(|solver| {
                let weights = array("weights", weights, solver.graph().weight_count())?;
                body(solver, weights)
            })
        }
    }

    fn lend<T>(&self, body: impl FnOnce(&mut Solver) -> Result<T>) -> Result<T> {
        match self.solver.try_lock() {
            Ok(mut solver) => body(&mut solver),
            Err(TryLockError::WouldBlock) => refuse!(
                InvalidArgument,
                "solver is in another call; each thread and each callback needs its own"
            ),
            // A panic may have left the scratch in any state.
            Err(TryLockError::Poisoned(poisoned)) => {
                let mut solver = poisoned.into_inner();
                *solver = Solver::new(solver.graph(), &self.options);
                self.solver.clear_poison();
                body(&mut solver)
            }
        }
    }
}

/// The arguments that every solving call takes, not yet checked. Each method needs them, and its
/// own arguments, to keep the contract.
pub(super) struct Query<W> {
    pub(super) weights: *const W,
    pub(super) terminal_count: i32,
    pub(super) terminals: *const i32,
}

impl<W: Weight> Query<W> {
    /// Checks the arguments, and runs `body` with the solver to itself.
    pub(super) unsafe fn ask<T>(
        &self,
        solver: *const stc_solver,
        body: impl FnOnce(&mut Solver, &[W], Terminals) -> Result<T>,
    ) -> Result<T> {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            stc_solver::ask(solver, self.weights, |solver, weights| {
                body(
                    solver,
                    weights,
                    arguments::terminals(self.terminal_count, self.terminals)?,
                )
            })
        }
    }

    unsafe fn checked(&self, weight_count: usize) -> Result<(&[W], Terminals<'_>)> {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            let weights = array("weights", self.weights, weight_count)?;
            Ok((
                weights,
                arguments::terminals(self.terminal_count, self.terminals)?,
            ))
        }
    }

    unsafe fn min_cut(
        &self,
        solver: *const stc_solver,
        cut: *mut *mut stc_cut,
        error: *mut stc_error,
    ) -> i32 {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            hand_over("cut", cut, error, || {
                self.ask(solver, |solver, weights, terminals| {
                    solver.min_cut(weights, terminals).map(export)
                })
            })
        }
    }

    unsafe fn min_cut_once(
        &self,
        vertex_count: i32,
        offsets: *const i32,
        neighbors: *const i32,
        options: *const stc_options,
        cut: *mut *mut stc_cut,
        error: *mut stc_error,
    ) -> i32 {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            hand_over("cut", cut, error, || {
                let (offsets, neighbors) = arguments::csr(vertex_count, offsets, neighbors)?;
                let (weights, terminals) = self.checked(neighbors.len())?;
                let options = options::copied(options);
                crate::min_cut(offsets, neighbors, weights, terminals, &options).map(export)
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;
    use crate::Graph;

    #[test]
    fn a_solver_works_after_a_panic() {
        let (graph, options) = (Graph::from_edges(2, &[[0, 1]]).unwrap(), Options::new());
        let solver = Mutex::new(Solver::new(&graph, &options));
        let handle = stc_solver { solver, options };
        assert!(catch_unwind(AssertUnwindSafe(|| handle.lend::<()>(|_| panic!()))).is_err());
        let cut = handle.lend(|solver| solver.min_cut(&[3_i64], Terminals::All));
        assert_eq!(cut.unwrap().weight, 3);
    }
}
