//! Merges the chains of a map into its junctions, in one walk along each.
//!
//! A vertex of degree 1 or 2 that is no terminal can follow its longer edge. So a chain of them
//! leaves only its shortest edge, and one that leads to a dead end leaves nothing. The rules of
//! [`shrink`](super::shrink) would do the same, in several slower rounds.

use std::hint::select_unpredictable as select;

use super::candidates::{Candidates, Run};
use super::network::Network;
use crate::graph::{Dart, Merger, Vertex, capped_sum};
use crate::support::{Id, IdVec, List, Meter, Step};

#[derive(Default)]
pub(super) struct Junctions {
    /// The terminals, and the vertices of a higher degree.
    vertices: List<Vertex>,
    /// A junction's place among those. Other vertices have `NONE`, and once walked the next number.
    pub(super) number: IdVec<Vertex, Vertex>,
    /// The edges between them.
    pub(super) merger: Merger,
}

impl Junctions {
    pub(super) fn pays(
        Network {
            graph, terminals, ..
        }: Network,
    ) -> bool {
        4 * terminals.len() < graph.count() && graph.is_mostly_chains()
    }

    /// Lists the vertices that each junction stands for. Parts without one are left out.
    pub(super) fn gather(
        &mut self,
        whole: Network,
        runs: &mut IdVec<Vertex, Run>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step {
        self.list(whole, meter)?;
        runs.assign(self.vertices.iter().copied().map(Run::of))?;
        found.next.pad(whole.size, Vertex::NONE)?;
        self.merger.restart(runs.len(), meter)?;
        let walked = runs.ids().end();
        for tail in runs.ids() {
            let row = whole.graph.row(self.vertices[tail.index()]);
            meter.spend(row.len())?;
            self.look_ahead(whole, tail);
            for (dart, first) in whole.graph.head.within(row) {
                let (head, length) = match self.number[first] {
                    Vertex::NONE => self.walk(whole, (tail, dart), runs, found, meter)?,
                    head if tail < head && head < walked => (head, whole.lengths.at(dart)),
                    _ => continue,
                };
                if head != tail && length > 0 {
                    self.merger.add([tail, head], length, capped_sum)?;
                }
            }
        }
        Ok(())
    }

    /// Loads the first steps from the coming junctions, as a map's numbering leaps at each.
    #[inline]
    fn look_ahead(&self, Network { graph, lengths, .. }: Network, tail: Vertex) {
        if let Some(&[.., soon, _, _, later]) = self.vertices[tail.index()..].first_chunk::<6>() {
            for (_, head) in graph.out(later) {
                graph.first.prefetch(head);
                self.number.prefetch(head);
            }
            for &twin in &graph.twin[graph.row(soon)] {
                graph.head.prefetch(twin);
                graph.twin.prefetch(twin);
                lengths.prefetch(twin);
            }
        }
    }

    fn list(
        &mut self,
        Network {
            graph, terminals, ..
        }: Network,
        meter: &mut Meter,
    ) -> Step {
        meter.refill(&mut self.number, graph.count(), Vertex::NONE)?;
        let number = &mut *self.number;
        terminals
            .iter()
            .for_each(|&terminal| number[terminal] = Vertex::ZERO);
        let is_junction = |vertex| (graph.row(vertex).len() > 2) | !number[vertex].is_none();
        self.vertices.clear();
        self.vertices
            .extend_if(graph.nodes().map(|vertex| (is_junction(vertex), vertex)))?;
        for (place, &vertex) in self.vertices.iter().enumerate() {
            number[vertex] = Vertex::new(place);
        }
        meter.spend(graph.count())
    }

    /// Shares out the chain that a dart leads into. Returns the junction at its other end, which
    /// at a dead end is the first, and the length of its shortest edge.
    #[inline]
    fn walk(
        &mut self,
        Network { graph, lengths, .. }: Network,
        (tail, mut dart): (Vertex, Dart),
        runs: &mut IdVec<Vertex, Run>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step<(Vertex, u64)> {
        let (number, next, walked) = (&mut *self.number, &mut *found.next, runs.ids().end());
        let (first, mut least) = (graph.head[dart], lengths.at(dart));
        // The vertices so far, and those before the shortest edge.
        let mut all = Run::of(first);
        let mut front = Run { size: 0, ..all };
        let head = loop {
            number[all.last] = walked;
            dart = graph.turn(dart);
            let (length, vertex) = (lengths.at(dart), graph.head[dart]);
            (front, least) = (select(length < least, all, front), least.min(length));
            next[all.last] = vertex;
            if !number[vertex].is_none() {
                let is_dead_end = graph.row(all.last).len() == 1;
                break if is_dead_end { tail } else { number[vertex] };
            }
            (all.last, all.size) = (vertex, all.size + 1);
        };
        let back = Run {
            first: select(front.size > 0, next[front.last], first),
            size: all.size - front.size,
            ..all
        };
        for (junction, run) in [(tail, front), (head, back)] {
            if run.size > 0 {
                runs[junction] = found.join_if(true, runs[junction], run);
            }
        }
        meter.spend(2 * all.size as usize).map(|()| (head, least))
    }
}
