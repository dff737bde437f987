//! Takes each terminal in turn as the sink, and then makes it a source (Hao and Orlin).
//!
//! A separating cut has a first terminal that is not on the side of the first source, and is a
//! candidate when that terminal is the sink. The preflow is kept from one sink to the next.
//!
//! Among terminals, one with half of its degree towards the sources can [move](super::shrink) to
//! their side, and needs no flow. Such ones go first, as each leads to more.

use super::candidates::Candidates;
use super::network::Network;
use super::parts::{NO_VISIT, Parts};
use super::sinks::Sinks;
use crate::flow::{Preflow, Sink};
use crate::graph::{UNCUTTABLE, Vertex};
use crate::support::{IdVec, List, Meter, Step};

#[derive(Default)]
pub(super) struct HaoOrlin {
    pub(super) preflow: Preflow,
    sinks: Sinks,
    /// The side of the sink's shortest cut so far.
    side: List<Vertex>,
    /// How much longer a cut can get if a vertex moves to the finished sinks. Empty if none may.
    deficit: IdVec<Vertex, u64>,
}

impl HaoOrlin {
    /// Orders the sinks. If edges of length 0 are all that join them, reports the parts instead,
    /// and returns `false`.
    ///
    /// A move keeps the lightest cut but can lose others. So for a list there are none, unless the
    /// network `is_merged`, and has lost most such cuts already.
    pub(super) fn start(
        &mut self,
        (network, is_merged): (Network, bool),
        parts: &mut Parts,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (graph, terminals) = (network.graph, network.terminals);
        // With two terminals there is no order to choose, and no part to list.
        let is_pair = terminals.len() == 2 && !found.is_list;
        if !is_pair && !parts.connect(network, found, meter, NO_VISIT)? {
            return Ok(false);
        }
        let order = if is_pair { terminals } else { &parts.members };
        self.sinks.start(graph.count(), terminals, order, meter)?;
        self.preflow
            .start(graph, |dart| network.lengths.at(dart), meter)?;
        self.deficit.clear();
        if terminals.len() == graph.count() && (!found.is_list || is_merged) {
            // A degree that is too large to count stays so.
            let degree = |vertex| match network.lengths.sum(graph.row(vertex)) {
                UNCUTTABLE => u64::MAX,
                degree => degree,
            };
            meter.tabulate(&mut self.deficit, graph.nodes(), degree)?;
        }
        self.add_source(network, terminals[0], found, meter)
            .map(|()| true)
    }

    #[inline]
    fn add_source(
        &mut self,
        network: Network,
        vertex: Vertex,
        found: &Candidates,
        meter: &mut Meter,
    ) -> Step {
        let graph = network.graph;
        if !self.deficit.is_empty() {
            for (dart, head) in graph.out(vertex) {
                let (old, length) = (self.deficit[head], network.lengths.at(dart));
                let new = old.saturating_sub(length).saturating_sub(length);
                self.deficit[head] = if old == u64::MAX { old } else { new };
                let most = found.most_deficit();
                self.sinks
                    .prefer_if((old > most) & (self.deficit[head] <= most), head)?;
            }
        }
        meter.spend(1)?;
        self.preflow
            .add_sources(graph, &[vertex], found.bound, meter)
    }

    /// Goes on through the sinks while `has_time` and no search has `most_layers`. Returns whether
    /// it has been through all.
    pub(super) fn run(
        &mut self,
        network: Network,
        found: &mut Candidates,
        meter: &mut Meter,
        most_layers: usize,
        has_time: impl Fn(&Candidates, &Meter) -> bool,
    ) -> Step<bool> {
        while let Some(vertex) = self.sinks.current() {
            let first_bound = found.bound;
            let moves = self
                .deficit
                .get(vertex)
                .is_some_and(|deficit| found.tolerates(deficit));
            if !moves && !self.draw(network, vertex, found, meter, (most_layers, &has_time))? {
                return Ok(false);
            }
            if found.bound < first_bound {
                self.sinks.improved()?;
            }
            self.add_source(network, vertex, found, meter)?;
            meter.advance(self.sinks.finish());
        }
        Ok(true)
    }

    /// Reports the shortest cut between the sources and a sink, if it is wanted. Returns `false`
    /// if it gives up.
    #[inline(always)]
    fn draw(
        &mut self,
        network: Network,
        vertex: Vertex,
        found: &mut Candidates,
        meter: &mut Meter,
        (most_layers, has_time): (usize, impl Fn(&Candidates, &Meter) -> bool),
    ) -> Step<bool> {
        let (graph, preflow) = (network.graph, &mut self.preflow);
        // In a list the bound stays, but the sink's own demand falls with each cut found.
        let mut sink = Sink::new(vertex, found.bound);
        // Where most vertices are terminals, each sink lies next to the sources.
        if 2 * network.terminals.len() > graph.count() && has_time(found, meter) {
            preflow.pull(graph, &sink, meter)?;
        }
        while !preflow.is_met(&sink) && has_time(found, meter) {
            if let Some(length) = preflow.relabel_globally(graph, &mut sink, meter)? {
                meter.copy(&mut self.side, &preflow.reached)?;
                meter.found(length);
                if !found.is_list {
                    network.report(length, &mut self.side, found)?;
                }
            }
            self.sinks.follow(preflow.nearby())?;
            if preflow.depth() >= most_layers {
                break;
            }
            preflow.discharge(graph, &mut sink, found.bound, meter)?;
        }
        if sink.demand < found.bound {
            network.report(sink.demand, &mut self.side, found)?;
        }
        Ok(preflow.is_met(&sink))
    }
}
