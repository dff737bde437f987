//! Windings on the whole graph: the test of whether a cycle of the dual separates terminals.
//!
//! Each terminal but the first sends one unit to the first along the spanning forest. The flow
//! over a cycle is then 0 exactly if the cycle has all the terminals on one side.

use crate::graph::{Faces, Forest, NONE};
use crate::memory::Grow;
use crate::meter::{Meter, Step};
use crate::weight::Lengths;

/// How many ranks ahead a weight is loaded.
const AHEAD: usize = 16;

#[derive(Default)]
pub(super) struct Windings {
    pub(super) by_arc: Vec<i32>,
    /// One arc of each edge with a winding other than 0.
    pub(super) arcs: Vec<u32>,
    /// By rank: the flow out of its subtree.
    flow: Vec<i32>,
}

impl Windings {
    /// Leaves out the edges of length `heavy` or more, which no search of interest crosses.
    pub(super) fn compute(
        &mut self,
        forest: &Forest,
        faces: &Faces,
        lengths: &Lengths,
        terminals: &[u32],
        heavy: u64,
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.by_arc, faces.head.len(), 0)?;
        meter.refill(&mut self.flow, forest.rank.len(), 0)?;
        self.arcs.clear();
        if terminals.len() == self.flow.len() {
            self.flow.fill(1);
        } else {
            terminals
                .iter()
                .for_each(|&terminal| self.flow[forest.rank[terminal as usize] as usize] = 1);
        }
        self.flow[forest.rank[terminals[0] as usize] as usize] -= terminals.len() as i32;

        for rank in (0..self.flow.len()).rev() {
            let (flow, parent) = (self.flow[rank], forest.parent[rank]);
            if flow == 0 || parent == NONE {
                continue;
            }
            meter.spend(1)?;
            lengths.prefetch(forest.dart[rank.saturating_sub(AHEAD)] as usize);
            self.flow[parent as usize] += flow;
            if lengths.at(forest.dart[rank] as usize) < heavy {
                let arc = faces.forest_arc[rank];
                self.arcs.try_push(arc)?;
                self.by_arc[arc as usize] = flow;
                self.by_arc[faces.twin[arc as usize] as usize] = -flow;
            }
        }
        Ok(())
    }
}

/// A corner of a vertex that has an edge.
pub(super) fn corner(forest: &Forest, faces: &Faces, vertex: u32) -> u32 {
    let rank = forest.rank[vertex as usize] as usize;
    match faces.forest_arc[rank] {
        // The rank after a root is its first child.
        NONE => faces.forest_arc[rank + 1],
        from_parent => faces.twin[from_parent as usize],
    }
}
