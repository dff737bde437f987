//! Good cuts at little cost: the shortest round a region that grows from a terminal, always over
//! an edge of the greatest magnitude at its border.
//!
//! Where terminals lie in heavy districts, their own degrees are far above the answer, and flows
//! would push all that excess about before they found out.

use super::candidates::Candidates;
use super::network::Network;
use crate::graph::Vertex;
use crate::support::{IdVec, List, Meter, Step};

/// All the terminals' regions together would cover one dart in this many.
const SHARE: usize = 3;
/// With fewer vertices for each terminal, there is no room for a region.
const ROOM: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Membership {
    Outside,
    Terminal,
    Inside,
}

#[derive(Default)]
pub(super) struct Probe {
    marks: IdVec<Vertex, Membership>,
    region: List<Vertex>,
    /// By the logarithm of an edge's length: a queue of the vertices across.
    border: [[List<Vertex>; 32]; 2],
}

impl Probe {
    pub(super) fn has_room(network: Network) -> bool {
        network.terminals.len() * ROOM <= network.graph.count()
    }

    /// Grows the first terminal's region for a first bound, or all of them for a list.
    pub(super) fn run(
        &mut self,
        network: Network,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        let terminals = network.terminals;
        if !Self::has_room(network) {
            return Ok(());
        }
        meter.refill(&mut self.marks, network.graph.count(), Membership::Outside)?;
        terminals
            .iter()
            .for_each(|&terminal| self.marks[terminal] = Membership::Terminal);
        for &terminal in &terminals[..if found.is_list { terminals.len() } else { 1 }] {
            self.marks[terminal] = Membership::Outside;
            self.grow(network, terminal, found, meter)?;
            self.region
                .iter()
                .for_each(|&vertex| self.marks[vertex] = Membership::Outside);
            self.marks[terminal] = Membership::Terminal;
        }
        Ok(())
    }

    fn grow(
        &mut self,
        network: Network,
        terminal: Vertex,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        let (graph, border) = (network.graph, self.border.as_flattened_mut());
        border.iter_mut().for_each(List::clear);
        border[0].push(terminal)?;
        self.region.clear();
        // One bit for each queue that is not empty, and their fronts.
        let (mut waiting, mut fronts) = (1u64, [0; 64]);
        let share = graph.link_count() / SHARE / network.terminals.len();
        let deadline = meter.work() + share as u64;
        let (mut length, mut best) = (0u128, (found.bound, 0));
        while waiting != 0 && meter.work() < deadline {
            let class = waiting.ilog2() as usize;
            let vertex = border[class][fronts[class]];
            fronts[class] += 1;
            waiting ^= u64::from(fronts[class] == border[class].len()) << class;
            // A hub that every region took in would be read once for each terminal.
            let is_hub = vertex != terminal && graph.row(vertex).len() > share.max(ROOM);
            if is_hub || self.marks[vertex] != Membership::Outside {
                continue;
            }
            self.marks[vertex] = Membership::Inside;
            self.region.push(vertex)?;
            meter.spend(1 + graph.row(vertex).len())?;
            for (dart, head) in graph.out(vertex) {
                let edge = network.lengths.at(dart);
                if self.marks[head] == Membership::Inside {
                    length -= u128::from(edge);
                } else if edge > 0 {
                    length += u128::from(edge);
                    border[edge.ilog2() as usize].push(head)?;
                    waiting |= 1 << edge.ilog2();
                }
            }
            if length < best.0.into() {
                best = (length as u64, self.region.len());
            }
        }
        if best.1 > 1 {
            network.report(best.0, &mut self.region[..best.1], found)?;
        }
        Ok(())
    }
}
