//! A sparse graph on the terminals alone, whose edges are paths of the network.
//!
//! It may lack a path that the true tree uses, so its bounds guide the steps and prove nothing.

use super::tree::Tree;
use crate::dual::View;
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
    /// `None` if a network with so many edges is as cheap to work on.
    pub(super) fn if_smaller(terminal_count: usize, edge_count: usize) -> Alloc<Option<Self>> {
        if edge_count <= FORESTS * terminal_count {
            return Ok(None);
        }
        Ok(Some(Self {
            terminals: collected(0..terminal_count as u32)?,
            edges: Vec::new(),
            rows: Rows::default(),
        }))
    }

    /// Takes in the links that `tree` found in the network under these penalties, and returns the
    /// sketch with its terminals.
    pub(super) fn absorb(
        &mut self,
        tree: &mut Tree,
        penalties: &[u64],
        meter: &mut Meter,
    ) -> Step<(View<'_>, &[u32])> {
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
        self.rows.fill(count, &self.edges, meter)?;
        Ok((self.rows.view(), &self.terminals))
    }
}
