//! Finds the cuts of one part.
//!
//! The first terminal in the [`Order`] of local cuts is the root, and the others draw flow from it.
//! If as much arrives as its local cut, that is a minimum one, and the terminal becomes a source: no
//! later cut is heavy enough to part it from the root. So the sources soon lie everywhere.

use std::ops::Range;

use super::ceiling::Ceiling;
use super::keys::{Keys, Window};
use super::order::Order;
use super::parts::{Part, Partition};
use crate::flow::{Preflow, Sink};
use crate::graph::{Adjacency, UNCUTTABLE, Vertex, capped_sum};
use crate::support::{Alloc, Halt, Id, IdSlice, IdVec, List, Meter, Step};
use crate::weight::Scale;

/// The passes over a part that may go into sides that are searched again, or into new roots. After
/// a setback it is one pass, which doubles for as long as random splits are uneven too.
const WASTE: usize = 12;

/// Terminals that are fewer vertices apart than the gap draw from all of the graph between them. So
/// that is loaded in sequence, this far ahead.
const STREAM_LEAD: usize = 1 << 12;
const STREAM_GAP: usize = 1 << 11;

/// Sources are *dense* if there is one for so many vertices. Flows are then pulled first, and so
/// short that a batch costs little more than its walk through memory.
const DENSE_SOURCES: usize = 28;
/// A batch has one terminal for so many sources, until they are dense. Then it has one for each.
const BATCH_RATIO: usize = 3;

/// Another way to find a minimum cut of the caller's graph, for when flows drag on.
pub(crate) trait LongCuts {
    /// The work that a flow may take first, in a part with so many darts and sources.
    fn patience(&self, dart_count: usize, source_count: usize) -> u64;

    /// Notes that a flow ended within that.
    fn was_short(&mut self);

    /// Marks a side of a minimum cut between two vertices, if it is shorter than `bound`.
    fn find(
        &mut self,
        ends: [Vertex; 2],
        scale: Scale,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<Option<&IdSlice<Vertex, bool>>>;
}

/// A part, with all that solving it needs.
pub(super) struct PartTurn<'a, 'm> {
    pub(super) graph: Adjacency<'a>,
    pub(super) keys: Keys<'a>,
    pub(super) part: Part,
    pub(super) threshold: u64,
    pub(super) terminal_count: usize,
    pub(super) partition: &'a mut Partition,
    pub(super) long_cuts: &'a mut dyn LongCuts,
    pub(super) upkeep: &'a mut Meter<'m>,
}

#[derive(Default)]
pub(super) struct Drawer {
    pub(super) ceiling: Ceiling,
    pub(super) is_stopped: bool,
    order: Order,
    /// The places that are left of the batch.
    batch: Range<usize>,
    root: Vertex,
    /// Whether `preflow` is one from that root.
    has_flow: bool,
    preflow: Preflow,
    /// No shorter cut parts a source from the root. It never rises.
    bound: u64,
    /// The terminals of the batch whose demands were met, and the least of those.
    passed: List<Vertex>,
    next_bound: u64,
    side: List<Vertex>,
    is_inside: IdVec<Vertex, bool>,
    /// The vertices that went into sides more than once, or that a new root had to start on.
    waste: usize,
}

impl Drawer {
    /// Cuts what it can off a part, and returns what kind of part is left.
    pub(super) fn solve(&mut self, turn: &mut PartTurn, meter: &mut Meter) -> Step<Part> {
        let (graph, keys, part) = (turn.graph, turn.keys, turn.part);
        self.order
            .list((graph, keys), turn.threshold, turn.partition)?;
        turn.upkeep.spend(graph.link_count())?;
        if self.order.len() < 2 {
            return Ok(part);
        } else if part.is_lopsided && !self.is_stopped {
            self.order.keep_two(part, turn.partition.links.len());
        }
        let terminal_count = self.order.len();
        let window = keys.window(graph.links(), part.floor, self.order.top());
        self.ceiling.take_up(graph.link_count());
        self.take_root(turn, 0);
        (self.batch, self.next_bound, self.waste) = (1..1, UNCUTTABLE, 0);
        let most_waste = match part.setbacks {
            0 => WASTE,
            _ => 1 << part.stalls.min(24),
        };
        while let Some(at) = self.next_place(turn, window)? {
            self.visit(turn, at, window, meter)?;
            if self.waste / (graph.count() + 64) >= most_waste {
                return Ok(part.after_setback(terminal_count));
            }
        }
        let is_through = !part.is_lopsided && !self.ceiling.is_lowered() || self.is_stopped;
        Ok(Part {
            floor: window.cap.filter(|_| is_through).unwrap_or(part.floor),
            is_lopsided: false,
            ..part
        })
    }

