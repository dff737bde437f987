//! The best cycle that one task has found, and how to read it in the task's own arcs.

use crate::graph::Arc;
use crate::support::{Alloc, Id, List, OutOfMemory, ids};

ids! {
    /// What an arc of a piece stands for: an arc of the dual that the task began with, or after
    /// the last of those, two origins in series.
    pub(crate) Origin;
}

#[derive(Default)]
pub(crate) struct Incumbent {
    /// Only cycles shorter than this are of interest.
    pub(crate) bound: u64,
    /// A closed walk of length `bound`, or nothing if the bound has not fallen.
    walk: List<Origin>,
    arc_count: usize,
    series: List<[Origin; 2]>,
}

impl Incumbent {
    pub(crate) fn begin(&mut self, bound: u64, arc_count: usize) {
        (self.bound, self.arc_count) = (bound, arc_count);
        self.walk.clear();
        self.series.clear();
    }

    /// Becomes a copy of another. Trading places would leave each with the other's capacity.
    pub(crate) fn take_over(&mut self, other: &Self) -> Alloc {
        self.begin(other.bound, other.arc_count);
        self.series.extend_from_slice(&other.series)?;
        self.walk.extend_from_slice(&other.walk)
    }

    /// Names two arcs in series.
    #[inline]
    pub(crate) fn join(&mut self, first: Origin, second: Origin) -> Alloc<Origin> {
        let name = self.arc_count + self.series.len();
        u32::try_from(name).map_err(|_| OutOfMemory)?;
        self.series
            .push([first, second])
            .map(|()| Origin::new(name))
    }

    /// Keeps a separating closed walk if it is the shortest so far.
    pub(crate) fn offer(&mut self, length: u128, walk: impl Iterator<Item = Origin>) -> Alloc {
        if length < u128::from(self.bound) {
            self.walk.assign(walk)?;
            self.bound = length as u64;
        }
        Ok(())
    }

    pub(crate) fn has_walk(&self) -> bool {
        !self.walk.is_empty()
    }

    /// Moves the walk out, as arcs. Waiting until now keeps each improvement cheap.
    pub(crate) fn take_walk(&mut self, arcs: &mut List<Arc>) -> Alloc {
        arcs.clear();
        while let Some(origin) = self.walk.pop() {
            match origin.index().checked_sub(self.arc_count) {
                None => arcs.push(Arc::new(origin.index()))?,
                Some(pair) => self.walk.extend(self.series[pair])?,
            }
        }
        Ok(())
    }
}
