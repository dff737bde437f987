//! The dual cut open along a shortest path, which leaves a left and a right bank.
//!
//! A cycle that separates the path's two corners can be taken to cross the path once, and to
//! follow it for one stretch, as the path is a shortest one. So it is one *excursion* from the left
//! bank to the right bank, closed along the path. Opening is done by labels on the path's faces,
//! so that a search can run in place; [`Banks::copy_strip`] makes it real.

use super::pairing::Path;
use crate::dual::{Dual, Label, Metric, Piece, Search, View};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};

/// A place on a bank: twice the index of a face of the path, plus 1 on the right.
pub(super) type Landing = u32;

/// The tag of a face that belongs to the strip. Its label's parent is its index among those.
pub(super) const IN_STRIP: u32 = Label::MAX_TAG;

/// A face of the path.
#[derive(Clone, Copy)]
struct Station {
    face: u32,
    /// Where the path enters and leaves the face: twice a corner, or twice an arc plus 1.
    enter: usize,
    leave: usize,
    /// The length of the path so far.
    offset: u128,
}

#[derive(Default)]
pub(super) struct Banks {
    stations: Vec<Station>,
}

impl Banks {
    /// Labels each face of the path as a settled source, tagged with its left landing.
    pub(super) fn open(
        &mut self,
        view: &View,
        path: Path,
        search: &mut Search,
        meter: &mut Meter,
    ) -> Step {
        let dual = view.dual;
        search.attach(dual.face_count(), meter)?;
        search.restart(view.least);
        let [from, to] = path.corners;
        let mut station = Station {
            face: dual.tail(from),
            enter: 2 * from,
            leave: 2 * to,
            offset: 0,
        };
        self.stations.clear();
        for &arc in path.arcs {
            meter.spend(1)?;
            let arc = arc as usize;
            self.stations.try_push(Station {
                leave: 2 * arc + 1,
                ..station
            })?;
            (station.face, station.enter) = (dual.head[arc], 2 * dual.twin(arc) + 1);
            station.offset += u128::from(view.length[arc]);
        }
        self.stations.try_push(station)?;
        for (index, station) in self.stations.iter().enumerate() {
            search.set(station.face, Label::settled(0, NONE, 2 * index as u32));
        }
        Ok(())
    }

    /// The number of faces of the path.
    pub(super) fn len(&self) -> usize {
        self.stations.len()
    }

    /// The arcs that leave the path at its face number `index`, each with its landing.
    pub(super) fn arcs_off(
        &self,
        dual: Dual,
        index: usize,
    ) -> impl Iterator<Item = (usize, Landing)> {
        let station = self.stations[index];
        let arcs = dual
            .arcs(station.face)
            .filter(move |arc| ![station.enter, station.leave].contains(&(2 * arc + 1)));
        arcs.map(move |arc| (arc, self.landing(2 * index as u32, arc)))
    }

    /// The landing of an arc that leaves the face of the path with this tag.
    #[inline]
    pub(super) fn landing(&self, tag: u32, arc: usize) -> Landing {
        let Station { enter, leave, .. } = self.stations[tag as usize / 2];
        let at = 2 * arc + 1;
        // True when enter, at and leave are in this cyclic order.
        tag + u32::from((enter < at) ^ (at < leave) ^ (leave < enter) ^ true)
    }

    /// The length of the path between two landings.
    #[inline]
    pub(super) fn distance(&self, landings: [Landing; 2]) -> u128 {
        let [a, b] = landings.map(|landing| self.stations[landing as usize / 2].offset);
        a.abs_diff(b)
    }

    /// The arcs of the path between two landings.
    pub(super) fn between(&self, [a, b]: [Landing; 2]) -> impl Iterator<Item = usize> {
        self.stations[a.min(b) as usize / 2..a.max(b) as usize / 2]
            .iter()
            .map(|station| station.leave / 2)
    }

    /// Copies both banks, whose faces are numbered by landing, and then `faces`, which must be
    /// labelled [`IN_STRIP`]. Arcs of length `heavy` or more are left out, except along the banks.
    /// A strip is a plain graph: the order of a face's arcs means nothing there.
    pub(super) fn copy_strip(
        &self,
        view: &View,
        faces: &[u32],
        heavy: u64,
        search: &Search,
        strip: &mut Piece,
        meter: &mut Meter,
    ) -> Step {
        let dual = view.dual;
        let landings = 2 * self.len() as u32;
        let head_of = |arc: usize| match search.label(dual.head[arc]) {
            _ if view.length[arc] >= heavy => None,
            label if label.parent == NONE => Some(self.landing(label.tag(), dual.twin(arc))),
            label if label.tag() == IN_STRIP => Some(landings + label.parent),
            _ => None,
        };
        // Each edge is met from both ends, and is taken from the end with the lesser arc.
        let mut each_edge = |visit: &mut dyn FnMut([u32; 2], usize)| -> Step {
            let mut take = |tail: u32, arc: usize| {
                if arc < dual.twin(arc)
                    && let Some(head) = head_of(arc)
                {
                    visit([tail, head], arc);
                }
                meter.spend(1)
            };
            for index in 0..self.len() {
                self.arcs_off(dual, index)
                    .try_for_each(|(arc, landing)| take(landing, arc))?;
            }
            for (&face, number) in faces.iter().zip(landings..) {
                dual.arcs(face).try_for_each(|arc| take(number, arc))?;
            }
            for landing in 2..landings {
                visit(
                    [landing - 2, landing],
                    self.stations[landing as usize / 2 - 1].leave / 2,
                );
            }
            Ok(())
        };

        // Count each face's arcs, then fill its row from the end down to its start.
        let Piece {
            first,
            head,
            twin,
            length,
            winding,
            origin,
        } = strip;
        first.refill(landings as usize + faces.len() + 1, 0)?;
        each_edge(&mut |ends, _| ends.iter().for_each(|&end| first[end as usize] += 1))?;
        let mut arcs = 0;
        for end in first.iter_mut() {
            arcs += *end;
            *end = arcs;
        }
        winding.clear();
        head.refill(arcs as usize, 0)?;
        twin.refill(arcs as usize, 0)?;
        length.refill(arcs as usize, 0)?;
        origin.refill(arcs as usize, 0)?;
        each_edge(&mut |ends, arc| {
            let places = ends.map(|end| {
                first[end as usize] -= 1;
                first[end as usize]
            });
            for (this, other) in [(0, 1), (1, 0)] {
                let at = places[this] as usize;
                (head[at], twin[at]) = (ends[other], places[other]);
                (length[at], origin[at]) = (view.length[arc], view.origin(arc));
            }
        })
    }
}
