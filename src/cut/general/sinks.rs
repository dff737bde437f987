//! The order of the sinks. Any order is exact, but each should be near a source, and use the flow
//! that the last ones left.
//!
//! The plain order is breadth first from the first terminal. On a ring that would alternate between
//! the two ends of the sources, and turn the flow round each time. So a large global relabelling,
//! which is a search from one sink that no source lets through, sets the order as far as it went.
//!
//! Before either come the vertices that finished sinks *hold*, if the flows say which those are.
//! They need little flow or none. And a light cut is then crossed last, when sources line all of it.

use crate::graph::Vertex;
use crate::support::{Alloc, IdVec, List, Meter, Step};

const USUAL_IMPROVEMENTS: usize = 6;

#[derive(Default)]
pub(super) struct Sinks {
    /// Whether a vertex is a terminal that has not been finished.
    is_due: IdVec<Vertex, bool>,
    /// Vertices in the two orders, the next one last.
    plain: List<Vertex>,
    nearby: List<Vertex>,
    /// Those that are about half held by finished sinks, and those with a heavy edge to one.
    held: [List<Vertex>; 2],
    current: Option<Vertex>,
    finished: usize,
    count: usize,
    improvements: usize,
}

impl Sinks {
    /// `order` has all the terminals. The first is no sink.
    pub(super) fn start(
        &mut self,
        vertex_count: usize,
        terminals: &[Vertex],
        order: &[Vertex],
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.is_due, vertex_count, false)?;
        for &terminal in &terminals[1..] {
            self.is_due[terminal] = true;
        }
        let due = order.iter().rev().filter(|&&vertex| self.is_due[vertex]);
        self.plain.assign(due.copied())?;
        self.nearby.clear();
        self.held.iter_mut().for_each(List::clear);
        self.improvements = 0;
        (self.current, self.finished, self.count) = (None, 0, self.plain.len());
        Ok(())
    }

    /// The sink at hand, which stays the same until it is finished.
    pub(super) fn current(&mut self) -> Option<Vertex> {
        while self.current.is_none() {
            let held = self.held[0].pop().or_else(|| self.held[1].pop());
            let vertex = held
                .or_else(|| self.nearby.pop())
                .or_else(|| self.plain.pop())?;
            self.current = std::mem::take(&mut self.is_due[vertex]).then_some(vertex);
        }
        self.current
    }

    /// Returns the share of the sinks that are finished.
    pub(super) fn finish(&mut self) -> f64 {
        self.current = None;
        self.finished += 1;
        self.finished as f64 / self.count as f64
    }

    /// Notes that a sink has lowered the bound, which takes a search of its whole side. Where cuts
    /// get steadily shorter along the order, every sink would. Jumping about finds one of the
    /// shortest after a logarithmic number.
    pub(super) fn improved(&mut self) -> Alloc {
        self.improvements += 1;
        if self.improvements > USUAL_IMPROVEMENTS && !self.plain.is_empty() {
            let scattered = (self.improvements as u32).wrapping_mul(0x9e37_79b9);
            let at = (u64::from(scattered) * self.plain.len() as u64) >> 32;
            self.held[0].push(self.plain[at as usize])?;
        }
        Ok(())
    }

    pub(super) fn is_due(&self, vertex: Vertex) -> bool {
        self.is_due[vertex]
    }

    /// Notes whether a due vertex has just come to be about half held by finished sinks, and whether
    /// its edge to the last is a heavy one.
    #[inline(always)]
    pub(super) fn hold(&mut self, vertex: Vertex, [is_half, is_heavy]: [bool; 2]) -> Alloc {
        self.held[usize::from(!is_half)].push_if(is_half | is_heavy, vertex)
    }

    /// Takes the vertices that a global relabelling has reached, nearest first.
    pub(super) fn follow(&mut self, reached: &[Vertex]) -> Alloc {
        if reached.len() > 2 * self.nearby.len() {
            self.nearby.assign(reached.iter().rev().copied())?;
        }
        Ok(())
    }
}
