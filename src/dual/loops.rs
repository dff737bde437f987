//! The shortest separating loop through a face.
//!
//! Each arc outside a shortest-path tree closes a loop through the root. Any closed walk through
//! the root is a sum of such loops, none longer than the walk, and a sum of loops that separate
//! nothing separates nothing. So the shortest separating walk is one of them.

use super::view::View;
use crate::graph::{Arc, Dual, Face};
use crate::search::{Label, Metric, Rules, Search};
use crate::support::{Alloc, Id, IdSlice, List, Meter, Step};

/// How far a loop search may go.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// Only shorter loops are sought.
    pub(crate) length: u128,
    /// Arcs this long are left out, and their windings are never trusted.
    pub(crate) heavy: u64,
    /// The most arcs to scan.
    pub(crate) work: u64,
}

impl Limits {
    pub(crate) const NONE: Self = Self {
        length: u128::MAX,
        heavy: u64::MAX,
        work: u64::MAX,
    };
}

/// What a loop search found.
pub(crate) struct Loop {
    /// The arc that closes the shortest loop found, if any was below the limit.
    pub(crate) closing: Option<Arc>,
    /// That loop's length with its stem, or else the limit.
    pub(crate) length: u128,
    /// Whether the work sufficed, so that no separating loop is shorter than `length`.
    pub(crate) complete: bool,
}

struct LoopRules<'a> {
    winding: &'a IdSlice<Arc, i32>,
    heavy: u64,
    work_left: u64,
    found: Loop,
}

impl Rules<Face> for LoopRules<'_> {
    /// Every face of a loop is within half its length of the source.
    #[inline]
    fn radius(&self) -> u128 {
        self.found.length.div_ceil(2)
    }

    #[inline]
    fn heavy(&self) -> u64 {
        self.heavy
    }

    #[inline]
    fn windings(&self) -> &IdSlice<Arc, i32> {
        self.winding
    }

    #[inline]
    fn goes_on(&mut self, _: Face, arcs: usize) -> bool {
        self.found.complete = self.work_left >= arcs as u64;
        self.work_left = self.work_left.saturating_sub(arcs as u64);
        self.found.complete
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label<Face>) -> bool {
        tag != there.tag() && !there.is_deleted()
    }

    #[inline]
    fn meet(&mut self, arc: Arc, _: u32, _: Label<Face>, length: u128) -> Alloc {
        if length < self.found.length {
            (self.found.closing, self.found.length) = (Some(arc), length);
        }
        Ok(())
    }
}

/// Finds the shortest separating loop through `source` that avoids the deleted faces.
#[inline]
pub(crate) fn shortest_loop(
    view: &View<impl Metric<Arc>>,
    source: Face,
    limits: Limits,
    search: &mut Search<Face>,
    meter: &mut Meter,
) -> Step<Loop> {
    let found = Loop {
        closing: None,
        length: limits.length,
        complete: true,
    };
    let mut rules = LoopRules {
        winding: view.winding,
        heavy: limits.heavy,
        work_left: limits.work,
        found,
    };
    search.restart(view.metric.least());
    search.seed(source, 0, Arc::NONE, 0)?;
    search.run(view.dual, view.metric, &mut rules, meter)?;
    Ok(rules.found)
}

/// Lists the arcs of the cycle that `closing` makes with the tree: its loop without the stem.
pub(crate) fn list_cycle(
    dual: Dual,
    closing: Arc,
    search: &Search<Face>,
    arcs: &mut List<Arc>,
) -> Alloc {
    arcs.assign(search.path_back(dual, dual.tail(closing)))?;
    arcs.reverse();
    arcs.push(closing)?;
    arcs.extend(search.path_back(dual, dual.head[closing]))?;
    let pairs = arcs.iter().zip(arcs.iter().rev()).take(arcs.len() / 2);
    let stem = pairs.take_while(|(out, back)| out == back).count();
    arcs.copy_within(stem.., 0);
    arcs.truncate(arcs.len() - 2 * stem);
    Ok(())
}
