//! A flow between two vertices, as the capacity that it leaves.

use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{IdVec, List, Meter, Step};

const AHEAD: usize = 8;

#[derive(Default)]
pub(super) struct Residual {
    /// An edge's capacity is below 2^63, so its two darts sum within 64 bits.
    pub(super) capacity: IdVec<Dart, u64>,
    /// Whether no flow has been sent since the start.
    pub(super) is_untouched: bool,
    /// The vertices with an excess or, below 0, a deficit, ascending. At first the source has the
    /// whole demand too much, and the sink too little.
    pub(super) unbalanced: List<(Vertex, i128)>,
    /// The sum of the excesses. Once none can reach a deficit, the minimum cut is so far below the
    /// demand.
    pub(super) excess: u128,
    /// One side of a minimum cut, and the marks of the search for it.
    pub(super) side: List<Vertex>,
    is_reached: IdVec<Vertex, bool>,
}

impl Residual {
    #[inline(always)]
    pub(super) fn push(&mut self, graph: Adjacency, dart: Dart, amount: u64) {
        self.capacity[dart] -= amount;
        self.capacity[graph.twin[dart]] += amount;
    }

    /// The net flow against a dart, if there is any.
    #[inline(always)]
    pub(super) fn inflow(&self, graph: Adjacency, dart: Dart) -> u64 {
        self.capacity[dart].saturating_sub(self.capacity[graph.twin[dart]]) / 2
    }

    /// A search is bound by memory, so this loads the row of a vertex some way down its queue.
    /// Returns that vertex.
    #[inline(always)]
    pub(super) fn look_ahead(&self, graph: Adjacency, queue: &[Vertex]) -> Option<Vertex> {
        let later = *queue.get(AHEAD)?;
        self.prefetch(graph, later);
        Some(later)
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, graph: Adjacency, vertex: Vertex) {
        graph.head.prefetch(graph.first[vertex]);
        graph.twin.prefetch(graph.first[vertex]);
        self.capacity.prefetch(graph.first[vertex]);
    }

    /// Sums the entries of each vertex in `unbalanced`, and drops those that come to 0.
    pub(super) fn sum_balances(&mut self) {
        self.unbalanced.sort_unstable_by_key(|entry| entry.0);
        for same in self.unbalanced.chunk_by_mut(|a, b| a.0 == b.0) {
            same[0].1 = same
                .iter_mut()
                .map(|entry| std::mem::take(&mut entry.1))
                .sum();
        }
        self.unbalanced.retain(|entry| entry.1 != 0);
        self.excess = self
            .unbalanced
            .iter()
            .map(|entry| entry.1.max(0) as u128)
            .sum();
    }

    /// The entry of a vertex that has one.
    pub(super) fn balance(&mut self, vertex: Vertex) -> &mut i128 {
        let at = self.unbalanced.partition_point(|entry| entry.0 < vertex);
        &mut self.unbalanced[at].1
    }

    /// Adds to `side` all that its vertices can reach.
    pub(super) fn spread(&mut self, graph: Adjacency, meter: &mut Meter) -> Step {
        meter.refill(&mut self.is_reached, graph.count(), false)?;
        self.side
            .retain(|&vertex| !self.is_reached.replace(vertex, true));
        let mut at = 0;
        while let Some(&vertex) = self.side.get(at) {
            at += 1;
            meter.spend(1 + graph.row(vertex).len())?;
            self.look_ahead(graph, &self.side[at..]);
            for (dart, head) in graph.out(vertex) {
                if !self.is_reached[head] && self.capacity[dart] > 0 {
                    self.is_reached[head] = true;
                    self.side.push(head)?;
                }
            }
        }
        Ok(())
    }
}
