//! Minimum cuts of a graph with a skeleton: solve that, and finish by flows where it falls short.
//!
//! No cut is shorter in the graph than in its skeleton. So terminals that no cut of the skeleton
//! below the bound parts are done with. Such a cut splits the terminals in two groups, which are
//! looked at in turn, and one flow in the graph, between a terminal of each, links the two. Where
//! most vertices are terminals, the groups are contracted instead, for the general method.
//!
//! Between two terminals the flow proves the answer, so a good guess at the skeleton's cut will do.

use std::ops::Range;

use crate::cut::{Best, Effort, Ending, InSeries, Network, Planar};
use crate::flow::{PairFlow, Preflow, Sink};
use crate::graph::{Dart, Plane, Structure, Vertex};
use crate::support::{Alloc, IdSlice, IdVec, List, Meter, Sets, Step, pushed};
use crate::weight::Lengths;

/// Each split costs a planar solve and a flow. After this many, flows alone are cheaper.
const MOST_SPLITS: usize = 12;
/// With at most so many vertices for each terminal, contracting the groups leaves little.
const DENSE: usize = 2;
/// The work for each dart after which search trees give way to the pseudoflow.
const PATIENCE: u64 = 64;

/// Two terminals, after the length of their minimum cut in the skeleton.
type Link = (u64, [Vertex; 2]);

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
    /// Empty unless the terminals are dense.
    classes: Sets<Vertex>,
    preflow: Preflow,
}

/// What the method works with.
pub(super) struct Helpers<'a> {
    pub(super) best: &'a mut Best,
    pub(super) planar: &'a mut Planar,
    pub(super) flow: &'a mut PairFlow,
    pub(super) effort: Effort,
}

impl NearlyPlanar {
    /// Forgets what the last solve has shown.
    pub(super) fn forget(&mut self) -> Alloc {
        self.least = None;
        self.classes.restart(0)
    }

    /// After a solve that did not finish: sets of terminals that no better cut splits.
    pub(super) fn classes(&self) -> Option<&Sets<Vertex>> {
        (self.classes.len() > 0).then_some(&self.classes)
    }

    /// Improves `best`, and returns whether it is then a minimum cut.
    pub(super) fn solve(
        &mut self,
        skeleton: &Structure,
        whole: Network,
        helpers: Helpers,
        meter: &mut Meter,
    ) -> Step<bool> {
        let mut length = std::mem::take(&mut self.length);
        let outcome = skeleton_lengths(skeleton, whole, &mut length, meter)
            .and_then(|lengths| self.improve(skeleton, lengths, whole, helpers, meter));
        self.length = length;
        outcome
    }

    fn improve(
        &mut self,
        skeleton: &Structure,
        lengths: Lengths,
        whole: Network,
        mut helpers: Helpers,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (Some(plane), ..=MOST_LENGTH) = (skeleton.plane(), helpers.best.length) else {
            return Ok(false);
        };
        self.terminals.clear();
        self.weak.clear();
        for &terminal in whole.terminals {
            let row = plane.graph.row(terminal);
            let has_lost = whole.terminals.len() > 2 && row.len() < whole.graph.row(terminal).len();
            let is_weak = has_lost && lengths.sum(row) < helpers.best.length;
            if is_weak {
                &mut self.weak
            } else {
                &mut self.terminals
            }
            .push(terminal)?;
        }
        if self.terminals.is_empty()
            || !self.split(skeleton, (plane, lengths), whole, &mut helpers, meter)?
        {
            return Ok(false);
        }
        self.links.sort_unstable();
        for &link in self.links.iter() {
            settle_link(skeleton, whole, (link, true), &mut helpers, meter)?;
        }
        self.draw_to_weak(whole, helpers.best, meter).map(|()| true)
    }

    /// Sends a flow between the two terminals, whose minimum cut is the best.
    pub(super) fn send(
        &mut self,
        skeleton: &Structure,
        whole: Network,
        mut helpers: Helpers,
        meter: &mut Meter,
    ) -> Step {
        if let (None, Some(plane)) = (self.least, skeleton.plane()) {
            let (planar, best) = (&mut *helpers.planar, &mut self.best);
            let lengths = skeleton_lengths(skeleton, whole, &mut self.length, meter)?;
            best.start(helpers.best.length, [])?;
            meter.aside(|meter| {
                planar.solve(plane, lengths, whole.terminals, InSeries::No, best, meter)
            })?;
        }
        let least = self
            .least
            .unwrap_or(self.best.length)
            .min(helpers.best.length);
        let ends = [whole.terminals[0], whole.terminals[1]];
        send(skeleton, whole, ends, (least, true), &mut helpers, meter).map(drop)
    }

