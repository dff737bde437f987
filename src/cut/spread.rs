//! Picks the cuts of a list: lightest first, and none that is a variant of an earlier one.

use super::engine::Input;
use super::result::{Cut, Method, list_marked};

use crate::memory::{Alloc, Grow, collected};
use crate::weight::{Lengths, Weight};

#[derive(Default)]
pub(super) struct Spread {
    /// The smaller side of the cut at hand, and the darts that leave it.
    side: Vec<u32>,
    darts: Vec<u32>,
    /// By vertex. All are `false` between the cuts of one list.
    inside: Vec<bool>,
    /// By vertex: the size of the smallest accepted side that holds it.
    smallest: Vec<u32>,
    /// By dart: whether its edge is in an accepted cut.
    is_used: Vec<bool>,
}

impl Spread {
    /// Starts a new list.
    pub(super) fn forget(&mut self) {
        self.inside.clear();
        self.smallest.clear();
        self.is_used.clear();
    }

    /// Takes up the cut that has the `size` vertices of `side` on either side. Of two equal sides,
    /// the one without vertex 0 counts as the smaller, so that a cut has one form.
    pub(super) fn choose(
        &mut self,
        input: Input,
        side: impl Iterator<Item = u32>,
        size: usize,
    ) -> Alloc {
        let graph = &input.graph.adjacency;
        let count = graph.vertex_count();
        self.inside.pad(count, false)?;
        self.smallest.pad(count, u32::MAX)?;
        self.is_used.pad(graph.head.len(), false)?;
        self.side.clear();
        self.side.make_room(size)?;
        side.for_each(|vertex| self.side.push(vertex));
        self.mark(true);
        self.list_darts(input)?;
        self.mark(false);
        Ok(())
    }

    fn mark(&mut self, inside: bool) {
        for &vertex in &self.side {
            self.inside[vertex as usize] = inside;
        }
    }

    /// Puts the smaller side in order, and lists what leaves it. It stays the marked one.
    fn list_darts(&mut self, input: Input) -> Alloc {
        let graph = &input.graph.adjacency;
        let (size, count) = (self.side.len(), self.inside.len());
        if 2 * size + usize::from(self.inside[0]) > count {
            self.inside.iter_mut().for_each(|inside| *inside = !*inside);
        }
        if 32 * size < count {
            self.side.sort_unstable();
        } else {
            list_marked(&self.inside, true, size.min(count - size), &mut self.side)?;
        }
        graph.leaving(&self.side, &self.inside, &mut self.darts)
    }

    pub(super) fn length(&self, lengths: Lengths) -> u64 {
        self.darts
            .iter()
            .map(|&dart| lengths.at(dart as usize))
            .fold(0, u64::saturating_add)
    }

    /// About the work that the cut at hand has taken.
    pub(super) fn work(&self) -> usize {
        4 * self.side.len() + self.darts.len()
    }

    /// Whether the cut meets an accepted side that is at most twice as large, and has half of its
    /// length or more on the edges of accepted cuts. One of length 0 is dropped only as a repeat.
    pub(super) fn is_variant(&self, lengths: Lengths, length: u64) -> bool {
        let size = self.side.len();
        let mut met = self
            .side
            .iter()
            .map(|&vertex| self.smallest[vertex as usize] as usize);
        if length == 0 {
            return met.all(|other| other == size);
        }
        let darts = self.darts.iter().map(|&dart| dart as usize);
        let shared: u64 = darts
            .filter(|&dart| self.is_used[dart])
            .map(|dart| lengths.at(dart))
            .fold(0, u64::saturating_add);
        shared >= length - shared && met.any(|other| other <= 2 * size)
    }

    /// The cut at hand, if it is lighter than `threshold` by the caller's own weights.
    pub(super) fn weigh<W: Weight>(
        &self,
        input: Input,
        threshold: W,
        method: Method,
    ) -> Alloc<Option<Cut<W>>> {
        let mut edges = Vec::new();
        input
            .graph
            .slots
            .sorted_positions(&self.darts, &mut edges)?;
        let weight = input.weights.total(&edges).map(W::from_total);
        let Some(weight) = weight.filter(|&weight| weight < threshold) else {
            return Ok(None);
        };
        let side = collected(self.side.iter().copied())?;
        Ok(Some(Cut {
            weight,
            side,
            edges,
            method,
            stopped: None,
        }))
    }

    pub(super) fn accept(&mut self, input: Input) {
        for &vertex in &self.side {
            let smallest = &mut self.smallest[vertex as usize];
            *smallest = (*smallest).min(self.side.len() as u32);
        }
        for &dart in &self.darts {
            self.is_used[dart as usize] = true;
            self.is_used[input.graph.adjacency.twin[dart as usize] as usize] = true;
        }
    }
}
