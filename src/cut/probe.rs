//! Good cuts at little cost: the shortest round a region that grows from a terminal, always over
//! an edge of the greatest magnitude at its border.
//!
//! Where terminals lie in heavy districts, their own degrees are far above the answer, and a
//! search with such a bound would go over the whole graph before it found out.

use crate::graph::{Adjacency, Vertex};
use crate::search::ClassQueue;
use crate::support::{Alloc, IdVec, List, Meter, Step};
use crate::weight::Lengths;

/// With fewer vertices for each terminal, there is no room for a region.
const ROOM: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Membership {
    Outside,
    Terminal,
    Inside,
}

#[derive(Default)]
pub(super) struct Probe {
    marks: IdVec<Vertex, Membership>,
    region: List<Vertex>,
    /// The vertices across its edges, by the logarithm of their lengths.
    border: ClassQueue<Vertex>,
}

impl Probe {
    pub(super) fn has_room(graph: Adjacency, terminals: &[Vertex]) -> bool {
        terminals.len() * ROOM <= graph.count()
    }

    /// Grows the regions of the first `count` terminals, and offers the cuts below `bound`. Each
    /// gets its share of the `work` for all the terminals.
    pub(super) fn run(
        &mut self,
        (graph, lengths): (Adjacency, Lengths),
        terminals: &[Vertex],
        [count, work]: [usize; 2],
        bound: u64,
        meter: &mut Meter,
        mut offer: impl FnMut(u64, &mut [Vertex]) -> Alloc,
    ) -> Step {
        if !Self::has_room(graph, terminals) {
            return Ok(());
        }
        meter.refill(&mut self.marks, graph.count(), Membership::Outside)?;
        terminals
            .iter()
            .for_each(|&terminal| self.marks[terminal] = Membership::Terminal);
        let share = work / terminals.len();
        for &terminal in &terminals[..count] {
            self.marks[terminal] = Membership::Outside;
            let (length, size) = self.grow((graph, lengths), terminal, bound, share, meter)?;
            if size > 1 {
                offer(length, &mut self.region[..size])?;
            }
            self.region
                .iter()
                .for_each(|&vertex| self.marks[vertex] = Membership::Outside);
            self.marks[terminal] = Membership::Terminal;
        }
        Ok(())
    }

    /// Returns the length of the best cut, and how many of the region's vertices are in it.
    fn grow(
        &mut self,
        (graph, lengths): (Adjacency, Lengths),
        terminal: Vertex,
        bound: u64,
        share: usize,
        meter: &mut Meter,
    ) -> Step<(u64, usize)> {
        self.border.clear();
        self.border.push(0, terminal)?;
        self.region.clear();
        let deadline = meter.work() + share as u64;
        let (mut length, mut best) = (0u128, (bound, 0));
        while meter.work() < deadline
            && let Some((_, vertex)) = self.border.pop()
        {
            // A hub that every region took in would be read once for each terminal.
            let is_hub = vertex != terminal && graph.row(vertex).len() > share.max(ROOM);
            if is_hub || self.marks[vertex] != Membership::Outside {
                continue;
            }
            self.marks[vertex] = Membership::Inside;
            self.region.push(vertex)?;
            meter.spend(1 + graph.row(vertex).len())?;
            for (dart, head) in graph.out(vertex) {
                let edge = lengths.at(dart);
                if self.marks[head] == Membership::Inside {
                    length -= u128::from(edge);
                } else if edge > 0 {
                    length += u128::from(edge);
                    self.border.push(edge.ilog2(), head)?;
                }
            }
            if length < best.0.into() {
                best = (length as u64, self.region.len());
            }
            // A cut far below the bound is the border of the district.
            if best.0 < bound / 8 && self.region.len() > best.1 + best.1 / 4 + ROOM {
                break;
            }
        }
        Ok(best)
    }
}

/// Whether a bound is far above most of a sample of the lengths, as the degrees in a district are.
pub(super) fn is_in_district(graph: Adjacency, lengths: Lengths, bound: u64) -> bool {
    lengths.typical(graph) < bound / 64
}
