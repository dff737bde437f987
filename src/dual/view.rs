//! A dual with what its searches read.

use super::incumbent::Origin;
use super::windings::Windings;
use crate::graph::{Arc, Dual, Face};
use crate::search::{Listed, Search};
use crate::support::{Id, IdSlice, IdVec};

/// The large arrays of a search of a whole dual. Fresh memory costs about as much as a search
/// does, so they are lent from one method to the next.
pub(crate) struct DualArrays<'a> {
    pub(crate) length: &'a mut IdVec<Arc, u64>,
    pub(crate) windings: &'a mut Windings,
    pub(crate) search: &'a mut Search<Face>,
}

/// The whole dual or a piece of it. Its lengths are listed, unless `M` says otherwise.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, M = Listed<'a, Arc>> {
    pub(crate) dual: Dual<'a>,
    /// A length that is not below the bound may have been lowered to the bound.
    pub(crate) metric: M,
    /// Negated on the twin: the sum along a cycle of arcs shorter than the bound is 0 exactly if
    /// the cycle separates no terminals. Empty where nothing needs it.
    pub(crate) winding: &'a IdSlice<Arc, i32>,
    /// Empty if each arc stands for itself.
    pub(crate) origins: &'a IdSlice<Arc, Origin>,
}

impl<'a, M> View<'a, M> {
    pub(crate) fn whole(dual: Dual<'a>, metric: M, winding: &'a IdSlice<Arc, i32>) -> Self {
        Self {
            dual,
            metric,
            winding,
            origins: Default::default(),
        }
    }

    #[inline]
    pub(crate) fn origin(&self, arc: Arc) -> Origin {
        self.origins.get(arc).unwrap_or(Origin::new(arc.index()))
    }
}

impl View<'_> {
    #[inline]
    pub(crate) fn length(&self, arc: Arc) -> u64 {
        self.metric.length[arc]
    }
}
