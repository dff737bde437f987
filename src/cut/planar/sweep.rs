//! The sweep: a bounded loop search from each face that a separating cycle must touch.
//!
//! A separating cycle has an arc with a winding other than 0, so the heads of those arcs are
//! enough as sources. Once a face has been searched from, no better cycle passes through it, and
//! deleting it makes the later searches smaller.

use super::tuning::SweepBudget;
use super::worker::Tools;
use crate::dual::{Dual, Limits, Metric};
use crate::memory::prefetch;
use crate::meter::{Meter, Step};

#[derive(Clone, Copy)]
pub(super) struct Sweep<'a, M> {
    pub(super) dual: Dual<'a>,
    pub(super) metric: M,
    /// Needs to be right only on arcs shorter than the bound.
    pub(super) winding: &'a [i32],
}

impl<M: Metric> Sweep<'_, M> {
    /// Clears the heads of `arcs`. Returns `false` if the budget ran out; as the budget is earned
    /// in step with progress, a hopeless sweep ends early.
    pub(super) fn clear_arcs(
        &self,
        arcs: &[u32],
        budget: SweepBudget,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<bool> {
        let rate = budget.earned.div_ceil(arcs.len().max(1) as u64);
        let mut deadline = meter.work() + budget.credit;
        let mut overshoot = false;
        for (at, &arc) in arcs.iter().enumerate() {
            self.look_ahead(&arcs[at..], tools);
            let (arc, start) = (arc as usize, meter.work());
            deadline += rate;
            meter.spend(1)?;
            let face = self.dual.head[arc];
            if self.metric.length(arc) >= tools.ledger.bound
                || tools.search.label(face).is_deleted()
                || tools.search.label(self.dual.tail(arc)).is_deleted()
            {
                continue;
            }
            if !self.clear_face(
                face,
                overshoot,
                deadline.saturating_sub(start),
                tools,
                meter,
            )? {
                return Ok(false);
            }
            overshoot = meter.work() - start > budget.large_search;
        }
        Ok(true)
    }

    /// Small searches are bound by memory, so load the first steps of the coming ones.
    #[inline]
    fn look_ahead(&self, coming: &[u32], tools: &Tools) {
        let Some(&[.., last]) = coming.first_chunk::<13>() else {
            return;
        };
        let dual = self.dual;
        prefetch(dual.head, last as usize);
        prefetch(dual.twin, last as usize);
        prefetch(dual.first, dual.head[coming[8] as usize] as usize);
        let arc = dual.twin(coming[8] as usize);
        prefetch(dual.head, arc);
        prefetch(self.winding, arc);
        self.metric.prefetch(arc);
        for arc in dual.arcs(dual.head[coming[4] as usize]).take(4) {
            tools.search.prefetch(dual.head[arc]);
            self.metric.prefetch_through(arc);
        }
    }

    /// Offers the shortest separating loop through `face`, and deletes the face unless that takes
    /// more than `work`.
    ///
    /// A cycle shorter than the bound B through a face at distance d would give a loop shorter
    /// than B + 2d. So if no loop is shorter than g, all faces within (g - B) / 2 go too, and a
    /// search that overshoots B / 2 a little spares its neighbors theirs.
    #[inline]
    pub(super) fn clear_face(
        &self,
        face: u32,
        overshoot: bool,
        work: u64,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Tools {
            search,
            ledger,
            cycle,
            ..
        } = tools;
        let heavy = ledger.bound;
        let length = u128::from(heavy + if overshoot { heavy / 4 } else { 0 });
        let limits = Limits {
            length,
            heavy,
            work,
        };
        let found =
            search.shortest_loop(self.dual, self.metric, self.winding, face, limits, meter)?;
        if let Some(closing) = found.closing {
            search.cycle(self.dual, closing, cycle)?;
            let arcs = cycle.iter().map(|&arc| arc as usize);
            let length = arcs
                .clone()
                .map(|arc| u128::from(self.metric.length(arc)))
                .sum();
            ledger.offer(length, arcs.map(|arc| self.metric.origin(arc)))?;
        }
        if found.complete {
            match found.length as u64 - ledger.bound {
                0 => search.delete(face)?,
                slack => search.delete_within(slack / 2)?,
            }
        }
        Ok(found.complete)
    }
}
