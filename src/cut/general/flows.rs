//! Takes each terminal in turn as the sink, and then makes it a source (Hao and Orlin).
//!
//! A separating cut has a first terminal that is not on the side of the first source, and is a
//! candidate when that terminal is the sink. The preflow is kept from one sink to the next.

use super::finds::Finds;
use super::kernel::Network;
use super::parts::{Met, Parts};
use super::preflow::{Preflow, Survey};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};
use crate::weight::UNCUTTABLE;

#[derive(Default)]
pub(super) struct Flows {
    preflow: Preflow,
    /// The terminals, in breadth-first order, so that each is near an earlier one.
    sinks: Vec<u32>,
    /// How many of them are sources.
    done: usize,
    /// The side of the sink's shortest cut so far.
    side: Vec<u32>,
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
        meter.copy(sinks, network.terminals)?;
        self.done = 1;
        if sinks.len() == 2 && !finds.is_list && finds.bound < UNCUTTABLE {
            // There is no order to choose, no part to list, and no length to restore.
            return Ok(true);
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
        for &terminal in network.terminals {
            parts.rank[terminal as usize] = NONE;
        }
        let in_order = parts
            .members
            .iter()
            .filter(|&&vertex| parts.rank[vertex as usize] == NONE);
        sinks.assign(in_order.copied())?;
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
        let (graph, preflow) = (network.adjacency, &mut self.preflow);
        while let Some(&sink) = self.sinks.get(self.done) {
            // In a list the bound stays, but the sink's own falls with each cut found.
            let (mut bound, mut reach) = (finds.bound, 0);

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
                return Ok(false);
            }
            if !preflow.is_source(sink) {
                preflow.promote(sink)?;
            }
            self.done += 1;
            meter.spend(1)?;
            meter.advance(self.done as f64 / self.sinks.len() as f64);
        }
        Ok(true)
    }
}
