//! The lightest cut so far, in whichever form a search has it.

use crate::graph::{NONE, Structure};
use crate::memory::{Alloc, Grow};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Form {
    /// The items are the vertices of either side.
    #[default]
    Side,
    /// The items are darts, and the cut has the edges that they name an odd number of times.
    Boundary,
}

#[derive(Default)]
pub(crate) struct Best {
    /// Searches want only cuts shorter than this. It is at most 2^63.
    pub(crate) length: u64,
    form: Form,
    items: Vec<u32>,
    /// By rank: whether a boundary parts it from the root of its component.
    parted: Vec<bool>,
}

impl Best {
    /// Starts again from the cut round one terminal, and a length to beat.
    pub(crate) fn start(&mut self, length: u64, terminal: u32) -> Alloc {
        (self.length, self.form) = (length, Form::Side);
        self.items.assign([terminal])
    }

    /// Keeps a cut, given by the distinct vertices of either side, if it is the shortest so far.
    pub(crate) fn offer_side(
        &mut self,
        length: u64,
        vertices: impl IntoIterator<Item = u32>,
    ) -> Alloc {
        self.offer(length, Form::Side, vertices)
    }

    /// Keeps a cut, given by the darts of a closed walk of the dual, if it is the shortest so far.
    pub(crate) fn offer_boundary(
        &mut self,
        length: u64,
        darts: impl IntoIterator<Item = u32>,
    ) -> Alloc {
        self.offer(length, Form::Boundary, darts)
    }

    fn offer(&mut self, length: u64, form: Form, items: impl IntoIterator<Item = u32>) -> Alloc {
        if length < self.length {
            self.items.assign(items)?;
            (self.length, self.form) = (length, form);
        }
        Ok(())
    }

    /// Marks the vertices of one side, either one.
    pub(crate) fn mark_side(&mut self, graph: &Structure, marks: &mut Vec<bool>) -> Alloc {
        let Structure {
            adjacency, forest, ..
        } = graph;
        if self.form == Form::Side {
            marks.refill(adjacency.vertex_count(), false)?;
            self.items
                .iter()
                .for_each(|&vertex| marks[vertex as usize] = true);
            return Ok(());
        }
        // The side changes along exactly those edges of the forest that are in the cut.
        self.parted.refill(adjacency.vertex_count(), false)?;
        for dart in self
            .items
            .iter()
            .flat_map(|&dart| [dart, adjacency.twin[dart as usize]])
        {
            let rank = forest.rank[adjacency.head[dart as usize] as usize] as usize;
            self.parted[rank] ^= forest.dart[rank] == dart;
        }
        for (rank, &parent) in forest.parent.iter().enumerate() {
            if parent != NONE {
                self.parted[rank] ^= self.parted[parent as usize];
            }
        }
        marks.assign(forest.rank.iter().map(|&rank| self.parted[rank as usize]))
    }
}
