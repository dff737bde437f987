//! Good cuts at little cost: the shortest round a region that grows from a terminal, always over
//! an edge of the greatest magnitude at its border.
//!
//! Where terminals lie in heavy districts, their own degrees are far above the answer, and flows
//! would push all that excess about before they found out.

use super::finds::Finds;
use super::network::Network;
use crate::memory::Grow;
use crate::meter::{Meter, Step};

/// All the terminals' regions together would cover one dart in this many.
const SHARE: usize = 3;
/// With fewer vertices for each terminal, there is no room for a region.
const ROOM: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Outside,
    Terminal,
    Inside,
}

#[derive(Default)]
pub(super) struct Probe {
    marks: Vec<Mark>,
    region: Vec<u32>,
    /// By the logarithm of an edge's length: a queue of the vertices across, and its front.
    border: Vec<(Vec<u32>, usize)>,
}

impl Probe {
    pub(super) fn has_room(network: Network) -> bool {
        network.terminals.len() * ROOM <= network.vertex_count()
    }
    /// Grows the first terminal's region for a first bound, or all of them for a list.
    pub(super) fn run(&mut self, network: Network, finds: &mut Finds, meter: &mut Meter) -> Step {
        let terminals = network.terminals;
        if !Self::has_room(network) {
            return Ok(());
        }
        meter.refill(&mut self.marks, network.vertex_count(), Mark::Outside)?;
        for &terminal in terminals {
            self.marks[terminal as usize] = Mark::Terminal;
        }
        for &terminal in &terminals[..if finds.is_list { terminals.len() } else { 1 }] {
            self.marks[terminal as usize] = Mark::Outside;
            self.grow(network, terminal, finds, meter)?;
            for &vertex in &self.region {
                self.marks[vertex as usize] = Mark::Outside;
            }
            self.marks[terminal as usize] = Mark::Terminal;
        }
        Ok(())
    }

    fn grow(
        &mut self,
        network: Network,
        terminal: u32,
        finds: &mut Finds,
        meter: &mut Meter,
    ) -> Step {
        let Network {
            adjacency,
            lengths,
            terminals,
            ..
        } = network;
        self.border.pad(64, Default::default())?;
        for (queue, front) in &mut self.border {
            queue.clear();
            *front = 0;
        }
        self.region.clear();
        self.border[0].0.try_push(terminal)?;
        // One bit for each queue that is not empty.
        let mut waiting = 1u64;
        let deadline = meter.work() + (adjacency.head.len() / SHARE / terminals.len()) as u64;
        let (mut length, mut best) = (0u128, (finds.bound, 0));
        while waiting != 0 && meter.work() < deadline {
            let (queue, front) = &mut self.border[waiting.ilog2() as usize];
            let vertex = queue[*front];
            *front += 1;
            waiting ^= u64::from(*front == queue.len()) << waiting.ilog2();
            if self.marks[vertex as usize] != Mark::Outside {
                continue;
            }
            self.marks[vertex as usize] = Mark::Inside;
            self.region.try_push(vertex)?;
            meter.spend(1 + adjacency.darts(vertex).len())?;
            for dart in adjacency.darts(vertex) {
                let (head, edge) = (adjacency.head[dart], lengths.at(dart));
                if self.marks[head as usize] == Mark::Inside {
                    length -= u128::from(edge);
                } else if edge > 0 {
                    length += u128::from(edge);
                    self.border[edge.ilog2() as usize].0.try_push(head)?;
                    waiting |= 1 << edge.ilog2();
                }
            }
            if length < best.0.into() {
                best = (length as u64, self.region.len());
            }
        }
        if best.1 > 1 {
            network.report(best.0, &mut self.region[..best.1], finds)?;
        }
        Ok(())
    }
}
