//! Cancels the flow between members of one group, until no source takes in more than it sends, and
//! no sink sends more than it takes in.
//!
//! Sending against a flow, up to its amount, only makes it smaller. So this is a flow problem too,
//! from the members that have too much to the others.

use super::residual::Residual;
use super::trees::SearchTrees;
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{IdSlice, Meter, Step};

#[derive(Default)]
pub(crate) struct Backflow {
    residual: Residual,
    trees: SearchTrees,
}

impl Backflow {
    /// Mends a maximum flow, given as the net amount `along` each dart, at one group. The `sign` is
    /// 1 for the sources, and -1 for the sinks.
    pub(crate) fn cancel(
        &mut self,
        graph: Adjacency,
        along: &mut IdSlice<Dart, i64>,
        (members, sign): (&[Vertex], i64),
        meter: &mut Meter,
    ) -> Step {
        let residual = &mut self.residual;
        let against = |dart: Dart| -sign * along[dart];
        let surplus = |member| graph.row(member).map(against).map(i128::from).sum();
        residual
            .unbalanced
            .assign(members.iter().map(|&member| (member, surplus(member))))?;
        residual.sum_balances();
        if residual.excess == 0 {
            return Ok(());
        }
        meter.tabulate(&mut residual.capacity, graph.links(), |dart| {
            against(dart).max(0) as u64
        })?;
        while !self.trees.run(graph, residual, [u64::MAX / 4; 2], meter)? {}
        for (dart, twin) in graph.twin.pairs() {
            if sign * along[dart] > 0 {
                let left = sign * residual.capacity[twin] as i64;
                (along[dart], along[twin]) = (left, -left);
            }
        }
        meter.spend(graph.link_count())
    }
}
