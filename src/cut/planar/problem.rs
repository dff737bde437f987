//! What the planar solver is asked.

use super::tuning::Tuning;
use crate::graph::{Arc, Plane, Vertex};
use crate::search::Metric;
use crate::weight::Lengths;

#[derive(Clone, Copy)]
pub(super) struct PlaneProblem<'a> {
    pub(super) plane: Plane<'a>,
    pub(super) lengths: Lengths<'a>,
    /// Distinct, at least two, and in one component.
    pub(super) terminals: &'a [Vertex],
    /// The length to beat before any search.
    pub(super) given_bound: u64,
    pub(super) tuning: Tuning,
    pub(super) threads: usize,
}

/// Reads the lengths of arcs through to the caller's weights.
impl Metric<Arc> for &PlaneProblem<'_> {
    #[inline(always)]
    fn length(self, arc: Arc) -> u64 {
        self.lengths.at(self.plane.faces.dart[arc])
    }

    #[inline]
    fn prefetch(self, arc: Arc) {
        self.plane.faces.dart.prefetch(arc);
    }

    #[inline]
    fn prefetch_through(self, arc: Arc) {
        self.lengths.prefetch(self.plane.faces.dart[arc]);
    }
}
