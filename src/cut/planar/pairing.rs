//! Shortest paths of the dual that join the terminals into a tree.
//!
//! A cut that separates terminals separates the two ends of one of these paths, so the minimum
//! Steiner cut is the least of their s-t cuts. One search from all the terminals finds them: a
//! minimum spanning tree over the arcs where its regions meet consists of shortest paths (Mehlhorn).

use crate::dual::View;
use crate::graph::{Arc, Dual, EdgeId, Face};
use crate::search::{Label, Metric, Queue, Rules, Search};
use crate::support::{Alloc, Id, IdVec, List, Meter, Sets, Step, ids};

/// A shortest path from the face at one corner to the face at another.
#[derive(Clone, Copy)]
pub(super) struct DualPath<'a> {
    pub(super) corners: [Arc; 2],
    pub(super) arcs: &'a [Arc],
}

#[derive(Default)]
pub(super) struct Paths {
    arcs: List<Arc>,
    /// By path: its corners, and the end of its arcs.
    ends: List<([Arc; 2], usize)>,
}

impl Paths {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn clear(&mut self) {
        self.arcs.clear();
        self.ends.clear();
    }

    pub(super) fn append(&mut self, other: &Self) -> Alloc {
        let start = self.arcs.len();
        self.ends.extend(
            other
                .ends
                .iter()
                .map(|&(corners, end)| (corners, start + end)),
        )?;
        self.arcs.extend_from_slice(&other.arcs)
    }

    pub(super) fn get(&self, index: usize) -> DualPath<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before].1);
        let (corners, end) = self.ends[index];
        DualPath {
            corners,
            arcs: &self.arcs[start..end],
        }
    }
}

ids! {
    /// A terminal, with all that heavy edges connect to it.
    Region;
}

/// An arc between two regions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Meeting {
    length: u128,
    arc: Arc,
    regions: [Region; 2],
}

#[derive(Default)]
struct Voronoi {
    /// By tag: the corner of the face that a part of the search starts from, and its region.
    sources: List<(Arc, Region)>,
    meetings: IdVec<EdgeId, Meeting>,
    /// A region's latest meetings. Most meetings repeat one of them, and only the shortest between
    /// two regions matters.
    latest: IdVec<Region, [EdgeId; 4]>,
    radius: u128,
    /// The regions that the meetings so far connect, the number of those sets, and the longest
    /// meeting that this took. Once there is one set, no longer meeting is of use.
    met: Sets<Region>,
    apart: usize,
    longest: u128,
}

impl Rules<Face> for Voronoi {
    #[inline]
    fn radius(&self) -> u128 {
        self.radius
    }

    #[inline]
    fn meets(&self, tag: u32, there: Label<Face>) -> bool {
        tag != there.tag() && self.sources[tag as usize].1 != self.sources[there.tag() as usize].1
    }

