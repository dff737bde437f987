//! A flow from one source to one sink, by whichever codes suit.

use super::potentials::Potentials;
use super::pseudoflow::Pseudoflow;
use super::residual::Residual;
use super::trees::SearchTrees;
use crate::dual::DualArrays;
use crate::graph::{Adjacency, Dart, Plane, Vertex};
use crate::support::{Id, Meter, Step};
use crate::weight::Lengths;

#[derive(Default)]
pub(crate) struct PairFlow {
    ends: [Vertex; 2],
    /// No more than this is sent, so no edge needs more capacity.
    demand: u64,
    /// Whether the pseudoflow has left no excess on the way.
    is_conserved: bool,
    residual: Residual,
    potentials: Potentials,
    trees: SearchTrees,
    pseudoflow: Pseudoflow,
}

impl PairFlow {
    /// The pseudoflow is faster with this many times the excess that it needs, as little has to go
    /// far sideways then.
    pub(crate) const AMPLE: u64 = 8;

    /// Starts with no flow. The demand is below 2^63.
    pub(crate) fn start(
        &mut self,
        graph: Adjacency,
        lengths: Lengths,
        ends: [Vertex; 2],
        demand: u64,
        meter: &mut Meter,
    ) -> Step {
        (self.ends, self.demand, self.is_conserved) = (ends, demand, true);
        let supply = i128::from(demand);
        self.residual
            .unbalanced
            .assign([(ends[0], supply), (ends[1], -supply)])?;
        self.residual.sum_balances();
        meter.tabulate(&mut self.residual.capacity, graph.links(), |dart| {
            lengths.at(dart).min(demand)
        })
    }

    /// Right after the start, runs the pseudoflow, from the sink if the source has the far longer
    /// shore. It is several times as fast towards the frame of a picture as away from it.
    pub(crate) fn send_to_wider_end(&mut self, graph: Adjacency, meter: &mut Meter) -> Step {
        let other = self.flood(graph, self.ends[0], meter)?;
        let mut shore = self.flood(graph, self.ends[1], meter)?;
        if other > 2 * shore {
            self.ends.reverse();
            self.residual
                .unbalanced
                .iter_mut()
                .for_each(|entry| entry.1 = -entry.1);
            shore = self.flood(graph, self.ends[1], meter)?;
        }
        self.run_pseudoflow(graph, shore, meter)
    }

    fn flood(&mut self, graph: Adjacency, end: Vertex, meter: &mut Meter) -> Step<usize> {
        let wide = self.demand / Self::AMPLE;
        self.pseudoflow
            .flood(graph, end, wide, &self.residual, meter)
    }

    fn run_pseudoflow(&mut self, graph: Adjacency, shore: usize, meter: &mut Meter) -> Step {
        self.is_conserved = false;
        self.pseudoflow
            .run(graph, self.ends, shore, &mut self.residual, meter)
    }

    /// Right after the start, sends `value` in a spanning plane subgraph, if it can. `whole` gives a
    /// dart of that in the graph. The subgraph's minimum cut is `lacking` below the value.
    pub(crate) fn send_in_plane(
        &mut self,
        (plane, arrays): (Plane, DualArrays),
        whole: impl Fn(Dart) -> Dart,
        [value, lacking]: [u64; 2],
        meter: &mut Meter,
    ) -> Step<bool> {
        let dart = |arc| whole(plane.faces.dart[arc]);
        self.potentials.send(
            (plane, arrays),
            dart,
            self.ends,
            [value, lacking],
            &mut self.residual,
            meter,
        )
    }

    /// Goes on by search trees, for about this much work. Returns whether they finished.
    pub(crate) fn augment(
        &mut self,
        graph: Adjacency,
        patience: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        Ok(self.residual.excess == 0
            || self.trees.run(graph, &mut self.residual, patience, meter)?)
    }

    /// The same, and then by the pseudoflow, for a flow that has not been sent beyond a cut.
    pub(crate) fn finish(&mut self, graph: Adjacency, patience: u64, meter: &mut Meter) -> Step {
        if !self.augment(graph, patience, meter)? {
            let shore = self.flood(graph, self.ends[1], meter)?;
            self.run_pseudoflow(graph, shore, meter)?;
        }
        Ok(())
    }

    pub(crate) fn is_met(&self) -> bool {
        self.residual.excess == 0
    }

    /// What has arrived, once no more can.
    pub(crate) fn value(&self) -> u64 {
        self.demand - self.residual.excess as u64
    }

    /// The length and the sink's side of a minimum cut, once the demand has failed to arrive.
    pub(crate) fn cut(
        &mut self,
        graph: Adjacency,
        meter: &mut Meter,
    ) -> Step<(u64, &mut [Vertex])> {
        match self.is_conserved {
            true => self
                .trees
                .list_sink_side(&mut self.residual.sink_side, meter)?,
            false => self.residual.search_back(graph, meter)?,
        }
        Ok((self.value(), &mut self.residual.sink_side))
    }

    /// Whether this is a flow of such a value between these vertices.
    pub(crate) fn is_flow(&self, ends: [Vertex; 2], value: u64) -> bool {
        let mut balances = self.residual.unbalanced.iter();
        let is_balanced = balances.all(|&(vertex, balance)| balance == 0 || ends.contains(&vertex));
        let is_conserved = self.is_conserved && is_balanced || self.is_met();
        self.ends == ends && is_conserved && self.value() == value
    }

    pub(crate) fn forget(&mut self) {
        self.ends = [Vertex::NONE; 2];
    }

    /// The net flow along a dart.
    #[inline]
    pub(crate) fn along(&self, graph: Adjacency, dart: Dart) -> i64 {
        let [there, back] = [dart, graph.twin[dart]].map(|dart| self.residual.capacity[dart]);
        ((i128::from(back) - i128::from(there)) / 2) as i64
    }
}
