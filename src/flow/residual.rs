//! A flow between two vertices, as the capacity that it leaves.

use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{IdVec, List, Meter, Step};

#[derive(Default)]
pub(super) struct Residual {
    /// An edge's capacity is below 2^63, so its two darts sum within 64 bits.
    pub(super) capacity: IdVec<Dart, u64>,
    /// What has arrived at the sink.
    pub(super) value: u64,
    /// The vertices that can reach the sink, nearest first, and how far each is from it.
    pub(super) sink_side: List<Vertex>,
    pub(super) distance: IdVec<Vertex, u32>,
}

pub(super) const UNREACHABLE: u32 = u32::MAX;

impl Residual {
    #[inline(always)]
    pub(super) fn push(&mut self, graph: Adjacency, dart: Dart, amount: u64) {
        self.capacity[dart] -= amount;
        self.capacity[graph.twin[dart]] += amount;
    }

    /// Fills `sink_side` and `distance`.
    pub(super) fn search_back(
        &mut self,
        graph: Adjacency,
        sink: Vertex,
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.distance, graph.count(), UNREACHABLE)?;
        self.sink_side.assign([sink])?;
        self.distance[sink] = 0;
        let mut at = 0;
        while let Some(&vertex) = self.sink_side.get(at) {
            at += 1;
            meter.spend(1 + graph.row(vertex).len())?;
            for (dart, tail) in graph.out(vertex) {
                if self.distance[tail] == UNREACHABLE && self.capacity[graph.twin[dart]] > 0 {
                    self.distance[tail] = self.distance[vertex] + 1;
                    self.sink_side.push(tail)?;
                }
            }
        }
        Ok(())
    }
}
