//! The cuts round single terminals.

use crate::cut::Input;
use crate::graph::Vertex;
use crate::support::{Alloc, Id, IdVec};
use crate::weight::{DARTS_AHEAD, Scale};

/// The degrees of a graph with no more darts are in the cache while they are summed.
const CACHED: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Degrees {
    /// Empty where each is summed along its row.
    sums: IdVec<Vertex, f64>,
}

impl Degrees {
    /// Takes up a call. In an LP's solution all degrees are about equal and the rows are of all
    /// lengths, so they are summed in one loop that never waits for the end of a row.
    pub(super) fn take_up(&mut self, input: Input) -> Alloc {
        let (graph, weights) = (input.graph.rows(), input.weights);
        self.sums.clear();
        if weights.are_floats()
            && input.terminals.len() == graph.count()
            && graph.link_count() <= CACHED
        {
            self.sums.pad(graph.count(), 0.0)?;
            let sums = &mut *self.sums;
            for (dart, head) in graph.head.pairs() {
                sums[head] += f64::from_bits(weights.key(dart));
            }
        }
        Ok(())
    }

    /// The key of a terminal's degree.
    #[inline]
    pub(super) fn of(&self, input: Input, terminal: Vertex) -> u64 {
        let row = || input.graph.rows().row(terminal);
        match self.sums.get(terminal) {
            Some(sum) => sum.to_bits(),
            None if input.weights.are_floats() => input.weights.sum(row()),
            None => input.weights.lengths(Scale::ONE).sum(row()),
        }
    }

    /// The terminal of least degree, after the key of that. Ties go against the first, whose side
    /// is not the one listed.
    pub(super) fn lightest(&mut self, input: Input) -> Alloc<(u64, Vertex)> {
        self.take_up(input)?;
        let (graph, weights, terminals) = (input.graph.rows(), input.weights, input.terminals);
        let (lengths, is_summed) = (weights.lengths(Scale::ONE), !self.sums.is_empty());
        let mut best = (self.of(input, terminals[1]), terminals[1]);
        for block in [&terminals[2..], &terminals[..1]] {
            for &terminal in block {
                // One edge rules most terminals out.
                let may_be_light = || {
                    let row = graph.row(terminal);
                    lengths.prefetch(row.start().plus(DARTS_AHEAD));
                    row.is_empty() || weights.key(row.start()) < best.0
                };
                if is_summed || may_be_light() {
                    let degree = self.of(input, terminal);
                    if degree < best.0 {
                        best = (degree, terminal);
                    }
                }
            }
        }
        Ok(best)
    }
}
