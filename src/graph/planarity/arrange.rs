//! Turns the sides of the edges into a rotation.
//!
//! Round a vertex come the edge to its parent, its left edges from the innermost out, and its
//! right edges from the outermost in. Each tree edge is flanked by the back edges that return
//! from its subtree. A search in that order meets the back edges of each flank last to first.

use super::orient::{Oriented, PalmEdge, PalmNode, PalmTree};
use crate::graph::csr::{Adjacency, Dart};
use crate::support::{Id, IdSlice, IdVec, List, Meter, Step};

/// A node on the path of the search.
#[derive(Clone, Copy)]
struct Arranging {
    /// The edge being explored, and the end of the node's edges.
    edge: PalmEdge,
    end: PalmEdge,
    /// The next free place in its row.
    cursor: Dart,
    /// The latest edge back into this node on the left and on the right of that edge.
    flanks: [PalmEdge; 2],
}

#[derive(Default)]
pub(super) struct Arranger {
    pub(super) place: IdVec<Dart, Dart>,
    path: List<Arranging>,
    /// For a back edge, the one before it in its flank.
    previous: IdVec<PalmEdge, PalmEdge>,
    lefts: List<Oriented>,
}

impl Arranger {
    pub(super) fn arrange(
        &mut self,
        graph: Adjacency,
        tree: &mut PalmTree,
        left: &mut IdSlice<PalmEdge, bool>,
        meter: &mut Meter,
    ) -> Step {
        self.order_by_side(tree, left, meter)?;
        meter.refill(&mut self.place, graph.link_count(), Dart::NONE)?;
        meter.refill(&mut self.previous, tree.edges.len(), PalmEdge::NONE)?;
        let (path, previous) = (&mut self.path, &mut *self.previous);
        let visit = |node: PalmNode, dart_in: Dart| Arranging {
            edge: tree.first[node],
            end: tree.edges_of(node).end(),
            cursor: graph.first[graph.head[dart_in]],
            flanks: [PalmEdge::NONE; 2],
        };
        let mut put = |node: &mut Arranging, dart: Dart| {
            self.place[dart] = node.cursor;
            node.cursor = node.cursor.plus(1);
        };
        for &root in tree.roots.iter() {
            path.assign([visit(root, graph.twin[tree.edges[tree.first[root]].dart])])?;
            while let Some(top) = path.last_mut() {
                meter.spend(1)?;
                if top.edge == top.end {
                    path.pop();
                    let Some(parent) = path.last_mut() else { break };
                    for side in 0..2 {
                        while let Some(edge) = parent.flanks[side].some() {
                            put(parent, graph.twin[tree.edges[edge].dart]);
                            parent.flanks[side] = previous[edge];
                        }
                        if side == 0 {
                            put(parent, tree.edges[parent.edge].dart);
                        }
                    }
                    parent.edge = parent.edge.plus(1);
                    continue;
                }
                let (edge, Oriented { dart, low, child }) = (top.edge, tree.edges[top.edge]);
                if child.is_none() {
                    put(top, dart);
                    top.edge = edge.plus(1);
                    let flank = &mut path[low as usize].flanks[usize::from(!left[edge])];
                    previous[edge] = std::mem::replace(flank, edge);
                } else {
                    let mut child = visit(child, dart);
                    put(&mut child, graph.twin[dart]);
                    path.push(child)?;
                }
            }
        }
        Ok(())
    }

    /// Moves the left edges of each node, reversed, in front of its right edges.
    fn order_by_side(
        &mut self,
        tree: &mut PalmTree,
        left: &mut IdSlice<PalmEdge, bool>,
        meter: &mut Meter,
    ) -> Step {
        let lefts = &mut self.lefts;
        for node in PalmNode::range(tree.first.len() - 1) {
            let range = tree.edges_of(node);
            meter.spend(1 + range.len())?;
            let (edges, left) = (&mut tree.edges[range], &mut left[range]);
            if !left.contains(&true) {
                continue;
            }
            lefts.clear();
            for index in (0..edges.len()).rev() {
                if left[index] {
                    lefts.push(edges[index])?;
                } else {
                    edges[index + lefts.len()] = edges[index];
                }
            }
            edges[..lefts.len()].copy_from_slice(lefts);
            left[..lefts.len()].fill(true);
            left[lefts.len()..].fill(false);
        }
        Ok(())
    }
}
