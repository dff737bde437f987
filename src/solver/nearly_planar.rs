//! Minimum cuts of a graph with a skeleton: solve that, and finish by flows where it falls short.
//!
//! No cut is shorter in the graph than in its skeleton. So terminals that no cut of the skeleton
//! below the bound parts are done with. Such a cut splits the terminals in two groups, which are
//! looked at in turn, and one flow in the graph, between a terminal of each, links the two.

use std::ops::Range;

use crate::cut::{Best, Network, Planar};
use crate::flow::{PairFlow, Preflow, Sink};
use crate::graph::{Dart, Plane, Structure, Vertex};
use crate::support::{IdVec, List, Meter, Step, pushed};
use crate::weight::Lengths;

/// Each split costs a planar solve and a flow. After this many, flows alone are cheaper.
const MOST_SPLITS: usize = 12;
/// The work for each dart after which search trees give way to the pseudoflow.
const PATIENCE: u64 = 64;

#[derive(Default)]
pub(super) struct NearlyPlanar {
    length: IdVec<Dart, u64>,
    best: Best,
    marks: IdVec<Vertex, bool>,
    terminals: List<Vertex>,
    /// The terminals whose own cuts are short in the skeleton alone.
    weak: List<Vertex>,
    groups: Vec<Range<usize>>,
    /// Two terminals, after the length of their minimum cut in the skeleton.
    links: List<(u64, [Vertex; 2])>,
    preflow: Preflow,
}

/// What the method works with.
pub(super) struct Helpers<'a> {
    pub(super) best: &'a mut Best,
    pub(super) planar: &'a mut Planar,
    pub(super) flow: &'a mut PairFlow,
}

impl NearlyPlanar {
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
        helpers: Helpers,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Helpers { best, planar, flow } = helpers;
        let (Some(plane), ..=MOST_LENGTH) = (skeleton.plane(), best.length) else {
            return Ok(false);
        };
        self.terminals.clear();
        self.weak.clear();
        for &terminal in whole.terminals {
            let row = plane.graph.row(terminal);
            let has_lost = whole.terminals.len() > 2 && row.len() < whole.graph.row(terminal).len();
            let is_weak = has_lost && lengths.sum(row) < best.length;
            if is_weak {
                &mut self.weak
            } else {
                &mut self.terminals
            }
            .push(terminal)?;
        }
        if self.terminals.is_empty()
            || !self.split(skeleton, (plane, lengths), whole, best, planar, meter)?
        {
            return Ok(false);
        }
        self.links.sort_unstable();
        for &(length, ends) in self.links.iter() {
            if length < best.length {
                flow.start(whole.graph, whole.lengths, ends, best.length, meter)?;
                if !finish(skeleton, whole, length, planar, flow, meter)? {
                    let (length, side) = flow.cut(whole.graph, meter)?;
                    best.offer_side(length, side.iter().copied())?;
                    meter.found(length);
                }
            }
        }
        self.draw_to_weak(whole, best, meter).map(|()| true)
    }

    /// Sends a flow that has been started, and whose demand can be met.
    pub(super) fn send(
        &mut self,
        skeleton: &Structure,
        whole: Network,
        helpers: Helpers,
        meter: &mut Meter,
    ) -> Step {
        let Some(plane) = skeleton.plane() else {
            return Ok(());
        };
        let lengths = skeleton_lengths(skeleton, whole, &mut self.length, meter)?;
        self.best.start(helpers.best.length, [])?;
        meter.aside(|meter| {
            helpers
                .planar
                .solve(plane, lengths, whole.terminals, &mut self.best, meter)
        })?;
        finish(
            skeleton,
            whole,
            self.best.length,
            helpers.planar,
            helpers.flow,
            meter,
        )
        .map(drop)
    }

    /// Lists the links, and offers the skeleton's cuts. Returns `false` if there are too many, or
    /// if the cuts are short in the dual, as flows alone are then quick.
    fn split(
        &mut self,
        skeleton: &Structure,
        (plane, lengths): (Plane, Lengths),
        whole: Network,
        best: &mut Best,
        planar: &mut Planar,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.links.clear();
        self.groups.clear();
        pushed(&mut self.groups, 0..self.terminals.len())?;
        while let Some(group) = self.groups.pop() {
            let terminals = &mut self.terminals[group.clone()];
            if terminals.len() < 2 || best.length == 0 {
                continue;
            }
            self.best.start(best.length, [])?;
            let was_easy = meter
                .aside(|meter| planar.solve(plane, lengths, terminals, &mut self.best, meter))?;
            if self.best.length == best.length {
                continue;
            }
            self.best.mark_side(skeleton, &mut self.marks)?;
            let (graph, marks) = (whole.graph, &*self.marks);
            let side = graph.nodes().filter(|&vertex| marks[vertex]);
            let leaving = side
                .clone()
                .flat_map(|vertex| graph.out(vertex))
                .filter(|out| !marks[out.1]);
            let length = whole.lengths.sum(leaving.map(|out| out.0));
            best.offer_side(length, side)?;
            meter.found(length);
            meter.spend(graph.link_count() / 2)?;
            if self.best.length == best.length {
                continue;
            } else if self.links.len() == MOST_SPLITS || was_easy {
                return Ok(false);
            }
            // The first terminal stays first, as the source of a maximum flow.
            let (home, mut middle) = (marks[terminals[0]], 0);
            for at in 0..terminals.len() {
                if marks[terminals[at]] == home {
                    terminals.swap(at, middle);
                    middle += 1;
                }
            }
            self.links
                .push((self.best.length, [terminals[0], terminals[middle]]))?;
            pushed(&mut self.groups, group.start..group.start + middle)?;
            pushed(&mut self.groups, group.start + middle..group.end)?;
        }
        Ok(true)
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

/// Sends the skeleton's maximum flow, of `value`, and then what else it can. Returns whether the
/// demand is met.
fn finish(
    skeleton: &Structure,
    whole: Network,
    value: u64,
    planar: &mut Planar,
    flow: &mut PairFlow,
    meter: &mut Meter,
) -> Step<bool> {
    if let Some(plane) = skeleton.plane() {
        flow.send_in_plane(
            (plane, planar.lend()?),
            |dart| skeleton.dart_in_whole(dart),
            value,
            meter,
        )?;
    }
    flow.finish(
        whole.graph,
        PATIENCE * whole.graph.link_count() as u64,
        meter,
    )
}
