//! The cuts that the general method has found, as runs of the caller's vertices.

use std::hint::select_unpredictable as select;

use crate::graph::Vertex;
use crate::support::{Alloc, IdVec, List};

/// `size` of the caller's vertices, from `first` to `last` along [`Candidates::next`].
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) first: Vertex,
    pub(super) last: Vertex,
    pub(super) size: u32,
}

impl Run {
    pub(super) fn of(vertex: Vertex) -> Self {
        Self {
            first: vertex,
            last: vertex,
            size: 1,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Candidate {
    pub(crate) length: u64,
    /// The number of vertices in its side.
    size: usize,
    runs: [usize; 2],
}

#[derive(Default)]
pub(crate) struct Candidates {
    /// Only cuts shorter than this are wanted. It is at most 2^63.
    pub(crate) bound: u64,
    /// Whether all are kept. If not, each replaces the last and lowers the bound.
    pub(super) is_list: bool,
    /// How much longer all the merges still to come may make the shortest cut, and how much those
    /// so far may have. An LP's degrees are equal only up to noise, which exact tests would heed.
    pub(super) allowance: u64,
    pub(crate) tolerated: u64,
    pub(crate) cuts: List<Candidate>,
    /// The sum of their sizes.
    pub(super) volume: usize,
    runs: List<Run>,
    /// Runs are joined end to end, so one that existed stays a run.
    pub(super) next: IdVec<Vertex, Vertex>,
}

impl Candidates {
    pub(super) fn clear(&mut self) {
        self.cuts.clear();
        self.runs.clear();
        self.volume = 0;
    }

    /// The most that one merge may add.
    #[inline]
    pub(super) fn most_deficit(&self) -> u64 {
        self.allowance / 8
    }

    /// Whether to make a merge that may add `deficit` to a cut. If so, that is counted.
    #[inline]
    pub(super) fn tolerates(&mut self, deficit: u64) -> bool {
        let is_small = deficit <= self.most_deficit();
        if is_small {
            self.allowance -= deficit;
            self.tolerated += deficit;
        }
        is_small
    }

    /// The two joined, or `back` alone, without a branch.
    #[inline]
    pub(super) fn join_if(&mut self, is_joined: bool, front: Run, back: Run) -> Run {
        // What follows the end of a run means nothing.
        let end = select(is_joined, front.last, back.last);
        self.next[end] = back.first;
        Run {
            first: select(is_joined, front.first, back.first),
            last: back.last,
            size: select(is_joined, front.size, 0) + back.size,
        }
    }

    /// Keeps a cut that is shorter than the bound.
    pub(super) fn keep(&mut self, length: u64, side: impl Iterator<Item = Run>) -> Alloc {
        if !self.is_list {
            self.clear();
            self.bound = length;
        }
        let start = self.runs.len();
        self.runs.extend(side)?;
        let size = self.runs[start..].iter().map(|run| run.size as usize).sum();
        self.volume += size;
        let runs = [start, self.runs.len()];
        self.cuts.push(Candidate { length, size, runs })
    }

    /// Keeps a cut that is given by vertices of the caller.
    pub(crate) fn keep_vertices(&mut self, length: u64, side: &[Vertex]) -> Alloc {
        self.keep(length, side.iter().copied().map(Run::of))
    }

    /// The vertices of one side of a cut, in no order.
    pub(crate) fn side(&self, cut: &Candidate) -> impl Iterator<Item = Vertex> {
        self.runs[cut.runs[0]..cut.runs[1]]
            .iter()
            .flat_map(move |run| {
                let next = move |&vertex: &Vertex| (vertex != run.last).then(|| self.next[vertex]);
                std::iter::successors(Some(run.first), next)
            })
    }
}
