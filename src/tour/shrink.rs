//! Takes from a graph what does not affect the tour LP, or only by a known amount.
//!
//! An edge of length 0 is contracted. A dead end without a terminal is dropped. One with a
//! terminal is walked there and back by every tour, so its terminal moves inwards. A chain
//! without terminals becomes one edge.

use super::edges::{Edge, add};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};
use crate::sets::Sets;

/// The fate of an edge that no solution needs.
pub(super) const DROPPED: u32 = NONE;
/// The fate of an edge that every solution may as well use twice.
pub(super) const DOUBLED: u32 = NONE - 1;

/// A graph, and where the caller's terminals are in it. They are all in one component.
#[derive(Default)]
pub(super) struct Roads {
    pub(super) vertex_count: usize,
    pub(super) edges: Vec<Edge>,
    /// By the caller's terminal: its vertex, and the length of the dead end from there to it.
    pub(super) homes: Vec<(u32, u64)>,
    /// The length of the doubled edges, each counted twice.
    pub(super) fixed: i128,
}

/// What is left of a vertex's edges.
#[derive(Clone, Copy, Default)]
struct Star {
    degree: u32,
    /// The exclusive or of their numbers: with one edge its number, and with two a way from
    /// either to the other.
    edges: u32,
    is_terminal: bool,
}

impl Star {
    fn is_link(self) -> bool {
        self.degree == 2 && !self.is_terminal
    }
}

impl Roads {
    /// Shrinks once, which may leave parallel edges and self-loops. Returns each edge's fate: the
    /// new edge that it is a part of, [`DROPPED`] or [`DOUBLED`].
    pub(super) fn shrink(&mut self, contracts: bool, meter: &mut Meter) -> Step<Vec<u32>> {
        let mut fates = Vec::new();
        meter.refill(&mut fates, self.edges.len(), 0)?;
        if contracts {
            self.contract_zeros(&mut fates, meter)?;
        }
        let mut stars = self.stars(&fates, meter)?;
        self.fold_dead_ends(&mut stars, &mut fates, meter)?;
        self.splice_chains(&stars, &mut fates, meter)?;
        Ok(fates)
    }

    fn contract_zeros(&mut self, fates: &mut [u32], meter: &mut Meter) -> Step {
        let mut sets = Sets::default();
        sets.restart(self.vertex_count)?;
        for (
            edge,
            &Edge {
                ends: [u, v],
                length,
            },
        ) in self.edges.iter().enumerate()
        {
            meter.spend(1)?;
            if length == 0 && sets.join(u, v) {
                fates[edge] = DOUBLED;
            }
        }
        for (Edge { ends, .. }, fate) in self.edges.iter_mut().zip(fates) {
            meter.spend(1)?;
            *ends = ends.map(|end| sets.find(end));
            if ends[0] == ends[1] && *fate != DOUBLED {
                *fate = DROPPED;
            }
        }
        for (home, _) in &mut self.homes {
            *home = sets.find(*home);
        }
        Ok(())
    }

    fn stars(&self, fates: &[u32], meter: &mut Meter) -> Step<Vec<Star>> {
        let mut stars = Vec::new();
        meter.refill(&mut stars, self.vertex_count, Star::default())?;
        for (edge, Edge { ends, .. }) in self.edges.iter().enumerate() {
            meter.spend(2)?;
            for &end in ends.iter().filter(|_| fates[edge] < DOUBLED) {
                stars[end as usize].degree += 1;
                stars[end as usize].edges ^= edge as u32;
            }
        }
        for &(home, _) in &self.homes {
            stars[home as usize].is_terminal = true;
        }
        Ok(stars)
    }

    fn fold_dead_ends(&mut self, stars: &mut [Star], fates: &mut [u32], meter: &mut Meter) -> Step {
        let mut terminal_count = stars.iter().filter(|star| star.is_terminal).count();
        let mut moves = Vec::new();
        for mut leaf in 0..stars.len() {
            meter.spend(1)?;
            // The last terminal stays, since no tour needs to leave it.
            while stars[leaf].degree == 1 && !(stars[leaf].is_terminal && terminal_count == 1) {
                meter.spend(2)?;
                let folded = std::mem::take(&mut stars[leaf]);
                let edge = folded.edges as usize;
                let inner = self.edges[edge].other(leaf as u32) as usize;
                stars[inner].degree -= 1;
                stars[inner].edges ^= folded.edges;
                fates[edge] = DROPPED;
                if folded.is_terminal {
                    terminal_count -= usize::from(stars[inner].is_terminal);
                    stars[inner].is_terminal = true;
                    fates[edge] = DOUBLED;
                    self.fixed += 2 * i128::from(self.edges[edge].length);
                    moves.try_push((leaf as u32, inner as u32, self.edges[edge].length))?;
                }
                leaf = inner;
            }
        }
        let mut moved = Vec::new();
        meter.refill(&mut moved, stars.len(), (NONE, 0))?;
        let follow =
            |moved: &[(u32, u64)], (vertex, depth): (u32, u64)| match moved[vertex as usize] {
                (NONE, _) => (vertex, depth),
                (home, further) => (home, depth + further),
            };
        for &(leaf, inner, length) in moves.iter().rev() {
            meter.spend(1)?;
            moved[leaf as usize] = follow(&moved, (inner, length));
        }
        for home in &mut self.homes {
            *home = follow(&moved, *home);
        }
        Ok(())
    }

    /// Walks each chain from one of its ends, and numbers the vertices that are left.
    fn splice_chains(&mut self, stars: &[Star], fates: &mut [u32], meter: &mut Meter) -> Step {
        let mut names = Vec::new();
        meter.refill(&mut names, stars.len(), NONE)?;
        self.vertex_count = 0;
        for (star, name) in stars.iter().zip(&mut names) {
            if star.is_terminal || star.degree > 2 {
                *name = self.vertex_count as u32;
                self.vertex_count += 1;
            }
        }
        let mut waiting = Vec::new();
        meter.refill(&mut waiting, fates.len(), false)?;
        // A ring that no walk enters has no terminal.
        for (fate, waiting) in fates
            .iter_mut()
            .zip(&mut waiting)
            .filter(|(fate, _)| **fate < DOUBLED)
        {
            (*fate, *waiting) = (DROPPED, true);
        }
        let mut chains = Vec::new();
        for first in 0..self.edges.len() {
            meter.spend(2)?;
            let start = self.edges[first]
                .ends
                .into_iter()
                .find(|&end| names[end as usize] != NONE);
            let Some(start) = start.filter(|_| waiting[first]) else {
                continue;
            };
            let (mut edge, mut vertex, mut length) = (first, start, 0u64);
            loop {
                meter.spend(2)?;
                (waiting[edge], fates[edge]) = (false, chains.len() as u32);
                length = length.saturating_add(self.edges[edge].length);
                vertex = self.edges[edge].other(vertex);
                if !stars[vertex as usize].is_link() {
                    break;
                }
                edge ^= stars[vertex as usize].edges as usize;
            }
            add(
                &mut chains,
                [start, vertex].map(|end| names[end as usize]),
                length,
            )?;
        }
        self.edges = chains;
        for (home, _) in &mut self.homes {
            *home = names[*home as usize];
        }
        Ok(())
    }
}
