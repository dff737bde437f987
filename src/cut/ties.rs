//! Groups that are not connected, as a graph with an uncuttable edge to each part.
//!
//! Those *ties* are bridges like any others: the graph without them is a skeleton.

use crate::graph::{Adjacency, Dart, Skeleton, Slot, Structure, UNCUTTABLE, Vertex, Weighted};
use crate::support::{Id, IdVec, List, Meter, Step};

#[derive(Default)]
pub(super) struct Ties {
    pub(super) ends: List<[Vertex; 2]>,
    /// The ties come first in each row.
    pub(super) tied: Weighted,
    /// The skeleton's darts, as those of the tied graph.
    of_dart: IdVec<Dart, Slot>,
}

impl Ties {
    /// Copies a graph, and adds the ties.
    pub(super) fn add_to(
        &mut self,
        graph: Adjacency,
        length: impl Fn(Dart) -> u64,
        meter: &mut Meter,
    ) -> Step {
        let Weighted { csr, length: tied } = &mut self.tied;
        meter.refill(&mut csr.first, graph.count() + 1, Dart::ZERO)?;
        for &end in self.ends.as_flattened() {
            csr.first[end] = csr.first[end].plus(1);
        }
        // Each row starts after its ties, until those are put in.
        let mut added = 0;
        for (vertex, old) in graph.first.pairs() {
            added += csr.first[vertex].index();
            csr.first[vertex] = old.plus(added);
        }
        meter.refill(&mut csr.head, graph.link_count() + added, Vertex::ZERO)?;
        meter.refill(&mut csr.twin, graph.link_count() + added, Dart::ZERO)?;
        meter.refill(tied, graph.link_count() + added, UNCUTTABLE)?;
        let (first, heads, twins) = (&mut *csr.first, &mut *csr.head, &mut *csr.twin);
        let moved =
            |dart: Dart, tail: Vertex| first[tail].plus(graph.first[tail].until(dart).len());
        for vertex in graph.nodes() {
            meter.spend(1 + graph.row(vertex).len())?;
            for (dart, head) in graph.out(vertex) {
                let new = moved(dart, vertex);
                (heads[new], twins[new]) = (head, moved(graph.twin[dart], head));
                tied[new] = length(dart);
            }
        }
        for &[u, v] in self.ends.iter() {
            meter.spend(2)?;
            let [out, back] = [u, v].map(|end| {
                first[end] = Dart::new(first[end].index() - 1);
                first[end]
            });
            (heads[out], twins[out]) = (v, back);
            (heads[back], twins[back]) = (u, out);
        }
        csr.rows().validate(|a, b| tied[a] == tied[b]);
        Ok(())
    }

    /// Notes where the darts of a plane graph, or of a graph's skeleton, have gone.
    pub(super) fn follow(&mut self, graph: &Structure, meter: &mut Meter) -> Step {
        let (skeleton, rows) = (graph.skeleton(), graph.rows());
        let plane = skeleton.map_or(rows, |skeleton| skeleton.plane.graph);
        meter.refill(&mut self.of_dart, plane.link_count(), Slot::ZERO)?;
        for vertex in plane.nodes() {
            meter.spend(1 + plane.row(vertex).len())?;
            let shift = self.shift(rows, vertex);
            for dart in plane.row(vertex) {
                let old = skeleton.map_or(dart, |skeleton| skeleton.dart_in_whole(dart));
                self.of_dart[dart] = Slot::new(old.index() + shift);
            }
        }
        Ok(())
    }

    /// The skeleton of the tied graph, once its darts have been followed.
    pub(super) fn skeleton<'a>(&'a self, graph: &'a Structure) -> Option<Skeleton<'a>> {
        let structure = graph.skeleton.as_deref().unwrap_or(graph);
        structure.as_skeleton(&self.of_dart)
    }

    /// How many places the darts of a row have moved.
    pub(super) fn shift(&self, graph: Adjacency, vertex: Vertex) -> usize {
        let [old, new] = [graph, self.tied.csr.rows()].map(|rows| rows.row(vertex).end());
        old.until(new).len()
    }
}
