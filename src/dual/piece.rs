//! Duals that own their arrays, and the stack on which they wait their turn.

use std::ops::Range;

use super::{Dual, View};
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

/// The arrays of a [`View`].
#[derive(Default)]
pub(crate) struct Piece {
    pub(crate) first: Vec<u32>,
    pub(crate) head: Vec<u32>,
    pub(crate) twin: Vec<u32>,
    pub(crate) length: Vec<u64>,
    pub(crate) winding: Vec<i32>,
    pub(crate) origin: Vec<u32>,
}

impl Piece {
    /// Takes time linear in the piece.
    pub(crate) fn view(&self) -> View<'_> {
        View {
            dual: Dual {
                first: &self.first,
                head: &self.head,
                twin: &self.twin,
            },
            length: &self.length,
            winding: &self.winding,
            origin: &self.origin,
            least: self.length.iter().copied().min().unwrap_or(0),
        }
    }

    /// Keeps the first `firsts` entries of `first`, and the first `arcs` arcs.
    pub(crate) fn truncate(&mut self, firsts: usize, arcs: usize) {
        self.first.truncate(firsts);
        self.head.truncate(arcs);
        self.twin.truncate(arcs);
        self.length.truncate(arcs);
        self.winding.truncate(arcs);
        self.origin.truncate(arcs);
    }

    /// Appends an arc, whose winding is left out in a piece that has none.
    #[inline]
    pub(crate) fn push_arc(
        &mut self,
        head: u32,
        twin: u32,
        length: u64,
        winding: Option<i32>,
        origin: u32,
    ) -> Alloc {
        self.head.try_push(head)?;
        self.twin.try_push(twin)?;
        self.length.try_push(length)?;
        self.winding.try_extend(winding)?;
        self.origin.try_push(origin)
    }
}

/// Pieces laid end to end in one set of arrays, each numbered from 0. One arena for all of them
/// means that solving again allocates nothing.
#[derive(Default)]
pub(crate) struct Stack {
    pub(crate) store: Piece,
    /// By piece: where it starts in `store.first`, and among the arcs.
    starts: Vec<(usize, usize)>,
}

impl Stack {
    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn clear(&mut self) {
        self.starts.clear();
        self.store.truncate(0, 0);
    }

    /// Begins a piece, and returns the place of its first arc in the store.
    pub(super) fn open(&mut self) -> Alloc<usize> {
        self.starts
            .try_push((self.store.first.len(), self.store.head.len()))?;
        self.store.first.try_push(0)?;
        Ok(self.store.head.len())
    }

    /// Where a piece lies in `store.first`, and among the arcs of the store.
    pub(crate) fn ranges(&self, index: usize) -> (Range<usize>, Range<usize>) {
        let (first, arc) = self.starts[index];
        let ends = (self.store.first.len(), self.store.head.len());
        let (first_end, arc_end) = self.starts.get(index + 1).copied().unwrap_or(ends);
        (first..first_end, arc..arc_end)
    }

    pub(crate) fn copy(&self, index: usize, into: &mut Piece, meter: &mut Meter) -> Step {
        let (firsts, arcs) = self.ranges(index);
        meter.copy(&mut into.first, &self.store.first[firsts])?;
        meter.copy(&mut into.head, &self.store.head[arcs.clone()])?;
        meter.copy(&mut into.twin, &self.store.twin[arcs.clone()])?;
        meter.copy(&mut into.length, &self.store.length[arcs.clone()])?;
        meter.copy(
            &mut into.winding,
            self.store.winding.get(arcs.clone()).unwrap_or_default(),
        )?;
        meter.copy(&mut into.origin, &self.store.origin[arcs])
    }

    /// Moves the top piece into `into`, and returns its index.
    pub(crate) fn pop(&mut self, into: &mut Piece, meter: &mut Meter) -> Step<Option<usize>> {
        let Some(&(firsts, arcs)) = self.starts.last() else {
            return Ok(None);
        };
        self.copy(self.len() - 1, into, meter)?;
        self.starts.pop();
        self.store.truncate(firsts, arcs);
        Ok(Some(self.len()))
    }
}
