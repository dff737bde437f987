//! A tree on all the vertices, as each one's way up.

use crate::graph::Vertex;
use crate::support::{Alloc, Id, IdSlice, IdVec, List};

#[derive(Clone, Copy)]
pub(super) struct Up {
    /// That of the cut round the subtree. It means nothing if that holds no node.
    pub(super) key: u64,
    /// `NONE` at the root, and at a vertex that is not in the tree yet.
    pub(super) parent: Vertex,
}

pub(super) struct RootedTree {
    pub(super) up: IdVec<Vertex, Up>,
}

impl RootedTree {
    /// Roots the tree of `links` by plucking its leaves. The other vertices hang from their `owner`.
    pub(super) fn new(
        owner: &IdSlice<Vertex, Vertex>,
        links: &[[Vertex; 2]],
        keys: &[u64],
        root: Vertex,
    ) -> Alloc<Self> {
        let hanging = |(vertex, owner)| Up {
            key: 0,
            parent: if owner == vertex { Vertex::NONE } else { owner },
        };
        let mut up = IdVec::<Vertex, _>::collected(owner.pairs().map(hanging))?;
        // How many links a node has left, and their numbers in exclusive or.
        let mut left = IdVec::<Vertex, (u32, u32)>::filled(owner.len(), (0, 0))?;
        for (ends, link) in links.iter().zip(0..) {
            for &end in ends {
                left[end] = (left[end].0 + 1, left[end].1 ^ link);
            }
        }
        for mut node in owner.ids() {
            while let (1, link) = left[node]
                && node != root
            {
                let ends = links[link as usize];
                let (key, parent) = (keys[link as usize], ends[usize::from(ends[0] == node)]);
                (up[node], left[node].0) = (Up { key, parent }, 0);
                left[parent] = (left[parent].0 - 1, left[parent].1 ^ link);
                node = parent;
            }
        }
        Ok(Self { up })
    }

    /// The vertices that have a parent, each before it.
    pub(super) fn upwards(&self) -> Alloc<List<Vertex>> {
        let (mut order, mut children) = (
            List::default(),
            IdVec::<Vertex, _>::filled(self.up.len(), 0u32)?,
        );
        for parent in self.up.values().filter_map(|up| up.parent.some()) {
            children[parent] += 1;
        }
        let has_parent = |vertex: Vertex| !self.up[vertex].parent.is_none();
        order.extend_if(
            self.up
                .ids()
                .map(|vertex| ((children[vertex] == 0) & has_parent(vertex), vertex)),
        )?;
        let mut at = 0;
        while let Some(&vertex) = order.get(at) {
            let parent = self.up[vertex].parent;
            (children[parent], at) = (children[parent] - 1, at + 1);
            order.push_if((children[parent] == 0) & has_parent(parent), parent)?;
        }
        Ok(order)
    }

    /// For each vertex, the uppermost that keys of `threshold` or more join it to.
    pub(super) fn groups(&self, threshold: u64) -> Alloc<IdVec<Vertex, Vertex>> {
        let mut group = IdVec::<Vertex, _>::collected(self.up.ids())?;
        if self.up.values().all(|up| up.key < threshold) {
            return Ok(group);
        }
        for &vertex in self.upwards()?.iter().rev() {
            if self.up[vertex].key >= threshold {
                group[vertex] = group[self.up[vertex].parent];
            }
        }
        Ok(group)
    }
}
