//! Reif's divide and conquer on a strip: a dual that has been cut open along a path.
//!
//! A *crossing* is the two copies of one face of the path, and the minimum s-t cut is the shortest
//! path between the two ends of any crossing. The shortest path of the middle crossing parts the
//! strip, and the others need not cross it, so each half keeps half of the crossings.

use std::ops::Range;

use super::tools::Tools;
use crate::dual::{Piece, PieceId, Stack, View};
use crate::graph::{Arc, Face};
use crate::search::Rules;
use crate::support::{Id, IdSlice, IdVec, List, Meter, Step};

#[derive(Clone, Copy)]
struct Crossing {
    strip: PieceId,
    /// Its place along the path.
    order: u32,
    ends: [Face; 2],
    /// Whether its strip is to be narrowed before it is split.
    narrow: bool,
}

/// A search that ends at one face.
struct Until(Face);

impl Rules<Face> for Until {
    #[inline]
    fn goes_on(&mut self, face: Face, _: usize) -> bool {
        face != self.0
    }
}

/// A search for paths shorter than `bound`, which have `rest` more to go from each face.
struct Shorter<'a> {
    bound: u64,
    rest: &'a IdSlice<Face, u64>,
}

impl Rules<Face> for Shorter<'_> {
    #[inline]
    fn radius(&self) -> u128 {
        self.bound.into()
    }

    #[inline]
    fn admits(&self, face: Face, distance: u64) -> bool {
        self.rest
            .get(face)
            .is_none_or(|rest| rest < self.bound - distance)
    }
}

#[derive(Default)]
pub(super) struct Reif {
    stack: Stack,
    /// The crossings of the strips on the stack, in order.
    waiting: List<Crossing>,
    /// The crossings of the strip at hand.
    crossings: List<Crossing>,
    from_left: IdVec<Face, u64>,
    visited: IdVec<Face, bool>,
    pending: List<Face>,
}

impl Reif {
    /// Offers the shortest crossing of a strip in which crossing `i` has the ends `2i` and `2i + 1`.
    pub(super) fn solve(
        &mut self,
        strip: &mut Piece,
        crossings: usize,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        self.stack.clear();
        self.waiting.clear();
        self.crossings.assign((0..crossings).map(|order| Crossing {
            strip: PieceId::ZERO,
            order: order as u32,
            ends: [2 * order, 2 * order + 1].map(Face::new),
            narrow: tools.tuning.shortcuts,
        }))?;
        while tools.incumbent.bound > 0 {
            while self.crossings.first().is_some_and(|first| first.narrow) {
                self.narrow(&strip.view(meter)?, tools, meter)?;
            }
            if !self.crossings.is_empty() {
                self.split(&strip.view(meter)?, tools, meter)?;
            }
            let Some(top) = self.stack.pop(strip, meter)? else {
                break;
            };
            let start = self
                .waiting
                .partition_point(|crossing| crossing.strip < top);
            meter.copy(&mut self.crossings, &self.waiting[start..])?;
            self.waiting.truncate(start);
        }
        Ok(())
    }

    fn split(&mut self, view: &View, tools: &mut Tools, meter: &mut Meter) -> Step {
        let count = self.crossings.len();
        let [left, right] = self.crossings[count / 2].ends;
        tools
            .search
            .run_from(left, view.dual, view.metric, &mut Until(right), meter)?;
        tools
            .cycle
            .assign(tools.search.path_back(view.dual, right))?;
        tools.offer_cycle(view)?;
        for half in [0..count / 2, count / 2 + 1..count] {
            if !half.is_empty() {
                self.keep_half(view, left, half.clone(), tools, meter)?;
                self.carve(view, half, tools.tuning.shortcuts, tools, meter)?;
            }
        }
        Ok(())
    }

    /// Keeps the path in `tools.cycle`, and what the ends of `half` reach without passing it. A
    /// crossing that touches the path twice can follow it in between, so it needs nothing else.
    fn keep_half(
        &mut self,
        view: &View,
        left: Face,
        half: Range<usize>,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let (dual, keep) = (view.dual, &mut tools.simplifier.keep);
        meter.refill(keep, dual.link_count(), false)?;
        meter.refill(&mut self.visited, dual.count(), false)?;
        self.visited[left] = true;
        for &arc in tools.cycle.iter() {
            (keep[arc], keep[dual.twin[arc]]) = (true, true);
            self.visited[dual.head[arc]] = true;
        }
        self.pending.assign(
            self.crossings[half]
                .iter()
                .flat_map(|crossing| crossing.ends),
        )?;
        while let Some(face) = self.pending.pop() {
            if !self.visited.replace(face, true) {
                meter.spend(dual.row(face).len())?;
                for (arc, head) in dual.out(face) {
                    (keep[arc], keep[dual.twin[arc]]) = (true, true);
                    self.pending.push_if(!self.visited[head], head)?;
                }
            }
        }
        Ok(())
    }

