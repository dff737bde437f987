//! Finds the reverse of every dart.

use super::csr::{Adjacency, Csr, Dart, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, Meter, Step, ids};

/// The longest row that is searched once for each of its entries.
const SHORT_ROW: usize = 32;
/// How many darts ahead a neighbor's row is fetched. Its offset is fetched twice as early.
const LOOKAHEAD: usize = 24;

/// Fills `csr.twin`, or returns a dart that has no reverse of its own.
///
/// It succeeds exactly if the rows are those of a simple undirected graph, so it is also the
/// test for self-loops and parallel edges.
pub(super) fn link(csr: &mut Csr<Vertex>, meter: &mut Meter) -> Step<Result<(), Dart>> {
    meter.refill(&mut csr.twin, csr.head.len(), Dart::NONE)?;
    let graph = Adjacency {
        first: &csr.first,
        head: &csr.head,
        twin: Default::default(),
    };
    let (twin, mut waiting) = (&mut *csr.twin, Waiting::default());
    for vertex in graph.nodes() {
        let degree = graph.row(vertex).len();
        meter.spend(1 + degree)?;
        if degree > SHORT_ROW
            && let Err(dart) = waiting.link(graph, vertex, twin)
        {
            return Ok(Err(dart));
        }
        for (dart, head) in graph.out(vertex) {
            prefetch_rows(graph, twin, dart);
            // Each edge is linked from its lower end.
            let is_linked = if head <= vertex {
                !twin[dart].is_none()
            } else if graph.row(head).len() > SHORT_ROW {
                waiting.add(graph, vertex, dart).map(|()| true)?
            } else {
                let back = graph.out(head).find(|&(_, id)| id == vertex);
                back.is_some_and(|(back, _)| join(twin, dart, back))
            };
            if !is_linked {
                return Ok(Err(dart));
            }
        }
    }
    csr.rows().validate(|_, _| true);
    Ok(Ok(()))
}

#[inline]
fn prefetch_rows(graph: Adjacency, twin: &IdSlice<Dart, Dart>, dart: Dart) {
    if let Some(later) = graph.head.get(dart.plus(2 * LOOKAHEAD)) {
        graph.first.prefetch(later);
        let row = graph.first[graph.head[dart.plus(LOOKAHEAD)]];
        graph.head.prefetch(row);
        twin.prefetch(row);
    }
}

/// Makes two darts twins, unless `back` is taken.
#[inline]
fn join(twin: &mut IdSlice<Dart, Dart>, dart: Dart, back: Dart) -> bool {
    twin[dart] = back;
    twin.replace(back, dart).is_none()
}

ids! {
    Turn;
}

/// Darts into long rows. They wait until that row's turn, when it is indexed once for them all.
#[derive(Default)]
struct Waiting {
    /// Each with its tail, and the one before it into the same row.
    darts: IdVec<Turn, (Dart, Vertex, Turn)>,
    last_into: IdVec<Vertex, Turn>,
    /// A vertex's entry in the latest long row that lists it.
    entry: IdVec<Vertex, Dart>,
}

impl Waiting {
    fn add(&mut self, graph: Adjacency, tail: Vertex, dart: Dart) -> Alloc {
        self.last_into.pad(graph.count(), Turn::NONE)?;
        self.entry.pad(graph.count(), Dart::NONE)?;
        let last = &mut self.last_into[graph.head[dart]];
        *last = self.darts.add((dart, tail, *last))?;
        Ok(())
    }

    fn link(
        &mut self,
        graph: Adjacency,
        vertex: Vertex,
        twin: &mut IdSlice<Dart, Dart>,
    ) -> Result<(), Dart> {
        let Some(mut next) = self.last_into.get(vertex) else {
            return Ok(());
        };
        graph
            .out(vertex)
            .for_each(|(dart, head)| self.entry[head] = dart);
        while let Some((dart, tail, previous)) = self.darts.get(next) {
            let back = self.entry[tail];
            if !(graph.row(vertex).contains(back) && join(twin, dart, back)) {
                return Err(dart);
            }
            next = previous;
        }
        Ok(())
    }
}
