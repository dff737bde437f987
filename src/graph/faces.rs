//! Traces the faces of a rotation.
//!
//! Faces are numbered as they are met, so the order in which vertices are visited decides how
//! close in memory neighboring faces lie. The caller's own order is best where it is local,
//! because the weights are stored in it. Otherwise the forest's breadth-first order is used.

use std::cmp::Reverse;

use super::csr::{Adjacency, Arc, Csr, Dart, Face, Vertex};
use super::forest::{Forest, LOOKAHEAD, Rank};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Span, Step};

/// The number of arcs from which a face is listed as large.
const LARGE_FACE: usize = 32;

/// The dual of a graph with a rotation, with a separate outer face for each component. The arcs of
/// a face are in the order of a walk round it: each one's dart starts where the last one ends.
#[derive(Default)]
pub(crate) struct Faces {
    pub(crate) dual: Csr<Face>,
    pub(crate) dart: IdVec<Arc, Dart>,
    /// The arc of [`Forest::dart`], or `NONE` at a root.
    pub(crate) forest_arc: IdVec<Rank, Arc>,
    /// The face with the most arcs, then all others that are large, largest first.
    pub(crate) large: List<Face>,
}

impl Faces {
    /// The rotation need not be plane. `arc_of` is scratch.
    pub(super) fn trace(
        &mut self,
        graph: Adjacency,
        forest: &Forest,
        arc_of: &mut IdVec<Dart, Arc>,
        meter: &mut Meter,
    ) -> Step {
        let darts = graph.link_count();
        meter.refill(&mut self.dual.head, darts, Face::ZERO)?;
        meter.refill(&mut self.dual.twin, darts, Arc::ZERO)?;
        meter.refill(&mut self.dart, darts, Dart::ZERO)?;
        meter.refill(arc_of, darts, Arc::NONE)?;
        self.dual.first.assign([Arc::ZERO])?;
        // Exact for a connected plane graph.
        self.dual
            .first
            .reserve((darts / 2 + 2).saturating_sub(graph.count()))?;
        if graph.is_numbered_locally() {
            self.walk_from(graph, graph.links(), arc_of, meter)?;
        } else {
            for (rank, vertex) in forest.vertex.pairs() {
                prefetch_neighbors(graph, arc_of, &forest.vertex, rank);
                meter.spend(1)?;
                self.walk_from(graph, graph.row(vertex), arc_of, meter)?;
            }
        }
        let arc = |rank| arc_of.get(forest.dart[rank]).unwrap_or(Arc::NONE);
        meter.tabulate(&mut self.forest_arc, forest.dart.ids(), arc)?;
        self.dual
            .rows()
            .validate(|arc, twin| graph.twin[self.dart[arc]] == self.dart[twin]);
        Ok(self.list_large()?)
    }

    /// Adds the faces of some darts that are not there yet.
    #[inline(always)]
    fn walk_from(
        &mut self,
        graph: Adjacency,
        darts: Span<Dart>,
        arc_of: &mut IdSlice<Dart, Arc>,
        meter: &mut Meter,
    ) -> Step {
        for dart in darts {
            if arc_of[dart].is_none() {
                self.walk(graph, dart, arc_of, meter)?;
            }
        }
        Ok(())
    }

    /// Adds the face of `start`.
    #[inline(always)]
    fn walk(
        &mut self,
        graph: Adjacency,
        start: Dart,
        arc_of: &mut IdSlice<Dart, Arc>,
        meter: &mut Meter,
    ) -> Step {
        let face = Face::new(self.dual.first.len() - 1);
        let (head, twin, darts) = (&mut *self.dual.head, &mut *self.dual.twin, &mut *self.dart);
        let (mut arc, mut dart) = (self.dual.first[face], start);
        loop {
            meter.spend(1)?;
            (arc_of[dart], darts[arc]) = (arc, dart);
            // Until its reverse is met, an arc is its own twin and leads to its own face. Then the
            // two trade. Written so, the loop has no branch that goes either way at random.
            let other = arc.min(arc_of[graph.twin[dart]]);
            head[arc] = face;
            head.swap(arc, other);
            (twin[arc], twin[other]) = (other, arc);
            (arc, dart) = (arc.plus(1), graph.turn(dart));
            if dart == start {
                return Ok(self.dual.first.push(arc)?);
            }
        }
    }

    fn list_large(&mut self) -> Alloc {
        let dual = self.dual.rows();
        let order = |&face: &Face| (Reverse(dual.row(face).len()), face);
        self.large.assign(
            dual.nodes()
                .filter(|&face| dual.row(face).len() >= LARGE_FACE),
        )?;
        self.large.sort_unstable_by_key(order);
        if self.large.is_empty() {
            self.large.extend(dual.nodes().min_by_key(order))?;
        }
        Ok(())
    }
}

/// The number of faces, for much less than tracing them costs.
pub(crate) fn count_faces(graph: Adjacency, meter: &mut Meter) -> Step<usize> {
    // Listing each dart's successor first leaves one load for each step of a walk.
    let (mut next, mut count) = (IdVec::<Dart, _>::filled(graph.link_count(), Dart::NONE)?, 0);
    let next = &mut *next;
    for vertex in graph.nodes() {
        let row = graph.row(vertex);
        meter.spend(1 + row.len())?;
        graph
            .twin
            .within(row)
            .for_each(|(dart, twin)| next[twin] = dart.plus(1));
        if let Some(&last) = graph.twin[row].last() {
            next[last] = row.start();
        }
    }
    let is_local = graph.is_numbered_locally();
    for start in graph.links() {
        if !is_local && let Some(later) = next.get(start.plus(4 * LOOKAHEAD)) {
            next.prefetch(later);
            next.prefetch(next.get(next[start.plus(2 * LOOKAHEAD)]).unwrap_or(later));
        }
        let mut dart = next.replace(start, Dart::NONE);
        count += usize::from(!dart.is_none());
        while !dart.is_none() && dart != start {
            dart = next.replace(dart, Dart::NONE);
        }
    }
    Ok(count)
}

/// Fetches what the faces at the coming vertices will read: their rows, and their neighbors'.
#[inline]
fn prefetch_neighbors(
    graph: Adjacency,
    arc_of: &IdSlice<Dart, Arc>,
    order: &IdSlice<Rank, Vertex>,
    rank: Rank,
) {
    let Some(latest) = order.get(rank.plus(3 * LOOKAHEAD)) else {
        return;
    };
    graph.first.prefetch(latest);
    let row = graph.first[order[rank.plus(2 * LOOKAHEAD)]];
    graph.head.prefetch(row);
    graph.twin.prefetch(row);
    for (dart, head) in graph.out(order[rank.plus(LOOKAHEAD)]) {
        graph.first.prefetch(head);
        graph.head.prefetch(graph.twin[dart]);
        graph.twin.prefetch(graph.twin[dart]);
        arc_of.prefetch(graph.twin[dart]);
    }
}
