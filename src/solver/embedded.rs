//! Hands a kernel that turns out to be planar to the planar solver.

use crate::cut::{Best, General, InSeries, Network, Planar};
use crate::graph::{Arc, Dart, Embedder, Structure, Vertex};
use crate::support::{IdVec, List, Meter, Step};
use crate::weight::Lengths;

#[derive(Default)]
pub(super) struct Embedded {
    graph: Structure,
    embedder: Embedder,
    arc_of: IdVec<Dart, Arc>,
    length: IdVec<Dart, u64>,
    best: Best,
    marks: IdVec<Vertex, bool>,
    side: List<Vertex>,
}

impl Embedded {
    /// Finishes the search if its kernel is planar and connects the terminals. Returns whether so.
    pub(super) fn solve(
        &mut self,
        general: &mut General,
        whole: Network,
        planar: &mut Planar,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (kernel, found) = general.kernel(whole);
        self.graph
            .embed(kernel.graph, &mut self.embedder, &mut self.arc_of, meter)?;
        // Contraction drops edges of length 0, which may part the terminals. Flows see that at once.
        let plane = self.graph.plane();
        let Some(plane) = plane.filter(|plane| plane.forest.stray(kernel.terminals).is_none())
        else {
            return Ok(false);
        };
        let length = |dart| kernel.lengths.at(self.graph.dart_in_whole(dart));
        meter.tabulate(&mut self.length, plane.graph.links(), length)?;
        self.best.start(found.bound, [])?;
        let lengths = Lengths::plain(&self.length);
        let outcome = planar.solve(
            plane,
            lengths,
            kernel.terminals,
            InSeries::No,
            &mut self.best,
            meter,
        );
        if self.best.length < found.bound {
            self.best.mark_side(&self.graph, &mut self.marks)?;
            self.side
                .assign(self.marks.ids().filter(|&vertex| self.marks[vertex]))?;
            kernel.report(self.best.length, &mut self.side, found)?;
        }
        outcome.map(|_| true)
    }
}
