//! From checked input to a minimum cut: the first bound, and the scale of floats.

use super::degrees::Degrees;
use super::methods::{Methods, Terms};
use crate::cut::{Draft, Groups, Incidence, Input, Network};
use crate::graph::{Structure, UNCUTTABLE, Vertex};
use crate::support::{Alloc, Error, ErrorKind, Meter, Result, Sets, Step, Stop, stop_of};
use crate::weight::{Lengths, Scale, Total};

/// A float cut is accepted once it weighs at most this much more than the proven lower bound.
const PRECISION: f64 = 1.0 + 2e-10;

/// Merges may add one part in 2^NOISE_BITS of a float bound to a cut, which is well within that.
pub(super) const NOISE_BITS: u32 = 34;

/// What a minimum cut is found for. Only one that is wanted for itself may have noise.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Cut,
    List,
    Flow,
}

#[derive(Default)]
pub(super) struct Engine {
    pub(super) methods: Methods,
    pub(super) draft: Draft,
    pub(super) degrees: Degrees,
    pub(super) incidence: Incidence,
    /// That of the last search for a minimum cut.
    pub(super) scale: Scale,
    uncuttable: Sets<Vertex>,
}

impl Engine {
    /// Takes up a call, and leaves a minimum cut in `draft`, or the best so far if it is stopped.
    pub(super) fn min_cut(
        &mut self,
        input: Input,
        groups: Option<&mut Groups>,
        purpose: Purpose,
        meter: &mut Meter,
    ) -> Result<(Total, Option<Stop>)> {
        self.degrees.take_up(input)?;
        self.search(input, groups, purpose, meter)
    }

    /// The same for a call whose degrees have been taken up.
    ///
    /// Lengths are rounded down, so the shortest cut bounds every weight from below. If the cut's
    /// own weight is not close to that, the scale was far too coarse, and the weight sets the next.
    pub(super) fn search(
        &mut self,
        input: Input,
        mut groups: Option<&mut Groups>,
        purpose: Purpose,
        meter: &mut Meter,
    ) -> Result<(Total, Option<Stop>)> {
        let (graph, best) = (input.graph, &mut self.methods.best);
        let (mut bound, mut allows_noise) =
            (0, purpose == Purpose::Cut && input.weights.are_floats());
        let is_tied = groups.as_ref().is_some_and(|groups| !groups.are_connected);
        if let Some(stray) = graph.forest.stray(input.terminals).filter(|_| !is_tied) {
            best.start(0, graph.forest.members(stray))?;
        } else if let Some(groups) = &groups {
            let members;
            (bound, members) = groups.lightest(input);
            best.start(0, members.iter().copied())?;
        } else {
            let terminal;
            (bound, terminal) = self.degrees.lightest(input);
            best.start(0, [terminal])?;
        }
        loop {
            let (scale, first_length) = scale_for(input, bound, meter);
            if bound < input.weights.unlimited() {
                meter.found(first_length);
            }
            self.methods.best.length = first_length;
            let terms = Terms {
                allowance: u64::from(allows_noise) * (first_length >> NOISE_BITS),
                wants_flow: purpose == Purpose::Flow,
            };
            self.scale = scale;
            let stopped = stop_of(self.improve(input, groups.as_deref_mut(), terms, meter))?;
            let (total, length) = (
                self.weigh(input, groups.as_deref(), stopped)?,
                self.methods.best.length,
            );
            bound = total.key();
            let is_proven = length == first_length
                || is_close(total, length.saturating_sub(self.methods.tolerated), scale);
            // The least floats share one scale, at which only the noise can still be done without.
            let is_finest = Scale::for_bound(total.to_f64()) == scale;
            if is_proven || stopped.is_some() || is_finest && self.methods.tolerated == 0 {
                return Ok((total, stopped));
            }
            allows_noise &= !is_finest;
        }
    }

    fn improve(
        &mut self,
        input: Input,
        groups: Option<&mut Groups>,
        terms: Terms,
        meter: &mut Meter,
    ) -> Step {
        let lengths = input.weights.lengths(self.scale);
        if let Some(groups) = groups {
            let (shape, whole) = groups.resolve(input.graph, lengths, input.terminals, meter)?;
            return self.methods.improve(shape, whole, terms, meter);
        }
        let general = &mut self.methods.general;
        let degrees = self.degrees.list(input, self.scale, general)?;
        if let Some((lightest, least)) = degrees.pairs().min_by_key(|degree| degree.1) {
            self.methods.best.offer_side(least, [lightest])?;
            meter.found(least);
        }
        let whole = Network::new(input.graph.rows(), lengths, input.terminals);
        let whole = whole.taken_if(self.degrees.is_listed);
        self.methods
            .improve(input.graph.shape(), whole, terms, meter)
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
        meter.aside(|meter| {
            self.methods
                .improve(graph.shape(), whole, Terms::default(), meter)
        })?;
        Ok(self.methods.best.length)
    }

    fn weigh(
        &mut self,
        input: Input,
        groups: Option<&Groups>,
        stopped: Option<Stop>,
    ) -> Result<Total> {
        self.methods
            .best
            .mark_side(input.graph, &mut self.draft.marks)?;
        self.draft.list_marked()?;
        match self.methods.best.boundary() {
            [] => self.draft.outline(input.graph.rows())?,
            darts => self.draft.outline_among(input.graph.rows(), darts)?,
        }
        match self
            .draft
            .weigh(input.graph, input.weights, Some(input.terminals[0]))?
        {
            Some(total) if total.to_f64().is_finite() || stopped.is_some() => Ok(total),
            Some(total) if self.are_inseparable(input, groups)? => Ok(total),
            _ => Err(overflow(input, stopped)),
        }
    }

    /// Whether every cut has an edge of weight `+inf`.
    fn are_inseparable(&mut self, input: Input, groups: Option<&Groups>) -> Alloc<bool> {
        let sets = self.join_by_infinite(input, groups)?;
        let home = sets.find(input.terminals[0]);
        Ok(input
            .terminals
            .iter()
            .all(|&terminal| sets.find(terminal) == home))
    }

    /// The sets that edges of weight `+inf` and groups hold together.
    pub(super) fn join_by_infinite(
        &mut self,
        input: Input,
        groups: Option<&Groups>,
    ) -> Alloc<&mut Sets<Vertex>> {
        let (graph, sets) = (input.graph.rows(), &mut self.uncuttable);
        sets.restart(graph.count())?;
        for dart in graph
            .links()
            .filter(|&dart| input.weights.is_infinite(dart))
        {
            sets.join(graph.head[dart], graph.tail(dart));
        }
        groups.inspect(|groups| groups.join(input.terminals, sets));
        Ok(sets)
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
