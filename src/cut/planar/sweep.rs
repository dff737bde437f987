//! The sweep: a bounded loop search from each face that a separating cycle must touch.
//!
//! A separating cycle has an arc with a winding other than 0, so the heads of those arcs are
//! enough as sources. Once a face has been searched from, no better cycle passes through it, and
//! deleting it makes the later searches smaller.

use super::girth::has_no_short_cycle;
use super::tools::Tools;
use super::tuning::{FAR_SHORTER, SweepBudget};
use crate::dual::{Limits, View, list_cycle, shortest_loop};
use crate::graph::{Arc, Face};
use crate::search::Metric;
use crate::support::{Meter, Step};

/// The lower bound is tried while it has `luck`, which a success raises and a failure lowers twice
/// as much, and else at one source in this many.
const RETRY: usize = 32;
const MOST_LUCK: u32 = 16;

/// Clears the heads of `arcs`. Returns `false` if the budget ran out; as the budget is earned in
/// step with progress, a hopeless sweep ends early.
pub(super) fn clear_arcs(
    view: &View<impl Metric<Arc>>,
    arcs: &[Arc],
    budget: SweepBudget,
    tools: &mut Tools,
    meter: &mut Meter,
) -> Step<bool> {
    let rate = budget.earned.div_ceil(arcs.len().max(1) as u64);
    let (low_rate, short) = (
        rate.div_ceil(budget.thrift),
        tools.incumbent.bound / FAR_SHORTER,
    );
    let (mut deadline, mut overshoot) = (meter.work() + budget.credit, false);
    let mut luck = 0;
    for (at, &arc) in arcs.iter().enumerate() {
        look_ahead(view, &arcs[at..], tools);
        let (face, start) = (view.dual.head[arc], meter.work());
        deadline += if tools.incumbent.bound < short {
            rate
        } else {
            low_rate
        };
        meter.spend(1)?;
        if view.metric.length(arc) >= tools.incumbent.bound
            || tools.search.label(face).is_deleted()
            || tools.search.label(view.dual.tail(arc)).is_deleted()
        {
            continue;
        }
        if luck > 0 || at % RETRY == 0 {
            let (bound, mut work) = (tools.incumbent.bound, 0);
            let is_clear = has_no_short_cycle(view, face, bound, &tools.search, &mut work);
            meter.spend(work / 2)?;
            luck = if is_clear {
                MOST_LUCK.min(luck + 1)
            } else {
                luck.saturating_sub(2)
            };
            if is_clear {
                tools.search.delete(face)?;
                continue;
            }
        }
        let work = deadline.saturating_sub(start);
        if !clear_face(view, face, overshoot, work, tools, meter)? {
            return Ok(false);
        }
        overshoot = meter.work() - start > tools.tuning.large_search;
    }
    Ok(true)
}

/// Small searches are bound by memory, so load the first steps of the coming ones.
#[inline]
fn look_ahead(view: &View<impl Metric<Arc>>, coming: &[Arc], tools: &Tools) {
    let Some(&[.., last]) = coming.first_chunk::<13>() else {
        return;
    };
    let (dual, back) = (view.dual, view.dual.twin[coming[8]]);
    dual.head.prefetch(last);
    dual.twin.prefetch(last);
    dual.first.prefetch(dual.head[coming[8]]);
    dual.head.prefetch(back);
    view.winding.prefetch(back);
    view.metric.prefetch(back);
    for (arc, head) in dual.out(dual.head[coming[4]]).take(4) {
        tools.search.prefetch(head);
        view.metric.prefetch_through(arc);
    }
}

/// Offers the shortest separating loop through `face`, and deletes the face unless that takes more
/// than `work`.
///
/// A cycle shorter than the bound B through a face at distance d would give a loop shorter than
/// B + 2d. So if no loop is shorter than g, all faces within (g - B) / 2 go too, and a search that
/// overshoots B / 2 a little spares its neighbors theirs.
#[inline]
pub(super) fn clear_face(
    view: &View<impl Metric<Arc>>,
    face: Face,
    overshoot: bool,
    work: u64,
    tools: &mut Tools,
    meter: &mut Meter,
) -> Step<bool> {
    let heavy = tools.incumbent.bound;
    let length = u128::from(heavy + if overshoot { heavy / 4 } else { 0 });
    let limits = Limits {
        length,
        heavy,
        work,
    };
    let found = shortest_loop(view, face, limits, &mut tools.search, meter)?;
    if let Some(closing) = found.closing {
        list_cycle(view.dual, closing, &tools.search, &mut tools.cycle)?;
        tools.offer_cycle(view)?;
    }
    if found.complete {
        match found.length as u64 - tools.incumbent.bound {
            0 => tools.search.delete(face)?,
            slack => tools.search.delete_within(slack / 2)?,
        }
    }
    Ok(found.complete)
}
