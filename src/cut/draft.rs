//! A cut in scratch memory, on its way to the caller's terms.

use super::result::{Cut, Method};
use crate::graph::{Adjacency, Dart, Position, Structure, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Stop, collected};
use crate::weight::{Total, ValidWeights, Weight};

#[derive(Default)]
pub(crate) struct Draft {
    /// Once a side is listed, these mark `smaller`.
    pub(crate) marks: IdVec<Vertex, bool>,
    /// The smaller side, ascending. Of two equal sides it is the one without vertex 0, so that a
    /// cut has one form.
    pub(crate) smaller: List<Vertex>,
    /// The darts that leave it.
    pub(crate) darts: List<Dart>,
    edges: List<Position>,
    /// Whether the other side is the one that was weighed.
    is_larger: bool,
    spare: List<Vertex>,
    places: List<usize>,
}

impl Draft {
    /// Lists no side.
    pub(crate) fn clear(&mut self, vertex_count: usize) -> Alloc {
        self.smaller.clear();
        self.marks.refill(vertex_count, false)
    }

    /// Lists the smaller side of the cut round the marked vertices.
    pub(crate) fn list_marked(&mut self) -> Alloc {
        let (mut size, count) = (
            self.marks.values().filter(|&mark| mark).count(),
            self.marks.len(),
        );
        if 2 * size + usize::from(self.marks[Vertex::ZERO]) > count {
            self.marks
                .as_mut_slice()
                .iter_mut()
                .for_each(|mark| *mark = !*mark);
            size = count - size;
        }
        list_marked(&self.marks, true, size, &mut self.smaller)
    }

    /// Replaces the last cut with that round `side`, in time linear in the two if they are small.
    pub(crate) fn list(&mut self, side: impl Iterator<Item = Vertex>) -> Alloc {
        self.smaller
            .iter()
            .for_each(|&vertex| self.marks[vertex] = false);
        self.smaller.assign(side)?;
        self.smaller
            .iter()
            .for_each(|&vertex| self.marks[vertex] = true);
        if 64 * self.smaller.len() >= self.marks.len() {
            return self.list_marked();
        }
        self.smaller.sort_unstable();
        Ok(())
    }

    /// Lists the darts that leave the listed side.
    pub(crate) fn outline(&mut self, graph: Adjacency) -> Alloc {
        self.darts.clear();
        leaving(graph, &self.smaller, &self.marks, &mut self.darts)
    }

    /// The same, from darts that include one of each edge of the cut.
    pub(crate) fn outline_among(&mut self, graph: Adjacency, darts: &[Dart]) -> Alloc {
        self.darts.clear();
        for dart in darts.iter().flat_map(|&dart| [dart, graph.twin[dart]]) {
            let leaves = self.marks[graph.tail(dart)] & !self.marks[graph.head[dart]];
            self.darts.push_if(leaves, dart)?;
        }
        self.darts.sort_unstable();
        let mut last = Dart::NONE;
        self.darts
            .retain(|&dart| std::mem::replace(&mut last, dart) != dart);
        Ok(())
    }

    /// Adds vertices to a side that has been outlined, and that stays the smaller one.
    pub(crate) fn widen(&mut self, graph: Adjacency, added: [&[Vertex]; 2]) -> Alloc {
        let (new, side) = (&mut self.spare, &mut self.smaller);
        new.clear();
        added
            .iter()
            .try_for_each(|run| new.extend_from_slice(run))?;
        new.sort_unstable();
        // All are looked up before any moves, so that the searches overlap.
        let place = |vertex: &Vertex| side.partition_point(|old| old < vertex);
        self.places.assign(new.iter().map(place))?;
        let mut end = side.len();
        side.pad(end + new.len(), Vertex::ZERO)?;
        for (before, (&vertex, &place)) in new.iter().zip(self.places.iter()).enumerate().rev() {
            side.copy_within(place..end, place + before + 1);
            (side[place + before], self.marks[vertex], end) = (vertex, true, place);
        }
        self.darts.retain(|&dart| !self.marks[graph.head[dart]]);
        leaving(graph, new, &self.marks, &mut self.darts)
    }

    /// Lists the edges, and returns their weight if it fits.
    pub(crate) fn weigh(
        &mut self,
        graph: &Structure,
        weights: ValidWeights,
        without: Option<Vertex>,
    ) -> Alloc<Option<Total>> {
        self.list_edges(graph, without)
            .map(|()| weights.total(&self.edges))
    }

    /// Lists the edges that leave the smaller side, or the side `without` a vertex.
    pub(crate) fn list_edges(&mut self, graph: &Structure, without: Option<Vertex>) -> Alloc {
        self.is_larger = without.is_some_and(|vertex| self.marks[vertex]);
        let (slots, turns) = (&graph.slots, self.is_larger && graph.slots.two_sided);
        let darts = self
            .darts
            .iter()
            .map(|&dart| if turns { graph.csr.twin[dart] } else { dart });
        self.edges.clear();
        for dart in darts {
            match slots.position(dart) {
                Ok(position) => self.edges.push(position)?,
                Err(bundle) => self.edges.extend_from_slice(slots.bundle(bundle))?,
            }
        }
        self.edges.sort_unstable();
        Ok(())
    }

    /// The cut that was last weighed.
    pub(crate) fn finish<W: Weight>(
        &mut self,
        total: Total,
        method: Method,
        stopped: Option<Stop>,
    ) -> Alloc<Cut<W>> {
        if self.is_larger {
            list_marked(
                &self.marks,
                false,
                self.marks.len() - self.smaller.len(),
                &mut self.spare,
            )?;
        }
        let side = if self.is_larger {
            &self.spare
        } else {
            &self.smaller
        };
        Ok(Cut {
            weight: W::from_total(total),
            side: collected(side.iter().map(|vertex| vertex.raw()))?,
            edges: collected(self.edges.iter().map(|position| position.raw()))?,
            method,
            stopped,
        })
    }
}

/// Appends the darts from some vertices to those that have no mark.
#[inline]
fn leaving(
    graph: Adjacency,
    vertices: &[Vertex],
    marks: &IdSlice<Vertex, bool>,
    darts: &mut List<Dart>,
) -> Alloc {
    vertices.iter().try_for_each(|&vertex| {
        graph
            .out(vertex)
            .try_for_each(|(dart, head)| darts.push_if(!marks[head], dart))
    })
}

/// Lists the `count` vertices that have a mark, ascending.
fn list_marked(
    marks: &IdSlice<Vertex, bool>,
    wanted: bool,
    count: usize,
    vertices: &mut List<Vertex>,
) -> Alloc {
    const BLOCK: usize = 32;
    vertices.refill(count + 1, Vertex::ZERO)?;
    let (places, mut at) = (&mut vertices[..], 0);
    for block in marks
        .ids()
        .blocks(BLOCK)
        .filter(|&block| marks[block] != [!wanted; BLOCK])
    {
        for (vertex, mark) in marks.within(block) {
            places[at] = vertex;
            at += usize::from(mark == wanted);
        }
    }
    vertices.truncate(count);
    Ok(())
}
