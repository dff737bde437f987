//! A problem at any stage of contraction, and how to read its vertices as the caller's.

use super::finds::{Finds, Run};
use crate::graph::Adjacency;
use crate::memory::Alloc;
use crate::weight::Lengths;

const SAMPLES: usize = 16;

/// Whether a sample suggests that a third of the weights are 0, as in the solution of an LP.
pub(crate) fn is_sparse(graph: &Adjacency, is_zero: impl Fn(usize) -> bool) -> bool {
    let sample = (0..graph.head.len()).step_by((graph.head.len() / SAMPLES) | 1);
    3 * sample.clone().filter(|&dart| is_zero(dart)).count() > sample.len()
}

/// A problem: the caller's, or a contraction of it.
#[derive(Clone, Copy)]
pub(crate) struct Network<'a> {
    pub(super) adjacency: &'a Adjacency,
    pub(super) lengths: Lengths<'a>,
    /// Distinct.
    pub(super) terminals: &'a [u32],
    /// By vertex, or empty in the caller's own graph.
    pub(super) clusters: &'a [Cluster],
    /// The number of the caller's vertices that it stands for.
    pub(super) size: usize,
}

impl<'a> Network<'a> {
    pub(crate) fn new(
        adjacency: &'a Adjacency,
        lengths: Lengths<'a>,
        terminals: &'a [u32],
    ) -> Self {
        Self {
            adjacency,
            lengths,
            terminals,
            clusters: &[],
            size: adjacency.vertex_count(),
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    pub(crate) fn is_sparse(&self) -> bool {
        is_sparse(self.adjacency, |dart| self.lengths.at(dart) == 0)
    }

    pub(super) fn cluster(&self, vertex: u32) -> Cluster {
        let alone = Cluster {
            run: Run {
                first: vertex,
                size: 1,
            },
            last: vertex,
            is_new: false,
        };
        self.clusters.get(vertex as usize).copied().unwrap_or(alone)
    }

    /// Keeps the cut round `side`, which is shorter than the bound. A list gets the smaller side.
    pub(super) fn report(&self, length: u64, side: &mut [u32], finds: &mut Finds) -> Alloc {
        let run = |vertex: u32| self.cluster(vertex).run;
        let size: usize = side.iter().map(|&vertex| run(vertex).size as usize).sum();
        if !finds.is_list || 2 * size <= self.size {
            return finds.keep(length, side.iter().copied().map(run));
        }
        side.sort_unstable();
        let mut inside = side.iter().peekable();
        let others = (0..self.vertex_count() as u32).filter(|v| inside.next_if_eq(&v).is_none());
        finds.keep(length, others.map(run))
    }
}

/// The caller's vertices that one vertex stands for.
#[derive(Clone, Copy)]
pub(super) struct Cluster {
    pub(super) run: Run,
    pub(super) last: u32,
    /// Whether the last contraction formed it, so that its own cut is yet to be looked at.
    pub(super) is_new: bool,
}
