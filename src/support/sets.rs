//! Disjoint sets of ids (union-find).

use super::buffer::IdVec;
use super::error::Alloc;
use super::ids::Id;

#[derive(Default)]
pub(crate) struct Sets<I: Id> {
    /// The lesser root wins a union, and paths are halved: O(log n) amortised, one array.
    parent: IdVec<I, I>,
}

impl<I: Id> Sets<I> {
    /// Starts again with `count` ids, each alone.
    pub(crate) fn restart(&mut self, count: usize) -> Alloc {
        self.parent.assign(I::range(count))
    }

    /// Adds the next id, alone.
    pub(crate) fn add(&mut self) -> Alloc<I> {
        self.parent.add(I::new(self.len()))
    }

    pub(crate) fn len(&self) -> usize {
        self.parent.len()
    }

    /// Starts loading what an id's `find` reads first.
    #[inline]
    pub(crate) fn prefetch(&self, id: I) {
        self.parent.prefetch(id);
    }

    /// Makes every id's [`parent`](Self::parent) the least member of its set.
    pub(crate) fn flatten(&mut self) {
        let parent = &mut *self.parent;
        for id in parent.ids() {
            parent[id] = parent[parent[id]];
        }
    }

    /// A member of the same set that is no greater.
    #[inline]
    pub(crate) fn parent(&self, id: I) -> I {
        self.parent[id]
    }

    /// The least member of an id's set.
    #[inline]
    pub(crate) fn find(&mut self, mut id: I) -> I {
        loop {
            let parent = self.parent[id];
            let grandparent = self.parent[parent];
            if parent == grandparent {
                return parent;
            }
            self.parent[id] = grandparent;
            id = grandparent;
        }
    }

    /// Puts an id that is the least of its set into the set of one that is no greater.
    #[inline]
    pub(crate) fn adopt(&mut self, id: I, member: I) {
        self.parent[id] = member;
    }

    /// Merges two sets, and returns whether they differed.
    #[inline]
    pub(crate) fn join(&mut self, a: I, b: I) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b)] = a.min(b);
        a != b
    }
}
