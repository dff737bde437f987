//! From checked input to a minimum cut: the first bound, and the scale of floats.

use super::methods::Methods;
use crate::cut::{Draft, Input, Network};
use crate::graph::{Structure, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Error, ErrorKind, Id, Meter, Result, Sets, Step, Stop, stop_of};
use crate::weight::{DARTS_AHEAD, Lengths, Scale, Total};

/// A float cut is accepted once it weighs at most this much more than the proven lower bound.
const PRECISION: f64 = 1.0 + 2e-10;

/// Merges may add one part in 2^NOISE_BITS of a float bound to a cut, which is well within that.
pub(super) const NOISE_BITS: u32 = 34;

#[derive(Default)]
pub(super) struct Engine {
    pub(super) methods: Methods,
    pub(super) draft: Draft,
    uncuttable: Sets<Vertex>,
}

impl Engine {
    /// Leaves a minimum cut in `draft`, or the best so far if the search is stopped.
    ///
    /// Lengths are rounded down, so the shortest cut bounds every weight from below. If the cut's
    /// own weight is not close to that, the scale was far too coarse, and the weight sets the next.
    pub(super) fn min_cut(
        &mut self,
        input: Input,
        allows_noise: bool,
        meter: &mut Meter,
    ) -> Result<(Total, Option<Stop>)> {
        let (graph, best) = (input.graph, &mut self.methods.best);
        let mut bound = 0;
        if let Some(stray) = graph.forest.stray(input.terminals) {
            best.start(
                0,
                graph.forest.vertex[graph.forest.component(stray)]
                    .iter()
                    .copied(),
            )?;
        } else {
            let terminal;
            (bound, terminal) = lightest(input);
            best.start(0, [terminal])?;
        }
        loop {
            let (scale, first_length) = scale_for(input, bound, meter);
            if bound < input.weights.unlimited() {
                meter.found(first_length);
            }
            self.methods.best.length = first_length;
            let allows_noise = allows_noise && input.weights.are_floats();
            self.methods.allowance = if allows_noise {
                first_length >> NOISE_BITS
            } else {
                0
            };
            let whole = Network::new(graph.rows(), input.weights.lengths(scale), input.terminals);
            let stopped = stop_of(self.methods.improve(graph, whole, meter))?;
            let (total, length) = (self.weigh(input, stopped)?, self.methods.best.length);
            bound = total.key();
            let is_proven = length == first_length
                || is_close(total, length.saturating_sub(self.methods.tolerated), scale);
            if is_proven || stopped.is_some() || Scale::for_bound(total.to_f64()) == scale {
                return Ok((total, stopped));
            }
        }
    }

    /// The length of a minimum cut of a connected graph.
    pub(super) fn least_length(
        &mut self,
        graph: &Structure,
        lengths: Lengths,
        terminals: &[Vertex],
        meter: &mut Meter,
    ) -> Step<u64> {
        let degrees = terminals
            .iter()
            .map(|&terminal| lengths.sum(graph.rows().row(terminal)));
        self.methods
            .best
            .start(degrees.fold(UNCUTTABLE, u64::min), [])?;
        let whole = Network::new(graph.rows(), lengths, terminals);
        self.methods.allowance = 0;
        meter.aside(|meter| self.methods.improve(graph, whole, meter))?;
        Ok(self.methods.best.length)
    }

    fn weigh(&mut self, input: Input, stopped: Option<Stop>) -> Result<Total> {
        self.methods
            .best
            .mark_side(input.graph, &mut self.draft.marks)?;
        self.draft.list_marked()?;
        self.draft.outline(input.graph.rows())?;
        match self
            .draft
            .weigh(input.graph, input.weights, Some(input.terminals[0]))?
        {
            Some(total) if total.to_f64().is_finite() || stopped.is_some() => Ok(total),
            Some(total) if self.are_inseparable(input)? => Ok(total),
            _ => Err(overflow(input, stopped)),
        }
    }

    /// Whether every cut has an edge of weight `+inf`.
    fn are_inseparable(&mut self, input: Input) -> Alloc<bool> {
        let (graph, sets) = (input.graph.rows(), &mut self.uncuttable);
        sets.restart(graph.count())?;
        for dart in graph
            .links()
            .filter(|&dart| input.weights.is_infinite(dart))
        {
            sets.join(graph.head[dart], graph.tail(dart));
        }
        let home = sets.find(input.terminals[0]);
        Ok(input
            .terminals
            .iter()
            .all(|&terminal| sets.find(terminal) == home))
    }
}

fn overflow(input: Input, stopped: Option<Stop>) -> Error {
    let subject = match stopped {
        Some(_) => "the search was stopped, and every cut found so far",
        None => "every cut",
    };
    let message = if input.weights.are_floats() {
        format!(
            "{subject} weighs more than {:e}, the largest double",
            f64::MAX
        )
    } else {
        format!(
            "{subject} weighs more than {}, the largest 64-bit integer",
            i64::MAX
        )
    };
    Error::new(ErrorKind::Overflow, message)
}

/// The scale that suits cuts below the [key](Total::key) `bound`, and the length that they are
/// shorter than. The meter is told of it.
pub(super) fn scale_for(input: Input, bound: u64, meter: &mut Meter) -> (Scale, u64) {
    if !input.weights.are_floats() {
        return (Scale::ONE, bound);
    }
    let (darts, mut most) = (input.graph.rows().links(), f64::from_bits(bound));
    let is_infinite = most.is_infinite();
    if is_infinite {
        // No finite cut is heavier than all the finite edges, each counted twice.
        let finite = darts.filter(|&dart| !input.weights.is_infinite(dart));
        most = f64::from_bits(input.weights.sum(finite)).min(f64::MAX);
    }
    let scale = Scale::for_bound(most);
    meter.set_unit(scale.weight(1.0), darts.len());
    (scale, scale.length(most) + u64::from(is_infinite))
}

/// Whether a cut's weight is as good as the least that a cut of this length can have.
pub(super) fn is_close(total: Total, length: u64, scale: Scale) -> bool {
    match total {
        Total::Integer(_) => true,
        Total::Real(weight) => weight <= scale.weight(length as f64) * PRECISION,
    }
}

/// The terminal of least degree, after the key of that. Ties go against the first, whose side is
/// not the one listed.
fn lightest(
    Input {
        graph,
        weights,
        terminals,
    }: Input,
) -> (u64, Vertex) {
    let (graph, lengths) = (graph.rows(), weights.lengths(Scale::ONE));
    let mut best = (weights.sum(graph.row(terminals[1])), terminals[1]);
    for block in [&terminals[2..], &terminals[..1]] {
        for &terminal in block {
            let row = graph.row(terminal);
            lengths.prefetch(row.start().plus(DARTS_AHEAD));
            // One edge rules most terminals out.
            if row.is_empty() || weights.key(row.start()) < best.0 {
                let degree = weights.sum(row);
                if degree < best.0 {
                    best = (degree, terminal);
                }
            }
        }
    }
    best
}
