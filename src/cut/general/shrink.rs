//! Which vertices can be merged without losing the lightest cut below the bound.
//!
//! - No cut below the bound has an edge as long as the bound.
//! - If one edge is at least half of a vertex's degree, moving the vertex to the side of that
//!   edge's other end makes no cut longer (Padberg and Rinaldi). The moved cut still separates,
//!   unless the vertex was the only terminal on its side. If its neighbors are all terminals, that
//!   cut is no shorter than the vertex's own, which is known. Each vertex follows one edge, so all
//!   can move in one round, each after the vertex that it follows.

use super::candidates::Candidates;
use super::network::Network;
use crate::graph::Vertex;
use crate::support::{Id, IdSlice, IdVec, Meter, Sets, Step};

/// About this many terminals stay put in a search for a list. A move keeps the lightest cut but
/// can lose others, and a long path would otherwise yield only the cuts at its ends.
const ANCHORS: usize = 64;

#[derive(Default)]
pub(super) struct Shrink {
    pub(super) sets: Sets<Vertex>,
    is_terminal: IdVec<Vertex, bool>,
}

impl Shrink {
    /// Whether a sample of the vertices suggests that one in `ratio` can be saved.
    pub(super) fn looks_useful(
        Network { graph, lengths, .. }: Network,
        bound: u64,
        ratio: usize,
    ) -> bool {
        let sample = graph.nodes().step_by(graph.count().isqrt() | 1);
        let can_merge = |&vertex: &Vertex| {
            let longest = graph.row(vertex).map(|dart| lengths.at(dart)).max();
            longest >= Some(bound.min(lengths.sum(graph.row(vertex)).div_ceil(2)))
        };
        sample
            .clone()
            .filter(can_merge)
            .count()
            .saturating_mul(ratio)
            >= sample.len()
    }

    /// Reports the cuts round new vertices, fills `sets`, and returns how many vertices they save.
    pub(super) fn plan(
        &mut self,
        network: Network,
        is_new: &IdSlice<Vertex, bool>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step<usize> {
        let (graph, lengths, count) = (network.graph, network.lengths, network.graph.count());
        let all_terminals = network.terminals.len() == count;
        self.sets.restart(count)?;
        meter.refill(&mut self.is_terminal, count, all_terminals)?;
        for &terminal in network.terminals.iter().take_while(|_| !all_terminals) {
            self.is_terminal[terminal] = true;
        }
        let anchor_mask = (count / ANCHORS + 1).next_power_of_two() - 1;
        let mut saved = 0;
        for vertex in graph.nodes() {
            meter.spend(1 + graph.row(vertex).len())?;
            // The longest edge, and the ends of the first and last that are so long.
            let (mut degree, mut longest, mut leads) = (0u64, 0, [Vertex::NONE; 2]);
            for (dart, head) in graph.out(vertex) {
                let length = lengths.at(dart);
                degree = degree.saturating_add(length);
                leads[0] = if length > longest { head } else { leads[0] };
                leads[1] = if length >= longest { head } else { leads[1] };
                longest = longest.max(length);
                if length >= found.bound && head < vertex {
                    saved += usize::from(self.sets.join(vertex, head));
                }
            }
            let is_terminal = self.is_terminal[vertex];
            if is_terminal && degree < found.bound && is_new.get(vertex) == Some(true) {
                network.report(degree, &mut [vertex], found)?;
            }
            let deficit = (degree - longest).saturating_sub(longest);
            if longest == 0 || longest >= found.bound || deficit > found.allowance {
                continue;
            }
            let is_anchor = found.is_list && vertex.index() & anchor_mask == 0;
            let is_safe = |(dart, head)| self.is_terminal[head] || lengths.at(dart) == 0;
            let may_move =
                !is_terminal || !is_anchor && (all_terminals || graph.out(vertex).all(is_safe));
            if may_move && degree < u64::MAX && found.tolerates(deficit) {
                saved += usize::from(leads.iter().any(|&lead| self.sets.join(vertex, lead)));
            }
        }
        Ok(saved)
    }
}
