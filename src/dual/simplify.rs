//! Carves the chosen arcs of a dual into connected pieces without dead ends or chains.
//!
//! In the graph itself this contracts the other edges, drops self-loops, and merges the two edges
//! of every two-sided face. The size of a piece is then linear in its number of vertices, which is
//! what keeps a level of either recursion linear.

use super::incumbent::{Incumbent, Origin};
use super::piece::{PieceId, Stack};
use super::view::View;
use crate::graph::{Arc, Dual, Face};
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

/// Added to the degree of a face that must stay.
const PINNED: u32 = 3;

#[derive(Clone, Copy)]
struct Carved {
    /// The number of its kept arcs, plus `PINNED`. Faces with more than 2 survive.
    degree: u32,
    /// Its piece, and its number there.
    place: (PieceId, Face),
}

/// A run of arcs through two-sided faces.
struct Chain {
    last: Arc,
    length: u64,
    winding: Option<i32>,
    origin: Origin,
}

#[derive(Default)]
pub(crate) struct Simplifier {
    /// The same for twins. The caller fills it, and `carve` spoils it.
    pub(crate) keep: IdVec<Arc, bool>,
    faces: IdVec<Face, Carved>,
    /// For an arc that ends a chain: the new arc that runs the other way, once there is one.
    partner: IdVec<Arc, Arc>,
    /// The old faces of the piece at hand, in its order.
    pending: List<Face>,
}

impl Simplifier {
    /// Pushes the pieces on `stack`, first those of the `pinned` faces in their order. Pinned faces
    /// survive, and every face keeps its order of arcs.
    pub(crate) fn carve(
        &mut self,
        view: &View,
        pinned: impl Iterator<Item = Face> + Clone,
        stack: &mut Stack,
        incumbent: &mut Incumbent,
        meter: &mut Meter,
    ) -> Step {
        let faces = view.dual.nodes();
        meter.refill(&mut self.partner, view.dual.link_count(), Arc::NONE)?;
        self.faces.clear();
        self.faces.reserve(faces.len())?;
        for face in faces {
            let keep = &self.keep[view.dual.row(face)];
            meter.spend(keep.len())?;
            let degree = keep.iter().filter(|&&kept| kept).count() as u32;
            self.faces.push(Carved {
                degree,
                place: (PieceId::NONE, Face::NONE),
            })?;
        }
        for face in pinned.clone() {
            self.faces[face].degree += PINNED;
        }
        for face in faces {
            self.peel(view.dual, face, meter)?;
        }
        // Whatever has degree 2 and is not used up by the other seeds is a bare cycle.
        let junctions = pinned.chain(faces).map(|face| (face, 3));
        junctions
            .chain(faces.map(|face| (face, 2)))
            .try_for_each(|(face, least_degree)| {
                let seed = &mut self.faces[face];
                if seed.degree < least_degree || !seed.place.0.is_none() {
                    return Ok(());
                }
                seed.degree += PINNED;
                self.copy_component(view, face, stack, incumbent, meter)
            })
    }

    /// The piece of a pinned face, and the face's number in it.
    pub(crate) fn place(&self, face: Face) -> (PieceId, Face) {
        self.faces[face].place
    }

    /// Removes a dead end, as far back as it goes.
    #[inline]
    fn peel(&mut self, dual: Dual, mut face: Face, meter: &mut Meter) -> Step {
        while self.faces[face].degree == 1
            && let Some(arc) = dual.row(face).find(|&arc| self.keep[arc])
        {
            meter.spend(1)?;
            (self.keep[arc], self.keep[dual.twin[arc]]) = (false, false);
            self.faces[face].degree = 0;
            face = dual.head[arc];
            self.faces[face].degree -= 1;
        }
        Ok(())
    }

    /// Copies breadth first, so that neighbors in the piece are near in memory.
    fn copy_component(
        &mut self,
        view: &View,
        seed: Face,
        stack: &mut Stack,
        incumbent: &mut Incumbent,
        meter: &mut Meter,
    ) -> Step {
        let (dual, piece, out) = (view.dual, stack.open()?, &mut stack.store);
        let (base, mut new) = (out.arc_count(), Arc::ZERO);
        self.pending.clear();
        let mut own = self.number(seed, piece)?;
        while let Some(&face) = self.pending.get(own.index()) {
            meter.spend(dual.row(face).len())?;
            for arc in dual.row(face) {
                if !self.keep[arc] {
                    continue;
                }
                if let Some(partner) = self.partner[arc].some() {
                    let stored = partner.plus(base);
                    out.graph.csr.twin[stored] = new;
                    let ends = (out.graph.csr.head.replace(stored, own), partner);
                    let winding = out.winding.get(stored).map(i32::wrapping_neg);
                    out.push_arc(ends, out.graph.length[stored], winding, out.origin[stored])?;
                } else {
                    let chain = self.follow(view, arc, incumbent, meter)?;
                    self.partner[dual.twin[chain.last]] = new;
                    self.number(dual.head[chain.last], piece)?;
                    // Until its reverse is met, an arc is its own twin and leads to its own face.
                    out.push_arc((own, new), chain.length, chain.winding, chain.origin)?;
                }
                new = new.plus(1);
            }
            out.graph.csr.first.push(new)?;
            own = own.plus(1);
        }
        Ok(())
    }

    #[inline]
    fn number(&mut self, face: Face, piece: PieceId) -> Alloc<Face> {
        let place = &mut self.faces[face].place;
        if place.0.is_none() {
            *place = (piece, Face::new(self.pending.len()));
            self.pending.push(face)?;
        }
        Ok(place.1)
    }

    #[inline]
    fn follow(
        &mut self,
        view: &View,
        arc: Arc,
        incumbent: &mut Incumbent,
        meter: &mut Meter,
    ) -> Step<Chain> {
        let (dual, bound) = (view.dual, incumbent.bound);
        let mut chain = Chain {
            last: arc,
            length: view.length(arc).min(bound),
            winding: view.winding.get(arc),
            origin: view.origin(arc),
        };
        while self.faces[dual.head[chain.last]].degree == 2 {
            meter.spend(1)?;
            let (face, back) = (dual.head[chain.last], dual.twin[chain.last]);
            self.faces[face].degree = 0;
            let onward = dual.row(face).find(|&arc| self.keep[arc] && arc != back);
            let last = onward.expect("a face of degree 2 has two kept arcs");
            chain = Chain {
                last,
                length: chain.length.saturating_add(view.length(last)).min(bound),
                winding: chain
                    .winding
                    .map(|sum| sum.wrapping_add(view.winding[last])),
                origin: incumbent.join(chain.origin, view.origin(last))?,
            };
        }
        Ok(chain)
    }
}
