//! Traces the faces of a rotation.
//!
//! Faces are numbered as they are met, so the order in which vertices are visited decides how
//! close in memory neighboring faces lie. The caller's own order is best where it is local,
//! because the weights are stored in it. Otherwise the forest's breadth-first order is used.

use std::cmp::Reverse;

use super::forest::LOOKAHEAD;
use super::{Adjacency, Faces, Forest, LARGE_FACE, NONE};
use crate::memory::{Alloc, Grow, collected, filled, prefetch};
use crate::meter::{Meter, Step};

impl Faces {
    /// `by_rank` lists the vertices in the order of the forest. The rotation need not be plane.
    pub(super) fn trace(
        graph: &Adjacency,
        forest: &Forest,
        by_rank: &[u32],
        meter: &mut Meter,
    ) -> Step<Self> {
        let dart_count = graph.head.len();
        let mut faces = Self {
            head: filled(dart_count, 0)?,
            twin: filled(dart_count, 0)?,
            dart: filled(dart_count, 0)?,
            ..Self::default()
        };
        // Exact for a connected plane graph.
        let expected = (dart_count / 2 + 2).saturating_sub(graph.vertex_count());
        faces.first.make_room(expected + 1)?;
        faces.first.push(0);
        let mut arc_of = filled(dart_count, NONE)?;
        let local = graph.is_numbered_locally();
        for (rank, &ranked) in by_rank.iter().enumerate() {
            if !local {
                prefetch_neighbors(graph, &arc_of, &by_rank[rank..]);
            }
            meter.spend(1)?;
            for dart in graph.darts(if local { rank as u32 } else { ranked }) {
                if arc_of[dart] == NONE {
                    faces.walk(graph, dart, &mut arc_of, meter)?;
                }
            }
        }
        let arc = |&dart: &u32| arc_of.get(dart as usize).copied().unwrap_or(NONE);
        faces.forest_arc = collected(forest.dart.iter().map(arc))?;
        faces.large = large_faces(&faces.first)?;
        Ok(faces)
    }

    /// Adds the face of `start`.
    #[inline]
    fn walk(
        &mut self,
        graph: &Adjacency,
        start: usize,
        arc_of: &mut [u32],
        meter: &mut Meter,
    ) -> Step {
        let face = self.first.len() - 1;
        let mut arc = self.first[face] as usize;
        let mut dart = start;
        loop {
            meter.spend(1)?;
            let back = graph.twin[dart] as usize;
            arc_of[dart] = arc as u32;
            self.dart[arc] = dart as u32;
            // Until its reverse is met, an arc is its own twin and leads to its own face. Then the
            // two trade. Written so, the loop has no branch that goes either way at random.
            let other = arc.min(arc_of[back] as usize);
            self.head[arc] = face as u32;
            self.head.swap(arc, other);
            self.twin[arc] = other as u32;
            self.twin[other] = arc as u32;
            arc += 1;
            let row = graph.darts(graph.head[dart]);
            dart = std::hint::select_unpredictable(back + 1 == row.end, row.start, back + 1);
            if dart == start {
                return Ok(self.first.try_push(arc as u32)?);
            }
        }
    }
}

/// Fetches what the faces at the coming vertices will read: their rows, and their neighbors'.
#[inline]
fn prefetch_neighbors(graph: &Adjacency, arc_of: &[u32], coming: &[u32]) {
    let Some(&latest) = coming.get(3 * LOOKAHEAD) else {
        return;
    };
    prefetch(&graph.offsets, latest as usize);
    let row = graph.offsets[coming[2 * LOOKAHEAD] as usize] as usize;
    prefetch(&graph.head, row);
    prefetch(&graph.twin, row);
    for dart in graph.darts(coming[LOOKAHEAD]) {
        let back = graph.twin[dart] as usize;
        prefetch(&graph.offsets, graph.head[dart] as usize);
        prefetch(&graph.head, back);
        prefetch(&graph.twin, back);
        prefetch(arc_of, back);
    }
}

fn large_faces(first: &[u32]) -> Alloc<Vec<u32>> {
    let size = |face: u32| (first[face as usize + 1] - first[face as usize]) as usize;
    let faces = 0..first.len() as u32 - 1;
    let mut large = collected(faces.clone().filter(|&face| size(face) >= LARGE_FACE))?;
    large.sort_unstable_by_key(|&face| (Reverse(size(face)), face));
    if large.is_empty() {
        large.try_extend(faces.min_by_key(|&face| Reverse(size(face))))?;
    }
    Ok(large)
}
