//! From checked input to a minimum cut: the first bound, the scale of floats, and the method.

use super::best::Best;
use super::planar::{self, Planar, Tuning};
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
    threads: usize,
    pub(super) tuning: Tuning,
    best: Best,
    planar: Planar,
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
            threads,
            tuning,
            best: Best::default(),
            planar: Planar::default(),
            draft: Draft::default(),
        }
    }

    pub(super) fn method(&self, graph: &Structure) -> Result<Method> {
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
        if let Some(stray) = stray_terminal(&graph.forest, terminals) {
            self.part_component(graph, stray)?;
            return Ok((self.weigh(input)?, None));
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
        Ok((self.weigh(input)?, stopped))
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
        if bound.is_infinite() {
            let darts = (0..graph.adjacency.head.len()).map(|dart| weights.real(dart));
            // Each edge counts twice, so every finite cut is below this.
            bound = darts
                .filter(|weight| weight.is_finite())
                .sum::<f64>()
                .clamp(f64::MIN_POSITIVE, f64::MAX);
        }
        let mut scale = Scale::for_bound(bound);
        self.best.start(0, terminal)?;
        loop {
            let first_length = scale.length(bound);
            self.best.length = first_length;
            meter.unit = scale.weight(1);
            let stopped = stop_of(self.improve(input, weights.lengths(scale), meter))?;
            let total = self.weigh(input)?;
            bound = total.to_f64();
            let proven = self.best.length == first_length
                || bound <= scale.weight(self.best.length) * PRECISION;
            if proven || stopped.is_some() || Scale::for_bound(bound) == scale {
                return Ok((total, stopped));
            }
            scale = Scale::for_bound(bound);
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
        match &graph.faces {
            Some(faces) if self.algorithm != Algorithm::General => {
                let (forest, tuning, threads) = (&graph.forest, self.tuning, self.threads);
                let problem = planar::Problem {
                    adjacency: &graph.adjacency,
                    forest,
                    faces,
                    lengths,
                    terminals,
                    tuning,
                    threads,
                };
                self.planar.solve(&problem, &mut self.best, meter)
            }
            _ => unreachable!("the solver refuses what it has no method for"),
        }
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

    fn weigh(&mut self, input: Input) -> Result<Total> {
        self.best.mark_side(input.graph, &mut self.draft.marks)?;
        self.draft
            .weigh(input.graph, input.weights, input.terminals[0])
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
