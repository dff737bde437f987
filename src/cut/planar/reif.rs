//! Reif's divide and conquer on a strip: a dual that has been cut open along a path.
//!
//! A *crossing* is the two copies of one face of the path, and the minimum s-t cut is the shortest
//! path between the two ends of any crossing. The shortest path of the middle crossing parts the
//! strip, and the others need not cross it, so each half keeps half of the crossings.

use std::ops::Range;

use super::worker::Tools;
use crate::dual::{Metric, Piece, Rules, Search, Stack, View};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};

#[derive(Clone, Copy)]
struct Crossing {
    /// Its strip's index in the stack.
    strip: u32,
    /// Its place along the path.
    order: u32,
    ends: [u32; 2],
    /// Whether its strip is to be narrowed before it is split.
    narrow: bool,
}

/// A search that ends at one face.
struct Until(u32);

impl Rules for Until {
    #[inline]
    fn goes_on(&mut self, face: u32, _: usize) -> bool {
        face != self.0
    }
}

/// A search for paths shorter than `bound`, which have `rest` more to go from each face.
struct Below<'a> {
    bound: u64,
    rest: &'a [u64],
}

impl Rules for Below<'_> {
    #[inline]
    fn radius(&self) -> u128 {
        self.bound.into()
    }

    #[inline]
    fn admits(&self, face: u32, distance: u64) -> bool {
        self.rest
            .get(face as usize)
            .is_none_or(|&rest| rest < self.bound - distance)
    }
}

#[derive(Default)]
pub(super) struct Reif {
    /// The strip to start from, whose crossing `i` has the ends `2i` and `2i + 1`.
    pub(super) strip: Piece,
    work: Work,
}

#[derive(Default)]
struct Work {
    stack: Stack,
    /// The crossings of the strips on the stack, in order.
    waiting: Vec<Crossing>,
    /// The crossings of the strip at hand.
    crossings: Vec<Crossing>,
    from_left: Vec<u64>,
    visited: Vec<bool>,
    pending: Vec<u32>,
    shortcuts: bool,
}

impl Reif {
    /// Offers the shortest crossing of `strip`.
    pub(super) fn solve(
        &mut self,
        crossings: usize,
        shortcuts: bool,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let Self { strip, work } = self;
        work.stack.clear();
        work.waiting.clear();
        work.shortcuts = shortcuts;
        let crossing = |order| Crossing {
            strip: 0,
            order,
            ends: [2 * order, 2 * order + 1],
            narrow: shortcuts,
        };
        work.crossings.assign((0..crossings as u32).map(crossing))?;
        while tools.ledger.bound > 0 {
            match work.crossings.first() {
                Some(first) if first.narrow => work.narrow(&strip.view(), tools, meter)?,
                Some(_) => work.split(&strip.view(), tools, meter)?,
                None => {}
            }
            let Some(index) = work.stack.pop(strip, meter)? else {
                break;
            };
            let start = work
                .waiting
                .partition_point(|crossing| (crossing.strip as usize) < index);
            work.crossings.assign(work.waiting.drain(start..))?;
        }
        Ok(())
    }
}

impl Work {
    fn split(&mut self, view: &View, tools: &mut Tools, meter: &mut Meter) -> Step {
        let (dual, count) = (view.dual, self.crossings.len());
        let [left, right] = self.crossings[count / 2].ends;
        let Tools {
            search,
            ledger,
            cycle: path,
            ..
        } = tools;
        search.attach(dual.face_count(), meter)?;
        search.restart(view.least);
        search.seed(left, 0, NONE, 0)?;
        search.run(dual, view, &mut Until(right), meter)?;
        path.assign(search.path_back(dual, right).map(|arc| arc as u32))?;
        let length = path
            .iter()
            .map(|&arc| u128::from(view.length[arc as usize]))
            .sum();
        ledger.offer(length, path.iter().map(|&arc| view.origin(arc as usize)))?;

        for half in [0..count / 2, count / 2 + 1..count] {
            if !half.is_empty() {
                self.keep_half(view, left, half.clone(), tools, meter)?;
                self.carve(view, half, self.shortcuts, tools, meter)?;
            }
        }
        Ok(())
    }