    /// Frees what is as large as the last part.
    pub(super) fn release(&mut self) {
        (self.order, self.preflow, self.side) = Default::default();
    }

    fn take_root(&mut self, turn: &mut PartTurn, at: usize) {
        (self.root, self.has_flow) = (self.order.get(at).1, false);
        self.passed.clear();
        self.ceiling.forget_root();
        if self
            .order
            .take_root(at, (turn.graph, turn.keys), turn.partition)
        {
            (self.batch, self.next_bound) = (1..1, UNCUTTABLE);
        }
    }

    /// The place of the next terminal. Between batches the bound falls, and the sources grow.
    fn next_place(&mut self, turn: &PartTurn, window: Window) -> Alloc<Option<usize>> {
        let start = self.batch.end;
        if self.batch.is_empty() && start < self.order.len() {
            let highest = self.local_length(turn, start, window);
            self.bound = self.next_bound.min(highest);
            self.next_bound = self.bound;
            self.ceiling.promoted.extend_from_slice(&self.passed)?;
            self.passed.clear();
            let ratio = if self.has_dense_sources(turn) {
                1
            } else {
                BATCH_RATIO
            };
            let size = 1 + self.ceiling.source_count() / ratio;
            self.batch = self.order.arrange_batch(start, size);
        }
        Ok(self.batch.next())
    }

    fn has_dense_sources(&self, turn: &PartTurn) -> bool {
        self.ceiling.source_count() * DENSE_SOURCES >= turn.graph.count()
    }

    fn local_length(&self, turn: &PartTurn, at: usize, window: Window) -> u64 {
        let (graph, keys) = (turn.graph, turn.keys);
        let (local, terminal) = self.order.get(at);
        if !keys.weights.are_floats() {
            return local.min(window.most);
        }
        let add = |sum, dart| capped_sum(sum, keys.length(keys.at(dart), window.scale));
        self.order
            .local_cut((graph, keys), terminal, add)
            .min(window.most)
    }

    /// Makes a leaf of a terminal, cuts its side off, or leaves it for the part's next turn.
    fn visit(&mut self, turn: &mut PartTurn, at: usize, window: Window, meter: &mut Meter) -> Step {
        let (local, terminal) = self.order.get(at);
        self.look_ahead(turn, at);
        if turn.partition.terminal(terminal).is_none() {
            return Ok(());
        }
        self.bound = self.bound.min(self.ceiling.length());
        let (own, start) = (self.local_length(turn, at, window), meter.work());
        let outcome = match self.is_stopped {
            true => Ok(false),
            false => self.draw(
                turn,
                Sink::remote(terminal, self.bound.min(own)),
                window,
                meter,
            ),
        };
        self.is_stopped |= matches!(outcome, Err(Halt::Stopped(_)));
        if self.is_stopped || !outcome? {
            let is_whole = self.ceiling.pass(own) && window.cap.is_none_or(|cap| local <= cap);
            if self.is_stopped || is_whole {
                self.cut_locally(turn, at)?;
            }
            return Ok(());
        }
        let (inside, key) = self.cut_off(turn, at)?;
        let (length, work) = (turn.keys.length(key, window.scale), meter.work() - start);
        self.ceiling.fail(inside, length, work)?;
        let are_floats = turn.keys.weights.are_floats();
        Ok(self
            .ceiling
            .review(self.bound, self.order.len() - self.batch.start, are_floats)?)
    }

    /// Cuts off a terminal, with its followers if they matter.
    fn cut_locally(&mut self, turn: &mut PartTurn, at: usize) -> Step {
        let (graph, keys) = (turn.graph, turn.keys);
        let (local, terminal) = self.order.get(at);
        let degree = self.order.degree(terminal);
        if self.is_stopped || local >= degree.min(turn.threshold) {
            return Ok(turn.partition.cut_leaf(terminal, degree)?);
        }
        let followed = graph
            .out(terminal)
            .filter(|out| self.order.is_followed((graph, keys), out.0));
        self.side
            .assign(followed.map(|out| out.1).chain([terminal]))?;
        self.cut_off(turn, at).map(drop)
    }

