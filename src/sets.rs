//! Disjoint sets of small numbers (union-find).

use crate::memory::{Alloc, Grow, prefetch};

#[derive(Default)]
pub(crate) struct Sets {
    /// The lesser root wins a union, and paths are halved: O(log n) amortised, one array.
    parent: Vec<u32>,
}

impl Sets {
    /// Starts again with the numbers below `count`, each alone.
    pub(crate) fn restart(&mut self, count: usize) -> Alloc {
        self.parent.assign(0..count as u32)
    }

    /// Adds the next number, alone.
    pub(crate) fn add(&mut self) -> Alloc<u32> {
        let number = self.parent.len() as u32;
        self.parent.try_push(number)?;
        Ok(number)
    }

    pub(crate) fn len(&self) -> usize {
        self.parent.len()
    }

    /// Starts loading what a number's `find` reads first.
    #[inline]
    pub(crate) fn prefetch(&self, number: u32) {
        prefetch(&self.parent, number as usize);
    }

    /// Makes every number's [`parent`](Self::parent) the least member of its set.
    pub(crate) fn flatten(&mut self) {
        for number in 0..self.parent.len() {
            self.parent[number] = self.parent[self.parent[number] as usize];
        }
    }

    /// A member of the same set that is no greater.
    #[inline]
    pub(crate) fn parent(&self, number: u32) -> u32 {
        self.parent[number as usize]
    }

    /// The least member of a number's set.
    #[inline]
    pub(crate) fn find(&mut self, mut number: u32) -> u32 {
        loop {
            let parent = self.parent[number as usize];
            let grandparent = self.parent[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.parent[number as usize] = grandparent;
            number = grandparent;
        }
    }

    /// Puts a number that is still alone into the set of one that is no greater.
    #[inline]
    pub(crate) fn adopt(&mut self, number: u32, member: u32) {
        self.parent[number as usize] = member;
    }

    /// Merges two sets, and returns whether they differed.
    #[inline]
    pub(crate) fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b) as usize] = a.min(b);
        a != b
    }
}
