//! Picks the cuts of a list: lightest first, and none that is a variant of an earlier one.

use super::draft::Draft;
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, IdVec};
use crate::weight::Lengths;

#[derive(Default)]
pub(crate) struct Selection {
    /// The size of the smallest accepted side that holds a vertex.
    smallest: IdVec<Vertex, u32>,
    /// Whether a dart's edge is in an accepted cut.
    is_used: IdVec<Dart, bool>,
}

impl Selection {
    /// Starts a new list.
    pub(crate) fn forget(&mut self) {
        self.smallest.clear();
        self.is_used.clear();
    }

    /// Whether a cut meets an accepted side that is at most twice as large, and has half of its
    /// length or more on the edges of accepted cuts. One of length 0 is dropped only as a repeat.
    pub(crate) fn is_variant(&self, cut: &Draft, lengths: Lengths, length: u64) -> bool {
        if self.smallest.is_empty() {
            return false;
        }
        let size = cut.smaller.len();
        let mut met = cut
            .smaller
            .iter()
            .map(|&vertex| self.smallest[vertex] as usize);
        if length == 0 {
            return met.all(|other| other == size);
        }
        let shared = lengths.sum(cut.darts.iter().copied().filter(|&dart| self.is_used[dart]));
        shared >= length - shared && met.any(|other| other <= 2 * size)
    }

    pub(crate) fn accept(&mut self, cut: &Draft, graph: Adjacency) -> Alloc {
        self.smallest.pad(graph.count(), u32::MAX)?;
        self.is_used.pad(graph.link_count(), false)?;
        for &vertex in cut.smaller.iter() {
            self.smallest[vertex] = self.smallest[vertex].min(cut.smaller.len() as u32);
        }
        for &dart in cut.darts.iter() {
            (self.is_used[dart], self.is_used[graph.twin[dart]]) = (true, true);
        }
        Ok(())
    }
}
