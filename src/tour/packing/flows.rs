//! A phase on any graph, by flows.
//!
//! Each terminal in turn sends flow to those before it, with the weights as capacities, and what
//! stands in its way is packed. Weights only rise during a phase, so the flow stays valid, and a
//! terminal that has sent enough stays clear.
//!
//! It augments along widest paths, and does not use the preflow: that search meets light cuts
//! before they are full, and the `tour` benchmark is 1.4 times as fast with it.

use super::phase::{Phase, Thresholds, edge_of, shuffle, ticks};
use super::pool::Pool;
use crate::graph::{Dart, EdgeId, Structure, Vertex};
use crate::search::ClassQueue;
use crate::support::{Alloc, Id, IdVec, List, Meter, Step};

const UNREACHED: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Pipe {
    capacity: i64,
    residual: i64,
}

pub(super) struct FlowPhase<'a> {
    graph: &'a Structure,
    terminals: List<Vertex>,
    pipes: IdVec<Dart, Pipe>,
    is_sink: IdVec<Vertex, bool>,
    /// The vertices that the last search reached, each with the dart into it.
    reached: List<(Vertex, Dart)>,
    /// Each vertex's place among those.
    place: IdVec<Vertex, u32>,
    /// The darts that leave them, by the logarithm of their residual capacity.
    border: ClassQueue<Dart>,
    cut: List<EdgeId>,
}

impl<'a> FlowPhase<'a> {
    pub(super) fn new(graph: &'a Structure, terminals: &[Vertex]) -> Alloc<Self> {
        let mut terminals = List::collected(terminals.iter().copied())?;
        shuffle(&mut terminals);
        let (pipes, is_sink, reached, border, cut) = Default::default();
        let place = IdVec::filled(graph.rows().count(), UNREACHED)?;
        Ok(Self {
            graph,
            terminals,
            pipes,
            is_sink,
            reached,
            place,
            border,
            cut,
        })
    }

    /// Grows a tree, by the widest darts first and among those breadth first. Returns the dart by
    /// which it met a sink, and the weight and size of the lightest cut round a start of `reached`.
    fn grow(
        &mut self,
        source: Vertex,
        missing: i64,
        meter: &mut Meter,
    ) -> Step<(Option<Dart>, i128, usize)> {
        let (graph, place, pipes) = (self.graph.rows(), &mut *self.place, &*self.pipes);
        self.reached
            .iter()
            .for_each(|&(vertex, _)| place[vertex] = UNREACHED);
        self.reached.clear();
        self.border.clear();
        // Darts that are wide enough share one class, so that paths stay short.
        let mut top = (missing / 4).max(1).ilog2();
        let (mut next, mut weight, mut lightest) = ((source, Dart::NONE), 0, (i128::MAX, 0));
        loop {
            place[next.0] = self.reached.len() as u32;
            self.reached.push(next)?;
            meter.spend(2 * graph.row(next.0).len())?;
            for (dart, head) in graph.out(next.0) {
                let Pipe { capacity, residual } = pipes[dart];
                if place[head] != UNREACHED {
                    weight -= i128::from(capacity);
                    continue;
                }
                weight += i128::from(capacity);
                if let Some(class) = residual.checked_ilog2() {
                    self.border.push(class.min(top), dart)?;
                }
            }
            if weight < lightest.0 {
                lightest = (weight, self.reached.len());
            }
            next = loop {
                match self
                    .border
                    .pop()
                    .map(|(class, dart)| (class, dart, graph.head[dart]))
                {
                    Some((class, dart, head)) if !self.is_sink[head] => {
                        top = class;
                        if place[head] == UNREACHED {
                            break (head, dart);
                        }
                    }
                    last => return Ok((last.map(|last| last.1), lightest.0, lightest.1)),
                }
            };
        }
    }

    /// Packs the cut round the first `size` vertices reached.
    fn pack(&mut self, size: usize, pool: &mut Pool, meter: &mut Meter) -> Step {
        let graph = self.graph.rows();
        let out = self.reached[..size]
            .iter()
            .flat_map(|&(vertex, _)| graph.out(vertex));
        let leaving = out.filter(|out| self.place[out.1] as usize >= size);
        self.cut
            .assign(leaving.clone().map(|out| edge_of(self.graph, out.0)))?;
        pool.pack(&self.cut, meter)?;
        for ((dart, _), &edge) in leaving.zip(self.cut.iter()) {
            let extra = (ticks(pool.weight(edge)) as i64 - self.pipes[dart].capacity).max(0);
            for dart in [dart, graph.twin[dart]] {
                self.pipes[dart].capacity += extra;
                self.pipes[dart].residual += extra;
            }
        }
        meter.spend(size)
    }

    /// Sends all that fits along the tree's path to `last`, and returns how much that is.
    fn augment(&mut self, last: Dart) -> i64 {
        let graph = self.graph.rows();
        let before = |&dart: &Dart| self.reached[self.place[graph.tail(dart)] as usize].1.some();
        let path = std::iter::successors(Some(last), before);
        let amount = path
            .clone()
            .map(|dart| self.pipes[dart].residual)
            .min()
            .unwrap_or(0);
        for dart in path {
            self.pipes[dart].residual -= amount;
            self.pipes[graph.twin[dart]].residual += amount;
        }
        amount
    }
}

impl Phase for FlowPhase<'_> {
    fn run(&mut self, pool: &mut Pool, thresholds: Thresholds, meter: &mut Meter) -> Step {
        let graph = self.graph.rows();
        meter.tabulate(&mut self.pipes, graph.links(), |dart| {
            let capacity = ticks(pool.weight(edge_of(self.graph, dart))) as i64;
            Pipe {
                capacity,
                residual: capacity,
            }
        })?;
        meter.refill(&mut self.is_sink, graph.count(), false)?;
        for at in 1..self.terminals.len() {
            self.is_sink[self.terminals[at - 1]] = true;
            let mut missing = thresholds.cleared as i64;
            while missing > 0 {
                let (arrival, weight, size) = self.grow(self.terminals[at], missing, meter)?;
                if weight < thresholds.sought.into() {
                    self.pack(size, pool, meter)?;
                }
                missing -= arrival.map_or(0, |dart| self.augment(dart));
            }
        }
        Ok(())
    }
}
