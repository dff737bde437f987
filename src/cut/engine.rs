//! From checked input to a minimum cut: the first bound, the scale of floats, and the method.

use super::below::Below;
use super::best::Best;
use super::general::{Effort, General, Network};
use super::planar::{Planar, Tuning};
use super::result::{Draft, Method};
use super::terminals::{component, stray_terminal};
use crate::error::{Result, refuse};
use crate::graph::Structure;
use crate::memory::Alloc;
use crate::meter::{Meter, Step, stop_of};
use crate::options::{Algorithm, Stop};
use crate::weight::{DARTS_AHEAD, Given, Lengths, Scale, Total, Weights};

/// A float cut is accepted once it weighs at most this much more than the proven lower bound.
const PRECISION: f64 = 1.0 + 2e-10;

/// Checked input. The terminals are distinct, and at least two.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) graph: &'a Structure,
    pub(crate) weights: Weights<'a>,
    pub(crate) terminals: &'a [u32],
}

/// The scratch of all the methods.
pub(crate) struct Engine {
    algorithm: Algorithm,
    pub(super) effort: Effort,
    /// About the work of the last minimum cut. Unlike the meter's count, it does not depend on
    /// threads or on earlier calls.
    pub(super) last_work: u64,
    best: Best,
    pub(super) planar: Planar,
    pub(super) general: General,
    pub(super) below: Below,
    pub(super) draft: Draft,
}

impl Engine {
    pub(super) fn new(algorithm: Algorithm, threads: usize) -> Self {
        let tuning = if algorithm == Algorithm::Divide {
            Tuning::PLAIN
        } else {
            Tuning::TUNED
        };
        Self {
            algorithm,
            effort: Effort {
                takes_sparse: algorithm == Algorithm::Auto,
                ..Effort::TUNED
            },
            last_work: 0,
            best: Best::default(),
            planar: Planar::new(tuning, threads),
            general: General::default(),
            below: Below::default(),
            draft: Draft::default(),
        }
    }

    pub(crate) fn method(&self, graph: &Structure) -> Result<Method> {
        Ok(match (self.algorithm, graph.faces.is_some()) {
            (Algorithm::Auto, true) => Method::Planar,
            (Algorithm::Divide, true) => Method::Divide,
            (Algorithm::Divide, false) => refuse!(
                NotPlanar,
                "the graph is not planar, and the divide algorithm needs one that is"
            ),
            _ => Method::General,
        })
    }

    /// Leaves a minimum cut in `draft`, or the best so far if the search is stopped.
    pub(crate) fn min_cut(
        &mut self,
        input: Input,
        meter: &mut Meter,
    ) -> Result<(Total, Option<Stop>)> {
        let Input {
            graph,
            weights,
            terminals,
        } = input;
        self.last_work = 0;
        if let Some(stray) = stray_terminal(&graph.forest, terminals) {
            self.part_component(graph, stray)?;
            return Ok((self.weigh(input, None)?, None));
        }
        if let Given::Reals(_) = weights.given {
            return self.min_real_cut(input, meter);
        }
        let lengths = weights.lengths(Scale::ONE);
        let (length, terminal) = lightest(
            input,
            |dart| lengths.at(dart),
            |terminal| lengths.degree(&graph.adjacency, terminal),
        );
        self.best.start(length, terminal)?;
        let stopped = stop_of(self.improve(input, lengths, meter))?;
        Ok((self.weigh(input, stopped)?, stopped))
    }

    /// Lengths are rounded down, so the shortest cut bounds every weight from below. If the cut's
    /// own weight is not close to that, the scale was far too coarse, and the weight sets the next.
    fn min_real_cut(&mut self, input: Input, meter: &mut Meter) -> Result<(Total, Option<Stop>)> {
        let Input { graph, weights, .. } = input;
        let (mut bound, terminal) = lightest(
            input,
            |dart| weights.real(dart),
            |terminal| weights.real_degree(&graph.adjacency, terminal),
        );
        meter.upper = bound;
        self.best.start(0, terminal)?;
        loop {
            let (scale, first_length) = finite_bound(input, bound);
            self.best.length = first_length;
            meter.unit = scale.weight(1);
            let stopped = stop_of(self.improve(input, weights.lengths(scale), meter))?;
            let total = self.weigh(input, stopped)?;
            bound = total.to_f64();
            let proven =
                self.best.length == first_length || is_close(total, self.best.length, scale);
            if proven || stopped.is_some() || Scale::for_bound(bound) == scale {
                return Ok((total, stopped));
            }
        }
    }

