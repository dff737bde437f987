//! Graphs with lengths, and the one way to contract them.

use super::csr::{Adjacency, Csr, Dart, Node, Vertex};
use super::forest::{Forest, LOOKAHEAD};
use crate::support::{Alloc, Id, IdSlice, IdVec, Meter, Sets, Step, ids};

/// The largest length. A cut this long has no `i64` weight.
pub(crate) const UNCUTTABLE: u64 = 1 << 63;

#[inline(always)]
pub(crate) fn capped_sum(a: u64, b: u64) -> u64 {
    a.saturating_add(b).min(UNCUTTABLE)
}

ids! {
    /// A place in a list of edges.
    pub(crate) EdgeId;
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Edge<N = Vertex> {
    pub(crate) ends: [N; 2],
    pub(crate) length: u64,
}

pub(crate) type EdgeArray<N = Vertex> = IdVec<EdgeId, Edge<N>>;

#[derive(Default)]
pub(crate) struct Weighted<N: Node = Vertex> {
    pub(crate) csr: Csr<N>,
    pub(crate) length: IdVec<N::Link, u64>,
}

impl<N: Node> Weighted<N> {
    /// [`Csr::fill`], with the edges' lengths.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        count: usize,
        edges: &[Edge<N>],
        mut place: impl FnMut(EdgeId, N::Link),
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.length, 2 * edges.len(), 0)?;
        let length = &mut *self.length;
        let place = |index: usize, links: [N::Link; 2]| {
            for link in links {
                length[link] = edges[index].length;
                place(EdgeId::new(index), link);
            }
        };
        self.csr.fill(count, edges, |edge| edge.ends, place, meter)
    }
}

impl Weighted {
    /// Becomes a copy of a graph, with each vertex numbered by its rank.
    pub(crate) fn renumber(
        &mut self,
        (graph, forest): (Adjacency, &Forest),
        length: impl Fn(Dart) -> u64,
        meter: &mut Meter,
    ) -> Step {
        let (csr, order, mut end) = (&mut self.csr, forest.vertex.as_slice(), Dart::ZERO);
        meter.tabulate(&mut csr.first, Vertex::range(order.len() + 1), |new| {
            let degree = order
                .get(new.index())
                .map_or(0, |&old| graph.row(old).len());
            let next = end.plus(degree);
            std::mem::replace(&mut end, next)
        })?;
        meter.refill(&mut csr.head, end.index(), Vertex::ZERO)?;
        meter.refill(&mut csr.twin, end.index(), Dart::ZERO)?;
        meter.refill(&mut self.length, end.index(), 0)?;
        for (new, &old) in graph.nodes().zip(order) {
            meter.spend(1 + graph.row(old).len())?;
            if let Some(&later) = order.get(new.index() + LOOKAHEAD) {
                graph.head.prefetch(graph.first[later]);
                graph.twin.prefetch(graph.first[later]);
            }
            for (copy, (dart, head)) in csr.rows().row(new).zip(graph.out(old)) {
                let place = graph.first[head].until(graph.twin[dart]).len();
                csr.head[copy] = Vertex::new(forest.rank[head].index());
                csr.twin[copy] = csr.first[csr.head[copy]].plus(place);
                self.length[copy] = length(dart);
            }
        }
        csr.rows().validate(|a, b| self.length[a] == self.length[b]);
        Ok(())
    }
}

/// Lists edges without parallel ones. Those of one tail must come together.
#[derive(Default)]
pub(crate) struct Merger {
    pub(crate) edges: EdgeArray,
    /// By head: the latest edge into it.
    latest: IdVec<Vertex, EdgeId>,
}

impl Merger {
    pub(crate) fn restart(&mut self, vertex_count: usize, meter: &mut Meter) -> Step {
        self.edges.clear();
        self.go_on(vertex_count, meter)
    }

    /// Starts on another graph, whose edges follow those that are there.
    pub(crate) fn go_on(&mut self, vertex_count: usize, meter: &mut Meter) -> Step {
        meter.refill(&mut self.latest, vertex_count, EdgeId::NONE)
    }

    /// Adds an edge, or `combine`s its length with that of a parallel one. Returns which it is.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        ends: [Vertex; 2],
        length: u64,
        combine: impl Fn(u64, u64) -> u64,
    ) -> Alloc<EdgeId> {
        let latest = &mut self.latest[ends[1]];
        match self.edges.get(*latest) {
            Some(old) if old.ends[0] == ends[0] => {
                self.edges[*latest].length = combine(old.length, length)
            }
            _ => *latest = self.edges.add(Edge { ends, length })?,
        }
        Ok(*latest)
    }
}

/// A graph with each of some sets of vertices as one, without self-loops or edges of length 0.
#[derive(Default)]
pub(crate) struct Contraction {
    /// By old vertex: its new one, and the next old one that shares it.
    image: IdVec<Vertex, Vertex>,
    next_member: IdVec<Vertex, Vertex>,
    /// By new vertex: one of its old ones, and how many there are.
    members: IdVec<Vertex, (Vertex, u32)>,
    count: usize,
    merger: Merger,
}

impl Contraction {
    /// Returns each vertex's new number. The sets are numbered in the order of their least members.
    #[inline]
    pub(crate) fn contract(
        &mut self,
        graph: Adjacency,
        length: impl Fn(Dart) -> u64,
        sets: &Sets<Vertex>,
        meter: &mut Meter,
    ) -> Step<&IdSlice<Vertex, Vertex>> {
        self.number(sets, meter)?;
        meter.refill(&mut self.members, self.count, (Vertex::NONE, 0))?;
        meter.tabulate(&mut self.next_member, self.image.ids(), |vertex| {
            let (next, size) = self.members[self.image[vertex]];
            self.members[self.image[vertex]] = (vertex, size + 1);
            next
        })?;
        self.merger.restart(self.count, meter)?;
        // The largest set is often most of the graph, so its edges are taken from their other ends.
        let largest = self.members.ids().max_by_key(|&set| self.members[set].1);
        let (image, largest) = (&*self.image, largest.unwrap_or(Vertex::NONE));
        for (tail, (mut member, _)) in self.members.pairs().filter(|set| set.0 != largest) {
            while !member.is_none() {
                meter.spend(1 + graph.row(member).len())?;
                for (dart, head) in graph.out(member) {
                    let head = image[head];
                    if (head < tail || head == largest) && length(dart) > 0 {
                        self.merger.add([tail, head], length(dart), capped_sum)?;
                    }
                }
                member = self.next_member[member];
            }
        }
        Ok(image)
    }

    fn number(&mut self, sets: &Sets<Vertex>, meter: &mut Meter) -> Step {
        meter.refill(&mut self.image, sets.len(), Vertex::NONE)?;
        let (image, mut count) = (&mut *self.image, Vertex::ZERO);
        for block in image.ids().blocks(1 << 12) {
            meter.spend(block.len())?;
            for vertex in block {
                // A parent is no greater than its child, and so has its number already.
                image[vertex] = image[sets.parent(vertex)].min(count);
                count = count.max(image[vertex].plus(1));
            }
        }
        self.count = count.index();
        Ok(())
    }

    /// Writes out the last contraction, which may replace the graph that it was made from.
    pub(crate) fn build(&self, into: &mut Weighted, meter: &mut Meter) -> Step {
        into.fill(self.count, self.merger.edges.as_slice(), |_, _| (), meter)
    }
}
