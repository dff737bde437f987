//! Windings: the test of whether a cycle of the dual separates terminals.
//!
//! Each terminal but the first sends flow to the first along a tree. The flow over a cycle is then
//! 0 exactly if the cycle has all the terminals on one side.

use crate::graph::{Arc, Dart, Dual, Plane, Rank, Vertex};
use crate::support::{Id, IdVec, List, Meter, Step};

/// How many steps ahead scattered memory is loaded.
const AHEAD: usize = 16;

#[derive(Default)]
pub(crate) struct Windings {
    /// Not filled if `arcs` is empty.
    pub(crate) by_arc: IdVec<Arc, i32>,
    /// One arc of each edge with a winding other than 0, ascending.
    pub(crate) arcs: List<Arc>,
    /// The same arcs with their windings, as they are found.
    pub(crate) found: List<(Arc, i32)>,
    /// One bit for each arc, which sorts them.
    bits: List<u64>,
    /// The flow out of each subtree, and the ranks where that is not 0.
    flow: IdVec<Rank, i32>,
    flowing: List<Rank>,
}

impl Windings {
    /// Sends each of `supplies` to `sink` along the graph's forest, and lists in `found` the flow
    /// on the darts that are `kept`. That is also told a dart that it will soon be asked about.
    pub(crate) fn route(
        &mut self,
        plane: Plane,
        supplies: impl Iterator<Item = (Vertex, i32)>,
        sink: Vertex,
        is_kept: impl Fn(Dart, Dart) -> bool,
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
            let (amount, parent) = (flow[rank], forest.parent[rank]);
            if amount != 0 && !parent.is_none() {
                meter.spend(1)?;
                add(&mut flow[parent], amount);
                self.flowing.push(rank)?;
            }
        }
        self.found.clear();
        self.found.reserve(self.flowing.len() + 1)?;
        for (at, &rank) in self.flowing.iter().enumerate() {
            meter.spend(1)?;
            let later = *self.flowing.get(at + AHEAD).unwrap_or(&rank);
            let is_kept = is_kept(forest.dart[rank], forest.dart[later]);
            self.found
                .push_if(is_kept, (plane.faces.forest_arc[rank], flow[rank]))?;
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
