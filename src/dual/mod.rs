//! The dual graph: its shortest paths and separating loops, and the pieces carved from it.
//!
//! A simple cut of a connected plane graph is a cycle of its dual, so every planar search runs
//! here. Contracting an edge of the graph deletes its arc from the dual.

mod ledger;
mod loops;
mod piece;
mod queue;
mod search;
mod simplify;

use std::ops::Range;

use crate::graph::Faces;
use crate::memory::prefetch;

pub(crate) use ledger::Ledger;
pub(crate) use loops::Limits;
pub(crate) use piece::{Piece, Stack};
pub(crate) use queue::Queue;
pub(crate) use search::{Label, Rules, Search};
pub(crate) use simplify::Simplifier;

/// The arcs of each face, in the order of a walk round it.
///
/// An arc also names a *corner*: the vertex where its dart starts, as seen from its face.
#[derive(Clone, Copy)]
pub(crate) struct Dual<'a> {
    pub(crate) first: &'a [u32],
    pub(crate) head: &'a [u32],
    pub(crate) twin: &'a [u32],
}

impl<'a> Dual<'a> {
    pub(crate) fn of(faces: &'a Faces) -> Self {
        Self {
            first: &faces.first,
            head: &faces.head,
            twin: &faces.twin,
        }
    }

    pub(crate) fn face_count(self) -> usize {
        self.first.len().saturating_sub(1)
    }

    pub(crate) fn arc_count(self) -> usize {
        self.head.len()
    }

    #[inline]
    pub(crate) fn arcs(self, face: u32) -> Range<usize> {
        self.first[face as usize] as usize..self.first[face as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn twin(self, arc: usize) -> usize {
        self.twin[arc] as usize
    }

    /// The face that an arc leaves.
    #[inline]
    pub(crate) fn tail(self, arc: usize) -> u32 {
        self.head[self.twin(arc)]
    }

    /// All the corners of the vertex at `corner`, which are the darts that leave it.
    #[inline]
    pub(crate) fn around(self, corner: usize) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(Some(corner), move |&arc| {
            let (arcs, after) = (self.arcs(self.head[arc]), self.twin(arc) + 1);
            let next = if after == arcs.end { arcs.start } else { after };
            (next != corner).then_some(next)
        })
    }
}

/// The lengths of arcs, whether listed or read through to the caller's weights.
pub(crate) trait Metric: Copy {
    fn length(self, arc: usize) -> u64;

    /// Starts loading the length of an arc.
    fn prefetch(self, arc: usize);

    /// Starts the second load of a length that takes two.
    fn prefetch_through(self, _arc: usize) {}

    /// No arc is shorter than this.
    fn least(self) -> u64;

    /// An arc's name in the [`Ledger`].
    fn origin(self, arc: usize) -> u32 {
        arc as u32
    }
}

/// A dual with its lengths listed: the whole graph or a piece of it.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) dual: Dual<'a>,
    /// By arc. A length that is not below the bound may have been lowered to the bound.
    pub(crate) length: &'a [u64],
    /// By arc, negated on its twin: the sum along a cycle is 0 exactly if the cycle separates no
    /// terminals. Empty where nothing needs it.
    pub(crate) winding: &'a [i32],
    /// By arc: its name in the [`Ledger`]. Empty if each arc is named by its own number.
    pub(crate) origin: &'a [u32],
    pub(crate) least: u64,
}

impl Metric for &View<'_> {
    #[inline]
    fn length(self, arc: usize) -> u64 {
        self.length[arc]
    }

    #[inline]
    fn prefetch(self, arc: usize) {
        prefetch(self.length, arc);
    }

    fn least(self) -> u64 {
        self.least
    }

    #[inline]
    fn origin(self, arc: usize) -> u32 {
        self.origin.get(arc).copied().unwrap_or(arc as u32)
    }
}
