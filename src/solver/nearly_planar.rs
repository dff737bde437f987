//! Minimum cuts of a graph with a skeleton: solve that, and finish by flows where it falls short.
//!
//! No cut is shorter in the graph than in its skeleton. So terminals that no cut of the skeleton
//! below the bound parts are done with. Such a cut splits the terminals in two groups, which are
//! looked at in turn, and one flow in the graph, between a terminal of each, links the two. Where
//! most vertices are terminals, the groups are contracted instead, for the general method.
//!
//! Between two terminals the flow proves the answer, so a good guess at the skeleton's cut will do.

use std::ops::Range;

use super::links::{Link, Linker, MOST_LENGTH};
use crate::cut::{Best, Ending, InSeries, Network};
use crate::flow::{Preflow, Sink};
use crate::graph::{Dart, Skeleton, Vertex};
use crate::support::{Alloc, IdSlice, IdVec, List, Meter, Sets, Step, pushed};
use crate::weight::Lengths;

/// Each split costs a planar solve and a flow. After this many, flows alone are cheaper.
pub(super) const MOST_SPLITS: usize = 12;
/// With at most so many vertices for each terminal, contracting the groups leaves little.
const DENSE: usize = 2;
/// A skeleton that has lost more than one edge in so many falls short nearly everywhere. If it lacks
/// more than one part in [`MOST_LACK`] too, its flow is no better a start than none.
const MANY_LOST: usize = 400;
const MOST_LACK: u64 = 12;

#[derive(Default)]
pub(super) struct NearlyPlanar {
    length: IdVec<Dart, u64>,
    best: Best,
    marks: IdVec<Vertex, bool>,
    terminals: List<Vertex>,
    /// The terminals whose own cuts are short in the skeleton alone.
    weak: List<Vertex>,
    groups: Vec<Range<usize>>,
    links: List<Link>,
    /// The length of the skeleton's minimum cut, or the bound at that time if it was lower.
    least: Option<u64>,
    /// Whether the skeleton's flows have turned out to be of no use.
    pub(super) is_poor: bool,
    /// Empty unless the terminals are dense.
    classes: Sets<Vertex>,
    preflow: Preflow,
}

/// What the skeleton shows of a group of terminals.
enum Finding {
    /// No better cut splits it.
    Settled,
    /// The marked cut splits it, and is shorter there than the best.
    Split(Ending),
}

impl NearlyPlanar {
    /// Forgets what the last solve has shown.
    pub(super) fn forget(&mut self) -> Alloc {
        (self.least, self.is_poor) = (None, false);
        self.classes.restart(0)
    }

    /// Whether the skeleton has been solved since then.
    pub(super) fn has_run(&self) -> bool {
        self.least.is_some()
    }

    /// After a solve that did not finish: sets of terminals that no better cut splits.
    pub(super) fn classes(&self) -> Option<&Sets<Vertex>> {
        (self.classes.len() > 0).then_some(&self.classes)
    }

    /// Improves the best cut, by at most so many splits. Returns whether it is then a minimum.
    pub(super) fn solve(
        &mut self,
        linker: &mut Linker,
        most_splits: usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        if linker.best.length > MOST_LENGTH {
            return Ok(false);
        }
        let mut length = std::mem::take(&mut self.length);
        let outcome = skeleton_lengths(linker.skeleton, linker.whole, &mut length, meter)
            .and_then(|lengths| self.improve(lengths, linker, most_splits, meter));
        self.length = length;
        outcome
    }

