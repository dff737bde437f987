//! Takes each terminal in turn as the sink, and then makes it a source (Hao and Orlin).
//!
//! A separating cut has a first terminal that is not on the side of the first source, and is a
//! candidate when that terminal is the sink. The preflow is kept from one sink to the next.
//!
//! Where most vertices are terminals, one with half of its degree towards the sources can
//! [move](super::shrink) to their side, and needs no flow.

use super::candidates::Candidates;
use super::network::Network;
use super::parts::{NO_VISIT, Parts};
use super::sinks::Sinks;
use crate::flow::{Preflow, Sink};
use crate::graph::Vertex;
use crate::support::{IdVec, List, Meter, Step};

/// An edge is heavy if it is longer than one part in so many of the bound.
const HEAVY: u64 = 8;
/// A vertex is about half held if its deficit is at most one part in so many of the bound.
const NEAR: u64 = 16;
/// The deficit of a vertex that has moved, or may not, or whose degree is too large to count.
const FIXED: u64 = u64::MAX;

#[derive(Default)]
pub(super) struct HaoOrlin {
    pub(super) preflow: Preflow,
    sinks: Sinks,
    /// The side of the sink's shortest cut so far.
    side: List<Vertex>,
    /// At most how much longer a cut can get if a vertex moves to the finished sinks. Empty if none may.
    deficit: IdVec<Vertex, u64>,
    /// The vertices that are becoming sources.
    joining: List<Vertex>,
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
        self.preflow.start(graph, network.lengths, meter)?;
        self.deficit.clear();
        if is_dense(network) && (!found.is_list || is_merged) {
            let degree = |vertex| self.preflow.room_into(graph, vertex);
            meter.tabulate(&mut self.deficit, graph.nodes(), degree)?;
            if terminals.len() < graph.count() {
                self.pin(network, meter)?;
            }
        }
        self.add_source(network, terminals[0], found, meter)
            .map(|()| true)
    }

    /// A sink's move must leave a terminal on its side. If it is the only one there, its own cut is
    /// no longer, unless a neighbor that is no sink leans on it more than on all other sinks.
    fn pin(&mut self, Network { graph, lengths, .. }: Network, meter: &mut Meter) -> Step {
        for other in graph.nodes().filter(|&vertex| !self.sinks.is_due(vertex)) {
            meter.spend(2 * graph.row(other).len())?;
            let to_sinks = graph.out(other).filter(|out| self.sinks.is_due(out.1));
            let half = lengths.sum(to_sinks.clone().map(|out| out.0)) / 2;
            for (_, sink) in to_sinks.filter(|out| lengths.at(out.0) > half) {
                self.deficit[sink] = FIXED;
            }
        }
        Ok(())
    }

    /// Makes a source of a vertex, and of those that are no terminals and can then move for free.
    #[inline]
    fn add_source(
        &mut self,
        Network { graph, lengths, .. }: Network,
        first: Vertex,
        found: &Candidates,
        meter: &mut Meter,
    ) -> Step {
        self.joining.assign([first])?;
        let (deficit, near, mut at) = (&mut *self.deficit, found.bound / NEAR, 0);
        while let Some(&vertex) = self.joining.get(at).filter(|_| !deficit.is_empty()) {
            (deficit[vertex], at) = (FIXED, at + 1);
            for (dart, head) in graph.out(vertex) {
                let old = deficit[head];
                if old == FIXED {
                    continue;
                }
                let length = match self.preflow.is_source(vertex) {
                    true => lengths.at(dart),
                    false => self.preflow.least_length(graph, dart),
                };
                let new = old.saturating_sub(length).saturating_sub(length);
                deficit[head] = new;
                let is_half = (old > near) & (new <= near);
                if self.sinks.is_due(head) {
                    self.sinks
                        .hold(head, [is_half, length > found.bound / HEAVY])?;
                } else if old > 0 && new == 0 {
                    self.joining.push(head)?;
                }
            }
        }
        meter.spend(1)?;
        self.preflow
            .add_sources(graph, &self.joining, found.bound, meter)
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
        if is_dense(network) && has_time(found, meter) {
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

/// Whether most vertices are terminals, so that each sink can lie next to the sources.
fn is_dense(network: Network) -> bool {
    2 * network.terminals.len() > network.graph.count()
}
