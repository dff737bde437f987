//! The calls on an edge list of a few vertices, with floats.

use std::hint::select_unpredictable as select;
use std::ops::ControlFlow;

use crate::cut::{Cut, Incidence, Input, Method, SMALL, SmallGraph, members};
use crate::support::{Alloc, Id, collected, pushed};
use crate::weight::{Given, Total, Weight};

#[derive(Clone, Copy)]
pub(crate) enum Question {
    /// The smaller side of a global minimum cut.
    Global,
    /// The side of the second vertex in a minimum cut between two.
    Between([u32; 2]),
    /// The smaller sides of distinct cuts below a threshold, lightest first.
    Below(f64),
}

/// Takes a cut's weight, and a bit for each vertex of its side.
type BitsReceiver<'a> = &'a mut dyn FnMut(f64, u32) -> ControlFlow<()>;

#[derive(Clone, Copy)]
pub(super) struct SmallProblem<'a> {
    pub(super) vertex_count: usize,
    /// In range.
    pub(super) edges: &'a [[u32; 2]],
    pub(super) weights: &'a [f64],
}

impl<'a> SmallProblem<'a> {
    /// The problem of a solver's call, if it is one.
    pub(super) fn of(input: Input<'a>) -> Option<Self> {
        let (vertex_count, edges) = (input.graph.rows().count(), &input.graph.slots.ends);
        let Given::Reals(weights) = input.weights.given else {
            return None;
        };
        let is_global = input.terminals.len() == vertex_count;
        let is_small = is_global && vertex_count <= SMALL && !edges.is_empty();
        is_small.then(|| edges.prefetch_all(edges.ids()))?;
        Some(Self {
            vertex_count,
            edges: edges.as_slice(),
            weights,
        })
    }

    /// A global minimum cut, by the side that the first terminal is not on.
    pub(super) fn min_cut<W: Weight>(
        self,
        input: Input,
        method: Method,
        incidence: &mut Incidence,
    ) -> Alloc<Option<Cut<W>>> {
        let mut found = None;
        self.answer(Question::Global, &mut |weight, side| {
            found = Some((weight, side));
            ControlFlow::Break(())
        });
        let Some((weight, side)) = found else {
            return Ok(None);
        };
        let rest = side ^ u32::MAX >> (SMALL - self.vertex_count);
        let has_first = side >> input.terminals[0].index() & 1 == 1;
        self.cut(weight, select(has_first, rest, side), method, incidence)
            .map(Some)
    }

    /// The distinct cuts below a threshold that contraction meets, lightest first.
    pub(super) fn cuts_below<W: Weight>(
        self,
        threshold: W,
        max_cuts: usize,
        method: Method,
        incidence: &mut Incidence,
    ) -> Alloc<Option<Vec<Cut<W>>>> {
        let (mut cuts, mut outcome) = (Vec::new(), Ok(()));
        let question = Question::Below(threshold.to_total().to_f64());
        let is_answered = self.answer(question, &mut |weight, side| {
            outcome = self
                .cut(weight, side, method, incidence)
                .and_then(|cut| pushed(&mut cuts, cut));
            match outcome.is_ok() && cuts.len() < max_cuts {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        });
        outcome.map(|()| is_answered.then_some(cuts))
    }

    #[inline(always)]
    fn cut<W: Weight>(
        self,
        weight: f64,
        side: u32,
        method: Method,
        incidence: &mut Incidence,
    ) -> Alloc<Cut<W>> {
        let mut vertices = members(side);
        let vertices = (0..side.count_ones()).map(|_| vertices.next().unwrap_or(0) as u32);
        Ok(Cut {
            weight: W::from_total(Total::Real(weight)),
            side: collected(vertices)?,
            edges: incidence.leaving(self.vertex_count, self.edges, side)?,
            method,
            stopped: None,
        })
    }

    /// Returns `false` if the problem is too large, or unusual in any way.
    pub(super) fn answer(self, question: Question, receive: BitsReceiver) -> bool {
        match self.vertex_count {
            ..=16 => self.answer_in::<16>(question, receive),
            17..=SMALL => self.answer_in::<SMALL>(question, receive),
            _ => false,
        }
    }

    fn answer_in<const N: usize>(self, question: Question, receive: BitsReceiver) -> bool {
        let (graph, vertex_count) = (
            &mut SmallGraph::<N>::new(self.edges, self.weights),
            self.vertex_count,
        );
        if !graph.fill(vertex_count) {
            return false;
        }
        let side = match question {
            Question::Global => {
                let mut best = (u64::MAX, 0);
                graph.contract(|weight, side| {
                    best = select(weight.to_bits() < best.0, (weight.to_bits(), side), best)
                });
                graph.smaller(best.1)
            }
            Question::Between([s, t]) if s != t && (s.max(t) as usize) < vertex_count => {
                graph.separate(s as usize, t as usize)
            }
            Question::Below(threshold) if !threshold.is_nan() => {
                list_below(graph, threshold, receive);
                return true;
            }
            _ => return false,
        };
        _ = receive(graph.weigh(side), side);
        true
    }
}

fn list_below<const N: usize>(graph: &mut SmallGraph<N>, threshold: f64, receive: BitsReceiver) {
    // There is a cut for each vertex, and one for each merge.
    let (mut cuts, mut count) = ([(0.0, 0); 2 * SMALL], 0);
    // The margin is for sums in another order.
    graph.contract(|weight, side| {
        cuts[count].1 = side;
        count += usize::from(weight * (1.0 - 1e-12) <= threshold);
    });
    let cuts = &mut cuts[..count];
    for (weight, side) in cuts.iter_mut() {
        (*weight, *side) = (graph.weigh(*side), graph.smaller(*side));
    }
    cuts.sort_unstable_by_key(|&(weight, side)| (weight.to_bits(), side.count_ones(), side));
    let distinct = cuts.chunk_by(|a, b| a.1 == b.1).map(|same| same[0]);
    _ = distinct
        .take_while(|cut| cut.0 < threshold)
        .try_for_each(|(weight, side)| receive(weight, side));
}
