//! The cuts round single terminals.

use crate::cut::{General, Input};
use crate::graph::Vertex;
use crate::support::{Alloc, Id, IdSlice, IdVec};
use crate::weight::{DARTS_AHEAD, Given, Scale};

/// The degrees of a graph with no more darts are in the cache while they are summed.
const CACHED: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Degrees {
    /// Empty where each is summed along its row.
    sums: IdVec<Vertex, f64>,
    /// Whether the call is an LP's solution on an edge list. The general method then sums the
    /// degrees anyway, as lengths.
    pub(super) is_listed: bool,
}

impl Degrees {
    /// Takes up a call. In an LP's solution all degrees are about equal and the rows are of all
    /// lengths, so they are summed in one loop that never waits for the end of a row.
    pub(super) fn take_up(&mut self, input: Input) -> Alloc {
        let (graph, slots, weights) = (input.graph.rows(), &input.graph.slots, input.weights);
        self.sums.clear();
        self.is_listed = false;
        if !weights.are_floats() || input.terminals.len() < graph.count() {
            return Ok(());
        }
        self.is_listed = !slots.ends.is_empty()
            && slots.bundle_count() == 0
            && weights.lengths(Scale::for_bound(0.0)).has_many_zeros(graph);
        if !self.is_listed && graph.link_count() <= CACHED {
            self.sums.pad(graph.count(), 0.0)?;
            let sums = &mut *self.sums;
            for (dart, head) in graph.head.pairs() {
                sums[head] += f64::from_bits(weights.key(dart));
            }
        }
        Ok(())
    }

    /// Hands the edges of such a call to the general method, and returns the degrees at a scale.
    /// Any other call has none.
    pub(super) fn list<'a>(
        &self,
        input: Input,
        scale: Scale,
        general: &'a mut General,
    ) -> Alloc<&'a IdSlice<Vertex, u64>> {
        let (Given::Reals(weights), true) = (input.weights.given, self.is_listed) else {
            return Ok(Default::default());
        };
        let edges = (input.graph.slots.ends.as_slice(), weights);
        general.take_edges(input.terminals.len(), edges, |weight| scale.length(weight))
    }

    /// The key of a terminal's degree.
    #[inline(always)]
    pub(super) fn of(&self, input: Input, terminal: Vertex) -> u64 {
        match self.sums.get(terminal) {
            Some(sum) => sum.to_bits(),
            None => input.weights.sum(input.graph.rows().row(terminal)),
        }
    }

    /// The terminal of least degree, after the key of that. Ties go against the first, whose side
    /// is not the one listed. If the edges are to be listed, any terminal will do.
    pub(super) fn lightest(&self, input: Input) -> (u64, Vertex) {
        let (graph, weights, terminals) = (input.graph.rows(), input.weights, input.terminals);
        let (lengths, sums) = (weights.lengths(Scale::ONE), &*self.sums);
        let mut best = (self.of(input, terminals[1]), terminals[1]);
        if self.is_listed {
            return best;
        }
        for block in [&terminals[2..], &terminals[..1]] {
            for &terminal in block {
                // One edge rules most terminals out.
                let by_first_edge = || {
                    let row = graph.row(terminal);
                    lengths.prefetch(row.start().plus(DARTS_AHEAD));
                    if row.is_empty() {
                        0
                    } else {
                        weights.key(row.start())
                    }
                };
                if sums.get(terminal).map_or_else(by_first_edge, f64::to_bits) < best.0 {
                    let degree = self.of(input, terminal);
                    if degree < best.0 {
                        best = (degree, terminal);
                    }
                }
            }
        }
        best
    }
}
