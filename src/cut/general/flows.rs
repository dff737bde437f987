//! Takes each terminal in turn as the sink, and then makes it a source (Hao and Orlin).
//!
//! A separating cut has a first terminal that is not on the side of the first source, and is a
//! candidate when that terminal is the sink. The preflow is kept from one sink to the next.

use super::finds::Finds;
use super::kernel::Network;
use super::preflow::{Preflow, Survey};
use crate::memory::Grow;
use crate::meter::{Meter, Step};

#[derive(Default)]
pub(super) struct Flows {
    preflow: Preflow,
    /// The terminals, in breadth-first order, so that each is near an earlier one.
    sinks: Vec<u32>,
    /// How many of them are sources.
    done: usize,
    queue: Vec<u32>,
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Plain,
    Terminal,
    Reached,
}

impl Flows {
    /// Orders the sinks. If edges of length 0 are all that join them, reports the parts instead,
    /// and leaves nothing to do.
    pub(super) fn start(&mut self, network: Network, finds: &mut Finds, meter: &mut Meter) -> Step {
        self.preflow.start(network, meter)?;
        meter.refill(&mut self.marks, network.vertex_count(), Mark::Plain)?;
        for &terminal in network.terminals {
            self.marks[terminal as usize] = Mark::Terminal;
        }
        self.sinks.clear();
        self.sinks.make_room(network.terminals.len())?;
        self.explore(
            network,
            network.terminals[0],
            network.terminals.len(),
            meter,
        )?;
        if self.sinks.len() < network.terminals.len() {
            self.report_parts(network, finds, meter)?;
            self.done = self.sinks.len();
            return Ok(());
        }
        self.done = 1;
        self.preflow.promote(self.sinks[0])?;
        Ok(())
    }

    /// Searches from a terminal over edges of positive length, until there are `enough` sinks.
    fn explore(&mut self, network: Network, from: u32, enough: usize, meter: &mut Meter) -> Step {
        let Network {
            adjacency, lengths, ..
        } = network;
        self.queue.assign([from])?;
        self.queue.make_room(network.vertex_count())?;
        self.sinks.push(from);
        self.marks[from as usize] = Mark::Reached;
        let mut at = 0;
        while at < self.queue.len() && self.sinks.len() < enough {
            let darts = adjacency.darts(self.queue[at]);
            meter.spend(1 + darts.len())?;
            for dart in darts {
                let head = adjacency.head[dart];
                let mark = &mut self.marks[head as usize];
                if *mark != Mark::Reached && lengths.at(dart) > 0 {
                    if std::mem::replace(mark, Mark::Reached) == Mark::Terminal {
                        self.sinks.push(head);
                    }
                    self.queue.push(head);
                    self.preflow.restore(dart, lengths.at(dart));
                }
            }
            at += 1;
        }
        Ok(())
    }

    /// `queue` holds the first part.
    fn report_parts(&mut self, network: Network, finds: &mut Finds, meter: &mut Meter) -> Step {
        finds.clear();
        network.report(0, &mut self.queue, finds)?;

        for &terminal in network.terminals {
            if finds.is_list && self.marks[terminal as usize] != Mark::Reached {
                self.explore(network, terminal, usize::MAX, meter)?;
                network.report(0, &mut self.queue, finds)?;
            }
        }
        Ok(())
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
            self.queue.clear();
            preflow.flood(graph, finds.bound, meter)?;
            while preflow.excess(sink) < bound && has_time(finds, meter) {
                if let Survey::Cut(length) = preflow.survey(graph, sink, bound, reach, meter)? {
                    bound = length;
                    meter.copy(&mut self.queue, &preflow.reached)?;
                    meter.found(length);
                    if !finds.is_list {
                        network.report(length, &mut self.queue, finds)?;
                    }
                }
                if preflow.excess(sink) < bound {
                    let is_starved = preflow.drain(graph, sink, bound, finds.bound, meter)?;
                    reach = if is_starved { 2 * preflow.scanned } else { 0 };
                    preflow.flood(graph, finds.bound, meter)?;
                }
            }
            if bound < finds.bound {
                network.report(bound, &mut self.queue, finds)?;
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
