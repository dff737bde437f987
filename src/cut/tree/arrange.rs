//! Roots the tree, and numbers its nodes so that each subtree is one run of them.

use super::parts::{Item, Partition};
use crate::graph::{Csr, Dart, Vertex};
use crate::support::{Id, IdVec, List, Meter, Step, ids};

ids! {
    /// A node of a cut tree, in preorder.
    pub(crate) TreeNode;
}

#[derive(Default)]
pub(crate) struct ArrangedTree {
    pub(crate) terminal: IdVec<TreeNode, Vertex>,
    pub(crate) parent: IdVec<TreeNode, TreeNode>,
    /// The key of the edge to the parent.
    pub(crate) key: IdVec<TreeNode, u64>,
    /// The number of nodes in the subtree.
    pub(crate) size: IdVec<TreeNode, u32>,
    pub(crate) node_of: IdVec<Vertex, TreeNode>,
}

impl ArrangedTree {
    pub(crate) fn new(partition: Partition, root: Vertex, meter: &mut Meter) -> Step<Self> {
        let (owner, keys) = partition.into_tree();
        let (vertex_count, mut tree) = (owner.len() - 2 * keys.len(), Self::default());
        let (mut csr, mut link_of) = (Csr::default(), IdVec::<Dart, _>::filled(2 * keys.len(), 0)?);
        let (links, _) = owner.as_slice()[vertex_count..].as_chunks();
        let place = |link, darts: [Dart; 2]| {
            darts
                .into_iter()
                .for_each(|dart| link_of[dart] = link as u32)
        };
        csr.fill(
            vertex_count,
            links,
            |&ends: &[Vertex; 2]| ends,
            place,
            meter,
        )?;
        tree.node_of.refill(vertex_count, TreeNode::NONE)?;
        let mut pending = List::collected([(root, TreeNode::NONE, 0)])?;
        while let Some((terminal, parent, key)) = pending.pop() {
            let node = tree.terminal.add(terminal)?;
            tree.node_of[terminal] = node;
            tree.parent.push(parent)?;
            tree.key.push(key)?;
            for (dart, child) in csr
                .rows()
                .out(terminal)
                .filter(|out| tree.node_of[out.1].is_none())
            {
                pending.push((child, node, keys[link_of[dart] as usize]))?;
            }
        }
        for vertex in tree.node_of.ids() {
            tree.node_of[vertex] = tree.node_of[owner[Item::new(vertex.index())]];
        }
        tree.size.refill(tree.parent.len(), 1)?;
        for node in tree.parent.ids().skip(1).rev() {
            let below = tree.size[node];
            tree.size[tree.parent[node]] += below;
        }
        Ok(tree)
    }
}
