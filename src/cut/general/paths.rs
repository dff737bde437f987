//! The paths of edges that are half of the degree at both ends, in a graph of terminals.
//!
//! Any vertex of one can be the last to move, so each is merged whole. Most of an LP's support is
//! such paths, and they are found from a list of edges, so that no loop waits for the end of a row.

use std::hint::select_unpredictable as select;

use super::candidates::{Candidates, Run};
use crate::graph::{Edge, Vertex};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Step};

const BLOCK: usize = 128;

#[derive(Default)]
pub(super) struct HalfPaths {
    degree: IdVec<Vertex, u64>,
    /// The neighbors on a vertex's path. The second is `NONE` at an end.
    beside: IdVec<Vertex, [Vertex; 2]>,
    starts: List<Vertex>,
    /// The number of a vertex's path.
    image: IdVec<Vertex, Vertex>,
}

impl HalfPaths {
    /// Sums the degrees, once `length` has been applied to each edge's.
    #[inline]
    pub(super) fn sum_degrees(
        &mut self,
        count: usize,
        edges: &mut [Edge],
        mut length: impl FnMut(u64) -> u64,
    ) -> Alloc<&IdSlice<Vertex, u64>> {
        self.degree.refill(count, 0)?;
        let degree = &mut *self.degree;
        for edge in edges {
            edge.length = length(edge.length);
            for end in edge.ends {
                degree[end] = degree[end].saturating_add(edge.length);
            }
        }
        Ok(degree)
    }

    /// Once the degrees are summed, lists the paths as `runs`, and returns the path of each vertex.
    /// Their edges leave the list.
    pub(super) fn find(
        &mut self,
        edges: &mut List<Edge>,
        runs: &mut IdVec<Vertex, Run>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step<&IdSlice<Vertex, Vertex>> {
        self.link(edges, found, meter)?;
        meter.refill(&mut self.image, self.beside.len(), Vertex::NONE)?;
        found.next.pad(self.beside.len(), Vertex::NONE)?;
        runs.clear();
        self.starts.clear();
        let ends = self
            .beside
            .ids()
            .map(|vertex| (self.beside[vertex][1].is_none(), vertex));
        self.starts.extend_if(ends)?;
        if self.walk(runs, found, meter)? < self.beside.len() {
            // The rest lie on cycles.
            let rest = self
                .image
                .ids()
                .map(|vertex| (self.image[vertex].is_none(), vertex));
            self.starts.clear();
            self.starts.extend_if(rest)?;
            self.walk(runs, found, meter)?;
        }
        Ok(&self.image)
    }

    fn link(&mut self, edges: &mut List<Edge>, found: &mut Candidates, meter: &mut Meter) -> Step {
        meter.refill(&mut self.beside, self.degree.len(), [Vertex::NONE; 2])?;
        let (degree, beside, bound) = (&*self.degree, &mut *self.beside, found.bound);
        // Few degrees are below the bound, so few shorter edges are half of one.
        let least = (bound.saturating_sub(found.most_deficit()) / 2).max(1);
        let (all, mut kept, mut picked) = (&mut edges[..], 0, [Edge::default(); BLOCK]);
        for start in (0..all.len()).step_by(BLOCK) {
            meter.spend(3 * BLOCK.min(all.len() - start))?;
            // Edges are picked without a branch, as whether one is on a path is a toss-up.
            let mut count = 0;
            for at in start..all.len().min(start + BLOCK) {
                let edge = all[at];
                (picked[count % BLOCK], all[kept]) = (edge, edge);
                count += usize::from(edge.length >= least);
                kept += usize::from(edge.length < least);
            }
            for &edge in &picked[..count] {
                let Edge {
                    ends: [u, v],
                    length,
                } = edge;
                let larger = degree[u].max(degree[v]);
                let deficit = select(
                    larger < u64::MAX,
                    (larger - length).saturating_sub(length),
                    larger,
                );
                let is_linked = (beside[u][1].is_none() & beside[v][1].is_none())
                    && found.tolerates(select(length >= bound, 0, deficit));
                if is_linked {
                    (beside[u], beside[v]) = ([v, beside[u][0]], [u, beside[v][0]]);
                } else {
                    (all[kept], kept) = (edge, kept + 1);
                }
            }
        }
        edges.truncate(kept);
        Ok(())
    }

    /// Makes a run from each start that is in none yet. Returns how many vertices those hold.
    fn walk(
        &mut self,
        runs: &mut IdVec<Vertex, Run>,
        found: &mut Candidates,
        meter: &mut Meter,
    ) -> Step<usize> {
        let (beside, image, next, mut total) =
            (&*self.beside, &mut *self.image, &mut *found.next, 0);
        for &first in self.starts.iter() {
            if !image[first].is_none() {
                continue;
            }
            // A walk along a path ends at `NONE`, and one round a cycle where it began.
            let (mut last, mut vertex, mut size) = (beside[first][1], first, 0);
            let (end, number) = (select(last.is_none(), last, first), runs.ids().end());
            while size == 0 || vertex != end {
                let [one, other] = beside[vertex];
                let after = select(one == last, other, one);
                (image[vertex], next[vertex]) = (number, after);
                (last, vertex, size) = (vertex, after, size + 1);
            }
            runs.push(Run { first, last, size })?;
            total += size as usize;
            meter.spend(size as usize)?;
        }
        Ok(total)
    }
}
