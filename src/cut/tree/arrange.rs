//! Leaves one node for each terminal, and numbers them so that each subtree is one run of them.

use std::hint::select_unpredictable as select;

use super::rooted::{RootedTree, Up};
use crate::graph::Vertex;
use crate::support::{Alloc, Id, IdVec, ids};

ids! {
    /// A node of a cut tree, in preorder.
    pub(crate) TreeNode;
}

#[derive(Default)]
pub(crate) struct ArrangedTree {
    pub(crate) terminal: IdVec<TreeNode, Vertex>,
    pub(crate) parent: IdVec<TreeNode, TreeNode>,
    /// The key of the edge to the parent.
    pub(crate) key: IdVec<TreeNode, u64>,
    /// The number of nodes in the subtree.
    pub(crate) size: IdVec<TreeNode, u32>,
    pub(crate) node_of: IdVec<Vertex, TreeNode>,
}

impl ArrangedTree {
    /// The first terminal is the root.
    pub(super) fn new(rooted: &RootedTree, terminals: &[Vertex]) -> Alloc<Self> {
        let (up, upwards, count) = (&*rooted.up, rooted.upwards()?, terminals.len());
        let is_kept = kept_edges(rooted, &upwards, terminals)?;
        let mut below = IdVec::<Vertex, u32>::collected(is_kept.values().map(u32::from))?;
        for &vertex in upwards.iter() {
            let size = below[vertex];
            below[up[vertex].parent] += size;
        }
        let mut tree = Self {
            terminal: IdVec::filled(count, Vertex::NONE)?,
            parent: IdVec::filled(count + 1, TreeNode::NONE)?,
            key: IdVec::filled(count + 1, 0)?,
            size: IdVec::filled(count, 1)?,
            node_of: IdVec::filled(up.len(), TreeNode::ZERO)?,
        };
        let spare = TreeNode::new(count);
        for &vertex in upwards.iter().rev() {
            // A size counts the subtrees that have their numbers so far. A vertex that is not kept
            // writes to a spare node, which spares a branch.
            let (parent, is_kept) = (tree.node_of[up[vertex].parent], is_kept[vertex]);
            let node = select(is_kept, parent.plus(tree.size[parent] as usize), spare);
            tree.size[parent] += select(is_kept, below[vertex], 0);
            tree.node_of[vertex] = select(is_kept, node, parent);
            (tree.parent[node], tree.key[node]) = (parent, up[vertex].key);
        }
        tree.parent.truncate(count);
        tree.key.truncate(count);
        for &terminal in terminals {
            tree.terminal[tree.node_of[terminal]] = terminal;
        }
        Ok(tree)
    }
}

/// Marks the vertices whose edges up stay, when all others are contracted, heaviest first, unless
/// that would join two terminals. An edge that stays is the lightest between the terminals at its
/// ends, and so a minimum cut between them.
fn kept_edges(
    RootedTree { up }: &RootedTree,
    upwards: &[Vertex],
    terminals: &[Vertex],
) -> Alloc<IdVec<Vertex, bool>> {
    // The lightest edge on the way down to the terminal that a vertex is joined to so far: its key
    // and then its lower end, or 0 if there is none. So the loop can choose without a branch.
    let edge = |key: u64, lower: Vertex| 1 << 96 | u128::from(key) << 32 | u128::from(lower.raw());
    let mut weakest = IdVec::<Vertex, u128>::filled(up.len(), 0)?;
    for &terminal in terminals {
        weakest[terminal] = u128::MAX;
    }
    let mut is_kept = IdVec::<Vertex, _>::filled(up.len(), false)?;
    for &vertex in upwards {
        let Up { key, parent } = up[vertex];
        let (own, other) = (weakest[vertex].min(edge(key, vertex)), weakest[parent]);
        let lighter = own.min(other);
        is_kept[Vertex::new(lighter as u32 as usize)] |= lighter > 0;
        weakest[parent] = own.max(other);
    }
    Ok(is_kept)
}