    fn improve(
        &mut self,
        lengths: Lengths,
        linker: &mut Linker,
        most_splits: usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (graph, whole) = (linker.skeleton.plane.graph, linker.whole);
        self.terminals.clear();
        self.weak.clear();
        for &terminal in whole.terminals {
            let row = graph.row(terminal);
            let has_lost = whole.terminals.len() > 2 && row.len() < whole.graph.row(terminal).len();
            if has_lost && lengths.sum(row) < linker.best.length {
                self.weak.push(terminal)?;
            } else {
                self.terminals.push(terminal)?;
            }
        }
        if self.terminals.is_empty() || !self.split(lengths, linker, most_splits, meter)? {
            return Ok(false);
        }
        self.links.sort_unstable();
        for &link in self.links.iter() {
            linker.settle(link, meter)?;
        }
        self.draw_to_weak(whole, linker.best, meter).map(|()| true)
    }

    /// Sends a flow between the two terminals, whose minimum cut is the best.
    pub(super) fn send(&mut self, linker: &mut Linker, meter: &mut Meter) -> Step {
        let (plane, terminals) = (linker.skeleton.plane, linker.whole.terminals);
        if self.least.is_none() {
            let (planar, best) = (&mut *linker.planar, &mut self.best);
            let lengths = skeleton_lengths(linker.skeleton, linker.whole, &mut self.length, meter)?;
            best.start(linker.best.length, [])?;
            meter.aside(|meter| {
                planar.solve(plane, lengths, terminals, InSeries::No, best, meter)
            })?;
        }
        let link = Link {
            least: self
                .least
                .unwrap_or(self.best.length)
                .min(linker.best.length),
            ends: [terminals[0], terminals[1]],
            is_guess: false,
        };
        linker.send(link, meter).map(drop)
    }

    /// Lists the links, and offers the skeleton's cuts. Returns `false` if the general method is
    /// quicker than a flow for each: there are too many, the cuts are short in the dual or far too
    /// short, or the classes hold much of the graph.
    fn split(
        &mut self,
        lengths: Lengths,
        linker: &mut Linker,
        most_splits: usize,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (count, size) = (self.terminals.len(), linker.whole.graph.count());
        let is_dense = is_dense(linker.whole);
        self.classes.restart(if is_dense { size } else { 0 })?;
        self.links.clear();
        self.groups.clear();
        pushed(&mut self.groups, 0..count)?;
        let mut place = if count > 2 {
            InSeries::First
        } else {
            InSeries::Guess
        };
        while let Some(group) = self.groups.pop() {
            if group.len() < 2 || linker.best.length == 0 {
                continue;
            }
            let finding = self.examine((group.clone(), place), lengths, linker, meter)?;
            place = InSeries::Next;
            let Finding::Split(ending) = finding else {
                self.settle(group);
                continue;
            };
            self.is_poor = !is_dense && is_poor(linker, self.best.length);
            if self.is_poor
                || self.links.len() == most_splits
                || ending == Ending::Easy && !is_dense
            {
                return Ok(false);
            }
            let terminals = &mut self.terminals[group.clone()];
            let middle = sort_by_side(terminals, &self.marks);
            let link = Link {
                least: self.best.length,
                ends: [terminals[0], terminals[middle]],
                is_guess: ending == Ending::Guessed,
            };
            // The first flow is sure to be needed, and its cut may spare the groups their splits.
            if !link.is_guess && (group.len() < count || is_dense) {
                self.links.push(link)?;
            } else if !linker.settle(link, meter)? {
                (place, self.least) = (InSeries::No, None);
                pushed(&mut self.groups, group)?;
                continue;
            }
            pushed(&mut self.groups, group.start..group.start + middle)?;
            pushed(&mut self.groups, group.start + middle..group.end)?;
        }
        Ok(!is_dense || self.links.is_empty())
    }

