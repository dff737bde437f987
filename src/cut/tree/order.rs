//! The order in which a part's terminals draw flow.
//!
//! A neighbor *follows* a terminal if over half of its degree leads there. A terminal's *local cut*
//! is that round it and its followers, and is most often its minimum cut. The order is by falling
//! local cut, so that nearly every flow makes a source.
//!
//! That leads all over the graph. But it goes in *batches*, each of which draws only from the
//! terminals before it. Within one any order will do, and that of memory is the fastest.

use std::cmp::Reverse;
use std::ops::Range;

use super::keys::Keys;
use super::parts::{Part, Partition};
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, Id, IdVec, List, scramble};

#[derive(Default)]
pub(super) struct Order {
    /// The terminals, each after the key of its local cut or the threshold, and its rank among ties.
    terminals: List<(Reverse<u64>, u32, Vertex)>,
    /// The key of each vertex's degree. That of a root is above all, so that it follows nothing.
    degree: IdVec<Vertex, u64>,
    threshold: u64,
}

impl Order {
    /// Lists and sorts the terminals.
    pub(super) fn list(
        &mut self,
        (graph, keys): (Adjacency, Keys),
        threshold: u64,
        partition: &mut Partition,
    ) -> Alloc {
        self.degree
            .assign(graph.nodes().map(|vertex| keys.sum(graph.row(vertex))))?;
        self.terminals.clear();
        self.terminals.reserve(graph.count())?;
        self.threshold = threshold;
        for vertex in graph.nodes() {
            if let Some(member) = partition.terminal(vertex) {
                let rank = scramble(member.representative.index());
                self.terminals.push((Reverse(0), rank, vertex))?;
            }
        }
        self.sort_from(0, (graph, keys));
        Ok(())
    }

    fn sort_from(&mut self, start: usize, (graph, keys): (Adjacency, Keys)) {
        for at in start..self.len() {
            let add = |sum, dart| keys.add(sum, keys.at(dart));
            let local = self.local_cut((graph, keys), self.terminals[at].2, add);
            self.terminals[at].0 = Reverse(local.min(self.threshold));
        }
        self.terminals[start..].sort_unstable();
    }

    /// Makes a terminal the root, at the first place. If it followed another, that one's local cut
    /// changes. Then the terminals that are left are sorted again, and this returns `true`.
    pub(super) fn take_root(
        &mut self,
        at: usize,
        (graph, keys): (Adjacency, Keys),
        partition: &mut Partition,
    ) -> bool {
        self.terminals.swap(0, at);
        let root = self.terminals[0].2;
        let degree = self.degree.replace(root, u64::MAX);
        let followed = graph
            .row(root)
            .any(|dart| keys.add(keys.at(dart), keys.at(dart)) > degree);
        if followed {
            self.terminals
                .retain(|left| partition.terminal(left.2).is_some());
            self.sort_from(1, (graph, keys));
        }
        followed
    }

    /// Whether a dart's head follows its tail.
    #[inline(always)]
    pub(super) fn is_followed(&self, (graph, keys): (Adjacency, Keys), dart: Dart) -> bool {
        let key = keys.at(dart);
        keys.add(key, key) > self.degree[graph.head[dart]]
    }

    /// The `sum` over the darts of a terminal's local cut, and those between its followers.
    #[inline]
    pub(super) fn local_cut(
        &self,
        (graph, keys): (Adjacency, Keys),
        terminal: Vertex,
        sum: impl Fn(u64, Dart) -> u64,
    ) -> u64 {
        graph.out(terminal).fold(0, |total, (dart, head)| {
            match self.is_followed((graph, keys), dart) {
                true => graph
                    .out(head)
                    .filter(|out| out.1 != terminal)
                    .map(|out| out.0)
                    .fold(total, &sum),
                false => sum(total, dart),
            }
        })
    }

    /// Starts loading a vertex's degree.
    pub(super) fn prefetch(&self, vertex: Vertex) {
        self.degree.prefetch(vertex);
    }

    pub(super) fn degree(&self, vertex: Vertex) -> u64 {
        self.degree[vertex]
    }

    /// The key of the largest degree but the root's, or the threshold.
    pub(super) fn top(&self) -> u64 {
        self.terminals[1..]
            .iter()
            .map(|terminal| self.degree[terminal.2])
            .fold(0, u64::max)
            .min(self.threshold)
    }

    /// Keeps two terminals of a lopsided part, at random among the first so many, since their cut
    /// is likely to be an even one.
    pub(super) fn keep_two(&mut self, part: Part, seed: usize) {
        let (count, order) = (self.terminals.len(), &mut self.terminals);
        let among = count >> ((part.setbacks % 2) * (scramble(3 * seed) % count.ilog2()));
        let first = scramble(3 * seed + 1) as usize % among;
        let second = (first + 1 + scramble(3 * seed + 2) as usize % (among - 1)) % among;
        (order[0], order[1]) = (order[first.min(second)], order[first.max(second)]);
        order.truncate(2);
    }

    pub(super) fn len(&self) -> usize {
        self.terminals.len()
    }

    /// A terminal, after the key of its local cut or the threshold.
    pub(super) fn get(&self, at: usize) -> (u64, Vertex) {
        (self.terminals[at].0.0, self.terminals[at].2)
    }

    /// Puts the batch that begins at a place in the order of memory, and returns its places.
    pub(super) fn arrange_batch(&mut self, start: usize, size: usize) -> Range<usize> {
        let batch = start..self.len().min(start + size);
        self.terminals[batch.clone()].sort_unstable_by_key(|terminal| terminal.2);
        batch
    }
}
