//! Turns the sides of the edges into a rotation.
//!
//! Round a vertex come the edge to its parent, its left edges from the innermost out, and its
//! right edges from the outermost in. Each tree edge is flanked by the back edges that return
//! from its subtree. A search in that order meets the back edges of each flank last to first.

use super::orient::Tree;
use crate::graph::{Adjacency, NONE};
use crate::memory::{Grow, filled};
use crate::meter::{Meter, Step};

/// A node on the path of the search.
struct Visit {
    /// The edge being explored, and the end of the node's edges.
    edge: u32,
    end: u32,
    /// The next free place in its row.
    cursor: u32,
    /// The latest dart back into this node on the left and on the right of that edge. Until it
    /// is placed, a dart's place holds the one before it.
    flanks: [u32; 2],
}

impl Visit {
    fn put(&mut self, dart: u32, place: &mut [u32]) -> u32 {
        self.cursor += 1;
        std::mem::replace(&mut place[dart as usize], self.cursor - 1)
    }

    fn put_flank(&mut self, side: usize, place: &mut [u32]) {
        while self.flanks[side] != NONE {
            self.flanks[side] = self.put(self.flanks[side], place);
        }
    }
}

/// By dart: its place in the rotation.
pub(super) fn arrange(
    graph: &Adjacency,
    mut tree: Tree,
    mut left: Vec<bool>,
    meter: &mut Meter,
) -> Step<Vec<u32>> {
    order_by_side(&mut tree, &mut left, meter)?;
    let mut place = filled(graph.head.len(), NONE)?;
    let mut path = Vec::new();
    let visit = |node: u32, dart_in: u32| Visit {
        edge: tree.edges_of(node).start,
        end: tree.edges_of(node).end,
        cursor: graph.offsets[graph.head[dart_in as usize] as usize],
        flanks: [NONE; 2],
    };
    for &root in &tree.roots {
        let dart_out = tree.edges[tree.edges_of(root).start as usize].dart;
        path.try_push(visit(root, graph.twin[dart_out as usize]))?;
        while let Some(top) = path.last_mut() {
            meter.spend(1)?;
            if top.edge == top.end {
                path.pop();
                if let Some(parent) = path.last_mut() {
                    parent.put_flank(0, &mut place);
                    parent.put(tree.edges[parent.edge as usize].dart, &mut place);
                    parent.put_flank(1, &mut place);
                    parent.edge += 1;
                }
                continue;
            }
            let edge = tree.edges[top.edge as usize];
            let back = graph.twin[edge.dart as usize];
            if edge.child == NONE {
                let side = usize::from(!left[top.edge as usize]);
                top.put(edge.dart, &mut place);
                top.edge += 1;
                let flank = &mut path[edge.low as usize].flanks[side];
                place[back as usize] = std::mem::replace(flank, back);
            } else {
                let mut child = visit(edge.child, edge.dart);
                child.put(back, &mut place);
                path.try_push(child)?;
            }
        }
    }
    Ok(place)
}

/// Moves the left edges of each node, reversed, in front of its right edges.
fn order_by_side(tree: &mut Tree, left: &mut [bool], meter: &mut Meter) -> Step {
    let mut lefts = Vec::new();
    for node in tree.roots.last().into_iter().flat_map(|&last| 0..=last) {
        let range = tree.edges_of(node);
        let range = range.start as usize..range.end as usize;
        meter.spend(1 + range.len())?;
        let (edges, left) = (&mut tree.edges[range.clone()], &mut left[range]);
        if !left.contains(&true) {
            continue;
        }
        lefts.clear();
        for index in (0..edges.len()).rev() {
            if left[index] {
                lefts.try_push(edges[index])?;
            } else {
                edges[index + lefts.len()] = edges[index];
            }
        }
        edges[..lefts.len()].copy_from_slice(&lefts);
        left[..lefts.len()].fill(true);
        left[lefts.len()..].fill(false);
    }
    Ok(())
}
