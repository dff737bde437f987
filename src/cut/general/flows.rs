//! Takes each terminal in turn as the sink, and then makes it a source (Hao and Orlin).
//!
//! A separating cut has a first terminal that is not on the side of the first source, and is a
//! candidate when that terminal is the sink. The preflow is kept from one sink to the next.

use super::finds::Finds;
use super::network::Network;
use super::parts::{Met, Parts};
use super::preflow::{Preflow, Survey};
use super::sinks::Sinks;
use crate::meter::{Meter, Step};
use crate::weight::UNCUTTABLE;

#[derive(Default)]
pub(super) struct Flows {
    preflow: Preflow,
    sinks: Sinks,
    /// The side of the sink's shortest cut so far.
    side: Vec<u32>,
    /// What the runs have cost, which depends on nothing but the input.
    pub(super) work: u64,
}

impl Flows {
    /// Orders the sinks. If edges of length 0 are all that join them, reports the parts instead,
    /// and returns `false`.
    pub(super) fn start(
        &mut self,
        network: Network,
        parts: &mut Parts,
        finds: &mut Finds,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Self { preflow, sinks, .. } = self;
        preflow.start(network, meter)?;
        preflow.promote(network.terminals[0])?;
        let (count, terminals) = (network.vertex_count(), network.terminals);
        if terminals.len() == 2 && !finds.is_list && finds.bound < UNCUTTABLE {
            // There is no order to choose, no part to list, and no length to restore.
            return sinks
                .start(count, terminals, terminals, meter)
                .map(|()| true);
        }
        let restore = |edge: Met| {
            if edge.is_tree && edge.length == UNCUTTABLE {
                preflow.restore(edge.dart);
            }
            Ok(())
        };
        if !parts.connect(network, finds, meter, restore)? {
            return Ok(false);
        }
        sinks.start(count, terminals, &parts.members, meter)?;
        Ok(true)
    }

    /// Goes on through the sinks while `has_time`, and returns whether it has been through all.
    pub(super) fn run(
        &mut self,
        network: Network,
        finds: &mut Finds,
        meter: &mut Meter,
        has_time: impl Fn(&Finds, &Meter) -> bool,
    ) -> Step<bool> {
        let start = meter.work();
        let (graph, preflow) = (network.adjacency, &mut self.preflow);
        while let Some(sink) = self.sinks.current() {
            // In a list the bound stays, but the sink's own falls with each cut found.
            let (first_bound, mut bound, mut reach) = (finds.bound, finds.bound, 0);

            preflow.flood(graph, finds.bound, meter)?;
            while preflow.excess(sink) < bound && has_time(finds, meter) {
                if let Survey::Cut(length) = preflow.survey(graph, sink, bound, reach, meter)? {
                    bound = length;
                    meter.copy(&mut self.side, &preflow.reached)?;
                    meter.found(length);
                    if !finds.is_list {
                        network.report(length, &mut self.side, finds)?;
                    }
                }
                self.sinks.follow(&preflow.reached)?;
                if preflow.excess(sink) < bound {
                    let is_starved = preflow.drain(graph, sink, bound, finds.bound, meter)?;
                    reach = if is_starved { 2 * preflow.scanned } else { 0 };
                    preflow.flood(graph, finds.bound, meter)?;
                }
            }
            if bound < finds.bound {
                network.report(bound, &mut self.side, finds)?;
            }
            if preflow.excess(sink) < bound {
                break;
            }
            if finds.bound < first_bound {
                self.sinks.improved()?;
            }
            if !preflow.is_source(sink) {
                preflow.promote(sink)?;
            }

            meter.spend(1)?;
            meter.advance(self.sinks.finish());
        }
        self.work += meter.work() - start;
        Ok(self.sinks.current().is_none())
    }
}
