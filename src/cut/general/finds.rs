//! The cuts that the general method has found, as runs of the caller's vertices.

use std::ops::Range;

use crate::memory::{Alloc, Grow};

/// `size` of the caller's vertices, from `first` on along [`Finds::next`].
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) first: u32,
    pub(super) size: u32,
}

#[derive(Clone)]
pub(crate) struct Find {
    pub(crate) length: u64,
    /// The number of vertices in its side.
    pub(crate) size: usize,
    runs: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Finds {
    /// Only cuts shorter than this are wanted. It is at most 2^63.
    pub(crate) bound: u64,
    /// Whether all are kept. If not, each replaces the last and lowers the bound.
    pub(super) is_list: bool,
    pub(crate) cuts: Vec<Find>,
    /// The sum of their sizes.
    pub(crate) volume: usize,
    runs: Vec<Run>,
    /// By vertex of the caller. Clusters merge end to end, so one that existed stays a run.
    pub(super) next: Vec<u32>,
}

impl Finds {
    pub(crate) fn begin(&mut self, bound: u64, is_list: bool) {
        (self.bound, self.is_list) = (bound, is_list);
        self.clear();
    }

    pub(super) fn clear(&mut self) {
        self.cuts.clear();
        self.runs.clear();
        self.volume = 0;
    }

    /// Keeps a cut that is shorter than the bound.
    pub(super) fn keep(&mut self, length: u64, side: impl Iterator<Item = Run>) -> Alloc {
        if !self.is_list {
            self.clear();
            self.bound = length;
        }
        let start = self.runs.len();
        self.runs.try_extend(side)?;
        let size = self.runs[start..].iter().map(|run| run.size as usize).sum();
        self.volume += size;
        let runs = start..self.runs.len();
        self.cuts.try_push(Find { length, size, runs })
    }

    /// Keeps a cut that is given by vertices of the caller.
    pub(crate) fn keep_vertices(&mut self, length: u64, side: impl Iterator<Item = u32>) -> Alloc {
        self.keep(length, side.map(|first| Run { first, size: 1 }))
    }

    /// Puts the shortest cuts first, and of those the smallest.
    pub(crate) fn sort(&mut self) {
        self.cuts
            .sort_unstable_by_key(|cut| (cut.length, cut.size, cut.runs.start));
    }

    /// The vertices of one side of a cut, in no order.
    pub(crate) fn side(&self, cut: &Find) -> impl Iterator<Item = u32> {
        self.runs[cut.runs.clone()].iter().flat_map(move |run| {
            let mut vertex = run.first;
            (0..run.size).map(move |step| {
                if step > 0 {
                    vertex = self.next[vertex as usize];
                }
                vertex
            })
        })
    }
}