    /// Lists the links, and offers the skeleton's cuts. Returns `false` if the general method is
    /// quicker than a flow for each: there are too many, the cuts are short in the dual, or the
    /// classes hold much of the graph.
    fn split(
        &mut self,
        skeleton: &Structure,
        (plane, lengths): (Plane, Lengths),
        whole: Network,
        helpers: &mut Helpers,
        meter: &mut Meter,
    ) -> Step<bool> {
        let is_dense =
            DENSE * self.terminals.len() >= whole.graph.count() && whole.terminals.len() > 2;
        self.classes
            .restart(if is_dense { whole.graph.count() } else { 0 })?;
        self.links.clear();
        let whole_count = self.terminals.len();
        self.groups.clear();
        pushed(&mut self.groups, 0..self.terminals.len())?;
        let mut place = if whole_count > 2 {
            InSeries::First
        } else {
            InSeries::Guess
        };
        while let Some(group) = self.groups.pop() {
            let terminals = &mut self.terminals[group.clone()];
            let (best, planar) = (&mut *helpers.best, &mut *helpers.planar);
            if terminals.len() < 2 || best.length == 0 {
                continue;
            }
            self.best.start(best.length, [])?;
            let ending = meter.aside(|meter| {
                planar.solve(plane, lengths, terminals, place, &mut self.best, meter)
            })?;
            place = InSeries::Next;
            self.least = self.least.or(Some(self.best.length));
            if self.best.length == best.length {
                self.settle(group);
                continue;
            }
            self.best.mark_side(skeleton, &mut self.marks)?;
            let marks = &*self.marks;
            offer_marked(whole, marks, best, meter)?;
            if ending == Ending::Guessed {
                let link = (self.best.length, [terminals[0], terminals[1]]);
                if !settle_link(skeleton, whole, (link, false), helpers, meter)? {
                    (place, self.least) = (InSeries::No, None);
                    pushed(&mut self.groups, group)?;
                }
                continue;
            }
            if self.best.length == best.length {
                self.settle(group);
                continue;
            } else if self.links.len() == MOST_SPLITS || ending == Ending::Easy && !is_dense {
                return Ok(false);
            }
            let middle = sort_by_side(terminals, marks);
            let link = (self.best.length, [terminals[0], terminals[middle]]);
            if group.len() == whole_count && !is_dense {
                // This flow is sure to be needed, and its cut may spare the groups their splits.
                settle_link(skeleton, whole, (link, true), helpers, meter)?;
            } else {
                self.links.push(link)?;
            }
            pushed(&mut self.groups, group.start..group.start + middle)?;
            pushed(&mut self.groups, group.start + middle..group.end)?;
        }
        Ok(!is_dense || self.links.is_empty())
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
        preflow.start(graph, |dart| whole.lengths.at(dart), meter)?;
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

/// Offers the minimum cut between the two terminals of a link, if it may be the best. Returns
/// `false` if the link's length was a guess, and seems to be wrong.
fn settle_link(
    skeleton: &Structure,
    whole: Network,
    ((least, ends), is_sure): (Link, bool),
    helpers: &mut Helpers,
    meter: &mut Meter,
) -> Step<bool> {
    if is_sure && least >= helpers.best.length {
        return Ok(true);
    } else if !send(skeleton, whole, ends, (least, is_sure), helpers, meter)? {
        return Ok(false);
    } else if !helpers.flow.is_met() {
        let (length, side) = helpers.flow.cut(whole.graph, meter)?;
        helpers.best.offer_side(length, side.iter().copied())?;
        meter.found(length);
    }
    Ok(true)
}

fn skeleton_lengths<'a>(
    skeleton: &'a Structure,
    whole: Network<'a>,
    copy: &'a mut IdVec<Dart, u64>,
    meter: &mut Meter,
) -> Step<Lengths<'a>> {
    if let Some(lengths) = whole.lengths.through(&skeleton.slots) {
        return Ok(lengths);
    }
    let length = |dart| whole.lengths.at(skeleton.dart_in_whole(dart));
    meter.tabulate(copy, skeleton.rows().links(), length)?;
    Ok(Lengths::plain(copy))
}

/// The longest bound that a flow between two vertices can have.
const MOST_LENGTH: u64 = i64::MAX as u64;

/// Sends all that it can of the best cut's length. The skeleton's cut between the ends is `least`.
/// If that is not sure, and the skeleton does not carry it, this returns `false`.
///
/// The skeleton's maximum flow spreads its slack thinly, so that a little more would take many long
/// paths. So if it lacks little, the whole demand is sent in it, and only mended near its cuts.
fn send(
    skeleton: &Structure,
    whole: Network,
    ends: [Vertex; 2],
    (least, is_sure): (u64, bool),
    helpers: &mut Helpers,
    meter: &mut Meter,
) -> Step<bool> {
    let Some(plane) = skeleton.plane() else {
        unreachable!("a skeleton is plane");
    };
    let Helpers {
        best,
        planar,
        flow,
        effort,
    } = helpers;
    let (graph, demand, lacking) = (whole.graph, best.length, best.length - least);
    let patience = PATIENCE * graph.link_count() as u64;
    let mut begin = |flow: &mut PairFlow, sent: [u64; 2], meter: &mut Meter| {
        flow.start(graph, whole.lengths, ends, demand, meter)?;
        let dart = |dart| skeleton.dart_in_whole(dart);
        flow.send_in_plane((plane, planar.lend()?), dart, sent, meter)
    };
    if lacking <= least / effort.overfull_ratio && demand < 1 << 61 {
        // With anything lacking, the potentials take one search and not two.
        if !begin(flow, [demand, lacking.max(u64::from(!is_sure))], meter)? {
            if !is_sure {
                return Ok(false);
            }
        } else if flow.augment(graph, patience / 8, meter)? {
            return Ok(true);
        }
    }
    if !begin(flow, [least, 0], meter)? && !is_sure {
        return Ok(false);
    }
    flow.finish(graph, patience, effort.label_work, meter)
        .map(|()| true)
}
