//! The best cycle that one task has found, and how to read it in the task's own arcs.

use crate::error::OutOfMemory;
use crate::memory::{Alloc, Grow};

/// Names the arcs of pieces. A name below `leaves` is an arc of the graph that the task began
/// with; any other stands for two named arcs in series.
#[derive(Default)]
pub(crate) struct Ledger {
    /// Only cycles shorter than this are of interest.
    pub(crate) bound: u64,
    /// A closed walk of length `bound`, or nothing if the bound has not fallen.
    walk: Vec<u32>,
    leaves: usize,
    series: Vec<[u32; 2]>,
}

impl Ledger {
    pub(crate) fn begin(&mut self, bound: u64, leaves: usize) {
        (self.bound, self.leaves) = (bound, leaves);
        self.walk.clear();
        self.series.clear();
    }

    /// Names two arcs in series.
    #[inline]
    pub(crate) fn join(&mut self, first: u32, second: u32) -> Alloc<u32> {
        let name = u32::try_from(self.leaves + self.series.len()).map_err(|_| OutOfMemory)?;
        self.series.try_push([first, second])?;
        Ok(name)
    }

    /// Keeps a separating closed walk if it is the shortest so far.
    pub(crate) fn offer(&mut self, length: u128, names: impl IntoIterator<Item = u32>) -> Alloc {
        if length < u128::from(self.bound) {
            self.walk.assign(names)?;
            self.bound = length as u64;
        }
        Ok(())
    }

    pub(crate) fn has_walk(&self) -> bool {
        !self.walk.is_empty()
    }

    /// Moves the walk out, as leaves. Waiting until now keeps each improvement cheap.
    pub(crate) fn take_walk(&mut self, leaves: &mut Vec<u32>) -> Alloc {
        leaves.clear();
        while let Some(name) = self.walk.pop() {
            match (name as usize).checked_sub(self.leaves) {
                None => leaves.try_push(name)?,
                Some(pair) => self.walk.try_extend(self.series[pair])?,
            }
        }
        Ok(())
    }
}
