//! A flow from one source to one sink, by whichever codes suit.

use super::excess::Excess;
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
    /// If the lengths are like a picture's, the least that is usual away from its borders.
    smooth: Option<u64>,
    residual: Residual,
    potentials: Potentials,
    trees: SearchTrees,
    pseudoflow: Pseudoflow,
    excess: Excess,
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
        self.smooth = lengths
            .has_contrast(graph)
            .then(|| lengths.typical(graph) / 4 * 3);
        self.residual.is_untouched = true;
        let supply = i128::from(demand);
        self.residual
            .unbalanced
            .assign([(ends[0], supply), (ends[1], -supply)])?;
        self.residual.sum_balances();
        let capacity = &mut self.residual.capacity;
        lengths.tabulate(capacity, graph.links(), |length| length.min(demand), meter)
    }

    /// Right after the start, runs the pseudoflow in the direction that suits it. It is several
    /// times as fast towards the frame of a picture, and from the smaller of two regions, which
    /// holds the excess back.
    pub(crate) fn send_either_way(
        &mut self,
        graph: Adjacency,
        passes: u64,
        meter: &mut Meter,
    ) -> Step {
        let ([source, sink], wide) = (self.ends, self.demand / Self::AMPLE);
        let (pseudoflow, residual) = (&mut self.pseudoflow, &mut self.residual);
        let near = pseudoflow.flood(graph, source, (wide, usize::MAX), residual, meter)?;
        let far = pseudoflow.flood(graph, sink, (wide, usize::MAX), residual, meter)?;
        let mut turns = near > 2 * far;
        if let Some(smooth) = self.smooth.filter(|_| !turns && far <= 2 * near) {
            // Between two large regions the direction matters little.
            let large = graph.count() / 4;
            pseudoflow.flood(graph, source, (smooth, large), residual, meter)?;
            if !pseudoflow.has_flooded(sink) {
                let size = pseudoflow.lake_size().min(large);
                pseudoflow.flood(graph, sink, (smooth, size), residual, meter)?;
                turns = pseudoflow.lake_size() < size;
            }
        }
        if turns {
            self.ends.reverse();
            residual
                .unbalanced
                .iter_mut()
                .for_each(|entry| entry.1 = -entry.1);
        }
        self.run_pseudoflow(graph, passes, meter)
    }

    fn run_pseudoflow(&mut self, graph: Adjacency, passes: u64, meter: &mut Meter) -> Step {
        let (wide, residual) = (self.demand / Self::AMPLE, &mut self.residual);
        self.is_conserved = false;
        self.pseudoflow.run(
            graph,
            self.ends,
            (wide, self.smooth.is_some()),
            passes,
            residual,
            meter,
        )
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
        self.residual.is_untouched = false;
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
        self.residual.is_untouched = false;
        // The trees need about a pass to meet.
        let work = [(patience / 8).min(2 * graph.link_count() as u64), patience];
        Ok(self.residual.excess == 0 || self.trees.run(graph, &mut self.residual, work, meter)?)
    }

    /// The same, and then by the pseudoflow, for a flow that has not been sent beyond a cut.
    /// That raises its labels after every so many `passes`.
    pub(crate) fn finish(
        &mut self,
        graph: Adjacency,
        patience: u64,
        passes: u64,
        meter: &mut Meter,
    ) -> Step {
        if !self.augment(graph, patience, meter)? {
            self.run_pseudoflow(graph, passes, meter)?;
        }
        Ok(())
    }

    /// What has still to be moved.
    pub(crate) fn excess(&self) -> u128 {
        self.residual.excess
    }

    pub(crate) fn is_met(&self) -> bool {
        self.residual.excess == 0
    }

    /// What has arrived, once no more can.
    pub(crate) fn value(&self) -> u64 {
        self.demand - self.residual.excess as u64
    }

    /// The length and one side of a minimum cut, once the demand has failed to arrive.
    pub(crate) fn cut(
        &mut self,
        graph: Adjacency,
        meter: &mut Meter,
    ) -> Step<(u64, &mut [Vertex])> {
        match self.is_conserved {
            true => self.trees.list_side(&mut self.residual.side, meter)?,
            false => self.residual.spread(graph, meter)?,
        }
        Ok((self.value(), &mut self.residual.side))
    }

    /// Makes this a flow of such a value between these vertices, if all of that has arrived.
    pub(crate) fn conserve(
        &mut self,
        graph: Adjacency,
        (ends, value): ([Vertex; 2], u64),
        meter: &mut Meter,
    ) -> Step<bool> {
        if self.ends != ends || self.value() != value {
            return Ok(false);
        } else if self.is_met() {
            return Ok(true);
        } else if self.is_conserved {
            let mut balances = self.residual.unbalanced.iter();
            return Ok(balances.all(|&(vertex, balance)| balance == 0 || ends.contains(&vertex)));
        }
        let left = self
            .pseudoflow
            .excesses()
            .filter(|entry| entry.0 != ends[1]);
        let balances = left.map(|(vertex, excess)| (vertex, excess.into()));
        let balances = balances.chain([(ends[0], -i128::from(self.demand))]);
        self.excess
            .send_back(graph, balances, &mut self.residual, meter)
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