    /// Searches for a cut shorter than `best`.
    fn improve(&mut self, input: Input, lengths: Lengths, meter: &mut Meter) -> Step {
        let Input {
            graph, terminals, ..
        } = input;
        if self.best.length == 0 {
            return Ok(());
        }
        meter.found(self.best.length);
        meter.poll()?;
        let is_forced = self.algorithm == Algorithm::General;
        let network = Network::new(&graph.adjacency, lengths, terminals);
        let faces = graph.faces.as_ref().filter(|_| !is_forced);
        let (general, darts) = (&mut self.general, graph.adjacency.head.len());
        general.finds.begin(self.best.length, false);
        let outcome = match faces {
            None => {
                let planar = (!is_forced).then_some(&mut self.planar);
                general
                    .solve(network, graph.is_tested, planar, self.effort, meter)
                    .map(|()| true)
            }
            // Edges of length 0 vanish from the graph, but make every search of its dual long.
            Some(_) if self.effort.takes_sparse && network.is_sparse() => general.attempt(
                network,
                self.effort.for_flows(darts, true),
                self.effort,
                meter,
            ),
            Some(_) => Ok(false),
        };
        if let Some(cut) = general.finds.cuts.first() {
            self.best.offer_side(cut.length, general.finds.side(cut))?;
        }
        self.last_work = darts as u64 + general.flow_work();
        if let (false, Some(faces)) = (outcome?, faces) {
            let was_easy =
                self.planar
                    .solve(graph, faces, lengths, terminals, &mut self.best, meter)?;
            self.last_work = if was_easy { darts / 2 } else { 4 * darts } as u64;
        }
        Ok(())
    }

    fn part_component(&mut self, graph: &Structure, terminal: u32) -> Alloc {
        let ranks = component(&graph.forest, terminal);
        let vertices = graph
            .forest
            .rank
            .iter()
            .zip(0..)
            .filter(|(rank, _)| ranks.contains(rank));
        self.best.start(1, terminal)?;
        self.best.offer_side(0, vertices.map(|(_, vertex)| vertex))
    }

    fn weigh(&mut self, input: Input, stopped: Option<Stop>) -> Result<Total> {
        self.best.mark_side(input.graph, &mut self.draft.marks)?;
        if let Some(total) = self
            .draft
            .weigh(input.graph, input.weights, input.terminals[0])?
        {
            return Ok(total);
        }
        let subject = match stopped {
            Some(_) => "the search was stopped, and every cut found so far",
            None => "every cut",
        };
        match input.weights.given {
            Given::Integers(_) => refuse!(
                Overflow,
                "{subject} weighs more than {}, the largest 64-bit integer",
                i64::MAX
            ),
            Given::Reals(_) => refuse!(
                Overflow,
                "{subject} weighs more than {:e}, the largest double",
                f64::MAX
            ),
        }
    }
}

/// The scale that suits a float bound, and the length that cuts below it are shorter than.
pub(super) fn finite_bound(input: Input, bound: f64) -> (Scale, u64) {
    if bound.is_finite() {
        let scale = Scale::for_bound(bound);
        return (scale, scale.length(bound));
    }
    let darts = (0..input.graph.adjacency.head.len()).map(|dart| input.weights.real(dart));
    let sum: f64 = darts.filter(|weight| weight.is_finite()).sum();
    // No finite cut is heavier than this.
    let most = sum.clamp(f64::MIN_POSITIVE, f64::MAX);
    let scale = Scale::for_bound(most);
    (scale, scale.length(most) + 1)
}

/// Whether a cut's weight is as good as the least that a cut of this length can have.
pub(super) fn is_close(total: Total, length: u64, scale: Scale) -> bool {
    match total {
        Total::Integer(_) => true,
        Total::Real(weight) => weight <= scale.weight(length) * PRECISION,
    }
}

/// The terminal of least degree. Ties go against the first, whose side is not the one listed.
fn lightest<T: PartialOrd>(
    input: Input,
    weight: impl Fn(usize) -> T,
    degree: impl Fn(u32) -> T,
) -> (T, u32) {
    let Input {
        graph,
        weights,
        terminals,
    } = input;
    let lengths = weights.lengths(Scale::ONE);
    let mut best = (degree(terminals[1]), terminals[1]);
    for block in [&terminals[2..], &terminals[..1]] {
        for &terminal in block {
            let dart = graph.adjacency.offsets[terminal as usize] as usize;
            lengths.prefetch(dart + DARTS_AHEAD);
            // One edge rules most terminals out.
            if weight(dart) < best.0 {
                let degree = degree(terminal);
                if degree < best.0 {
                    best = (degree, terminal);
                }
            }
        }
    }
    best
}
