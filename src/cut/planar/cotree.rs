//! The vertices of a piece, and the spanning tree of the edges that a dual tree leaves out.

use crate::dual::View;
use crate::graph::{Arc, Dual, Face, Vertex};
use crate::search::Search;
use crate::support::{Id, IdVec, List, Meter, Step, ids};

ids! {
    /// A component of the tree without one vertex.
    pub(super) Component;
}

#[derive(Clone, Copy)]
struct CotreeVertex {
    /// One of its corners: in the tree, the dart to its parent.
    corner: Arc,
    is_terminal: bool,
    /// Whether the cycle at hand parts it from the root.
    is_parted: bool,
    /// The number of terminals in its subtree.
    below: u32,
    component: Component,
}

#[derive(Default)]
pub(super) struct Cotree {
    vertex_at: IdVec<Arc, Vertex>,
    vertices: IdVec<Vertex, CotreeVertex>,
    pub(super) terminals: List<Vertex>,
    /// The vertices, parents before children.
    order: List<Vertex>,
}

impl Cotree {
    /// Finds the vertices. One is a terminal if the cycle round it separates, so a contracted
    /// vertex is one exactly if it has swallowed some of the terminals but not all.
    pub(super) fn find_vertices(&mut self, view: &View, meter: &mut Meter) -> Step {
        meter.refill(&mut self.vertex_at, view.dual.link_count(), Vertex::NONE)?;
        self.vertices.clear();
        self.terminals.clear();
        for start in view.dual.links() {
            if !self.vertex_at[start].is_none() {
                continue;
            }
            let (vertex, mut winding) = (self.vertices.ids().end(), 0i32);
            for corner in view.dual.around(start) {
                meter.spend(1)?;
                self.vertex_at[corner] = vertex;
                winding = winding.wrapping_add(view.winding[corner]);
            }
            let is_terminal = winding != 0;
            self.vertices.push(CotreeVertex {
                corner: start,
                is_terminal,
                is_parted: false,
                below: is_terminal.into(),
                component: Component::NONE,
            })?;
            self.terminals.push_if(is_terminal, vertex)?;
        }
        Ok(())
    }

    pub(super) fn corner(&self, vertex: Vertex) -> Arc {
        self.vertices[vertex].corner
    }

    pub(super) fn is_terminal(&self, vertex: Vertex) -> bool {
        self.vertices[vertex].is_terminal
    }

    fn parent(&self, dual: Dual, vertex: Vertex) -> Vertex {
        self.vertex_at[dual.twin[self.corner(vertex)]]
    }

    /// Builds the tree from `root`, of the edges that are not in the tree of `search`.
    pub(super) fn grow(
        &mut self,
        dual: Dual,
        root: Vertex,
        search: &Search<Face>,
        meter: &mut Meter,
    ) -> Step {
        let in_dual_tree = |arc: Arc| search.label(dual.head[arc]).parent == arc;
        self.order.assign([root])?;
        let mut next = 0;
        while let Some(&vertex) = self.order.get(next) {
            next += 1;
            for arc in dual
                .around(self.corner(vertex))
                .skip((vertex != root).into())
            {
                meter.spend(1)?;
                let back = dual.twin[arc];
                if !in_dual_tree(arc) && !in_dual_tree(back) {
                    self.vertices[self.vertex_at[back]].corner = back;
                    self.order.push(self.vertex_at[back])?;
                }
            }
        }
        Ok(())
    }

    /// The vertex whose removal leaves at most half of the terminals in each component.
    pub(super) fn centroid(&mut self, dual: Dual, meter: &mut Meter) -> Step<Vertex> {
        for &vertex in self.order[1..].iter().rev() {
            meter.spend(1)?;
            let (below, parent) = (self.vertices[vertex].below, self.parent(dual, vertex));
            if 2 * below as usize > self.terminals.len() {
                return Ok(vertex);
            }
            self.vertices[parent].below += below;
        }
        Ok(self.order[0])
    }

    /// A terminal that a cycle parts from the root.
    pub(super) fn parted_by(
        &mut self,
        dual: Dual,
        cycle: &[Arc],
        meter: &mut Meter,
    ) -> Step<Option<Vertex>> {
        for arc in cycle.iter().flat_map(|&arc| [arc, dual.twin[arc]]) {
            let vertex = &mut self.vertices[self.vertex_at[arc]];
            vertex.is_parted |= vertex.corner == arc;
        }
        self.vertices[self.order[0]].is_parted = false;
        for &vertex in &self.order[1..] {
            meter.spend(1)?;
            let is_above_parted = self.vertices[self.parent(dual, vertex)].is_parted;
            self.vertices[vertex].is_parted ^= is_above_parted;
        }
        let mut terminals = self.terminals.iter().copied();
        Ok(terminals.find(|&terminal| self.vertices[terminal].is_parted))
    }

    /// Numbers the components of the tree without `center` that hold a terminal, and returns how
    /// many there are.
    pub(super) fn remove(&mut self, dual: Dual, center: Vertex, meter: &mut Meter) -> Step<usize> {
        let mut count = 0;
        for &vertex in self.order.iter().filter(|&&vertex| vertex != center) {
            meter.spend(1)?;
            let (is_root, parent) = (vertex == self.order[0], self.parent(dual, vertex));
            if !is_root && parent != center {
                self.vertices[vertex].component = self.vertices[parent].component;
            } else if is_root || self.vertices[vertex].below > 0 {
                self.vertices[vertex].component = Component::new(count);
                count += 1;
            }
        }
        Ok(count)
    }

    /// The components, as numbered by [`remove`](Self::remove), that hold an end of an arc's edge.
    #[inline]
    pub(super) fn components_at(&self, dual: Dual, arc: Arc) -> impl Iterator<Item = Component> {
        let [a, b] = [arc, dual.twin[arc]].map(|end| self.vertices[self.vertex_at[end]].component);
        a.some().into_iter().chain(b.some().filter(|&b| b != a))
    }
}