    /// Cuts off a terminal's `side`, or the rest if that is smaller. Returns the terminal that
    /// went, and the key of the cut.
    fn cut_off(&mut self, turn: &mut PartTurn, at: usize) -> Step<(Vertex, u64)> {
        let (graph, mut ends) = (turn.graph, [self.order.get(at).1, self.root]);
        if 2 * self.side.len() > graph.count() + 16 {
            self.is_inside.refill(graph.count(), false)?;
            self.side
                .iter()
                .for_each(|&vertex| self.is_inside[vertex] = true);
            self.side
                .assign(graph.nodes().filter(|&vertex| !self.is_inside[vertex]))?;
            ends.reverse();
            self.waste += graph.count();
        }
        let again = self
            .side
            .iter()
            .filter(|&&vertex| turn.partition.member(vertex).is_none());
        self.waste += again
            .map(|&vertex| 1 + graph.row(vertex).len() / 8)
            .sum::<usize>();
        let like = Part {
            is_lopsided: false,
            ..turn.part
        };
        let key = turn
            .partition
            .cut(graph, turn.keys, &self.side, ends, like, turn.upkeep)?;
        if ends[0] == self.root {
            self.take_root(turn, at);
        }
        Ok((ends[0], key))
    }

    /// Loads the first steps of the coming terminals.
    #[inline]
    fn look_ahead(&self, turn: &PartTurn, at: usize) {
        if at + 3 < self.order.len() {
            let [next, later] = [1, 3].map(|steps| self.order.get(at + steps).1);
            turn.graph.first.prefetch(later);
            turn.partition.prefetch(later);
            self.order.prefetch(later);
            turn.keys.prefetch(turn.graph.first[next]);
            self.preflow.prefetch(turn.graph, next);
            let [start, end] = [self.order.get(at).1, next].map(|end| end.plus(STREAM_LEAD));
            if start < end && end < start.plus(STREAM_GAP).min(turn.graph.nodes().end()) {
                self.preflow.prefetch_all(turn.graph, start.until(end));
            }
        }
    }

    /// Returns whether a cut shorter than its demand parts a sink from the root, and if so leaves
    /// its side of a minimum one in `side`. If not, it becomes a source as soon as it may.
    fn draw(
        &mut self,
        turn: &mut PartTurn,
        mut sink: Sink,
        window: Window,
        meter: &mut Meter,
    ) -> Step<bool> {
        let is_dense = self.has_dense_sources(turn);
        let (graph, keys, preflow) = (turn.graph, turn.keys, &mut self.preflow);
        let (bound, demand) = (self.bound, sink.demand);
        let patience = turn
            .long_cuts
            .patience(graph.link_count(), self.ceiling.source_count());
        meter.advance(turn.partition.links.len() as f64 / turn.terminal_count as f64);
        meter.spend(1)?;
        if !std::mem::replace(&mut self.has_flow, true) {
            preflow.start_by(
                graph,
                |dart| keys.length(keys.at(dart), window.scale),
                meter,
            )?;
            self.ceiling.promoted.push(self.root)?;
        }
        if !self.ceiling.promoted.is_empty() {
            preflow.add_sources(graph, &self.ceiling.promoted, bound, meter)?;
            self.ceiling.promoted.clear();
        }
        if is_dense {
            preflow.pull(graph, &sink, meter)?;
        }
        let start = meter.work();
        while !preflow.is_met(&sink) && meter.work() - start < patience {
            if preflow.relabel_globally(graph, &mut sink, meter)?.is_some() {
                meter.copy(&mut self.side, &preflow.reached)?;
            }
            preflow.discharge(graph, &mut sink, bound, meter)?;
        }
        if preflow.is_met(&sink) {
            turn.long_cuts.was_short();
        } else {
            let ends = [self.root, sink.vertex].map(|end| turn.partition.representative(end));
            if let Some(marks) = turn
                .long_cuts
                .find(ends, window.scale, sink.demand, meter)?
            {
                // A vertex that another stands for is listed with it, for the count of waste.
                let is_inside = |&vertex: &Vertex| {
                    marks[turn.partition.representative(vertex)] == marks[ends[1]]
                };
                self.side.assign(graph.nodes().filter(is_inside))?;
                return Ok(true);
            }
        }
        if sink.demand == bound {
            preflow.add_sources(graph, &[sink.vertex], bound, meter)?;
        } else if sink.demand == demand {
            self.passed.push(sink.vertex)?;
            self.next_bound = self.next_bound.min(demand);
        }
        Ok(sink.demand < demand)
    }
}
