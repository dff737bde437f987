//! The vertices of a piece, and the spanning tree of the edges that a dual tree leaves out.

use crate::dual::{Dual, Search, View};
use crate::graph::NONE;
use crate::memory::Grow;
use crate::meter::{Meter, Step};

#[derive(Clone, Copy)]
struct Vertex {
    /// One of its corners: in the tree, the dart to its parent.
    corner: u32,
    is_terminal: bool,
    /// The number of terminals in its subtree.
    below: u32,
    /// What the last pass down the tree made of it.
    mark: u32,
}

#[derive(Default)]
pub(super) struct Cotree {
    /// By corner.
    vertex_at: Vec<u32>,
    vertices: Vec<Vertex>,
    pub(super) terminals: Vec<u32>,
    /// The vertices, parents before children.
    order: Vec<u32>,
}

impl Cotree {
    /// Finds the vertices. One is a terminal if the cycle round it separates, so a contracted
    /// vertex is one exactly if it has swallowed some of the terminals but not all.
    pub(super) fn find_vertices(&mut self, view: &View, meter: &mut Meter) -> Step {
        meter.refill(&mut self.vertex_at, view.dual.arc_count(), NONE)?;
        self.vertices.clear();
        self.terminals.clear();
        for start in 0..view.dual.arc_count() {
            if self.vertex_at[start] != NONE {
                continue;
            }
            let (vertex, mut winding) = (self.vertices.len() as u32, 0i32);
            for corner in view.dual.around(start) {
                meter.spend(1)?;
                self.vertex_at[corner] = vertex;
                winding = winding.wrapping_add(view.winding[corner]);
            }
            let is_terminal = winding != 0;
            self.vertices.try_push(Vertex {
                corner: start as u32,
                is_terminal,
                below: is_terminal.into(),
                mark: 0,
            })?;
            self.terminals.try_extend(is_terminal.then_some(vertex))?;
        }
        Ok(())
    }

    pub(super) fn corner(&self, vertex: u32) -> u32 {
        self.vertices[vertex as usize].corner
    }

    pub(super) fn is_terminal(&self, vertex: u32) -> bool {
        self.vertices[vertex as usize].is_terminal
    }

    fn parent(&self, dual: Dual, vertex: u32) -> usize {
        self.vertex_at[dual.twin(self.corner(vertex) as usize)] as usize
    }

    /// Builds the tree from `root`, of the edges that are not in the tree of `search`.
    pub(super) fn grow(
        &mut self,
        dual: Dual,
        root: u32,
        search: &Search,
        meter: &mut Meter,
    ) -> Step {
        let in_dual_tree = |arc: usize| search.label(dual.head[arc]).parent as usize == arc;
        self.order.assign([root])?;
        let mut next = 0;
        while let Some(&vertex) = self.order.get(next) {
            next += 1;
            for arc in dual
                .around(self.corner(vertex) as usize)
                .skip((vertex != root).into())
            {
                meter.spend(1)?;
                let back = dual.twin(arc);
                if !in_dual_tree(arc) && !in_dual_tree(back) {
                    let child = self.vertex_at[back];
                    self.vertices[child as usize].corner = back as u32;
                    self.order.try_push(child)?;
                }
            }
        }
        Ok(())
    }

    /// The vertex whose removal leaves at most half of the terminals in each component.
    pub(super) fn centroid(&mut self, dual: Dual, meter: &mut Meter) -> Step<u32> {
        for &vertex in self.order[1..].iter().rev() {
            meter.spend(1)?;
            let (below, parent) = (
                self.vertices[vertex as usize].below,
                self.parent(dual, vertex),
            );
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
        cycle: &[u32],
        meter: &mut Meter,
    ) -> Step<Option<u32>> {
        self.vertices.iter_mut().for_each(|vertex| vertex.mark = 0);
        for arc in cycle.iter().flat_map(|&arc| [arc, dual.twin[arc as usize]]) {
            let vertex = &mut self.vertices[self.vertex_at[arc as usize] as usize];
            vertex.mark = vertex.mark.max((vertex.corner == arc).into());
        }
        self.vertices[self.order[0] as usize].mark = 0;
        for &vertex in &self.order[1..] {
            meter.spend(1)?;
            let parent = self.parent(dual, vertex);
            self.vertices[vertex as usize].mark ^= self.vertices[parent].mark;
        }
        Ok(self
            .terminals
            .iter()
            .copied()
            .find(|&terminal| self.vertices[terminal as usize].mark == 1))
    }

    /// Numbers the components of the tree without `center` that hold a terminal, and returns how
    /// many there are.
    pub(super) fn remove(&mut self, dual: Dual, center: u32, meter: &mut Meter) -> Step<usize> {
        let root = self.order[0];
        let mut count = u32::from(center != root);
        self.vertices[root as usize].mark = if center == root { NONE } else { 0 };
        for &vertex in &self.order[1..] {
            meter.spend(1)?;
            let parent = self.parent(dual, vertex);
            self.vertices[vertex as usize].mark = if vertex == center {
                NONE
            } else if parent != center as usize {
                self.vertices[parent].mark
            } else if self.vertices[vertex as usize].below == 0 {
                NONE
            } else {
                count += 1;
                count - 1
            };
        }
        Ok(count as usize)
    }

    /// The components, as numbered by [`remove`](Self::remove), that hold an end of an arc's edge.
    #[inline]
    pub(super) fn components_at(
        &self,
        dual: Dual,
        arc: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        let [a, b] =
            [arc, dual.twin(arc)].map(|end| self.vertices[self.vertex_at[end] as usize].mark);
        [a, if a == b { NONE } else { b }]
            .into_iter()
            .filter(|&mark| mark != NONE)
            .map(|mark| mark as usize)
    }
}
