//! A sparse graph on the terminals alone, whose edges are paths of the network.
//!
//! It may lack a path that the true tree uses, so its bounds guide the steps and prove nothing.

use super::tree::Tree;
use crate::memory::{Alloc, Grow, collected};
use crate::meter::{Meter, Step};
use crate::tour::edges::{Edge, Rows, add, simplify};

/// The sketch is this many spanning forests, each the shortest in what the others leave. So every
/// group of terminals keeps its shortest ways out, however dense the network is.
const FORESTS: usize = 6;

pub(super) struct Sketch {
    terminals: Vec<u32>,
    edges: Vec<Edge>,
    rows: Rows,
}

impl Sketch {
    pub(super) fn new(terminal_count: usize) -> Alloc<Self> {
        Ok(Self {
            terminals: collected(0..terminal_count as u32)?,
            edges: Vec::new(),
            rows: Rows::default(),
        })
    }

    /// Takes in the links that `tree` found in the network under these penalties.
    pub(super) fn absorb(&mut self, tree: &mut Tree, penalties: &[u64], meter: &mut Meter) -> Step {
        let count = self.terminals.len();
        let toll = |edge: &Edge| {
            edge.ends
                .map(|end| penalties[end as usize])
                .iter()
                .sum::<u64>()
        };
        tree.links.try_extend(tree.chosen.iter().copied())?;
        for edge in self.edges.drain(..) {
            meter.spend(1)?;
            add(&mut tree.links, edge.ends, edge.length + toll(&edge))?;
        }
        simplify(count, &mut tree.links, u64::MAX, meter)?;
        for _ in 0..FORESTS {
            tree.choose(count, meter)?;
            let plain = |link: &Edge| Edge {
                length: link.length - toll(link),
                ..*link
            };
            self.edges.try_extend(tree.chosen.iter().map(plain))?;
        }
        self.rows.fill(count, &self.edges, meter)
    }

    /// As [`Tree::span`].
    pub(super) fn span(
        &self,
        tree: &mut Tree,
        penalties: &mut [u64],
        meter: &mut Meter,
    ) -> Step<i128> {
        tree.span(&self.rows.view(), &self.terminals, penalties, meter)
    }
}
