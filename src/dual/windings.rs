//! Windings: the test of whether a cycle of the dual separates terminals.
//!
//! Each terminal but the first sends flow to the first along a tree. The flow over a cycle is then
//! 0 exactly if the cycle has all the terminals on one side.

use std::hint::select_unpredictable as select;

use crate::graph::{Arc, Dart, Dual, Plane, Rank, Vertex};
use crate::support::{Id, IdSlice, IdVec, List, Meter, Step};
use crate::weight::Lengths;

/// How many steps ahead scattered memory is loaded.
const AHEAD: usize = 16;

/// The edges that are shorter than `heavy`.
#[derive(Clone, Copy)]
pub(crate) struct LightEdges<'a> {
    pub(crate) lengths: Lengths<'a>,
    pub(crate) heavy: u64,
    /// Whether each vertex sends along its longest edge to an earlier one. The forest's own paths
    /// run side by side, but these soon meet, and fewer of their edges are light.
    pub(crate) wanders: bool,
}

#[derive(Default)]
pub(crate) struct Windings {
    /// Not filled if `arcs` is empty.
    pub(crate) by_arc: IdVec<Arc, i32>,
    /// One arc of each edge with a winding other than 0, ascending.
    pub(crate) arcs: List<Arc>,
    /// The same arcs with their windings, as they are found.
    pub(crate) found: List<(Arc, i32)>,
    /// The places in `found` that have the forest's arc for now, each with the dart that is meant.
    astray: List<(usize, Dart)>,
    /// One bit for each arc, which sorts them.
    bits: List<u64>,
    /// The flow out of each subtree, and where that is not 0, the dart from its parent.
    flow: IdVec<Rank, i32>,
    flowing: List<(Rank, Dart)>,
}

impl Windings {
    /// Sends each of `supplies` to `sink` along the graph's forest, and lists in `found` the flow
    /// on its edges, or on the `light` ones.
    pub(crate) fn route(
        &mut self,
        plane: Plane,
        supplies: impl Iterator<Item = (Vertex, i32)>,
        sink: Vertex,
        light: Option<LightEdges>,
        meter: &mut Meter,
    ) -> Step {
        let forest = plane.forest;
        meter.refill(&mut self.flow, forest.rank.len(), 0)?;
        let (flow, mut total) = (&mut *self.flow, 0i32);
        let add = |flow: &mut i32, amount: i32| *flow = flow.wrapping_add(amount);
        for (vertex, supply) in supplies {
            meter.spend(1)?;
            add(&mut flow[forest.rank[vertex]], supply);
            add(&mut total, supply);
        }
        add(&mut flow[forest.rank[sink]], total.wrapping_neg());
        self.flowing.clear();
        self.flowing.reserve(flow.len())?;
        for rank in flow.ids().rev() {
            let (amount, mut parent) = (flow[rank], forest.parent[rank]);
            if amount != 0 && !parent.is_none() {
                meter.spend(1)?;
                let mut dart = forest.dart[rank];
                if let Some(LightEdges {
                    lengths,
                    wanders: true,
                    ..
                }) = light
                {
                    (parent, dart) = outlet(plane, lengths, rank, flow, meter)?;
                }
                add(&mut flow[parent], amount);
                self.flowing.push((rank, dart))?;
            }
        }
        self.found.clear();
        self.astray.clear();
        self.found.reserve(self.flowing.len() + 1)?;
        for (at, &(rank, dart)) in self.flowing.iter().enumerate() {
            meter.spend(1)?;
            let later = self.flowing.get(at + AHEAD).map_or(dart, |later| later.1);
            let is_kept = light.is_none_or(|light| {
                light.lengths.prefetch(later);
                light.lengths.at(dart) < light.heavy
            });
            let is_astray = is_kept & (dart != forest.dart[rank]);
            self.astray.push_if(is_astray, (self.found.len(), dart))?;
            self.found
                .push_if(is_kept, (plane.faces.forest_arc[rank], flow[rank]))?;
        }
        self.turn_to_darts(plane, meter)
    }

    /// Turns the arcs that are astray round their vertices, all a step at a time, so that their loads
    /// overlap.
    fn turn_to_darts(&mut self, Plane { dual, faces, .. }: Plane, meter: &mut Meter) -> Step {
        while !self.astray.is_empty() {
            meter.spend(self.astray.len())?;
            self.astray.retain(|&(at, dart)| {
                let arc = &mut self.found[at].0;
                *arc = dual.twin[dual.turn(dual.twin[*arc])];
                faces.dart[*arc] != dart
            });
        }
        Ok(())
    }

    /// Fills `by_arc` and `arcs` from `found`. In ascending order, a sweep reads memory nearly in
    /// sequence.
    pub(crate) fn tabulate(&mut self, dual: Dual, meter: &mut Meter) -> Step {
        self.arcs.clear();
        if self.found.is_empty() {
            return Ok(());
        }
        meter.refill(&mut self.by_arc, dual.link_count(), 0)?;
        meter.refill(&mut self.bits, dual.link_count().div_ceil(64), 0)?;
        for (at, &(arc, flow)) in self.found.iter().enumerate() {
            meter.spend(1)?;
            if let Some(&(later, _)) = self.found.get(at + AHEAD) {
                self.by_arc.prefetch(later);
            }
            self.by_arc[arc] = flow;
            self.bits[arc.index() / 64] |= 1 << (arc.index() % 64);
        }
        self.arcs.reserve(self.found.len())?;
        for (mut word, base) in self.bits.iter().copied().zip((0..).step_by(64)) {
            while word != 0 {
                meter.spend(1)?;
                let arc = Arc::new(base + word.trailing_zeros() as usize);
                self.by_arc[dual.twin[arc]] = self.by_arc[arc].wrapping_neg();
                self.arcs.push(arc)?;
                word &= word - 1;
            }
        }
        Ok(())
    }
}

/// The earlier neighbor that a vertex drains to, and the dart from it. One with flow is best.
#[inline]
fn outlet(
    Plane { graph, forest, .. }: Plane,
    lengths: Lengths,
    rank: Rank,
    flow: &IdSlice<Rank, i32>,
    meter: &mut Meter,
) -> Step<(Rank, Dart)> {
    let (vertex, mut best) = (forest.vertex[rank], (0, Rank::NONE, Dart::NONE));
    for (dart, head) in graph.out(vertex) {
        let other = forest.rank[head];
        let merit = select(flow[other] != 0, u64::MAX, lengths.at(dart) + 1);
        best = select(
            (other < rank) & (merit > best.0),
            (merit, other, dart),
            best,
        );
    }
    // Its turn comes when the other paths have taken a step.
    let next = graph.head[best.2];
    let row = graph.first[next];
    graph.head.prefetch(row);
    graph.twin.prefetch(row);
    lengths.prefetch(row);
    forest.vertex.prefetch(best.1);
    meter.spend(graph.row(vertex).len())?;
    Ok((best.1, graph.twin[best.2]))
}
