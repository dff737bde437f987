//! The minimum cuts between all pairs of terminals.

use std::ptr;

use super::arguments::{reference, vertex};
use super::cut::{export, stc_cut};
use super::handle::{Backed, address, free, hand_over, store};
use super::solver::{Query, stc_solver};
use super::status::{guard, stc_error};
use crate::support::{Alloc, collected};
use crate::{CutTree, Stop, Weight};

/// A cut tree (Gomory and Hu). Each terminal is a node, and every vertex lies in one. The vertices
/// of a node's subtree are a minimum cut between its terminal and its parent's.
///
/// It does not depend on its solver or graph, and threads may share it. Only the library allocates
/// one, so fields can be added at the end.
#[repr(C)]
pub struct stc_cut_tree {
    /// `node_count` entries. Node 0 has the first terminal.
    pub terminals: *const i32,
    /// `node_count` entries: an earlier node, or -1 for node 0.
    pub parent: *const i32,
    /// `node_count` entries: the weight of the cut round the node's subtree, or 0 for node 0.
    pub weight: *const f64,
    /// The same, exact, from the `_i64` call, or else NULL.
    pub weight_i64: *const i64,
    /// `vertex_count` entries: the node of each vertex.
    pub node_of: *const i32,
    /// The number of distinct terminals.
    pub node_count: i32,
    /// The number of vertices.
    pub vertex_count: i32,
}

enum AnyTree {
    /// With its weights as doubles.
    Integers(CutTree<i64>, Vec<f64>),
    Reals(CutTree<f64>),
}

type OwnedTree = Backed<stc_cut_tree, AnyTree>;

/// Builds the cut tree of the terminals. Free `*tree` with `stc_cut_tree_free`.
///
/// `weights` and `terminals` are those of `stc_solver_min_cut_i64`. Terminals in different
/// components are joined by edges of weight 0. If the cut between two terminals does not fit, the
/// status is `STC_ERROR_OVERFLOW`. After `STC_STOPPED` each edge is a true cut of its weight, but
/// need not be a minimum one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_cut_tree_i64(
    solver: *mut stc_solver,
    weights: *const i64,
    terminal_count: i32,
    terminals: *const i32,
    tree: *mut *mut stc_cut_tree,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    let wrap = |tree: CutTree<i64>| {
        let reals = collected(tree.weight.iter().map(|&weight| weight as f64))?;
        Ok(AnyTree::Integers(tree, reals))
    };
    // SAFETY: the contract.
    unsafe { query.cut_tree(solver, wrap, tree, error) }
}

/// As `stc_solver_cut_tree_i64`, with the weights of `stc_solver_min_cut_f64`. Each edge is within
/// 1e-9 of a minimum cut, relatively.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_solver_cut_tree_f64(
    solver: *mut stc_solver,
    weights: *const f64,
    terminal_count: i32,
    terminals: *const i32,
    tree: *mut *mut stc_cut_tree,
    error: *mut stc_error,
) -> i32 {
    let query = Query {
        weights,
        terminal_count,
        terminals,
    };
    // SAFETY: the contract.
    unsafe { query.cut_tree(solver, |tree| Ok(AnyTree::Reals(tree)), tree, error) }
}

/// The weight of a minimum cut between two of the tree's terminals, in O(log k) time.
///
/// `*weight_i64` gets the exact weight in a tree from the `_i64` call, and otherwise 0. Either
/// output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_tree_value(
    tree: *const stc_cut_tree,
    s: i32,
    t: i32,
    weight: *mut f64,
    weight_i64: *mut i64,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        guard(error, || {
            let (tree, s, t) = (
                reference("tree", tree.cast::<OwnedTree>())?,
                vertex("s", s)?,
                vertex("t", t)?,
            );
            let (real, exact) = match &tree._owner {
                AnyTree::Integers(tree, _) => {
                    tree.value(s, t).map(|value| (value as f64, value))?
                }
                AnyTree::Reals(tree) => (tree.value(s, t)?, 0),
            };
            store(weight, real);
            store(weight_i64, exact);
            Ok(None)
        })
    }
}

/// A minimum cut between two of the tree's terminals, in linear time. Its `side` has `t`, and it is
/// `proven` if the tree was finished. Free `*cut` with `stc_cut_free`, before or after the tree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_tree_cut(
    tree: *const stc_cut_tree,
    s: i32,
    t: i32,
    cut: *mut *mut stc_cut,
    error: *mut stc_error,
) -> i32 {
    // SAFETY: the contract.
    unsafe {
        hand_over("cut", cut, error, || {
            let (tree, s, t) = (
                reference("tree", tree.cast::<OwnedTree>())?,
                vertex("s", s)?,
                vertex("t", t)?,
            );
            Ok(match &tree._owner {
                AnyTree::Integers(tree, _) => (export(tree.cut(s, t)?).0, None),
                AnyTree::Reals(tree) => (export(tree.cut(s, t)?).0, None),
            })
        })
    }
}

/// Frees a tree and its arrays. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_tree_free(tree: *mut stc_cut_tree) {
    // SAFETY: the contract.
    unsafe { free(tree.cast::<OwnedTree>()) }
}

impl<W: Weight> Query<W> {
    unsafe fn cut_tree(
        &self,
        solver: *const stc_solver,
        wrap: impl FnOnce(CutTree<W>) -> Alloc<AnyTree>,
        tree: *mut *mut stc_cut_tree,
        error: *mut stc_error,
    ) -> i32 {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            hand_over("tree", tree, error, || {
                self.ask(solver, |solver, weights, terminals| {
                    Ok(export_tree(solver.cut_tree(weights, terminals)?, wrap)?)
                })
            })
        }
    }
}

fn export_tree<W>(
    tree: CutTree<W>,
    wrap: impl FnOnce(CutTree<W>) -> Alloc<AnyTree>,
) -> Alloc<(OwnedTree, Option<Stop>)> {
    let mut view = stc_cut_tree {
        terminals: address(&tree.terminals),
        parent: address(&tree.parent),
        weight: address(&tree.weight),
        weight_i64: ptr::null(),
        node_of: address(&tree.node_of),
        node_count: tree.terminals.len() as i32,
        vertex_count: tree.node_of.len() as i32,
    };
    let (stopped, _owner) = (tree.stopped, wrap(tree)?);
    if let AnyTree::Integers(tree, reals) = &_owner {
        (view.weight, view.weight_i64) = (address(reals), address(&tree.weight));
    }
    Ok((Backed { view, _owner }, stopped))
}
