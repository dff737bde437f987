//! Which vertices can be merged without losing the lightest cut below the bound.
//!
//! - No cut below the bound has an edge as long as the bound.
//! - If one edge is at least half of a vertex's degree, moving the vertex to the side of that
//!   edge's other end makes no cut longer (Padberg and Rinaldi). The moved cut still separates,
//!   unless the vertex was the only terminal on its side. If its neighbors are all terminals, that
//!   cut is no shorter than the vertex's own, which is known. Each vertex follows one edge, so all
//!   can move in one round, each after the vertex that it follows.

use std::hint::select_unpredictable as select;

use super::candidates::Candidates;
use super::network::Network;
use crate::graph::{Edge, Vertex};
use crate::support::{Id, IdSlice, IdVec, Meter, Sets, Step};

/// About this many terminals stay put in a search for a list. A move keeps the lightest cut but
/// can lose others, and a long path would otherwise yield only the cuts at its ends.
const ANCHORS: usize = 64;
const BLOCK: usize = 128;

#[derive(Default)]
pub(super) struct Shrink {
    pub(super) sets: Sets<Vertex>,
    is_terminal: IdVec<Vertex, bool>,
    degree: IdVec<Vertex, u64>,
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

    /// Sums the degrees of a list of edges.
    pub(super) fn sum_degrees(
        &mut self,
        count: usize,
        edges: &[Edge],
        meter: &mut Meter,
    ) -> Step<&IdSlice<Vertex, u64>> {
        meter.refill(&mut self.degree, count, 0)?;
        let degree = &mut *self.degree;
        for &Edge {
            ends: [u, v],
            length,
        } in edges
        {
            (degree[u], degree[v]) = (
                degree[u].saturating_add(length),
                degree[v].saturating_add(length),
            );
        }
        meter.spend(edges.len()).map(|()| &*degree)
    }

    /// For a graph of terminals whose degrees are summed, fills `sets` with the paths of edges that
    /// are half of the degree at both ends. Any vertex of one can be the last to move. Most of an
    /// LP's support is such paths, and no loop here waits for the end of a row.
    pub(super) fn plan_paths(
        &mut self,
        edges: &[Edge],
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        let degree = &*self.degree;
        self.sets.restart(degree.len())?;
        let (bound, most) = (found.bound, found.most_deficit());
        // Edges are picked without a branch, as whether one is on a path is a toss-up.
        let mut picked = [([Vertex::ZERO; 2], 0); BLOCK];
        for block in edges.chunks(BLOCK) {
            meter.spend(2 * block.len())?;
            let mut count = 0;
            for &Edge { ends, length } in block {
                let larger = degree[ends[0]].max(degree[ends[1]]);
                let deficit = select(length >= bound, 0, (larger - length).saturating_sub(length));
                picked[count % BLOCK] = (ends, deficit);
                count += usize::from((deficit <= most) & ((larger < u64::MAX) | (length >= bound)));
            }
            for &([u, v], deficit) in &picked[..count] {
                if found.tolerates(deficit) {
                    self.sets.join(u, v);
                }
            }
        }
        Ok(())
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