    /// Solves the skeleton for a group, and offers its cut.
    fn examine(
        &mut self,
        (group, place): (Range<usize>, InSeries),
        lengths: Lengths,
        linker: &mut Linker,
        meter: &mut Meter,
    ) -> Step<Finding> {
        let (skeleton, terminals, best) = (linker.skeleton, &self.terminals[group], &mut self.best);
        best.start(linker.best.length, [])?;
        let ending = meter.aside(|meter| {
            linker
                .planar
                .solve(skeleton.plane, lengths, terminals, place, best, meter)
        })?;
        self.least = self.least.or(Some(best.length));
        if best.length < linker.best.length {
            best.mark_side(skeleton.structure, &mut self.marks)?;
            offer_marked(linker.whole, &self.marks, linker.best, meter)?;
        }
        let is_settled = best.length == linker.best.length && ending != Ending::Guessed;
        Ok(if is_settled {
            Finding::Settled
        } else {
            Finding::Split(ending)
        })
    }

    /// Notes that no better cut splits a group.
    fn settle(&mut self, group: Range<usize>) {
        if self.classes.len() > 0 {
            let terminals = &self.terminals[group];
            terminals
                .iter()
                .for_each(|&terminal| _ = self.classes.join(terminals[0], terminal));
        }
    }

    /// No better cut parts the other terminals, so they are all sources, and these flows are short.
    fn draw_to_weak(&mut self, whole: Network, best: &mut Best, meter: &mut Meter) -> Step {
        let (graph, preflow) = (whole.graph, &mut self.preflow);
        if self.weak.is_empty() || best.length == 0 {
            return Ok(());
        }
        preflow.start(graph, whole.lengths, meter)?;
        preflow.add_sources(graph, &self.terminals, best.length, meter)?;
        for &terminal in self.weak.iter() {
            let mut sink = Sink::new(terminal, best.length);
            while !preflow.is_met(&sink) {
                if let Some(length) = preflow.relabel_globally(graph, &mut sink, meter)? {
                    best.offer_side(length, preflow.reached.iter().copied())?;
                    meter.found(length);
                }
                preflow.discharge(graph, &mut sink, best.length, meter)?;
            }
            preflow.add_sources(graph, &[terminal], best.length, meter)?;
        }
        Ok(())
    }
}

pub(super) fn is_dense(
    Network {
        graph, terminals, ..
    }: Network,
) -> bool {
    DENSE * terminals.len() >= graph.count() && terminals.len() > 2
}

fn is_poor(linker: &Linker, least: u64) -> bool {
    let darts = linker.whole.graph.link_count();
    darts - linker.skeleton.darts.len() > linker.effort.free_losses + darts / MANY_LOST
        && linker.best.length - least > least / MOST_LACK
}

/// Puts the terminals on the side of the first before the others, and returns how many those are.
/// The first stays first, as the source of a maximum flow.
fn sort_by_side(terminals: &mut [Vertex], marks: &IdSlice<Vertex, bool>) -> usize {
    let (home, mut middle) = (marks[terminals[0]], 0);
    for at in 0..terminals.len() {
        if marks[terminals[at]] == home {
            terminals.swap(at, middle);
            middle += 1;
        }
    }
    middle
}

fn offer_marked(
    whole: Network,
    marks: &IdSlice<Vertex, bool>,
    best: &mut Best,
    meter: &mut Meter,
) -> Step {
    let side = whole.graph.nodes().filter(|&vertex| marks[vertex]);
    let darts = side.clone().flat_map(|vertex| whole.graph.out(vertex));
    let length = whole
        .lengths
        .sum(darts.filter(|out| !marks[out.1]).map(|out| out.0));
    best.offer_side(length, side)?;
    meter.found(length);
    meter.spend(whole.graph.link_count() / 2)
}

fn skeleton_lengths<'a>(
    skeleton: Skeleton<'a>,
    whole: Network<'a>,
    copy: &'a mut IdVec<Dart, u64>,
    meter: &mut Meter,
) -> Step<Lengths<'a>> {
    if let Some(lengths) = whole.lengths.through(skeleton.darts) {
        return Ok(lengths);
    }
    let length = |dart| whole.lengths.at(skeleton.dart_in_whole(dart));
    meter.tabulate(copy, skeleton.darts.ids(), length)?;
    Ok(Lengths::plain(copy))
}
