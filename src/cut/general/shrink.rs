//! Which vertices can be merged without losing the lightest cut below the bound.
//!
//! - No cut below the bound has an edge as long as the bound.
//! - If one edge is at least half of a vertex's degree, moving the vertex to the side of that
//!   edge's other end makes no cut longer (Padberg and Rinaldi). The moved cut still separates,
//!   unless the vertex was the only terminal on its side. If its neighbors are all terminals, that
//!   cut is no shorter than the vertex's own, which is known. Each vertex follows one edge, so all
//!   can move in one round, each after the vertex that it follows.

use super::finds::Finds;
use super::network::Network;
use crate::graph::NONE;
use crate::meter::{Meter, Step};
use crate::sets::Sets;

/// About this many terminals stay put in a search for a list. A move keeps the lightest cut but
/// can lose others, and a long path would otherwise yield only the cuts at its ends.
const ANCHORS: usize = 64;

#[derive(Default)]
pub(super) struct Shrink {
    pub(super) sets: Sets,
    is_terminal: Vec<bool>,
}

impl Shrink {
    /// Whether a sample of the vertices suggests that one in `ratio` can be saved.
    pub(super) fn looks_useful(network: Network, bound: u64, ratio: usize) -> bool {
        let Network {
            adjacency, lengths, ..
        } = network;
        let count = network.vertex_count();
        let sample = (0..count as u32).step_by(count.isqrt() | 1);
        let can_merge = |&vertex: &u32| {
            let longest = adjacency
                .darts(vertex)
                .map(|dart| lengths.at(dart))
                .max()
                .unwrap_or(0);
            longest >= bound.min(lengths.degree(adjacency, vertex).div_ceil(2))
        };
        sample
            .clone()
            .filter(can_merge)
            .count()
            .saturating_mul(ratio)
            >= sample.len()
    }
    /// Reports the cuts round new clusters, fills `sets`, and returns how many vertices they save.
    pub(super) fn plan(
        &mut self,
        network: Network,
        finds: &mut Finds,
        meter: &mut Meter,
    ) -> Step<usize> {
        let Network {
            adjacency,
            lengths,
            terminals,
            ..
        } = network;
        let count = network.vertex_count();
        let all_terminals = terminals.len() == count;
        self.sets.restart(count)?;
        meter.refill(&mut self.is_terminal, count, all_terminals)?;
        if !all_terminals {
            terminals
                .iter()
                .for_each(|&terminal| self.is_terminal[terminal as usize] = true);
        }
        let anchor_mask = (count / ANCHORS + 1).next_power_of_two() as u32 - 1;
        let mut saved = 0;
        for vertex in 0..count as u32 {
            let darts = adjacency.darts(vertex);
            meter.spend(1 + darts.len())?;
            // The longest edge, and the ends of the first and last that are so long.
            let (mut degree, mut longest, mut leads) = (0u64, 0, [NONE; 2]);
            for dart in darts.clone() {
                let (length, head) = (lengths.at(dart), adjacency.head[dart]);
                degree = degree.saturating_add(length);
                leads[0] = if length > longest { head } else { leads[0] };
                leads[1] = if length >= longest { head } else { leads[1] };
                longest = longest.max(length);
                if length >= finds.bound && head < vertex {
                    saved += usize::from(self.sets.join(vertex, head));
                }
            }
            let is_terminal = self.is_terminal[vertex as usize];
            if is_terminal && degree < finds.bound && network.cluster(vertex).is_new {
                network.report(degree, &mut [vertex], finds)?;
            }
            if longest == 0 || longest >= finds.bound || longest < degree - longest {
                continue;
            }
            let is_anchor = finds.is_list && vertex & anchor_mask == 0;
            let is_safe = |dart: usize| {
                self.is_terminal[adjacency.head[dart] as usize] || lengths.at(dart) == 0
            };
            if !is_terminal || !is_anchor && (all_terminals || darts.clone().all(is_safe)) {
                saved += usize::from(leads.iter().any(|&lead| self.sets.join(vertex, lead)));
            }
        }
        Ok(saved)
    }
}
