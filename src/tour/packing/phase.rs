//! What the two kinds of phase share.

use super::pool::{DEMAND, Pool};
use crate::graph::{Dart, EdgeId, Structure};
use crate::support::{Id, Meter, Step, scramble};

/// A weight of 1, in the integers that phases and exact cuts use.
pub(super) const ONE: u64 = 1 << 44;

/// A weight as an integer, rounded up. Nothing is gained by a weight above the demand.
pub(super) fn ticks(weight: f64) -> u64 {
    (weight.min(DEMAND) * ONE as f64) as i64 as u64 + 1
}

/// What a phase is to do, in ticks. The room between the two spares it most of its searches.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    /// It packs the cuts that it meets below this.
    pub(super) sought: u64,
    /// It leaves no cut below this.
    pub(super) cleared: u64,
}

pub(super) trait Phase {
    fn run(&mut self, pool: &mut Pool, thresholds: Thresholds, meter: &mut Meter) -> Step;
}

/// The edge of a dart, in a graph that was built from a list without parallel edges.
pub(super) fn edge_of(graph: &Structure, dart: Dart) -> EdgeId {
    EdgeId::new(graph.slots.slot(dart).index())
}

/// Puts the sources of a phase in an order in which the early ones part the graph evenly.
pub(super) fn shuffle<T>(sources: &mut [T]) {
    for at in 1..sources.len() {
        sources.swap(at, scramble(at) as usize % (at + 1));
    }
}
