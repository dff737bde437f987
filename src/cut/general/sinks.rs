//! The order of the sinks. Any order is exact, but each should be near a source, and use the flow
//! that the last ones left.
//!
//! The plain order is breadth first from the first terminal. On a ring that would alternate between
//! the two ends of the sources, and turn the flow round each time. So a large survey, which is a
//! search from one sink that no source lets through, sets the order for as far as it went.

use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

const USUAL_IMPROVEMENTS: usize = 6;

#[derive(Default)]
pub(super) struct Sinks {
    /// By vertex: whether it is a terminal that has not been finished.
    is_due: Vec<bool>,
    /// Vertices in the two orders, the next one last.
    plain: Vec<u32>,
    surveyed: Vec<u32>,
    current: Option<u32>,
    finished: usize,
    count: usize,
    improvements: usize,
}

impl Sinks {
    /// `order` has all the terminals. The first is no sink.
    pub(super) fn start(
        &mut self,
        vertex_count: usize,
        terminals: &[u32],
        order: &[u32],
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.is_due, vertex_count, false)?;
        for &terminal in &terminals[1..] {
            self.is_due[terminal as usize] = true;
        }
        let due = order
            .iter()
            .rev()
            .filter(|&&vertex| self.is_due[vertex as usize]);
        self.plain.assign(due.copied())?;
        self.surveyed.clear();
        self.improvements = 0;
        (self.current, self.finished, self.count) = (None, 0, self.plain.len());
        Ok(())
    }

    /// The sink at hand, which stays the same until it is finished.
    pub(super) fn current(&mut self) -> Option<u32> {
        while self.current.is_none() {
            let vertex = self.surveyed.pop().or_else(|| self.plain.pop())?;
            self.current = std::mem::take(&mut self.is_due[vertex as usize]).then_some(vertex);
        }
        self.current
    }

    /// Returns the share of the sinks that are finished.
    pub(super) fn finish(&mut self) -> f64 {
        self.current = None;
        self.finished += 1;
        self.finished as f64 / self.count as f64
    }

    /// Notes that a sink has lowered the bound, which takes a survey of its whole side. Where cuts
    /// get steadily shorter along the order, every sink would. Jumping about finds one of the
    /// shortest after a logarithmic number.
    pub(super) fn improved(&mut self) -> Alloc {
        self.improvements += 1;
        if self.improvements > USUAL_IMPROVEMENTS && !self.plain.is_empty() {
            let scattered = (self.improvements as u32).wrapping_mul(0x9e37_79b9);
            let at = (u64::from(scattered) * self.plain.len() as u64) >> 32;
            self.surveyed.try_push(self.plain[at as usize])?;
        }
        Ok(())
    }

    /// Takes the vertices that a survey has reached, nearest first.
    pub(super) fn follow(&mut self, reached: &[u32]) -> Alloc {
        if reached.len() > 2 * self.surveyed.len() {
            self.surveyed.assign(reached.iter().rev().copied())?;
        }
        Ok(())
    }
}
