//! Sorts the arcs of a piece into groups in one pass, and copies each group out as a dual.
//!
//! One face can border very many groups, so scanning the piece once per group would be quadratic.

use super::cotree::{Component, Cotree};
use crate::dual::{Piece, View};
use crate::graph::{Arc, Cursors, Dual, Face};
use crate::support::{Id, IdVec, Meter, Step, ids};

ids! {
    GroupEntry;
}

#[derive(Default)]
pub(super) struct Splitter {
    /// The arcs of each group, ascending.
    first: IdVec<Component, GroupEntry>,
    arcs: IdVec<GroupEntry, Arc>,
    /// For an arc of the group at hand, its number in the copy.
    number: IdVec<Arc, Arc>,
    copy: Piece,
}

impl Splitter {
    /// Makes a group of the arcs at each of the cotree's `count` components.
    pub(super) fn group(
        &mut self,
        dual: Dual,
        cotree: &Cotree,
        count: usize,
        meter: &mut Meter,
    ) -> Step {
        let groups = dual.links().map(|arc| cotree.components_at(dual, arc));
        let mut cursors = Cursors::new(&mut self.first, count, groups, meter)?;
        meter.refill(&mut self.arcs, 2 * dual.link_count(), Arc::NONE)?;
        meter.refill(&mut self.number, dual.link_count(), Arc::NONE)?;
        for arc in dual.links() {
            meter.spend(1)?;
            cotree
                .components_at(dual, arc)
                .for_each(|group| self.arcs[cursors.take(group)] = arc);
        }
        Ok(())
    }

    /// The dual that has the arcs of one group alone, in their old order round each face.
    pub(super) fn select(
        &mut self,
        view: &View,
        group: Component,
        meter: &mut Meter,
    ) -> Step<View<'_>> {
        let (dual, copy) = (view.dual, &mut self.copy);
        let arcs = &self.arcs[self.first[group].until(self.first[group.plus(1)])];
        let numbered = arcs.iter().copied().zip(Arc::range(arcs.len()));
        numbered
            .clone()
            .for_each(|(arc, new)| self.number[arc] = new);
        copy.truncate(0, 0);
        let (mut face, mut face_end) = (Face::NONE, Arc::ZERO);
        for (arc, new) in numbered {
            meter.spend(1)?;
            if arc >= face_end {
                face_end = dual.row(dual.tail(arc)).end();
                face = copy.graph.csr.first.add(new)?;
            }
            // An arc leads to its own face until its twin arrives, and then the two trade.
            let twin = self.number[dual.twin[arc]];
            copy.push_arc(
                (face, twin),
                view.length(arc),
                Some(view.winding[arc]),
                view.origin(arc),
            )?;
            copy.graph.csr.head.swap(twin.min(new), new);
        }
        copy.graph.csr.first.push(Arc::new(arcs.len()))?;
        copy.view(meter)
    }
}
