//! The shortest separating loop through a face.
//!
//! Each arc outside a shortest-path tree closes a loop through the root. Any closed walk through
//! the root is a sum of such loops, none longer than the walk, and a sum of loops that separate
//! nothing separates nothing. So the shortest separating walk is one of them.

use super::{Dual, Label, Metric, Rules, Search};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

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
    pub(crate) closing: Option<usize>,
    /// That loop's length with its stem, or else the limit.
    pub(crate) length: u128,
    /// Whether the work sufficed, so that no separating loop is shorter than `length`.
    pub(crate) complete: bool,
}

struct LoopRules<'a> {
    winding: &'a [i32],
    heavy: u64,
    work_left: u64,
    found: Loop,
}

impl Rules for LoopRules<'_> {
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
    fn windings(&self) -> &[i32] {
        self.winding
    }

    #[inline]
    fn goes_on(&mut self, _: u32, arcs: usize) -> bool {
        self.found.complete = self.work_left >= arcs as u64;
        self.work_left = self.work_left.saturating_sub(arcs as u64);
        self.found.complete
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label) -> bool {
        tag != there.tag() && !there.is_deleted()
    }

    #[inline]
    fn meet(&mut self, arc: usize, _: u32, _: Label, length: u128) -> Alloc {
        if length < self.found.length {
            (self.found.closing, self.found.length) = (Some(arc), length);
        }
        Ok(())
    }
}

impl Search {
    /// Finds the shortest separating loop through `source` that avoids the deleted faces.
    #[inline]
    pub(crate) fn shortest_loop(
        &mut self,
        dual: Dual,
        metric: impl Metric,
        winding: &[i32],
        source: u32,
        limits: Limits,
        meter: &mut Meter,
    ) -> Step<Loop> {
        let found = Loop {
            closing: None,
            length: limits.length,
            complete: true,
        };
        let mut rules = LoopRules {
            winding,
            heavy: limits.heavy,
            work_left: limits.work,
            found,
        };
        self.restart(metric.least());
        self.seed(source, 0, NONE, 0)?;
        self.run(dual, metric, &mut rules, meter)?;
        Ok(rules.found)
    }

    /// Lists the arcs of the cycle that `closing` makes with the tree: its loop without the stem.
    pub(crate) fn cycle(&self, dual: Dual, closing: usize, arcs: &mut Vec<u32>) -> Alloc {
        arcs.assign(
            self.path_back(dual, dual.tail(closing))
                .map(|arc| arc as u32),
        )?;
        arcs.reverse();
        arcs.try_push(closing as u32)?;
        arcs.try_extend(
            self.path_back(dual, dual.head[closing])
                .map(|arc| arc as u32),
        )?;
        let pairs = arcs.iter().zip(arcs.iter().rev()).take(arcs.len() / 2);
        let stem = pairs.take_while(|(out, back)| out == back).count();
        arcs.truncate(arcs.len() - stem);
        arcs.drain(..stem);
        Ok(())
    }
}
