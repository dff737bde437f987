//! Duals that own their arrays, and the stack on which they wait their turn.

use std::ops::Range;

use super::incumbent::Origin;
use super::view::View;
use crate::graph::{Arc, Face, Weighted};
use crate::search::Listed;
use crate::support::{Alloc, Id, IdVec, Meter, Step, ids};

/// The arrays of a [`View`].
#[derive(Default)]
pub(crate) struct Piece {
    pub(crate) graph: Weighted<Face>,
    pub(crate) winding: IdVec<Arc, i32>,
    pub(crate) origin: IdVec<Arc, Origin>,
}

impl Piece {
    pub(crate) fn view(&self, meter: &mut Meter) -> Step<View<'_>> {
        let (dual, length, winding) = (self.graph.csr.rows(), &*self.graph.length, &*self.winding);
        dual.validate(|a, b| {
            length[a] == length[b] && winding.get(a) == winding.get(b).map(i32::wrapping_neg)
        });
        Ok(View {
            dual,
            metric: Listed::new(length, meter)?,
            winding,
            origins: &self.origin,
        })
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.origin.len()
    }

    /// Keeps the first `firsts` starts of rows, and the first `arcs` arcs.
    pub(crate) fn truncate(&mut self, firsts: usize, arcs: usize) {
        self.graph.csr.first.truncate(firsts);
        self.graph.csr.head.truncate(arcs);
        self.graph.csr.twin.truncate(arcs);
        self.graph.length.truncate(arcs);
        self.winding.truncate(arcs);
        self.origin.truncate(arcs);
    }

    /// Appends an arc, whose winding is left out in a piece that has none.
    #[inline]
    pub(crate) fn push_arc(
        &mut self,
        (head, twin): (Face, Arc),
        length: u64,
        winding: Option<i32>,
        origin: Origin,
    ) -> Alloc {
        self.graph.csr.head.push(head)?;
        self.graph.csr.twin.push(twin)?;
        self.graph.length.push(length)?;
        winding.map_or(Ok(()), |winding| self.winding.push(winding))?;
        self.origin.push(origin)
    }
}

ids! {
    /// A place in a [`Stack`].
    pub(crate) PieceId;
}

/// Pieces laid end to end in one set of arrays, each numbered from 0. One arena for all of them
/// means that solving again allocates nothing.
#[derive(Default)]
pub(crate) struct Stack {
    pub(crate) store: Piece,
    /// Where a piece starts among the store's starts of rows, and among its arcs.
    pub(crate) starts: IdVec<PieceId, [usize; 2]>,
}

impl Stack {
    pub(crate) fn clear(&mut self) {
        self.starts.clear();
        self.store.truncate(0, 0);
    }

    fn ends(&self) -> [usize; 2] {
        [self.store.graph.csr.first.len(), self.store.arc_count()]
    }

    /// Begins a piece.
    pub(super) fn open(&mut self) -> Alloc<PieceId> {
        let piece = self.starts.add(self.ends())?;
        self.store.graph.csr.first.push(Arc::ZERO).map(|()| piece)
    }

    /// Where a piece lies among the store's starts of rows, and among its arcs.
    pub(crate) fn ranges(&self, piece: PieceId) -> [Range<usize>; 2] {
        let ends = self.starts.get(piece.plus(1)).unwrap_or(self.ends());
        [0, 1].map(|which| self.starts[piece][which]..ends[which])
    }

    pub(crate) fn copy(&self, piece: PieceId, into: &mut Piece, meter: &mut Meter) -> Step {
        let ([firsts, arcs], store) = (self.ranges(piece), &self.store);
        let (from, to) = (&store.graph, &mut into.graph);
        meter.copy(&mut to.csr.first, &from.csr.first.as_slice()[firsts])?;
        meter.copy(&mut to.csr.head, &from.csr.head.as_slice()[arcs.clone()])?;
        meter.copy(&mut to.csr.twin, &from.csr.twin.as_slice()[arcs.clone()])?;
        meter.copy(&mut to.length, &from.length.as_slice()[arcs.clone()])?;
        let windings = store.winding.as_slice().get(arcs.clone());
        meter.copy(&mut into.winding, windings.unwrap_or_default())?;
        meter.copy(&mut into.origin, &store.origin.as_slice()[arcs])
    }

    /// Moves the top piece into `into`.
    pub(crate) fn pop(&mut self, into: &mut Piece, meter: &mut Meter) -> Step<Option<PieceId>> {
        let Some(top) = self.starts.ids().next_back() else {
            return Ok(None);
        };
        self.copy(top, into, meter)?;
        self.store
            .truncate(self.starts[top][0], self.starts[top][1]);
        self.starts.pop();
        Ok(Some(top))
    }
}
