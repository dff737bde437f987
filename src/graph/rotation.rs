//! Hands an embedding back to the caller.

use super::csr::Vertex;
use super::slots::Position;
use super::structure::Structure;
use crate::support::{Alloc, Id, List, collected};

/// A plane embedding, as arrays that [`Graph::from_rotation`](crate::Graph::from_rotation) accepts.
///
/// Parallel edges are listed side by side, and self-loops last in their row: twice if the graph
/// came from an edge list, and otherwise as often as they were given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rotation {
    /// The row of vertex `v` is `offsets[v]..offsets[v + 1]`.
    pub offsets: Vec<u32>,
    /// The neighbors of each vertex, in their order round it.
    pub neighbors: Vec<u32>,
    /// For each entry of `neighbors`, its position in the weights of the original graph.
    pub positions: Vec<u32>,
}

impl Rotation {
    pub(crate) fn new(structure: &Structure, self_loops: &[(Vertex, Position)]) -> Alloc<Self> {
        let (graph, slots) = (structure.rows(), &structure.slots);
        let (mut offsets, mut entries) = (List::collected([0])?, List::default());
        let mut self_loops = self_loops.iter().peekable();
        for vertex in graph.nodes() {
            for (dart, head) in graph.out(vertex) {
                let start = entries.len();
                entries.extend(slots.positions(dart).map(|position| (head, position)))?;
                // Parallel edges that do not cross meet their two ends in opposite orders.
                if head < vertex {
                    entries[start..].reverse();
                }
            }
            while let Some(&entry) = self_loops.next_if(|next| next.0 == vertex) {
                entries.extend(std::iter::repeat_n(entry, 2 - usize::from(slots.two_sided)))?;
            }
            offsets.push(entries.len() as u32)?;
        }
        Ok(Self {
            offsets: collected(offsets.iter().copied())?,
            neighbors: collected(entries.iter().map(|entry| entry.0.raw()))?,
            positions: collected(entries.iter().map(|entry| entry.1.raw()))?,
        })
    }
}
