//! The quick way to a sink that has excess all round it: depth-first searches of growing depth.
//!
//! They need no labels beforehand, and go on only along darts that still lack flow. But a vertex is
//! scanned again for each depth, so they give up after a little work. The preflow stays one.

use super::{FAR, HUB_DEGREE, Holding, Preflow, Sink, UNLIMITED};
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Alloc, IdSlice, List, Meter, Step};

/// The deepest search, for a sink next to the sources and for a remote one.
const MOST_DEPTH: [u32; 2] = [4, 24];
/// About the most darts that the searches of one sink scan.
const MOST_WORK: usize = 1 << 12;

struct Pull<'a> {
    graph: Adjacency<'a>,
    inflow_room: &'a mut IdSlice<Dart, u64>,
    nodes: &'a mut IdSlice<Vertex, Holding>,
    /// `FAR`, less the depth to which a vertex has drained its surroundings.
    label: &'a mut IdSlice<Vertex, u32>,
    /// The vertices for which that is not 0.
    reached: &'a mut List<Vertex>,
    work: usize,
}

impl Preflow {
    /// Brings a sink what excess it can find close by, up to its demand.
    pub(crate) fn pull(&mut self, graph: Adjacency, sink: &Sink, meter: &mut Meter) -> Step {
        if self.is_met(sink) {
            return Ok(());
        }
        self.forget_labels();
        // The sink's own excess is not to be taken.
        let mut held = std::mem::take(&mut self.nodes[sink.vertex].excess);
        let mut pull = Pull {
            graph,
            inflow_room: &mut self.inflow_room,
            nodes: &mut self.nodes,
            label: &mut self.label,
            reached: &mut self.reached,
            work: 0,
        };
        for depth in 1..=MOST_DEPTH[usize::from(sink.is_remote)] {
            let before = (held, pull.reached.len());
            held += pull.gather(sink.vertex, sink.demand - held, depth)?;
            // A search that finds nothing new has most likely met a cut.
            if held == sink.demand || before == (held, pull.reached.len()) {
                break;
            }
        }
        pull.nodes[sink.vertex].excess = held;
        meter.spend(pull.work)
    }
}

impl Pull<'_> {
    /// Sends flow against a dart.
    #[inline(always)]
    fn carry(&mut self, dart: Dart, amount: u64) {
        let change = amount * u64::from(self.inflow_room[dart] != UNLIMITED);
        self.inflow_room[dart] -= change;
        self.inflow_room[self.graph.twin[dart]] += change;
    }

    /// Brings a vertex up to `wanted` from so many darts away, and returns how much, which its
    /// caller takes on. A search never enters a vertex that is on its path, as that is too drained.
    fn gather(&mut self, vertex: Vertex, wanted: u64, depth: u32) -> Alloc<u64> {
        let (graph, mut lack) = (self.graph, wanted);
        let degree = graph.row(vertex).len();
        if degree > HUB_DEGREE {
            return Ok(0);
        }
        let mut drained = FAR - self.label[vertex];
        if drained == 0 {
            self.work += degree;
            for (dart, tail) in graph.out(vertex) {
                let excess = &mut self.nodes[tail].excess;
                let amount = lack.min(self.inflow_room[dart]).min(*excess);
                (*excess, lack) = (*excess - amount, lack - amount);
                self.carry(dart, amount);
            }
            if lack == 0 {
                return Ok(wanted);
            }
            self.reached.push(vertex)?;
            (drained, self.label[vertex]) = (1, FAR - 1);
        }
        while drained < depth && self.work < MOST_WORK {
            self.work += degree;
            for (dart, tail) in graph.out(vertex) {
                let room = self.inflow_room[dart];
                if (room > 0) & (FAR - self.label[tail] < drained) {
                    let amount = self.gather(tail, lack.min(room), drained)?;
                    self.carry(dart, amount);
                    lack -= amount;
                    if lack == 0 {
                        return Ok(wanted);
                    }
                }
            }
            drained += 1;
            self.label[vertex] = FAR - drained;
        }
        Ok(wanted - lack)
    }
}
