//! Carves the chosen arcs of a dual into connected pieces without dead ends or chains.
//!
//! In the graph itself this contracts the other edges, drops self-loops, and merges the two edges
//! of every two-sided face. The size of a piece is then linear in its number of vertices, which is
//! what keeps a level of either recursion linear.

use super::{Ledger, Metric, Stack, View};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

/// Added to the degree of a face that must stay.
const PINNED: u32 = 3;

#[derive(Clone, Copy)]
struct Face {
    /// The number of its kept arcs, plus `PINNED`. Faces with more than 2 survive.
    degree: u32,
    /// Its piece's index in the stack, and its number there.
    piece: u32,
    number: u32,
}

/// A run of arcs through two-sided faces.
struct Chain {
    last: usize,
    length: u64,
    winding: Option<i32>,
    origin: u32,
}

#[derive(Default)]
pub(crate) struct Simplifier {
    /// By arc, and the same for its twin. The caller fills it, and `carve` spoils it.
    pub(crate) keep: Vec<bool>,
    faces: Vec<Face>,
    /// By arc that ends a chain: the new arc that runs the other way, once there is one.
    partner: Vec<u32>,
    pending: Vec<u32>,
}

impl Simplifier {
    /// Pushes the pieces on `stack`, first those of the `pinned` faces in their order. Pinned faces
    /// survive, and every face keeps its order of arcs.
    pub(crate) fn carve(
        &mut self,
        view: &View,
        pinned: impl Iterator<Item = u32> + Clone,
        stack: &mut Stack,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Step {
        let faces = 0..view.dual.face_count() as u32;
        meter.refill(&mut self.partner, view.dual.arc_count(), NONE)?;
        self.faces.clear();
        self.faces.make_room(faces.len())?;
        for face in faces.clone() {
            let keep = &self.keep[view.dual.arcs(face)];
            meter.spend(keep.len())?;
            let degree = keep.iter().filter(|&&kept| kept).count() as u32;
            self.faces.push(Face {
                degree,
                piece: NONE,
                number: NONE,
            });
        }
        for face in pinned.clone() {
            self.faces[face as usize].degree += PINNED;
        }
        for face in faces.clone() {
            self.peel(view, face, meter)?;
        }
        // Whatever has degree 2 and is not used up by the other seeds is a bare cycle.
        let junctions = pinned.chain(faces.clone()).map(|face| (face, 3));
        for (face, least_degree) in junctions.chain(faces.map(|face| (face, 2))) {
            let seed = &mut self.faces[face as usize];
            if seed.degree >= least_degree && seed.piece == NONE {
                seed.degree += PINNED;
                self.copy_component(view, face, stack, ledger, meter)?;
            }
        }
        Ok(())
    }

    /// The index in the stack of a pinned face's piece, and the face's number in it.
    pub(crate) fn place(&self, face: u32) -> (u32, u32) {
        let face = self.faces[face as usize];
        (face.piece, face.number)
    }

    /// Removes a dead end, as far back as it goes.
    #[inline]
    fn peel(&mut self, view: &View, mut face: u32, meter: &mut Meter) -> Step {
        while self.faces[face as usize].degree == 1
            && let Some(arc) = view.dual.arcs(face).find(|&arc| self.keep[arc])
        {
            meter.spend(1)?;
            (self.keep[arc], self.keep[view.dual.twin(arc)]) = (false, false);
            self.faces[face as usize].degree = 0;
            face = view.dual.head[arc];
            self.faces[face as usize].degree -= 1;
        }
        Ok(())
    }

    /// Copies breadth first, so that neighbors in the piece are near in memory.
    fn copy_component(
        &mut self,
        view: &View,
        seed: u32,
        stack: &mut Stack,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Step {
        let piece = stack.len() as u32;
        let base = stack.open()?;
        let out = &mut stack.store;
        self.pending.clear();
        self.number(seed, piece)?;
        let mut number = 0;
        while let Some(&face) = self.pending.get(number as usize) {
            meter.spend(view.dual.arcs(face).len())?;
            for arc in view.dual.arcs(face) {
                if !self.keep[arc] {
                    continue;
                }
                let (new, partner) = ((out.head.len() - base) as u32, self.partner[arc]);
                if partner == NONE {
                    let chain = self.follow(view, arc, ledger, meter)?;
                    self.partner[view.dual.twin(chain.last)] = new;
                    let head = self.number(view.dual.head[chain.last], piece)?;
                    // Until its twin exists, an arc keeps its own face in that place.
                    out.push_arc(head, number, chain.length, chain.winding, chain.origin)?;
                } else {
                    let at = base + partner as usize;
                    let head = std::mem::replace(&mut out.twin[at], new);
                    let winding = out.winding.get(at).map(|winding| winding.wrapping_neg());
                    out.push_arc(head, partner, out.length[at], winding, out.origin[at])?;
                }
            }
            out.first.try_push((out.head.len() - base) as u32)?;
            number += 1;
        }
        Ok(())
    }

    #[inline]
    fn number(&mut self, face: u32, piece: u32) -> Alloc<u32> {
        let state = &mut self.faces[face as usize];
        if state.piece == NONE {
            (state.piece, state.number) = (piece, self.pending.len() as u32);
            self.pending.try_push(face)?;
        }
        Ok(state.number)
    }

    #[inline]
    fn follow(
        &mut self,
        view: &View,
        arc: usize,
        ledger: &mut Ledger,
        meter: &mut Meter,
    ) -> Step<Chain> {
        let mut chain = Chain {
            last: arc,
            length: view.length[arc].min(ledger.bound),
            winding: view.winding.get(arc).copied(),
            origin: view.origin(arc),
        };
        loop {
            let (face, back) = (view.dual.head[chain.last], view.dual.twin(chain.last));
            if self.faces[face as usize].degree != 2 {
                return Ok(chain);
            }
            meter.spend(1)?;
            self.faces[face as usize].degree = 0;
            let onward = view
                .dual
                .arcs(face)
                .find(|&arc| self.keep[arc] && arc != back);
            let onward = onward.expect("a face of degree 2 has two kept arcs");
            chain = Chain {
                last: onward,
                length: chain
                    .length
                    .saturating_add(view.length[onward])
                    .min(ledger.bound),
                winding: chain
                    .winding
                    .map(|sum| sum.wrapping_add(view.winding[onward])),
                origin: ledger.join(chain.origin, view.origin(onward))?,
            };
        }
    }
}
