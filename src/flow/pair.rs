//! A flow from one source to one sink, by whichever codes suit.

use super::potentials::Potentials;
use super::pseudoflow::Pseudoflow;
use super::residual::Residual;
use super::trees::SearchTrees;
use crate::dual::DualArrays;
use crate::graph::{Adjacency, Dart, Plane, Vertex};
use crate::support::{Meter, Step};
use crate::weight::Lengths;

#[derive(Default)]
pub(crate) struct PairFlow {
    ends: [Vertex; 2],
    /// No more than this is sent, so no edge needs more capacity.
    demand: u64,
    /// Whether there is no excess on the way, so that the flow is one.
    is_conserved: bool,
    residual: Residual,
    potentials: Potentials,
    trees: SearchTrees,
    pseudoflow: Pseudoflow,
}

impl PairFlow {
    /// Starts with no flow. The demand is below 2^63.
    pub(crate) fn start(
        &mut self,
        graph: Adjacency,
        lengths: Lengths,
        ends: [Vertex; 2],
        demand: u64,
        meter: &mut Meter,
    ) -> Step {
        (
            self.ends,
            self.demand,
            self.is_conserved,
            self.residual.value,
        ) = (ends, demand, true, 0);
        meter.tabulate(&mut self.residual.capacity, graph.links(), |dart| {
            lengths.at(dart).min(demand)
        })
    }

    /// Right after the start, sends a maximum flow of a spanning plane subgraph, whose minimum cut
    /// has the length `value`. `whole` gives a dart of that in the graph. Returns whether it could.
    pub(crate) fn send_in_plane(
        &mut self,
        (plane, arrays): (Plane, DualArrays),
        whole: impl Fn(Dart) -> Dart,
        value: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let dart = |arc| whole(plane.faces.dart[arc]);
        self.potentials.send(
            (plane, arrays),
            dart,
            self.ends,
            value,
            &mut self.residual,
            meter,
        )
    }

    /// Sends all that it can of the demand, by search trees for `patience` work and then by the
    /// pseudoflow. Returns whether it all arrived.
    pub(crate) fn finish(
        &mut self,
        graph: Adjacency,
        patience: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (residual, demand) = (&mut self.residual, self.demand);
        if residual.value < demand
            && !self
                .trees
                .run(graph, self.ends, demand, residual, patience, meter)?
        {
            self.is_conserved = false;
            self.pseudoflow
                .run(graph, self.ends, demand, residual, meter)?;
        }
        self.is_conserved |= residual.value == demand;
        Ok(residual.value == demand)
    }

    /// The length and the sink's side of a minimum cut, once the demand has failed to arrive.
    pub(crate) fn cut(
        &mut self,
        graph: Adjacency,
        meter: &mut Meter,
    ) -> Step<(u64, &mut [Vertex])> {
        self.residual.search_back(graph, self.ends[1], meter)?;
        Ok((self.residual.value, &mut self.residual.sink_side))
    }

    /// Whether this is a flow of such a value between these vertices.
    pub(crate) fn is_flow(&self, ends: [Vertex; 2], value: u64) -> bool {
        self.is_conserved && self.ends == ends && self.residual.value == value
    }

    pub(crate) fn forget(&mut self) {
        self.is_conserved = false;
    }

    /// The net flow along a dart.
    #[inline]
    pub(crate) fn along(&self, graph: Adjacency, dart: Dart) -> i64 {
        let [there, back] = [dart, graph.twin[dart]].map(|dart| self.residual.capacity[dart]);
        ((i128::from(back) - i128::from(there)) / 2) as i64
    }
}
