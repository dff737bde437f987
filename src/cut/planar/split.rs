//! Sorts the arcs of a piece into groups in one pass, and copies each group out as a dual.
//!
//! One face can border very many groups, so scanning the piece once per group would be quadratic.

use crate::dual::{Dual, Metric, Piece, View};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};

#[derive(Default)]
pub(super) struct Splitter {
    /// Group `g` is `arcs[offsets[g]..offsets[g + 1]]`, ascending.
    offsets: Vec<usize>,
    arcs: Vec<u32>,
    /// By arc of the group at hand: its number in the copy.
    number: Vec<u32>,
    copy: Piece,
}

impl Splitter {
    /// `groups_of` must name the same groups for an arc as for its twin.
    pub(super) fn group<I: Iterator<Item = usize>>(
        &mut self,
        dual: Dual,
        groups: usize,
        groups_of: impl Fn(usize) -> I,
        meter: &mut Meter,
    ) -> Step {
        self.offsets.refill(groups + 1, 0)?;
        for arc in 0..dual.arc_count() {
            meter.spend(1)?;
            groups_of(arc).for_each(|group| self.offsets[group] += 1);
        }
        let mut total = 0;
        for end in &mut self.offsets {
            total += *end;
            *end = total;
        }
        meter.refill(&mut self.arcs, total, NONE)?;
        meter.refill(&mut self.number, dual.arc_count(), NONE)?;
        for arc in (0..dual.arc_count()).rev() {
            meter.spend(1)?;
            for group in groups_of(arc) {
                self.offsets[group] -= 1;
                self.arcs[self.offsets[group]] = arc as u32;
            }
        }
        Ok(())
    }

    /// The dual that has the arcs of one group alone, in their old order round each face.
    pub(super) fn select(&mut self, view: &View, group: usize, meter: &mut Meter) -> Step<&Piece> {
        let (dual, copy) = (view.dual, &mut self.copy);
        let arcs = &self.arcs[self.offsets[group]..self.offsets[group + 1]];
        arcs.iter()
            .zip(0..)
            .for_each(|(&arc, number)| self.number[arc as usize] = number);
        copy.truncate(0, 0);
        let mut face_end = 0;
        for (&arc, number) in arcs.iter().zip(0..) {
            meter.spend(1)?;
            let arc = arc as usize;
            if arc >= face_end {
                face_end = dual.arcs(dual.tail(arc)).end;
                copy.first.try_push(number)?;
            }
            let (face, twin) = (copy.first.len() as u32 - 1, self.number[dual.twin(arc)]);
            // An arc holds its own face until its twin arrives, and then the two trade.
            copy.push_arc(
                face,
                twin,
                view.length[arc],
                Some(view.winding[arc]),
                view.origin(arc),
            )?;
            if twin < number {
                copy.head.swap(twin as usize, number as usize);
            }
        }
        copy.first.try_push(arcs.len() as u32)?;
        Ok(copy)
    }
}
