//! A graph with each chain of vertices of degree 2 as one edge. It is planar if the graph is, and
//! on a map or in a blossom problem it is several times smaller.

use crate::graph::csr::{Adjacency, Csr, Dart, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

#[derive(Default)]
pub(super) struct Smoothed {
    /// The junctions, with their rows in the same order, and then the vertices that keep it simple.
    pub(super) csr: Csr<Vertex>,
    /// The vertices of another degree than 2, and the number that each has among those.
    junctions: List<Vertex>,
    number: IdVec<Vertex, Vertex>,
    /// The last junction from which a chain led to each.
    met_from: IdVec<Vertex, Vertex>,
    own_place: IdVec<Dart, Dart>,
}

impl Smoothed {
    pub(super) fn build(&mut self, graph: Adjacency, meter: &mut Meter) -> Step {
        self.junctions.clear();
        let is_junction = |vertex| (graph.row(vertex).len() != 2, vertex);
        self.junctions.extend_if(graph.nodes().map(is_junction))?;
        meter.refill(&mut self.number, graph.count(), Vertex::NONE)?;
        meter.refill(&mut self.met_from, self.junctions.len(), Vertex::NONE)?;
        let (csr, mut end) = (&mut self.csr, Dart::ZERO);
        csr.first.clear();
        for &junction in self.junctions.iter() {
            self.number[junction] = csr.first.add(end)?;
            end = end.plus(graph.row(junction).len());
        }
        csr.first.push(end)?;
        meter.refill(&mut csr.head, end.index(), Vertex::NONE)?;
        meter.refill(&mut csr.twin, end.index(), Dart::NONE)?;

        for (tail, &junction) in Vertex::range(self.junctions.len()).zip(self.junctions.iter()) {
            for (own, mut dart) in csr.rows().row(tail).zip(graph.row(junction)) {
                if !csr.twin[own].is_none() {
                    continue;
                }
                while self.number[graph.head[dart]].is_none() {
                    meter.spend(1)?;
                    let start = graph.first[graph.head[dart]];
                    dart = start.plus(usize::from(graph.twin[dart] == start));
                }
                meter.spend(2)?;
                let (far, head) = (graph.head[dart], self.number[graph.head[dart]]);
                let back = csr.first[head].plus(graph.first[far].until(graph.twin[dart]).len());
                let is_parallel = self.met_from.replace(head, tail) == tail;
                let mut from = (tail, own);
                for _ in 0..if head == tail {
                    2
                } else {
                    u8::from(is_parallel)
                } {
                    from = subdivide(csr, from)?;
                }
                link(csr, [from, (head, back)]);
            }
        }
        csr.rows().validate(|_, _| true);
        Ok(())
    }

    /// Turns the places of this graph's darts into those of the one that it was made from.
    pub(super) fn expand(
        &mut self,
        graph: Adjacency,
        place: &mut IdVec<Dart, Dart>,
        meter: &mut Meter,
    ) -> Step {
        meter.copy(&mut self.own_place, place.as_slice())?;
        meter.tabulate(place, graph.links(), |dart| dart)?;
        for &junction in self.junctions.iter() {
            let (row, own) = (
                graph.row(junction),
                self.csr.rows().row(self.number[junction]),
            );
            meter.spend(row.len())?;
            for (place, &new) in place[row].iter_mut().zip(&self.own_place[own]) {
                *place = row.start().plus(own.start().until(new).len());
            }
        }
        Ok(())
    }
}

/// Makes twins of two darts, each given after its tail.
fn link(csr: &mut Csr<Vertex>, [(u, out), (v, back)]: [(Vertex, Dart); 2]) {
    (csr.head[out], csr.twin[out]) = (v, back);
    (csr.head[back], csr.twin[back]) = (u, out);
}

/// Leads a dart to a new vertex, and returns that with its other dart.
fn subdivide(csr: &mut Csr<Vertex>, from: (Vertex, Dart)) -> Alloc<(Vertex, Dart)> {
    let (vertex, start) = (csr.rows().nodes().end(), csr.head.ids().end());
    csr.first.push(start.plus(2))?;
    csr.head.extend([Vertex::NONE; 2])?;
    csr.twin.extend([Dart::NONE; 2])?;
    link(csr, [from, (vertex, start)]);
    Ok((vertex, start.plus(1)))
}
