//! What a graph holds once it is built. Nothing here depends on weights.

use std::ops::Range;

use crate::memory::{Alloc, Grow};

/// An index that refers to nothing.
pub(crate) const NONE: u32 = u32::MAX;

/// A simple undirected graph: self-loops are gone, and parallel edges are one edge.
///
/// A *dart* is one direction of an edge, and an index into `head`. The rows of a planar graph
/// are in rotation order.
#[derive(Debug, Default)]
pub(crate) struct Adjacency {
    pub(crate) offsets: Vec<u32>,
    pub(crate) head: Vec<u32>,
    /// The same edge in the other direction.
    pub(crate) twin: Vec<u32>,
}

impl Adjacency {
    pub(crate) fn vertex_count(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// The darts that leave `vertex`.
    #[inline]
    pub(crate) fn darts(&self, vertex: u32) -> Range<usize> {
        self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize
    }

    /// Whether, in a sample of the darts, nearly all have their twin close by in memory.
    pub(crate) fn is_numbered_locally(&self) -> bool {
        const SAMPLES: usize = 256;
        const CLOSE: usize = 1 << 16;
        let sample = self
            .twin
            .iter()
            .enumerate()
            .step_by(self.twin.len() / SAMPLES + 1);
        let far = sample.filter(|&(dart, &twin)| dart.abs_diff(twin as usize) > CLOSE);
        self.twin.len() <= CLOSE || far.count() < SAMPLES / 8
    }

    /// Lists the darts from `side` to the vertices with another mark.
    pub(crate) fn leaving(&self, side: &[u32], marks: &[bool], darts: &mut Vec<u32>) -> Alloc {
        darts.clear();
        for &vertex in side {
            let (row, mark) = (self.darts(vertex), marks[vertex as usize]);
            darts.make_room(row.len())?;
            for (&head, dart) in self.head[row.clone()].iter().zip(row) {
                // Without a branch, as in a small side it is a toss-up.
                let kept = darts.len() + usize::from(marks[head as usize] != mark);
                darts.push(dart as u32);
                darts.truncate(kept);
            }
        }
        Ok(())
    }
}

/// Where each dart finds its weight in the caller's array.
#[derive(Debug, Default)]
pub(crate) struct Slots {
    /// The length of the caller's array. Positions that no dart names are self-loops.
    pub(crate) count: usize,
    /// Whether an edge has an entry at each end (CSR) and not one in all (an edge list).
    pub(crate) two_sided: bool,
    /// By dart: its position, or `count + b` if it stands for the parallel edges of bundle `b`.
    /// Empty if every dart's position is its own number and there are no other positions.
    pub(crate) of_dart: Vec<u32>,
    /// Bundle `b` is `bundled[bundle_offsets[b]..bundle_offsets[b + 1]]`. In a CSR graph these
    /// are the positions in the row of the dart's tail; in an edge list twins share a bundle.
    /// Empty if there are no bundles.
    pub(crate) bundle_offsets: Vec<u32>,
    pub(crate) bundled: Vec<u32>,
}

impl Slots {
    /// The position of a dart, or `count` plus its bundle.
    #[inline]
    pub(crate) fn slot(&self, dart: usize) -> usize {
        self.of_dart.get(dart).map_or(dart, |&slot| slot as usize)
    }

    pub(crate) fn bundle_count(&self) -> usize {
        self.bundle_offsets.len().saturating_sub(1)
    }

    pub(crate) fn bundle(&self, bundle: usize) -> &[u32] {
        &self.bundled
            [self.bundle_offsets[bundle] as usize..self.bundle_offsets[bundle + 1] as usize]
    }

    /// The positions of all the caller's edges that a dart stands for.
    #[inline]
    pub(crate) fn positions(&self, dart: usize) -> impl Iterator<Item = u32> + '_ {
        let slot = self.slot(dart);
        let (single, bundle) = match slot.checked_sub(self.count) {
            None => (Some(slot as u32), &[][..]),
            Some(bundle) => (None, self.bundle(bundle)),
        };
        single.into_iter().chain(bundle.iter().copied())
    }

    /// The positions of all the caller's edges that these darts stand for, ascending.
    pub(crate) fn sorted_positions(&self, darts: &[u32], positions: &mut Vec<u32>) -> Alloc {
        if self.bundle_count() == 0 {
            positions.assign(darts.iter().map(|&dart| self.slot(dart as usize) as u32))?;
        } else {
            positions.assign(darts.iter().flat_map(|&dart| self.positions(dart as usize)))?;
        }
        positions.sort_unstable();
        Ok(())
    }
}

/// A breadth-first spanning forest, stored in the order of its search so that a pass over it
/// reads memory in sequence. Each component is one run of *ranks*, its root first.
#[derive(Debug, Default)]
pub(crate) struct Forest {
    /// By vertex.
    pub(crate) rank: Vec<u32>,
    /// By rank: the parent's rank, or `NONE` at a root.
    pub(crate) parent: Vec<u32>,
    /// By rank: the dart from the parent to this vertex, or `NONE` at a root.
    pub(crate) dart: Vec<u32>,
}

/// The dual of a plane graph, with a separate outer face for each component.
///
/// An *arc* is a dart seen from the face whose boundary it lies on. The arcs of face `f` are
/// `first[f]..first[f + 1]`, in the order of a walk round it: each arc's dart starts where the
/// one before it ends.
#[derive(Debug, Default)]
pub(crate) struct Faces {
    pub(crate) first: Vec<u32>,
    /// By arc: the face across the edge.
    pub(crate) head: Vec<u32>,
    /// By arc: the arc of the reverse dart.
    pub(crate) twin: Vec<u32>,
    /// By arc: its dart.
    pub(crate) dart: Vec<u32>,
    /// By rank: the arc of `Forest::dart`, or `NONE` at a root.
    pub(crate) forest_arc: Vec<u32>,
    /// The face with the most arcs, then all others with at least `LARGE_FACE`, largest first.
    pub(crate) large: Vec<u32>,
}

/// The number of arcs from which a face is listed in `Faces::large`.
pub(crate) const LARGE_FACE: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct Structure {
    pub(crate) adjacency: Adjacency,
    pub(crate) slots: Slots,
    pub(crate) forest: Forest,
    /// `None` if the graph is not planar, or was built without the test.
    pub(crate) faces: Option<Faces>,
    /// Whether a lack of faces means that it is not planar.
    pub(crate) is_tested: bool,
}
