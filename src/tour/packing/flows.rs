//! A phase on any graph, by flows.
//!
//! Each terminal in turn draws flow from those before it, with the weights as capacities, and what
//! stands in its way is packed. Weights only rise during a phase, so the flow stays valid, and a
//! terminal that has drawn enough stays clear.

use super::phase::{Phase, Thresholds, edge_of, shuffle, ticks};
use super::pool::Pool;
use crate::flow::{Preflow, Sink};
use crate::graph::{Dart, EdgeId, Structure, Vertex};
use crate::support::{Alloc, IdVec, List, Meter, Step};

pub(super) struct FlowPhase<'a> {
    graph: &'a Structure,
    terminals: List<Vertex>,
    capacity: IdVec<Dart, u64>,
    preflow: Preflow,
    darts: List<Dart>,
    cut: List<EdgeId>,
}

impl<'a> FlowPhase<'a> {
    pub(super) fn new(graph: &'a Structure, terminals: &[Vertex]) -> Alloc<Self> {
        let mut terminals = List::collected(terminals.iter().copied())?;
        shuffle(&mut terminals);
        let (capacity, preflow, darts, cut) = Default::default();
        Ok(Self {
            graph,
            terminals,
            capacity,
            preflow,
            darts,
            cut,
        })
    }

    /// Packs the cut round the vertices that can reach the sink.
    fn pack(&mut self, pool: &mut Pool, bound: u64, meter: &mut Meter) -> Step {
        let (graph, preflow) = (self.graph.rows(), &mut self.preflow);
        let out = preflow.reached.iter().flat_map(|&vertex| graph.out(vertex));
        self.darts.assign(
            out.filter(|out| !preflow.is_reached(out.1))
                .map(|out| out.0),
        )?;
        self.cut
            .assign(self.darts.iter().map(|&dart| edge_of(self.graph, dart)))?;
        pool.pack(&self.cut, meter)?;
        for (&dart, &edge) in self.darts.iter().zip(self.cut.iter()) {
            let extra = ticks(pool.weight(edge)).saturating_sub(self.capacity[dart]);
            self.capacity[dart] += extra;
            self.capacity[graph.twin[dart]] += extra;
            preflow.widen(graph, dart, extra, bound, meter)?;
        }
        Ok(())
    }
}

impl Phase for FlowPhase<'_> {
    fn run(
        &mut self,
        pool: &mut Pool,
        Thresholds { cleared, .. }: Thresholds,
        meter: &mut Meter,
    ) -> Step {
        let graph = self.graph.rows();
        let capacity = |dart| ticks(pool.weight(edge_of(self.graph, dart)));
        meter.tabulate(&mut self.capacity, graph.links(), capacity)?;
        self.preflow
            .start(graph, |dart| self.capacity[dart], meter)?;
        for at in 0..self.terminals.len() {
            let mut sink = Sink::new(self.terminals[at], cleared);
            while at > 0 && !self.preflow.is_met(&sink) {
                if self
                    .preflow
                    .relabel_globally(graph, &mut sink, meter)?
                    .is_some()
                {
                    self.pack(pool, cleared, meter)?;
                    sink.demand = cleared;
                } else {
                    self.preflow.discharge(graph, &mut sink, cleared, meter)?;
                }
            }
            self.preflow
                .add_sources(graph, &[sink.vertex], cleared, meter)?;
        }
        Ok(())
    }
}
