//! The lightest cut so far, in whichever form a search has it.

use crate::graph::{Dart, Rank, Structure, Vertex};
use crate::support::{Alloc, Id, IdVec, List};

#[derive(Default)]
pub(crate) struct Best {
    /// Searches want only cuts shorter than this. It is at most 2^63.
    pub(crate) length: u64,
    /// The vertices of either side, unless there is a boundary.
    side: List<Vertex>,
    /// The cut has the edges that these name an odd number of times.
    boundary: List<Dart>,
    /// Whether the boundary parts a vertex from the root of its component.
    parted: IdVec<Rank, bool>,
}

impl Best {
    /// Starts again from a cut, given by the distinct vertices of either side, and a length to beat.
    pub(crate) fn start(&mut self, length: u64, side: impl IntoIterator<Item = Vertex>) -> Alloc {
        self.length = length;
        self.boundary.clear();
        self.side.assign(side)
    }

    /// Keeps a cut if it is the shortest so far.
    pub(crate) fn offer_side(
        &mut self,
        length: u64,
        side: impl IntoIterator<Item = Vertex>,
    ) -> Alloc {
        if length < self.length {
            self.start(length, side)?;
        }
        Ok(())
    }

    /// Keeps a cut, given by the darts of a closed walk of the dual, if it is the shortest so far.
    pub(crate) fn offer_boundary(
        &mut self,
        length: u64,
        darts: impl Iterator<Item = Dart>,
    ) -> Alloc {
        if length < self.length {
            self.boundary.assign(darts)?;
            self.length = length;
        }
        Ok(())
    }

    /// Darts among which, or whose twins, are all those of the cut. Empty if it was given by a side.
    pub(crate) fn boundary(&self) -> &[Dart] {
        &self.boundary
    }

    /// Marks the vertices of one side, either one.
    pub(crate) fn mark_side(
        &mut self,
        structure: &Structure,
        marks: &mut IdVec<Vertex, bool>,
    ) -> Alloc {
        let (graph, forest) = (structure.rows(), &structure.forest);
        if self.boundary.is_empty() {
            marks.refill(graph.count(), false)?;
            self.side.iter().for_each(|&vertex| marks[vertex] = true);
            return Ok(());
        }
        // The side changes along exactly those edges of the forest that are in the cut.
        self.parted.refill(graph.count(), false)?;
        let parted = &mut *self.parted;
        for dart in self
            .boundary
            .iter()
            .flat_map(|&dart| [dart, graph.twin[dart]])
        {
            let rank = forest.rank[graph.head[dart]];
            parted[rank] ^= forest.dart[rank] == dart;
        }
        for (rank, parent) in forest.parent.pairs().filter(|pair| !pair.1.is_none()) {
            parted[rank] ^= parted[parent];
        }
        marks.assign(forest.rank.values().map(|rank| parted[rank]))
    }
}