    fn meet(&mut self, arc: Arc, tag: u32, there: Label<Face>, length: u128) -> Alloc {
        let [a, b] = [tag, there.tag()].map(|tag| self.sources[tag as usize].1);
        let regions = [a.min(b), a.max(b)];
        let meeting = Meeting {
            length,
            arc,
            regions,
        };
        if self.apart > 1 && self.met.join(a, b) {
            (self.apart, self.longest) = (self.apart - 1, self.longest.max(length));
        } else if self.latest.len() == 2 {
            self.longest = self.longest.min(length);
        }
        if self.apart == 1 {
            self.radius = self.longest.div_ceil(2);
        }
        let latest = &mut self.latest[regions[1]][regions[0].index() % 4];
        match self.meetings.get(*latest) {
            Some(old) if old.regions == regions => self.meetings[*latest] = meeting.min(old),
            _ => *latest = self.meetings.add(meeting)?,
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Pairing {
    pub(super) paths: Paths,
    voronoi: Voronoi,
    joined: Sets<Region>,
    /// One bit for each corner of a region.
    claimed: List<u64>,
    pending: List<Arc>,
    order: Queue<EdgeId>,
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
        corners: impl Iterator<Item = Arc>,
        heavy: u64,
        search: &mut Search<Face>,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.paths.clear();
        self.voronoi.sources.clear();
        self.voronoi.meetings.clear();
        self.joined.restart(0)?;
        search.attach(view.dual.count(), view.metric.least, meter)?;
        meter.refill(&mut self.claimed, view.dual.link_count().div_ceil(64), 0)?;
        for corner in corners {
            meter.spend(1)?;
            if !self.is_claimed(corner) {
                self.claim(view, corner, heavy, search, meter)?;
            }
        }
        if self.paths.len() + 1 >= self.joined.len() {
            return Ok(true);
        }
        meter.refill(
            &mut self.voronoi.latest,
            self.joined.len(),
            [EdgeId::NONE; 4],
        )?;
        let voronoi = &mut self.voronoi;
        (voronoi.radius, voronoi.longest) = (u128::MAX, 0);
        voronoi.apart = self.joined.len() - self.paths.len();
        voronoi.met.restart(self.joined.len())?;
        for region in Region::range(self.joined.len()) {
            voronoi.met.adopt(region, self.joined.parent(region));
        }
        search.run(view.dual, view.metric, &mut self.voronoi, meter)?;
        self.span(view.dual, search, meter)
    }

    /// Kruskal's method. The queue sorts, so that a stop need not wait for it; lengths that pass
    /// its 64 bits are rare enough to be sorted at once.
    fn span(&mut self, dual: Dual, search: &Search<Face>, meter: &mut Meter) -> Step<bool> {
        let meetings = &mut self.voronoi.meetings;
        let is_wide = meetings.values().any(|meeting| meeting.length >> 64 > 0);
        if is_wide {
            meetings.as_mut_slice().sort_unstable();
        }
        self.order.restart(0);
        for (id, meeting) in meetings.pairs() {
            meter.spend(2)?;
            self.order.push(
                if is_wide {
                    id.raw().into()
                } else {
                    meeting.length as u64
                },
                id,
            )?;
        }
        while let Some((_, id)) = self.order.pop()? {
            let (Meeting { arc, regions, .. }, before) =
                (self.voronoi.meetings[id], self.paths.arcs.len());
            if self.joined.join(regions[0], regions[1]) {
                self.trace(dual, arc, search)?;
            }
            meter.spend(1 + self.paths.arcs.len() - before)?;
            if self.paths.arcs.len() > dual.link_count() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_claimed(&self, corner: Arc) -> bool {
        self.claimed[corner.index() / 64] >> (corner.index() % 64) & 1 == 1
    }

    /// Makes sources of the faces round a new terminal and all that heavy edges connect to it.
    fn claim(
        &mut self,
        view: &View,
        start: Arc,
        heavy: u64,
        search: &mut Search<Face>,
        meter: &mut Meter,
    ) -> Step {
        let (dual, region) = (view.dual, self.joined.add()?);
        self.pending.assign([start])?;
        let mut at = 0;
        while let Some(&vertex) = self.pending.get(at) {
            at += 1;
            if let Some(&later) = self.pending.get(at + 8) {
                dual.head.prefetch(later);
                dual.twin.prefetch(later);
                view.metric.prefetch(later);
            }
            if self.is_claimed(vertex) {
                continue;
            }
            for corner in dual.around(vertex) {
                meter.spend(1)?;
                self.claimed[corner.index() / 64] |= 1 << (corner.index() % 64);
                let back = dual.twin[corner];
                if view.length(corner) >= heavy {
                    self.pending.push_if(!self.is_claimed(back), back)?;
                } else {
                    // The corners on both sides of an edge that can be cut.
                    self.add_source(dual, corner, region, search)?;
                    self.add_source(dual, dual.turn(corner), region, search)?;
                }
            }
        }
        Ok(())
    }

    fn add_source(
        &mut self,
        dual: Dual,
        corner: Arc,
        region: Region,
        search: &mut Search<Face>,
    ) -> Alloc {
        let (face, sources) = (dual.tail(corner), &mut self.voronoi.sources);
        if !search.label(face).is_reached() {
            search.seed(face, 0, Arc::NONE, sources.len() as u32)?;
            return sources.push((corner, region));
        }
        // Two terminals on one face are joined by a path without arcs.
        let (other_corner, other) = sources[search.label(face).tag() as usize];
        let is_new = other != region && self.joined.join(other, region);
        self.paths.ends.push_if(is_new, ([other_corner, corner], 0))
    }

    fn trace(&mut self, dual: Dual, arc: Arc, search: &Search<Face>) -> Alloc {
        let (faces, arcs) = ([dual.tail(arc), dual.head[arc]], &mut self.paths.arcs);
        let start = arcs.len();
        arcs.extend(search.path_back(dual, faces[0]))?;
        arcs[start..].reverse();
        arcs.push(arc)?;
        arcs.extend(search.path_back(dual, faces[1]).map(|arc| dual.twin[arc]))?;
        let corners = faces.map(|face| self.voronoi.sources[search.label(face).tag() as usize].0);
        self.paths.ends.push((corners, arcs.len()))
    }
}
