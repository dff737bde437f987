//! Shortest paths of the dual that join the terminals into a tree.
//!
//! A cut that separates terminals separates the two ends of one of these paths, so the minimum
//! Steiner cut is the least of their s-t cuts. One search from all the terminals finds them: a
//! minimum spanning tree over the arcs where its regions meet consists of shortest paths (Mehlhorn).

use crate::dual::{Dual, Label, Metric, Rules, Search, View};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};
use crate::sets::Sets;

/// A shortest path from the face at one corner to the face at another.
#[derive(Clone, Copy)]
pub(super) struct Path<'a> {
    pub(super) corners: [usize; 2],
    pub(super) arcs: &'a [u32],
}

#[derive(Default)]
pub(super) struct Paths {
    arcs: Vec<u32>,
    /// By path: its corners, and the end of its arcs.
    ends: Vec<([u32; 2], usize)>,
}

impl Paths {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, index: usize) -> Path<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before].1);
        let (corners, end) = self.ends[index];
        Path {
            corners: corners.map(|corner| corner as usize),
            arcs: &self.arcs[start..end],
        }
    }
}

/// A face at a terminal. Its index is the tag of its part of the search.
#[derive(Clone, Copy)]
struct Source {
    corner: u32,
    terminal: u32,
}

/// An arc between the regions of two terminals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Meeting {
    length: u128,
    arc: u32,
    terminals: [u32; 2],
}

#[derive(Default)]
struct Regions {
    sources: Vec<Source>,
    meetings: Vec<Meeting>,
    /// By terminal: its latest meetings. Most meetings repeat one of them, and only the shortest
    /// between two regions matters.
    latest: Vec<[u32; 4]>,
    radius: u128,
    only_two: bool,
}

impl Rules for Regions {
    #[inline]
    fn radius(&self) -> u128 {
        self.radius
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label) -> bool {
        tag != there.tag()
            && self.sources[tag as usize].terminal != self.sources[there.tag() as usize].terminal
    }

    fn meet(&mut self, arc: usize, tag: u32, there: Label, length: u128) -> Alloc {
        let [a, b] = [tag, there.tag()].map(|tag| self.sources[tag as usize].terminal);
        let meeting = Meeting {
            length,
            arc: arc as u32,
            terminals: [a.min(b), a.max(b)],
        };
        if self.only_two {
            self.radius = self.radius.min(length.div_ceil(2));
        }
        let latest = &mut self.latest[a.max(b) as usize][a.min(b) as usize % 4];
        match self.meetings.get_mut(*latest as usize) {
            Some(old) if old.terminals == meeting.terminals => *old = meeting.min(*old),
            _ => {
                *latest = self.meetings.len() as u32;
                self.meetings.try_push(meeting)?;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Pairing {
    regions: Regions,
    joined: Sets,
    /// One bit for each corner.
    flooded: Vec<u64>,
    pending: Vec<u32>,
}

impl Pairing {
    /// Joins the terminals at `corners`, and returns `false` if the paths have more arcs in all
    /// than the graph.
    ///
    /// Edges of length `heavy` or more are in no cut of interest, so a terminal stands for all the
    /// vertices that such edges connect it to, and a path may start at any of them.
    pub(super) fn connect(
        &mut self,
        view: &View,
        corners: impl Iterator<Item = u32>,
        heavy: u64,
        search: &mut Search,
        paths: &mut Paths,
        meter: &mut Meter,
    ) -> Step<bool> {
        paths.arcs.clear();
        paths.ends.clear();
        search.attach(view.dual.face_count(), meter)?;
        search.restart(view.least());
        self.regions.sources.clear();
        self.regions.meetings.clear();
        self.joined.restart(0)?;
        self.flooded.refill(view.dual.arc_count().div_ceil(64), 0)?;
        for corner in corners {
            if !self.is_flooded(corner as usize) {
                self.flood(view, corner, heavy, search, paths, meter)?;
            }
        }
        let terminals = self.joined.len();
        if paths.len() + 1 >= terminals {
            return Ok(true);
        }
        self.regions.latest.refill(terminals, [NONE; 4])?;
        (self.regions.radius, self.regions.only_two) = (u128::MAX, terminals == 2);
        search.run(view.dual, view, &mut self.regions, meter)?;
        self.regions.meetings.sort_unstable();
        for meeting in &self.regions.meetings {
            if self.joined.join(meeting.terminals[0], meeting.terminals[1]) {
                let before = paths.arcs.len();
                self.trace(view.dual, meeting.arc as usize, search, paths)?;
                meter.spend(paths.arcs.len() - before)?;
                if paths.arcs.len() > view.dual.arc_count() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn is_flooded(&self, corner: usize) -> bool {
        self.flooded[corner / 64] >> (corner % 64) & 1 == 1
    }

    /// Makes sources of the faces at a new terminal and at all that heavy edges connect to it.
    fn flood(
        &mut self,
        view: &View,
        start: u32,
        heavy: u64,
        search: &mut Search,
        paths: &mut Paths,
        meter: &mut Meter,
    ) -> Step {
        let (dual, terminal) = (view.dual, self.joined.add()?);
        self.pending.assign([start])?;
        while let Some(vertex) = self.pending.pop() {
            if self.is_flooded(vertex as usize) {
                continue;
            }
            for corner in dual.around(vertex as usize) {
                meter.spend(1)?;
                self.flooded[corner / 64] |= 1 << (corner % 64);
                if view.length[corner] >= heavy && !self.is_flooded(dual.twin(corner)) {
                    self.pending.try_push(dual.twin[corner])?;
                }
                let (face, sources) = (dual.tail(corner), &mut self.regions.sources);
                let (label, corner) = (search.label(face), corner as u32);
                if !label.is_reached() {
                    search.seed(face, 0, NONE, sources.len() as u32)?;
                    sources.try_push(Source { corner, terminal })?;
                    continue;
                }
                // Two terminals on one face are joined by a path without arcs.
                let other = sources[label.tag() as usize];
                if other.terminal != terminal && self.joined.join(other.terminal, terminal) {
                    paths.ends.try_push(([other.corner, corner], 0))?;
                }
            }
        }
        Ok(())
    }

    fn trace(&self, dual: Dual, arc: usize, search: &Search, paths: &mut Paths) -> Alloc {
        let (faces, start) = ([dual.tail(arc), dual.head[arc]], paths.arcs.len());
        paths
            .arcs
            .try_extend(search.path_back(dual, faces[0]).map(|arc| arc as u32))?;
        paths.arcs[start..].reverse();
        paths.arcs.try_push(arc as u32)?;
        paths
            .arcs
            .try_extend(search.path_back(dual, faces[1]).map(|arc| dual.twin[arc]))?;
        let corners =
            faces.map(|face| self.regions.sources[search.label(face).tag() as usize].corner);
        paths.ends.try_push((corners, paths.arcs.len()))
    }
}
