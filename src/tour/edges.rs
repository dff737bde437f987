//! Edges with lengths, as a list and in the rows that a search reads.

use crate::dual::{Piece, View};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) ends: [u32; 2],
    pub(super) length: u64,
}

impl Edge {
    pub(super) fn other(self, end: u32) -> u32 {
        self.ends[0] ^ self.ends[1] ^ end
    }
}

/// The darts at each vertex, as the search wants them: it calls a vertex a face. A dart's origin is
/// its edge. Parallel edges and self-loops are kept as they come.
#[derive(Default)]
pub(super) struct Rows(Piece);

impl Rows {
    pub(super) fn fill(&mut self, vertex_count: usize, edges: &[Edge], meter: &mut Meter) -> Step {
        let rows = &mut self.0;
        // A counting sort, in which `first[v]` falls from the end of row `v` to its start.
        meter.refill(&mut rows.first, vertex_count + 1, 0)?;
        for end in edges.iter().flat_map(|edge| edge.ends) {
            meter.spend(1)?;
            rows.first[end as usize] += 1;
        }
        for vertex in 0..vertex_count {
            rows.first[vertex + 1] += rows.first[vertex];
        }
        for by_dart in [&mut rows.head, &mut rows.twin, &mut rows.origin] {
            meter.refill(by_dart, 2 * edges.len(), 0)?;
        }
        meter.refill(&mut rows.length, 2 * edges.len(), 0)?;
        for (number, edge) in edges.iter().enumerate().rev() {
            meter.spend(2)?;
            let darts = edge.ends.map(|end| {
                rows.first[end as usize] -= 1;
                rows.first[end as usize]
            });
            for side in 0..2 {
                let dart = darts[side] as usize;
                (rows.head[dart], rows.twin[dart]) = (edge.ends[1 - side], darts[1 - side]);
                (rows.length[dart], rows.origin[dart]) = (edge.length, number as u32);
            }
        }
        Ok(())
    }

    /// Takes time linear in the graph.
    pub(super) fn view(&self) -> View<'_> {
        self.0.view()
    }
}

/// Drops self-loops, edges longer than `limit`, and all but the shortest of parallel edges.
/// Returns each edge's new number, or `NONE`.
pub(super) fn simplify(
    vertex_count: usize,
    edges: &mut Vec<Edge>,
    limit: u64,
    meter: &mut Meter,
) -> Step<Vec<u32>> {
    let (mut rows, mut fates, mut shortest) = (Rows::default(), Vec::new(), Vec::new());
    rows.fill(vertex_count, edges, meter)?;
    let (dual, rows) = (rows.view().dual, &rows.0);
    meter.refill(&mut fates, edges.len(), NONE)?;
    meter.refill(&mut shortest, vertex_count, NONE)?;
    edges.clear();
    for tail in 0..vertex_count as u32 {
        let darts = dual.arcs(tail);
        meter.spend(1 + darts.len())?;
        let darts = darts.filter(|&dart| rows.head[dart] > tail && rows.length[dart] <= limit);
        for dart in darts.clone() {
            let best = &mut shortest[rows.head[dart] as usize];
            if *best == NONE || rows.length[dart] < rows.length[*best as usize] {
                *best = dart as u32;
            }
        }
        for dart in darts {
            let (head, length) = (rows.head[dart], rows.length[dart]);
            if shortest[head as usize] == dart as u32 {
                shortest[head as usize] = NONE;
                fates[rows.origin[dart] as usize] = add(edges, [tail, head], length)?;
            }
        }
    }
    Ok(fates)
}

/// Appends an edge, and returns its number.
pub(super) fn add(edges: &mut Vec<Edge>, ends: [u32; 2], length: u64) -> Alloc<u32> {
    edges.try_push(Edge { ends, length })?;
    Ok(edges.len() as u32 - 1)
}
