//! The breadth-first spanning forest.

use super::{Adjacency, Forest, NONE};
use crate::memory::{filled, prefetch};
use crate::meter::{Meter, Step};

/// How many places down the queue a row is fetched.
pub(super) const LOOKAHEAD: usize = 8;

/// Spans each component from its lowest vertex. Also returns the vertices by rank.
pub(super) fn span(graph: &Adjacency, meter: &mut Meter) -> Step<(Forest, Vec<u32>)> {
    let vertex_count = graph.vertex_count();
    let mut forest = Forest {
        rank: filled(vertex_count, NONE)?,
        parent: filled(vertex_count, NONE)?,
        dart: filled(vertex_count, NONE)?,
    };
    let mut queue = filled(vertex_count, 0u32)?;
    let (mut reached, mut root) = (0, 0);
    for rank in 0..vertex_count {
        if rank == reached {
            while forest.rank[root] != NONE {
                root += 1;
            }
            forest.rank[root] = rank as u32;
            queue[rank] = root as u32;
            reached += 1;
        }
        if let Some(&later) = queue.get(rank + LOOKAHEAD) {
            prefetch(&graph.head, graph.offsets[later as usize] as usize);
        }
        let row = graph.darts(queue[rank]);
        meter.spend(1 + row.len())?;
        for dart in row {
            let head = graph.head[dart];
            if forest.rank[head as usize] == NONE {
                prefetch(&graph.offsets, head as usize);
                forest.rank[head as usize] = reached as u32;
                forest.parent[reached] = rank as u32;
                forest.dart[reached] = dart as u32;
                queue[reached] = head;
                reached += 1;
            }
        }
    }
    Ok((forest, queue))
}