    /// One search from all the left ends bounds every crossing from below, and so does one from
    /// the right ends that remain. What no path shorter than the bound joins is dropped.
    /// Unless most faces stay, the crossings move on to a smaller strip on the stack.
    fn narrow(&mut self, view: &View, tools: &mut Tools, meter: &mut Meter) -> Step {
        let (dual, before) = (view.dual, self.crossings.len());
        self.from_left.clear();
        for bank in 0..2 {
            self.search_from(bank, view, tools, meter)?;
            if self.crossings.is_empty() {
                return Ok(());
            } else if bank == 0 {
                let distance = |face| tools.search.label(face).final_distance();
                meter.tabulate(&mut self.from_left, dual.nodes(), distance)?;
            }
        }
        // Narrowing again only after the crossings have halved keeps the depth logarithmic.
        let count = self.crossings.len();
        let narrow = 2 * count <= before;
        let (search, keep) = (&tools.search, &mut tools.simplifier.keep);
        if 3 * dual.count() < 4 * search.reached().len() {
            self.crossings
                .iter_mut()
                .for_each(|crossing| crossing.narrow = narrow);
            return Ok(());
        }
        meter.refill(keep, dual.link_count(), false)?;
        for &face in search.reached() {
            meter.spend(dual.row(face).len())?;
            let slack = tools
                .incumbent
                .bound
                .saturating_sub(search.label(face).final_distance());
            for (arc, head) in dual.out(face) {
                if self.from_left[head].saturating_add(view.length(arc)) < slack {
                    (keep[arc], keep[dual.twin[arc]]) = (true, true);
                }
            }
        }
        self.carve(view, 0..count, narrow, tools, meter)?;
        self.crossings.clear();
        Ok(())
    }

    /// Searches from the crossings' ends on one bank, and drops the crossings that this settles.
    fn search_from(
        &mut self,
        bank: usize,
        view: &View,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let (search, incumbent) = (&mut tools.search, &mut tools.incumbent);
        search.attach(view.dual.count(), view.metric.least, meter)?;
        for crossing in self.crossings.iter() {
            search.seed(crossing.ends[bank], 0, Arc::NONE, crossing.order)?;
        }
        let (bound, rest) = (incumbent.bound, &*self.from_left);
        search.run(view.dual, view.metric, &mut Shorter { bound, rest }, meter)?;

        // A far end that is nearest to its own near end has its shortest path, not just a bound.
        let far = |crossing: &Crossing| search.label(crossing.ends[1 - bank]);
        let exact = self
            .crossings
            .iter()
            .filter(|crossing| far(crossing).tag() == crossing.order);
        if let Some(shortest) = exact.min_by_key(|crossing| far(crossing).final_distance()) {
            let path = search.path_back(view.dual, shortest.ends[1 - bank]);
            incumbent.offer(
                far(shortest).final_distance().into(),
                path.map(|arc| view.origin(arc)),
            )?;
        }
        self.crossings
            .retain(|crossing| far(crossing).final_distance() < incumbent.bound);
        Ok(())
    }

    /// Pushes the kept arcs as strips, with those of the crossings whose ends they still join.
    fn carve(
        &mut self,
        view: &View,
        range: Range<usize>,
        narrow: bool,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let (crossings, simplifier) = (&self.crossings[range], &mut tools.simplifier);
        let ends = crossings.iter().flat_map(|crossing| crossing.ends);
        simplifier.carve(view, ends, &mut self.stack, &mut tools.incumbent, meter)?;
        // Crossings of one strip are consecutive, as paths between their ends cannot cross another
        // strip. So `waiting` stays in the order of the stack.
        for &Crossing { order, ends, .. } in crossings {
            let [(strip, left), (other, right)] = ends.map(|end| simplifier.place(end));
            let ends = [left, right];
            self.waiting.push_if(
                strip == other,
                Crossing {
                    strip,
                    order,
                    ends,
                    narrow,
                },
            )?;
        }
        debug_assert!(self.waiting.is_sorted_by_key(|crossing| crossing.strip));
        Ok(())
    }
}
