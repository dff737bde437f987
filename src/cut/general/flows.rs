//! Takes each terminal in turn as the sink, and then makes it a source (Hao and Orlin).
//!
//! A separating cut has a first terminal that is not on the side of the first source, and is a
//! candidate when that terminal is the sink. The preflow is kept from one sink to the next.

use super::candidates::Candidates;
use super::network::Network;
use super::parts::{NO_VISIT, Parts};
use super::sinks::Sinks;
use crate::flow::{Preflow, Sink};
use crate::graph::Vertex;
use crate::support::{List, Meter, Step};

#[derive(Default)]
pub(super) struct HaoOrlin {
    pub(super) preflow: Preflow,
    sinks: Sinks,
    /// The side of the sink's shortest cut so far.
    side: List<Vertex>,
}

impl HaoOrlin {
    /// Orders the sinks. If edges of length 0 are all that join them, reports the parts instead,
    /// and returns `false`.
    pub(super) fn start(
        &mut self,
        network: Network,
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
        self.preflow
            .add_sources(graph, &terminals[..1], found.bound, meter)
            .map(|()| true)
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
        let (graph, preflow) = (network.graph, &mut self.preflow);
        // Where most vertices are terminals, each sink lies next to the sources.
        let is_dense = 2 * network.terminals.len() > graph.count();
        while let Some(vertex) = self.sinks.current() {
            // In a list the bound stays, but the sink's own demand falls with each cut found.
            let (first_bound, mut sink) = (found.bound, Sink::new(vertex, found.bound));
            if is_dense && has_time(found, meter) {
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
            if !preflow.is_met(&sink) {
                return Ok(false);
            }
            if found.bound < first_bound {
                self.sinks.improved()?;
            }
            preflow.add_sources(graph, &[vertex], found.bound, meter)?;
            meter.spend(1)?;
            meter.advance(self.sinks.finish());
        }
        Ok(true)
    }
}
