//! Finds the reverse of every dart.

use super::{Adjacency, NONE};
use crate::memory::{Alloc, Grow, filled, prefetch};
use crate::meter::{Meter, Step};

/// The longest row that is searched once for each of its entries.
const SHORT_ROW: usize = 32;
/// How many darts ahead a neighbor's row is fetched. Its offset is fetched twice as early.
const LOOKAHEAD: usize = 24;

/// Fills `graph.twin`, or returns a dart that has no reverse of its own.
///
/// It succeeds exactly if the rows are those of a simple undirected graph, so it is also the
/// test for self-loops and parallel edges.
pub(super) fn link(graph: &mut Adjacency, meter: &mut Meter) -> Step<Result<(), usize>> {
    let mut twin = filled(graph.head.len(), NONE)?;
    let mut waiting = Waiting::default();
    for vertex in 0..graph.vertex_count() as u32 {
        let row = graph.darts(vertex);
        meter.spend(1 + row.len())?;
        if row.len() > SHORT_ROW
            && let Err(dart) = waiting.link(graph, vertex, &mut twin)
        {
            return Ok(Err(dart));
        }
        for dart in row {
            prefetch_rows(graph, &twin, dart);
            // Each edge is linked from its lower end.
            let head = graph.head[dart];
            if head <= vertex {
                if twin[dart] == NONE {
                    return Ok(Err(dart));
                }
                continue;
            }
            let far = graph.darts(head);
            if far.len() > SHORT_ROW {
                waiting.add(graph, vertex, dart)?;
                continue;
            }
            let back = graph.head[far.clone()].iter().position(|&id| id == vertex);
            if !back.is_some_and(|back| join(&mut twin, dart, far.start + back)) {
                return Ok(Err(dart));
            }
        }
    }
    graph.twin = twin;
    Ok(Ok(()))
}

#[inline]
fn prefetch_rows(graph: &Adjacency, twin: &[u32], dart: usize) {
    if let Some(&later) = graph.head.get(dart + 2 * LOOKAHEAD) {
        prefetch(&graph.offsets, later as usize);
        let row = graph.offsets[graph.head[dart + LOOKAHEAD] as usize] as usize;
        prefetch(&graph.head, row);
        prefetch(twin, row);
    }
}

/// Makes two darts twins, unless `back` is taken.
#[inline]
fn join(twin: &mut [u32], dart: usize, back: usize) -> bool {
    let free = twin[back] == NONE;
    twin[back] = dart as u32;
    twin[dart] = back as u32;
    free
}

/// Darts into long rows. They wait until that row's turn, when it is indexed once for them all.
#[derive(Default)]
struct Waiting {
    darts: Vec<WaitingDart>,
    /// By vertex: the last of the list of darts into it.
    last: Vec<u32>,
    /// By vertex: its entry in the latest long row that lists it.
    entry: Vec<u32>,
}

struct WaitingDart {
    dart: u32,
    tail: u32,
    previous: u32,
}

impl Waiting {
    fn add(&mut self, graph: &Adjacency, tail: u32, dart: usize) -> Alloc {
        self.last.pad(graph.vertex_count(), NONE)?;
        self.entry.pad(graph.vertex_count(), NONE)?;
        let last = &mut self.last[graph.head[dart] as usize];
        self.darts.try_push(WaitingDart {
            dart: dart as u32,
            tail,
            previous: std::mem::replace(last, self.darts.len() as u32),
        })
    }

    fn link(&mut self, graph: &Adjacency, vertex: u32, twin: &mut [u32]) -> Result<(), usize> {
        let Some(mut next) = self.last.get(vertex as usize).copied() else {
            return Ok(());
        };
        let row = graph.darts(vertex);
        for dart in row.clone() {
            self.entry[graph.head[dart] as usize] = dart as u32;
        }
        while let Some(waiting) = self.darts.get(next as usize) {
            let back = self.entry[waiting.tail as usize] as usize;
            if !(row.contains(&back) && join(twin, waiting.dart as usize, back)) {
                return Err(waiting.dart as usize);
            }
            next = waiting.previous;
        }
        Ok(())
    }
}
