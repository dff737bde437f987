//! A problem at any stage of contraction, and how to read its vertices as the caller's.

use super::candidates::{Candidates, Run};
use crate::graph::{Adjacency, Vertex};
use crate::support::{Alloc, IdSlice};
use crate::weight::Lengths;

/// A problem: the caller's, or a contraction of it.
#[derive(Clone, Copy)]
pub(crate) struct Network<'a> {
    pub(crate) graph: Adjacency<'a>,
    pub(crate) lengths: Lengths<'a>,
    /// Distinct.
    pub(crate) terminals: &'a [Vertex],
    /// Whether the general method has just [taken its edges](super::General::take_edges).
    pub(super) is_taken: bool,
    /// The caller's vertices that each vertex stands for. Empty in the caller's own graph.
    pub(super) runs: &'a IdSlice<Vertex, Run>,
    /// The number of the caller's vertices that it stands for.
    pub(super) size: usize,
}

impl<'a> Network<'a> {
    pub(crate) fn new(graph: Adjacency<'a>, lengths: Lengths<'a>, terminals: &'a [Vertex]) -> Self {
        Self {
            graph,
            lengths,
            terminals,
            is_taken: false,
            runs: Default::default(),
            size: graph.count(),
        }
    }

    pub(crate) fn taken_if(self, is_taken: bool) -> Self {
        Self { is_taken, ..self }
    }

    /// Whether it looks like the solution of an LP.
    pub(crate) fn is_support(&self) -> bool {
        self.is_taken || self.lengths.has_many_zeros(self.graph)
    }

    #[inline]
    pub(super) fn run(&self, vertex: Vertex) -> Run {
        self.runs.get(vertex).unwrap_or(Run::of(vertex))
    }

    /// Keeps the cut round `side`, which is shorter than the bound. A list gets the smaller side.
    pub(crate) fn report(&self, length: u64, side: &mut [Vertex], found: &mut Candidates) -> Alloc {
        let run = |vertex: Vertex| self.run(vertex);
        let size: usize = side.iter().map(|&vertex| run(vertex).size as usize).sum();
        if !found.is_list || 2 * size <= self.size {
            return found.keep(length, side.iter().copied().map(run));
        }
        side.sort_unstable();
        let mut inside = side.iter().peekable();
        let others = self
            .graph
            .nodes()
            .filter(|vertex| inside.next_if_eq(&vertex).is_none());
        found.keep(length, others.map(run))
    }
}
