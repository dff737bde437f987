//! A sparse graph on the terminals alone, whose edges are paths of the network.
//!
//! It may lack a path that the true tree uses, so its bounds guide the steps and prove nothing.

use super::tree::{Penalties, SpanningTree};
use crate::graph::{Edge, Vertex, Weighted};
use crate::support::{Alloc, Id, List, Meter, Step};
use crate::tour::edges::{Searchable, simplify};

/// The sketch is this many spanning forests, each the shortest in what the others leave. So every
/// group of terminals keeps its shortest ways out, however dense the network is.
const FORESTS: usize = 6;

pub(super) struct Sketch {
    terminals: List<Vertex>,
    edges: List<Edge>,
    rows: Weighted,
}

impl Sketch {
    /// `None` if a network with so many edges is as cheap to work on.
    pub(super) fn if_smaller(terminal_count: usize, edge_count: usize) -> Alloc<Option<Self>> {
        if edge_count <= FORESTS * terminal_count {
            return Ok(None);
        }
        Ok(Some(Self {
            terminals: List::collected(Vertex::range(terminal_count))?,
            edges: List::default(),
            rows: Weighted::default(),
        }))
    }

    /// Takes in the links that `tree` found in the network under these penalties, and returns the
    /// sketch with its terminals.
    pub(super) fn absorb(
        &mut self,
        tree: &mut SpanningTree,
        penalties: &Penalties,
        meter: &mut Meter,
    ) -> Step<(Searchable<'_>, &[Vertex])> {
        let count = self.terminals.len();
        let toll = |edge: &Edge| penalties[edge.ends[0]] + penalties[edge.ends[1]];
        let tolled = |edge: &Edge| Edge {
            length: edge.length + toll(edge),
            ..*edge
        };
        tree.links.extend_from_slice(&tree.chosen)?;
        tree.links.extend(self.edges.iter().map(tolled))?;
        self.edges.clear();
        simplify(count, &mut tree.links, u64::MAX, meter)?;
        for _ in 0..FORESTS {
            tree.choose(count, meter)?;
            let plain = |link: &Edge| Edge {
                length: link.length - toll(link),
                ..*link
            };
            self.edges.extend(tree.chosen.iter().map(plain))?;
        }
        Ok((
            Searchable::new(&mut self.rows, count, &self.edges, meter)?,
            &self.terminals,
        ))
    }
}
