//! The calls on an edge list of a few vertices, with floats.

use std::ops::ControlFlow;

use crate::cut::{Cut, Input, Method, SMALL, SmallGraph, members};
use crate::support::{Alloc, Id, collected, filled};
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
        (is_global && vertex_count <= SMALL && !edges.is_empty()).then_some(Self {
            vertex_count,
            edges: edges.as_slice(),
            weights,
        })
    }

    /// A global minimum cut, by the side that the first terminal is not on.
    pub(super) fn min_cut<W: Weight>(self, input: Input, method: Method) -> Alloc<Option<Cut<W>>> {
        let mut cut = None;
        self.answer(Question::Global, &mut |weight, side| {
            let rest = side ^ u32::MAX >> (SMALL - self.vertex_count);
            let has_first = side >> input.terminals[0].index() & 1 == 1;
            cut = Some(self.cut(weight, if has_first { rest } else { side }, method));
            ControlFlow::Break(())
        });
        cut.transpose()
    }

    /// Whether it is proven that no cut is below a threshold.
    pub(super) fn has_none_below(self, threshold: f64) -> bool {
        let mut has_cut = false;
        let is_answered = self.answer(Question::Below(threshold), &mut |_, _| {
            has_cut = true;
            ControlFlow::Break(())
        });
        is_answered && !has_cut
    }

    fn cut<W: Weight>(self, weight: f64, side: u32, method: Method) -> Alloc<Cut<W>> {
        let is_cut = |&[u, v]: &[u32; 2]| (side >> u ^ side >> v) & 1 == 1;
        let count = self.edges.iter().filter(|ends| is_cut(ends)).count();
        let (mut edges, mut at) = (filled(count + 1, 0)?, 0);
        for (ends, position) in self.edges.iter().zip(0..) {
            edges[at] = position;
            at += usize::from(is_cut(ends));
        }
        edges.truncate(count);
        let mut vertices = members(side);
        let side = (0..side.count_ones()).map(|_| vertices.next().unwrap_or(0) as u32);
        Ok(Cut {
            weight: W::from_total(Total::Real(weight)),
            side: collected(side)?,
            edges,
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
        // There is a cut for each vertex, and one for each merge.
        let (mut cuts, mut count) = ([(f64::INFINITY, 0); 2 * SMALL], 1);
        match question {
            Question::Global => graph.contract(|weight, side| {
                if weight < cuts[0].0 {
                    cuts[0] = (weight, side);
                }
            }),
            Question::Between([s, t]) if s != t && (s.max(t) as usize) < vertex_count => {
                cuts[0].1 = graph.separate(s as usize, t as usize);
            }
            Question::Below(threshold) if !threshold.is_nan() => {
                count = 0;
                // The margin is for sums in another order.
                graph.contract(|weight, side| {
                    cuts[count].1 = side;
                    count += usize::from(weight * (1.0 - 1e-12) <= threshold);
                });
            }
            _ => return false,
        }
        for (weight, side) in &mut cuts[..count] {
            if !matches!(question, Question::Between(_)) {
                *side = graph.smaller(*side);
            }
            *weight = graph.weigh(*side);
        }
        cuts[..count]
            .sort_unstable_by_key(|&(weight, side)| (weight.to_bits(), side.count_ones(), side));
        let mut distinct = cuts[..count]
            .chunk_by(|a, b| a.1 == b.1)
            .map(|same| same[0]);
        let _ = distinct.try_for_each(|(weight, side)| {
            if matches!(question, Question::Below(threshold) if weight >= threshold) {
                return ControlFlow::Break(());
            }
            receive(weight, side)
        });
        true
    }
}
