//! The scratch of one thread.

use super::divide::Divide;
use super::tuning::Tuning;
use crate::dual::{Ledger, Piece, Search, Simplifier, Stack};
use crate::meter::{Meter, Step};

/// What every stage uses.
#[derive(Default)]
pub(super) struct Tools {
    pub(super) search: Search,
    pub(super) simplifier: Simplifier,
    pub(super) ledger: Ledger,
    /// The arcs of the path or cycle at hand.
    pub(super) cycle: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Worker {
    pub(super) tools: Tools,
    pub(super) divide: Divide,
    pub(super) stack: Stack,
    pub(super) piece: Piece,
}

impl Worker {
    /// Solves the pieces on the stack, and all that they split into.
    pub(super) fn conquer(
        &mut self,
        tuning: Tuning,
        meter: &mut Meter,
        mut report: impl FnMut(&Stack, &mut Meter),
    ) -> Step {
        let Self {
            tools,
            divide,
            stack,
            piece,
        } = self;
        while tools.ledger.bound > 0 && stack.pop(piece, meter)?.is_some() {
            divide.step(&piece.view(), stack, tuning, tools, meter)?;
            meter.found(tools.ledger.bound);
            report(stack, meter);
        }
        Ok(())
    }
}
