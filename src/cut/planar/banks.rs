//! The dual cut open along a shortest path, which leaves a left and a right bank.
//!
//! A cycle that separates the path's two corners can be taken to cross the path once, and to
//! follow it for one stretch, as the path is a shortest one. So it is one *excursion* from the left
//! bank to the right bank, closed along the path. Opening is done by labels on the path's faces,
//! so that a search can run in place; [`Banks::copy_strip`] makes it real.

use super::pairing::DualPath;
use crate::dual::{Piece, View};
use crate::graph::{Arc, Dual, Edge, EdgeArray, EdgeId, Face};
use crate::search::{Label, Search};
use crate::support::{Id, IdVec, List, Meter, OutOfMemory, Step, ids};

ids! {
    /// A face of a bank: twice the index of a face of the path, plus 1 on the right.
    pub(super) BankFace;
}

#[derive(Clone, Copy)]
struct PathFace {
    face: Face,
    /// Where the path enters and leaves the face: twice a corner, or twice an arc plus 1.
    enter: usize,
    leave: usize,
    /// The length of the path so far.
    offset: u128,
}

#[derive(Default)]
pub(super) struct Banks {
    path: List<PathFace>,
    /// The edges of the strip, and the arc that each is a copy of.
    edges: EdgeArray<Face>,
    copied: IdVec<EdgeId, Arc>,
    /// The number in the strip of each of its faces off the path.
    number: IdVec<Face, Face>,
}

impl Banks {
    /// Settles each face of the path as a source, tagged with its face on the left bank.
    pub(super) fn open(
        &mut self,
        view: &View,
        path: DualPath,
        search: &mut Search<Face>,
        meter: &mut Meter,
    ) -> Step {
        if path.arcs.len() >= Label::<Face>::MAX_TAG as usize / 2 {
            return Err(OutOfMemory.into());
        }
        let (dual, [enter, leave]) = (view.dual, path.corners.map(|corner| 2 * corner.index()));
        let mut last = PathFace {
            face: dual.tail(path.corners[0]),
            enter,
            leave,
            offset: 0,
        };
        self.path.clear();
        for &arc in path.arcs {
            self.path.push(PathFace {
                leave: 2 * arc.index() + 1,
                ..last
            })?;
            (last.face, last.enter) = (dual.head[arc], 2 * dual.twin[arc].index() + 1);
            last.offset += u128::from(view.length(arc));
        }
        self.path.push(last)?;
        search.attach(dual.count(), view.metric.least, meter)?;
        for (index, step) in self.path.iter().enumerate() {
            meter.spend(1)?;
            search.settle(step.face, 2 * index as u32)?;
        }
        Ok(())
    }

    /// The number of faces of the path.
    pub(super) fn len(&self) -> usize {
        self.path.len()
    }

    /// The arcs that leave the path, each with the face of a bank that it leaves.
    pub(super) fn arcs_off(&self, dual: Dual) -> impl Iterator<Item = (Arc, BankFace)> {
        self.path.iter().enumerate().flat_map(move |(index, step)| {
            let is_off = |arc: &Arc| ![step.enter, step.leave].contains(&(2 * arc.index() + 1));
            let arcs = dual.row(step.face).filter(is_off);
            arcs.map(move |arc| (arc, self.bank_face(2 * index as u32, arc)))
        })
    }

    /// Where an arc starts that leaves the face of the path with this tag.
    #[inline]
    pub(super) fn bank_face(&self, tag: u32, arc: Arc) -> BankFace {
        let (PathFace { enter, leave, .. }, at) =
            (self.path[tag as usize / 2], 2 * arc.index() + 1);
        // True when enter, at and leave are in this cyclic order.
        BankFace::new(
            tag as usize + usize::from((enter < at) ^ (at < leave) ^ (leave < enter) ^ true),
        )
    }

    /// The length of the path between two faces.
    #[inline]
    pub(super) fn distance(&self, ends: [BankFace; 2]) -> u128 {
        let [a, b] = ends.map(|end| self.path[end.index() / 2].offset);
        a.abs_diff(b)
    }

    /// The arcs of the path between two faces.
    pub(super) fn between(&self, [a, b]: [BankFace; 2]) -> impl Iterator<Item = Arc> {
        let steps = &self.path[a.min(b).index() / 2..a.max(b).index() / 2];
        steps.iter().map(|step| Arc::new(step.leave / 2))
    }

    /// Copies both banks, and then the faces that `corridor` has reached. Arcs of length `heavy` or
    /// more are left out, except along the banks. In a strip, the order of a row means nothing.
    pub(super) fn copy_strip(
        &mut self,
        view: &View,
        [opened, corridor]: [&Search<Face>; 2],
        heavy: u64,
        strip: &mut Piece,
        meter: &mut Meter,
    ) -> Step {
        let (dual, faces, on_banks) = (view.dual, corridor.reached(), 2 * self.len());
        self.number.pad(dual.count(), Face::NONE)?;
        for (&face, number) in faces.iter().zip(on_banks..) {
            self.number[face] = Face::new(number);
        }
        let (mut edges, mut copied) = (
            std::mem::take(&mut self.edges),
            std::mem::take(&mut self.copied),
        );
        edges.clear();
        copied.clear();
        let mut add = |ends: [Face; 2], arc: Arc| {
            edges.push(Edge {
                ends,
                length: view.length(arc),
            })?;
            copied.push(arc)
        };
        let in_strip = |bank_face: BankFace| Face::new(bank_face.index());
        let from_banks = self.arcs_off(dual).map(|(arc, tail)| (arc, in_strip(tail)));
        let from_faces = faces
            .iter()
            .flat_map(|&face| dual.row(face).zip(std::iter::repeat(self.number[face])));
        from_banks.chain(from_faces).try_for_each(|(arc, tail)| {
            // Each edge is met from both ends, and is taken from the end with the lesser arc.
            let (head, back) = (dual.head[arc], dual.twin[arc]);
            if arc < back && view.length(arc) < heavy {
                if corridor.label(head).is_reached() {
                    add([tail, self.number[head]], arc)?;
                } else if opened.label(head).parent.is_none() {
                    add(
                        [
                            tail,
                            in_strip(self.bank_face(opened.label(head).tag(), back)),
                        ],
                        arc,
                    )?;
                }
            }
            meter.spend(2)
        })?;
        for face in 2..on_banks {
            add(
                [face - 2, face].map(Face::new),
                Arc::new(self.path[face / 2 - 1].leave / 2),
            )?;
        }
        (self.edges, self.copied) = (edges, copied);

        strip.winding.clear();
        meter.refill(&mut strip.origin, 2 * self.edges.len(), Id::NONE)?;
        let place = |edge, arc| strip.origin[arc] = view.origin(self.copied[edge]);
        strip
            .graph
            .fill(on_banks + faces.len(), self.edges.as_slice(), place, meter)
    }
}