    /// Keeps the path in `tools.cycle`, and what the ends of `half` reach without passing it. A
    /// crossing that touches the path twice can follow it in between, so it needs nothing else.
    fn keep_half(
        &mut self,
        view: &View,
        left: u32,
        half: Range<usize>,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let (dual, keep) = (view.dual, &mut tools.simplifier.keep);
        meter.refill(keep, dual.arc_count(), false)?;
        meter.refill(&mut self.visited, dual.face_count(), false)?;
        self.visited[left as usize] = true;
        for &arc in &tools.cycle {
            let arc = arc as usize;
            (keep[arc], keep[dual.twin(arc)]) = (true, true);
            self.visited[dual.head[arc] as usize] = true;
        }
        self.pending.assign(
            self.crossings[half]
                .iter()
                .flat_map(|crossing| crossing.ends),
        )?;
        while let Some(face) = self.pending.pop() {
            if std::mem::replace(&mut self.visited[face as usize], true) {
                continue;
            }
            meter.spend(dual.arcs(face).len())?;
            for arc in dual.arcs(face) {
                (keep[arc], keep[dual.twin(arc)]) = (true, true);
                if !self.visited[dual.head[arc] as usize] {
                    self.pending.try_push(dual.head[arc])?;
                }
            }
        }
        Ok(())
    }

    /// One search from all the left ends bounds every crossing from below, and so does one from
    /// the right ends that remain. What no path shorter than the bound joins is dropped.
    fn narrow(&mut self, view: &View, tools: &mut Tools, meter: &mut Meter) -> Step {
        let (dual, before) = (view.dual, self.crossings.len());
        self.from_left.clear();
        self.search_from(0, view, tools, meter)?;
        if self.crossings.is_empty() {
            return Ok(());
        }
        let faces = 0..dual.face_count() as u32;
        self.from_left.assign(
            faces
                .clone()
                .map(|face| final_distance(&tools.search, face)),
        )?;
        self.search_from(1, view, tools, meter)?;
        if self.crossings.is_empty() {
            return Ok(());
        }

        let Tools {
            search,
            simplifier,
            ledger,
            ..
        } = tools;
        meter.refill(&mut simplifier.keep, dual.arc_count(), false)?;
        for &face in search.reached() {
            meter.spend(dual.arcs(face).len())?;
            let slack = ledger.bound.saturating_sub(final_distance(search, face));
            for arc in dual.arcs(face) {
                if self.from_left[dual.head[arc] as usize].saturating_add(view.length[arc]) < slack
                {
                    (simplifier.keep[arc], simplifier.keep[dual.twin(arc)]) = (true, true);
                }
            }
        }
        // Narrowing again only after the crossings have halved keeps the depth logarithmic.
        let count = self.crossings.len();
        self.carve(view, 0..count, 2 * count <= before, tools, meter)
    }

    /// Searches from the crossings' ends on one bank, and drops the crossings that this settles.
    fn search_from(
        &mut self,
        bank: usize,
        view: &View,
        tools: &mut Tools,
        meter: &mut Meter,
    ) -> Step {
        let Tools { search, ledger, .. } = tools;
        search.attach(view.dual.face_count(), meter)?;
        search.restart(view.least);
        for crossing in &self.crossings {
            search.seed(crossing.ends[bank], 0, NONE, crossing.order)?;
        }
        search.run(
            view.dual,
            view,
            &mut Below {
                bound: ledger.bound,
                rest: &self.from_left,
            },
            meter,
        )?;

        // A far end that is nearest to its own near end has its shortest path, not just a bound.
        let distance = |crossing: &Crossing| final_distance(search, crossing.ends[1 - bank]);
        let exact = self
            .crossings
            .iter()
            .filter(|crossing| search.label(crossing.ends[1 - bank]).tag() == crossing.order);
        if let Some(shortest) = exact.min_by_key(|crossing| distance(crossing)) {
            let path = search.path_back(view.dual, shortest.ends[1 - bank]);
            ledger.offer(distance(shortest).into(), path.map(|arc| view.origin(arc)))?;
        }
        self.crossings
            .retain(|crossing| distance(crossing) < ledger.bound);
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
        let Tools {
            simplifier, ledger, ..
        } = tools;
        let crossings = &self.crossings[range];
        let ends = crossings.iter().flat_map(|crossing| crossing.ends);
        simplifier.carve(view, ends, &mut self.stack, ledger, meter)?;
        // Crossings of one strip are consecutive, as paths between their ends cannot cross another
        // strip. So `waiting` stays in the order of the stack.
        self.waiting
            .try_extend(crossings.iter().filter_map(|crossing| {
                let [(strip, left), (other, right)] =
                    crossing.ends.map(|end| simplifier.place(end));
                (strip == other).then_some(Crossing {
                    strip,
                    order: crossing.order,
                    ends: [left, right],
                    narrow,
                })
            }))?;
        debug_assert!(self.waiting.is_sorted_by_key(|crossing| crossing.strip));
        Ok(())
    }
}

/// The distance of a face, or the largest number if it is too far to have been settled.
fn final_distance(search: &Search, face: u32) -> u64 {
    let label = search.label(face);
    if label.is_settled() {
        label.distance
    } else {
        u64::MAX
    }
}
