//! The parts that the edges of positive length form.

use super::finds::Finds;
use super::network::Network;
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

/// An edge of positive length, as a search meets it for the first time.
pub(super) struct Met {
    /// The ranks of its ends.
    pub(super) ends: [u32; 2],
    pub(super) dart: usize,
    pub(super) length: u64,
    /// Whether it reaches a new vertex.
    pub(super) is_tree: bool,
}

#[derive(Default)]
pub(super) struct Parts {
    /// By vertex: its place in the breadth-first order of its part, or `NONE`.
    pub(super) rank: Vec<u32>,
    /// The part that was last searched, in that order.
    pub(super) members: Vec<u32>,
}

impl Parts {
    /// Searches the first terminal's part, and returns whether it has all the terminals. If not,
    /// the cuts round the parts replace all that were found.
    pub(super) fn connect(
        &mut self,
        network: Network,
        finds: &mut Finds,
        meter: &mut Meter,
        visit: impl FnMut(Met) -> Alloc,
    ) -> Step<bool> {
        meter.refill(&mut self.rank, network.vertex_count(), NONE)?;
        self.search(network, network.terminals[0], meter, visit)?;
        if network
            .terminals
            .iter()
            .all(|&terminal| self.rank[terminal as usize] != NONE)
        {
            return Ok(true);
        }
        finds.clear();
        network.report(0, &mut self.members, finds)?;
        for &terminal in network.terminals {
            if finds.is_list && self.rank[terminal as usize] == NONE {
                self.search(network, terminal, meter, |_| Ok(()))?;
                network.report(0, &mut self.members, finds)?;
            }
        }
        Ok(false)
    }

    fn search(
        &mut self,
        network: Network,
        from: u32,
        meter: &mut Meter,
        mut visit: impl FnMut(Met) -> Alloc,
    ) -> Step {
        let Network {
            adjacency, lengths, ..
        } = network;
        self.members.assign([from])?;
        self.rank[from as usize] = 0;
        let mut own = 0;
        while let Some(&vertex) = self.members.get(own as usize) {
            meter.spend(1 + adjacency.darts(vertex).len())?;
            lengths.each_positive(adjacency.darts(vertex), |dart, length| {
                let head = adjacency.head[dart];
                let rank = &mut self.rank[head as usize];
                if *rank < own {
                    return Ok(());
                }
                let is_tree = *rank == NONE;
                if is_tree {
                    *rank = self.members.len() as u32;
                    self.members.try_push(head)?;
                }
                visit(Met {
                    ends: [own, *rank],
                    dart,
                    length,
                    is_tree,
                })
            })?;
            own += 1;
        }
        Ok(())
    }
}
