//! What every stage of one thread uses.

use super::tuning::Tuning;
use crate::dual::{Incumbent, Simplifier, Stack, View};
use crate::graph::{Arc, Face};
use crate::search::{Metric, Search};
use crate::support::{Alloc, List, Meter, Step};

#[derive(Default)]
pub(super) struct Tools {
    pub(super) tuning: Tuning,
    pub(super) search: Search<Face>,
    pub(super) simplifier: Simplifier,
    pub(super) incumbent: Incumbent,
    /// The arcs of the path or cycle at hand.
    pub(super) cycle: List<Arc>,
}

impl Tools {
    /// The length from which an edge counts as contracted.
    pub(super) fn heavy(&self) -> u64 {
        self.tuning.heavy(self.incumbent.bound)
    }

    pub(super) fn offer_cycle(&mut self, view: &View<impl Metric<Arc>>) -> Alloc {
        let arcs = self.cycle.iter().copied();
        let length = arcs.clone().map(|arc| u128::from(view.metric.length(arc)));
        self.incumbent
            .offer(length.sum(), arcs.map(|arc| view.origin(arc)))
    }

    /// Contracts the heavy edges of a dual, and pushes its connected parts as pieces.
    pub(super) fn contract(&mut self, view: &View, stack: &mut Stack, meter: &mut Meter) -> Step {
        let (heavy, simplifier) = (self.heavy(), &mut self.simplifier);
        let is_light = |arc| view.length(arc) < heavy;
        meter.tabulate(&mut simplifier.keep, view.dual.links(), is_light)?;
        simplifier.carve(view, std::iter::empty(), stack, &mut self.incumbent, meter)
    }
}
