//! Lists of edges, as the tour's searches need them.

use crate::graph::{Adjacency, Dart, Edge, EdgeArray, EdgeId, Merger, Weighted};
use crate::search::Listed;
use crate::support::{Id, IdVec, Meter, Step};

/// A graph that is ready for searches.
#[derive(Clone, Copy)]
pub(super) struct Searchable<'a> {
    pub(super) graph: Adjacency<'a>,
    pub(super) metric: Listed<'a, Dart>,
}

impl<'a> Searchable<'a> {
    pub(super) fn new(
        into: &'a mut Weighted,
        vertex_count: usize,
        edges: &[Edge],
        meter: &mut Meter,
    ) -> Step<Self> {
        into.fill(vertex_count, edges, |_, _| (), meter)?;
        Ok(Self {
            graph: into.csr.rows(),
            metric: Listed::new(&into.length, meter)?,
        })
    }
}

/// Drops self-loops, edges longer than `limit`, and all but the shortest of parallel edges.
/// Returns each edge's new number, or `NONE`.
pub(super) fn simplify(
    vertex_count: usize,
    edges: &mut EdgeArray,
    limit: u64,
    meter: &mut Meter,
) -> Step<IdVec<EdgeId, EdgeId>> {
    let (mut rows, mut merger) = (Weighted::default(), Merger::default());
    let mut edge_of = IdVec::<Dart, _>::filled(2 * edges.len(), EdgeId::NONE)?;
    rows.fill(
        vertex_count,
        edges.as_slice(),
        |edge, dart| edge_of[dart] = edge,
        meter,
    )?;
    merger.restart(vertex_count, meter)?;
    let (graph, length) = (rows.csr.rows(), &rows.length);
    let (mut fates, mut shortest) = (
        IdVec::<EdgeId, _>::filled(edges.len(), EdgeId::NONE)?,
        IdVec::<EdgeId, Dart>::default(),
    );
    for tail in graph.nodes() {
        meter.spend(1 + graph.row(tail).len())?;
        for (dart, head) in graph
            .out(tail)
            .filter(|out| out.1 > tail && length[out.0] <= limit)
        {
            let new = merger.add([tail, head], length[dart], u64::min)?;
            shortest.pad(merger.edges.len(), dart)?;
            if length[dart] <= length[shortest[new]] {
                fates[edge_of[shortest.replace(new, dart)]] = EdgeId::NONE;
                fates[edge_of[dart]] = new;
            }
        }
    }
    *edges = merger.edges;
    Ok(fates)
}
