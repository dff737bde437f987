//! A phase on any graph, by flows.
//!
//! Each terminal in turn sends flow to those before it, with the weights as capacities, and what
//! stands in its way is packed. Weights only rise during a phase, so the flow stays valid, and a
//! terminal that has sent enough stays clear. The flow of the earlier terminals is kept: it lets
//! the next one get by with short paths.

use super::pool::Pool;
use super::{Phase, Thresholds, shuffle, ticks};
use crate::graph::{NONE, Structure};
use crate::memory::{Alloc, Grow, collected, filled};
use crate::meter::{Meter, Step};

const CLASSES: usize = u64::BITS as usize;

#[derive(Clone, Copy, Default)]
struct Pipe {
    capacity: i64,
    /// Negated on the twin.
    flow: i64,
}

pub(super) struct Flows<'a> {
    graph: &'a Structure,
    terminals: Vec<u32>,
    /// By dart.
    pipes: Vec<Pipe>,
    /// By vertex.
    is_sink: Vec<bool>,
    /// The vertices that the last search reached, each with the dart into it.
    reached: Vec<(u32, u32)>,
    /// By vertex: its place in `reached`, or `NONE`.
    place: Vec<u32>,
    /// The darts that leave the reached vertices, by the logarithm of their spare capacity.
    waiting: [Vec<u32>; CLASSES],
    cut: Vec<u32>,
}

/// What a search from a terminal found.
struct Growth {
    /// The dart into a sink.
    arrival: Option<usize>,
    /// The least weight of the cut round the first so many vertices reached.
    lightest: (i64, usize),
}

impl<'a> Flows<'a> {
    pub(super) fn new(graph: &'a Structure, terminals: &[u32]) -> Alloc<Self> {
        let mut terminals = collected(terminals.iter().copied())?;
        shuffle(&mut terminals);
        Ok(Self {
            graph,
            terminals,
            pipes: Vec::new(),
            is_sink: Vec::new(),
            reached: Vec::new(),
            place: filled(graph.adjacency.vertex_count(), NONE)?,
            waiting: std::array::from_fn(|_| Vec::new()),
            cut: Vec::new(),
        })
    }

    /// Grows a tree from `source`, by the widest darts first and among those breadth first, until
    /// it meets a sink or no dart has spare capacity.
    fn grow(&mut self, source: u32, missing: i64, meter: &mut Meter) -> Step<Growth> {
        let adjacency = &self.graph.adjacency;
        for (vertex, _) in self.reached.drain(..) {
            self.place[vertex as usize] = NONE;
        }
        self.waiting.iter_mut().for_each(Vec::clear);
        let (mut taken, mut occupied) = ([0; CLASSES], 0u64);
        // Darts that are wide enough share one class, so that paths stay short.
        let mut top = (missing / 4).max(1).ilog2();
        let (mut next, mut weight, mut lightest) = ((source, NONE), 0i128, (i64::MAX, 0));
        loop {
            self.place[next.0 as usize] = self.reached.len() as u32;
            self.reached.try_push(next)?;
            meter.spend(2 * adjacency.darts(next.0).len())?;
            for dart in adjacency.darts(next.0) {
                let Pipe { capacity, flow } = self.pipes[dart];
                if self.place[adjacency.head[dart] as usize] != NONE {
                    weight -= i128::from(capacity);
                    continue;
                }
                weight += i128::from(capacity);
                if let Some(class) = (capacity - flow).checked_ilog2() {
                    self.waiting[class.min(top) as usize].try_push(dart as u32)?;
                    occupied |= 1 << class.min(top);
                }
            }
            if weight < lightest.0.into() {
                lightest = (weight as i64, self.reached.len());
            }
            next = loop {
                let Some(class) = occupied.checked_ilog2() else {
                    return Ok(Growth {
                        arrival: None,
                        lightest,
                    });
                };
                top = class;
                let (waiting, taken) = (&self.waiting[class as usize], &mut taken[class as usize]);
                let dart = waiting[*taken];
                *taken += 1;
                occupied &= !(u64::from(*taken == waiting.len()) << class);
                let head = adjacency.head[dart as usize];
                if self.is_sink[head as usize] {
                    return Ok(Growth {
                        arrival: Some(dart as usize),
                        lightest,
                    });
                }
                if self.place[head as usize] == NONE {
                    break (head, dart);
                }
            };
        }
    }

    /// Packs the cut round the first `size` vertices reached.
    fn pack(&mut self, size: usize, pool: &mut Pool, meter: &mut Meter) -> Step {
        let (adjacency, slots) = (&self.graph.adjacency, &self.graph.slots);
        let darts = self.reached[..size]
            .iter()
            .flat_map(|&(vertex, _)| adjacency.darts(vertex));
        let leaving =
            darts.filter(|&dart| self.place[adjacency.head[dart] as usize] as usize >= size);
        self.cut
            .assign(leaving.clone().map(|dart| slots.slot(dart) as u32))?;
        pool.pack(&self.cut, meter)?;
        for (dart, &edge) in leaving.zip(&self.cut) {
            for dart in [dart, adjacency.twin[dart] as usize] {
                let capacity = &mut self.pipes[dart].capacity;
                *capacity = (ticks(pool.weight(edge)) as i64).max(*capacity);
            }
        }
        meter.spend(size)
    }

    /// Sends all that fits along the tree's path to `last`, and returns how much that is.
    fn augment(&mut self, last: usize) -> i64 {
        let adjacency = &self.graph.adjacency;
        let path = std::iter::successors(Some(last), |&dart| {
            let tail = adjacency.head[adjacency.twin[dart] as usize];
            let (_, before) = self.reached[self.place[tail as usize] as usize];
            (before != NONE).then_some(before as usize)
        });
        let spare = |dart: usize| self.pipes[dart].capacity - self.pipes[dart].flow;
        let amount = path.clone().map(spare).min().unwrap_or(0);
        for dart in path {
            self.pipes[dart].flow += amount;
            self.pipes[adjacency.twin[dart] as usize].flow -= amount;
        }
        amount
    }
}

impl Phase for Flows<'_> {
    fn run(&mut self, pool: &mut Pool, thresholds: Thresholds, meter: &mut Meter) -> Step {
        let (adjacency, slots) = (&self.graph.adjacency, &self.graph.slots);
        let pipe = |dart: usize| Pipe {
            capacity: ticks(pool.weight(slots.slot(dart) as u32)) as i64,
            flow: 0,
        };
        self.pipes.assign((0..adjacency.head.len()).map(pipe))?;
        meter.refill(&mut self.is_sink, adjacency.vertex_count(), false)?;
        self.is_sink[self.terminals[0] as usize] = true;
        for at in 1..self.terminals.len() {
            let mut missing = thresholds.cleared as i64;
            while missing > 0 {
                let growth = self.grow(self.terminals[at], missing, meter)?;
                let (weight, size) = growth.lightest;
                if weight < thresholds.sought as i64 {
                    self.pack(size, pool, meter)?;
                }
                if let Some(dart) = growth.arrival {
                    missing -= self.augment(dart);
                }
            }
            self.is_sink[self.terminals[at] as usize] = true;
        }
        Ok(())
    }
}
