//! The breadth-first spanning forest.

use std::iter::successors;

use super::csr::{Adjacency, Dart, Vertex};
use crate::support::{Id, IdVec, Meter, Span, Step, ids};

/// How many places down the queue a row is fetched.
pub(super) const LOOKAHEAD: usize = 8;

ids! {
    /// A vertex's place in the order of the forest.
    pub(crate) Rank;
}

/// Stored in the order of its search, so that a pass over it reads memory in sequence. Each
/// component is one run of ranks, its root first.
#[derive(Default)]
pub(crate) struct Forest {
    pub(crate) rank: IdVec<Vertex, Rank>,
    pub(crate) vertex: IdVec<Rank, Vertex>,
    /// `NONE` at a root.
    pub(crate) parent: IdVec<Rank, Rank>,
    /// The dart from the parent, or `NONE` at a root.
    pub(crate) dart: IdVec<Rank, Dart>,
    pub(crate) component_count: usize,
}

impl Forest {
    /// Spans each component from its lowest vertex.
    pub(super) fn span(&mut self, graph: Adjacency, meter: &mut Meter) -> Step {
        meter.refill(&mut self.rank, graph.count(), Rank::NONE)?;
        meter.refill(&mut self.vertex, graph.count(), Vertex::ZERO)?;
        meter.refill(&mut self.parent, graph.count(), Rank::NONE)?;
        meter.refill(&mut self.dart, graph.count(), Dart::NONE)?;
        let (ranks, queue) = (&mut *self.rank, &mut *self.vertex);
        let (mut reached, mut roots) = (Rank::ZERO, graph.nodes());
        self.component_count = 0;
        for rank in queue.ids() {
            if rank == reached
                && let Some(root) = roots.find(|&root| ranks[root].is_none())
            {
                (ranks[root], queue[rank], reached) = (rank, root, rank.plus(1));
                self.component_count += 1;
            }
            if let Some(later) = queue.get(rank.plus(LOOKAHEAD)) {
                graph.head.prefetch(graph.first[later]);
            }
            meter.spend(1 + graph.row(queue[rank]).len())?;
            for (dart, head) in graph.out(queue[rank]) {
                if ranks[head].is_none() {
                    graph.first.prefetch(head);
                    (ranks[head], queue[reached]) = (reached, head);
                    (self.parent[reached], self.dart[reached]) = (rank, dart);
                    reached = reached.plus(1);
                }
            }
        }
        Ok(())
    }

    /// A lower bound on the edges of any path between two vertices.
    pub(crate) fn least_distance(&self, ends: [Vertex; 2]) -> usize {
        let [a, b] = ends.map(|end| self.ancestors(self.rank.get(end)).count());
        a.abs_diff(b)
    }

    /// Whether a vertex's component has far fewer layers than a lattice of its size, as where edges
    /// are long. Two searches then meet long before one would arrive.
    pub(crate) fn is_shallow(&self, vertex: Vertex) -> bool {
        if self.rank.is_empty() {
            return false;
        }
        let mut ranks = match self.component_count {
            1 => self.parent.ids(),
            _ => self.component(vertex),
        };
        let few = ranks.len().isqrt() / 2;
        self.ancestors(ranks.next_back()).nth(few).is_none()
    }

    fn ancestors(&self, start: Option<Rank>) -> impl Iterator<Item = Rank> {
        successors(start, |&rank| self.parent[rank].some())
    }

    /// The ranks of a vertex's component.
    fn component(&self, vertex: Vertex) -> Span<Rank> {
        let (all, after) = (self.parent.ids(), self.rank[vertex].plus(1));
        let is_root = |&rank: &Rank| self.parent[rank].is_none();
        let start = all
            .start()
            .until(after)
            .rfind(is_root)
            .unwrap_or(all.start());
        start.until(after.until(all.end()).find(is_root).unwrap_or(all.end()))
    }

    /// The vertices of a vertex's component.
    pub(crate) fn members(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        self.vertex[self.component(vertex)].iter().copied()
    }

    /// A terminal that is not in the component of the first one.
    pub(crate) fn stray(&self, terminals: &[Vertex]) -> Option<Vertex> {
        let home = (self.component_count > 1).then(|| self.component(terminals[0]))?;
        terminals
            .iter()
            .copied()
            .find(|&terminal| !home.contains(self.rank[terminal]))
    }
}
