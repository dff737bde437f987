//! Hands an embedding back to the caller.

use super::Structure;
use super::simple::SelfLoop;
use crate::memory::{Alloc, Grow};

/// A plane embedding, as arrays that [`Graph::from_rotation`](super::Graph::from_rotation) accepts.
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
    pub(super) fn new(structure: &Structure, self_loops: &[SelfLoop]) -> Alloc<Self> {
        let (graph, slots) = (&structure.adjacency, &structure.slots);
        let entries_per_position = if slots.two_sided { 1 } else { 2 };
        let (mut offsets, mut neighbors, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        offsets.make_room(graph.offsets.len())?;
        neighbors.make_room(entries_per_position * slots.count)?;
        positions.make_room(entries_per_position * slots.count)?;
        offsets.push(0);
        let mut self_loops = self_loops.iter().peekable();
        for vertex in 0..graph.vertex_count() as u32 {
            for dart in graph.darts(vertex) {
                positions.try_extend(slots.positions(dart))?;
                // Parallel edges that do not cross meet their two ends in opposite orders.
                if graph.head[dart] < vertex {
                    positions[neighbors.len()..].reverse();
                }
                neighbors.pad(positions.len(), graph.head[dart])?;
            }
            while let Some(self_loop) = self_loops.next_if(|next| next.vertex == vertex) {
                positions.pad(positions.len() + entries_per_position, self_loop.position)?;
            }
            neighbors.pad(positions.len(), vertex)?;
            offsets.push(neighbors.len() as u32);
        }
        Ok(Self {
            offsets,
            neighbors,
            positions,
        })
    }
}
