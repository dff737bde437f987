//! Cuts between groups, and maximum flows.

use std::any::Any;
use std::ptr;

use super::arguments;
use super::cut::{OwnedCut, export, stc_cut};
use super::handle::{Backed, address, free, hand_over};
use super::solver::stc_solver;
use super::status::stc_error;
use crate::support::{Alloc, collected};
use crate::{Flow, Stop, Weight};

/// A maximum flow, with its cut. It does not depend on its solver or graph, and threads may share
/// it. Only the library allocates one, so fields can be added at the end.
#[repr(C)]
pub struct stc_flow {
    /// As heavy as the flow is large. Its side has the sinks. The flow owns it.
    pub cut: *const stc_cut,
    /// `amount_count` entries from the `_f64` call, or else NULL. An amount is the net flow out of
    /// its CSR row's vertex, or from an edge's first end to its second.
    pub amounts: *const f64,
    /// The same from the `_i64` call, or else NULL.
    pub amounts_i64: *const i64,
    /// One for each weight.
    pub amount_count: i32,
}

/// The cut is alone in a vector, where it keeps its address.
type OwnedFlow = Backed<stc_flow, (Vec<OwnedCut>, Vec<i64>, Vec<f64>)>;

/// Finds the lightest cut that splits no group and has groups on both sides. Its `side` is without
/// the first group. Free `*cut` with `stc_cut_free`.
///
/// `group_offsets` has `group_count + 1` entries, which start at 0 and rise. Group `g` is `members`
/// from `group_offsets[g]` up to `group_offsets[g + 1]`. There are at least two groups, none is
/// empty, and no vertex is in two. A group need not be connected. `weights` are those of
/// `stc_solver_min_cut_i64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_group_cut_i64(
    solver: *mut stc_solver,
    weights: *const i64,
    group_count: i32,
    group_offsets: *const i32,
    members: *const i32,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        group_cut(
            solver,
            weights,
            group_count,
            [group_offsets, members],
            cut,
            error,
        )
    }
}

/// As `stc_solver_group_cut_i64`, with the weights of `stc_solver_min_cut_f64`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_group_cut_f64(
    solver: *mut stc_solver,
    weights: *const f64,
    group_count: i32,
    group_offsets: *const i32,
    members: *const i32,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        group_cut(
            solver,
            weights,
            group_count,
            [group_offsets, members],
            cut,
            error,
        )
    }
}

/// Finds a maximum flow from `source_count` sources to `sink_count` sinks, with a minimum cut. Free
/// `*flow` with `stc_flow_free`.
///
/// An edge carries up to its weight, in either direction. Sources and sinks are two groups, as for
/// `stc_solver_group_cut_i64`. The flow is exact. After `STC_STOPPED` all amounts are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_max_flow_i64(
    solver: *mut stc_solver,
    weights: *const i64,
    source_count: i32,
    sources: *const i32,
    sink_count: i32,
    sinks: *const i32,
    flow: *mut *mut stc_flow,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        max_flow(
            solver,
            weights,
            (source_count, sources),
            (sink_count, sinks),
            flow,
            error,
        )
    }
}

/// As `stc_solver_max_flow_i64`, with the weights of `stc_solver_min_cut_f64`.
///
/// No amount is above its weight, and the flow is conserved to 1e-9 of its value. An edge of weight
/// `INFINITY` carries any amount; if such edges join a source to a sink, the status is
/// `STC_ERROR_OVERFLOW`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_max_flow_f64(
    solver: *mut stc_solver,
    weights: *const f64,
    source_count: i32,
    sources: *const i32,
    sink_count: i32,
    sinks: *const i32,
    flow: *mut *mut stc_flow,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        max_flow(
            solver,
            weights,
            (source_count, sources),
            (sink_count, sinks),
            flow,
            error,
        )
    }
}

/// Frees a flow, with its cut and arrays. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_flow_free(flow: *mut stc_flow) {
    // SAFETY: the contract.
    unsafe { free(flow.cast::<OwnedFlow>()) }
}

/// # Safety
///
/// The arguments keep the contract.
unsafe fn group_cut<W: Weight>(
    solver: *const stc_solver,
    weights: *const W,
    count: i32,
    [offsets, members]: [*const i32; 2],
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        hand_over("cut", cut, error, || {
            stc_solver::ask(solver, weights, |solver, weights| {
                let groups = arguments::groups(count, offsets, members)?;
                solver.group_cut(weights, &groups).map(export)
            })
        })
    }
}

/// # Safety
///
/// The arguments keep the contract.
unsafe fn max_flow<W: Weight + 'static>(
    solver: *const stc_solver,
    weights: *const W,
    sources: (i32, *const i32),
    sinks: (i32, *const i32),
    flow: *mut *mut stc_flow,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        hand_over("flow", flow, error, || {
            stc_solver::ask(solver, weights, |solver, weights| {
                let sources =
                    arguments::vertices(["source_count", "sources"], sources.0, sources.1)?;
                let sinks = arguments::vertices(["sink_count", "sinks"], sinks.0, sinks.1)?;
                Ok(export_flow(solver.max_flow(weights, sources, sinks)?)?)
            })
        })
    }
}

fn export_flow<W: Weight + 'static>(flow: Flow<W>) -> Alloc<(OwnedFlow, Option<Stop>)> {
    let (amount_count, (cut, stopped)) = (flow.amounts.len() as i32, export(flow.cut));
    let (cut, mut amounts) = (collected([cut])?, flow.amounts);
    let (integers, reals) = (
        take_as::<Vec<i64>>(&mut amounts),
        take_as::<Vec<f64>>(&mut amounts),
    );
    let view = stc_flow {
        cut: &cut[0].view,
        amounts: reals.as_deref().map_or(ptr::null(), address),
        amounts_i64: integers.as_deref().map_or(ptr::null(), address),
        amount_count,
    };
    let _owner = (cut, integers.unwrap_or_default(), reals.unwrap_or_default());
    Ok((Backed { view, _owner }, stopped))
}

/// Takes a value away, if it is of this type.
fn take_as<T: Any + Default>(value: &mut dyn Any) -> Option<T> {
    value.downcast_mut().map(std::mem::take)
}
