//! Finds the cuts of a tree, part by part.
//!
//! In a part, the terminal of largest degree is the root, and the others draw flow from it by
//! falling degree. One whose whole degree arrives is a leaf, and becomes a source: no later cut is
//! heavy enough to part it from the root. So the sources soon lie everywhere, and flows are short.

use std::cmp::Reverse;

use super::arrange::ArrangedTree;
use super::ceiling::Ceiling;
use super::chains::{Chains, Thinning, has_chains};
use super::keys::{Keys, Window};
use super::parts::{Part, Partition};
use crate::cut::general::Effort;
use crate::cut::input::Input;
use crate::flow::{Preflow, Sink};
use crate::graph::{Adjacency, Vertex, Weighted, capped_sum};
use crate::support::{Halt, Id, IdSlice, IdVec, List, Meter, Options, Step, Watch, scramble};
use crate::weight::Scale;

/// The passes over a part that may go into sides that are searched again, or into new roots. After
/// a setback it is one pass, which doubles for as long as random splits are uneven too.
const WASTE: usize = 12;

/// Another way to find a minimum cut of the caller's graph, for when flows drag on.
pub(crate) trait LongCuts {
    /// The work that a flow may take first.
    fn patience(&self) -> u64;

    /// Marks a side of a minimum cut between two vertices, if it is shorter than `bound`.
    fn find(
        &mut self,
        ends: [Vertex; 2],
        scale: Scale,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<Option<&IdSlice<Vertex, bool>>>;
}

/// The tree of the cuts below the key `threshold`; terminals that none parts are joined by edges of
/// no meaning. After a stop, each terminal that is left becomes a leaf.
///
/// The scratch is not kept, so that the tree can have its room.
pub(crate) fn build_tree(
    input: Input,
    threshold: u64,
    effort: Effort,
    long_cuts: &mut dyn LongCuts,
    meter: &mut Meter,
) -> Step<ArrangedTree> {
    // Only the flows can be stopped, since the rest is needed for any tree at all.
    let options = Options::new();
    let watch = Watch::start(&options);
    let upkeep = &mut watch.meter();
    let (graph, keys, terminals) = (
        input.graph.rows(),
        Keys {
            weights: input.weights,
            listed: Default::default(),
        },
        input.terminals,
    );
    let mut is_node = IdVec::<Vertex, _>::filled(graph.count(), false)?;
    terminals.iter().for_each(|&node| is_node[node] = true);
    let (chains, mut partition, whole) = if has_chains(graph, keys, effort.shrink_ratio) {
        let mut thinning = Thinning::new(graph, keys, upkeep)?;
        let chains = thinning.run(terminals, &mut is_node, threshold, upkeep)?;
        let partition = Partition::of_kernel(&is_node, thinning.into_kernel()?)?;
        (chains, partition, None)
    } else {
        (
            Chains::default(),
            Partition::of_whole(&is_node)?,
            Some(graph),
        )
    };

    let (mut drawer, mut part_graph) = (Drawer::default(), Weighted::default());
    drawer.is_stopped = meter.poll().is_err();
    let terminal_count =
        is_node.values().filter(|&is_node| is_node).count() - chains.nodes(&is_node);
    drawer
        .ceiling
        .start(terminal_count, effort.ceiling_patience);
    let mut solve =
        |graph: Adjacency, keys: Keys, part, partition: &mut Partition, upkeep: &mut Meter| {
            let mut turn = PartTurn {
                graph,
                keys,
                part,
                threshold,
                partition,
                long_cuts,
                upkeep,
                terminal_count,
            };
            let rest = drawer.solve(&mut turn, meter)?;
            partition.finish(graph, keys, rest, upkeep)
        };
    if let Some(graph) = whole {
        solve(graph, keys, Part::default(), &mut partition, upkeep)?;
    }
    while let Some(part) = partition.next(&mut part_graph, upkeep)? {
        let (graph, listed) = (part_graph.csr.rows(), &*part_graph.length);
        solve(graph, Keys { listed, ..keys }, part, &mut partition, upkeep)?;
    }
    drop((drawer, part_graph));

    meter.count(upkeep.work() as usize);
    let mut tree = partition.into_tree(terminals[0])?;
    chains.restore(&mut tree, keys, threshold)?;
    Ok(ArrangedTree::new(&tree, terminals)?)
}

/// A part, with all that solving it needs.
struct PartTurn<'a, 'm> {
    graph: Adjacency<'a>,
    keys: Keys<'a>,
    part: Part,
    threshold: u64,
    terminal_count: usize,
    partition: &'a mut Partition,
    long_cuts: &'a mut dyn LongCuts,
    upkeep: &'a mut Meter<'m>,
}

#[derive(Default)]
struct Drawer {
    /// The terminals, each after its degree or the threshold, and a random number.
    order: List<(Reverse<u64>, u32, Vertex)>,
    preflow: Preflow,
    ceiling: Ceiling,
    side: List<Vertex>,
    is_inside: IdVec<Vertex, bool>,
    is_stopped: bool,
}

impl Drawer {
    /// Cuts what it can off a part, and returns what kind of part is left.
    fn solve(&mut self, turn: &mut PartTurn, meter: &mut Meter) -> Step<Part> {
        self.order_terminals(turn)?;
        if self.order.len() < 2 {
            return Ok(turn.part);
        }
        let (graph, keys, part) = (turn.graph, turn.keys, turn.part);
        let window = keys.window(graph.links(), part.floor, self.order[1].0.0);
        let (mut root, mut has_flow) = (self.order[0].2, false);
        let (mut bound, mut waste) = (window.most, 0);
        let most_waste = if part.setbacks == 0 {
            WASTE
        } else {
            1 << part.stalls.min(24)
        };
        let like = Part {
            is_lopsided: false,
            ..part
        };
        self.ceiling.take_up(graph.link_count());
        for at in 1..self.order.len() {
            let (Reverse(degree), _, terminal) = self.order[at];
            self.look_ahead(turn, at);
            if turn.partition.member(terminal).is_none() {
                continue;
            }
            // Rounding could lift a length above the last, and the bound must not rise.
            let lengths = graph
                .row(terminal)
                .map(|dart| keys.length(keys.at(dart), window.scale));
            let own = lengths.fold(0, capped_sum).min(window.most);
            bound = bound.min(own).min(self.ceiling.length());
            let start = meter.work();
            let outcome = match self.is_stopped {
                true => Ok(false),
                false => self.draw(turn, [root, terminal], window, bound, &mut has_flow, meter),
            };
            self.is_stopped |= matches!(outcome, Err(Halt::Stopped(_)));
            if self.is_stopped || !outcome? {
                let is_whole = self.ceiling.pass(own) && window.cap.is_none_or(|cap| degree <= cap);
                if self.is_stopped || is_whole {
                    turn.partition
                        .cut_leaf(terminal, keys.sum(graph.row(terminal)))?;
                }
                continue;
            }

            let is_flipped = 2 * self.side.len() > graph.count() + 16;
            let ends = if is_flipped {
                [root, terminal]
            } else {
                [terminal, root]
            };
            if is_flipped {
                // The root's side is the one to cut off, and the sink takes its place.
                self.is_inside.refill(graph.count(), false)?;
                self.side
                    .iter()
                    .for_each(|&vertex| self.is_inside[vertex] = true);
                self.side
                    .assign(graph.nodes().filter(|&vertex| !self.is_inside[vertex]))?;
                (root, has_flow, waste) = (terminal, false, waste + graph.count());
                self.ceiling.forget_root();
            }
            waste += self
                .side
                .iter()
                .filter(|&&vertex| turn.partition.member(vertex).is_none())
                .map(|&vertex| 1 + graph.row(vertex).len() / 8)
                .sum::<usize>();
            let key = turn
                .partition
                .cut(graph, keys, &self.side, ends, like, turn.upkeep)?;
            self.ceiling.fail(
                ends[0],
                keys.length(key, window.scale),
                meter.work() - start,
            )?;
            self.ceiling
                .review(bound, self.order.len() - at, keys.weights.are_floats())?;
            if waste / (graph.count() + 64) >= most_waste {
                let terminal_count = self.order.len();
                let has_stalled = part.setbacks > 0 && 8 * terminal_count > 7 * part.terminal_count;
                return Ok(Part {
                    setbacks: part.setbacks + 1,
                    terminal_count,
                    stalls: if has_stalled { part.stalls + 1 } else { 0 },
                    is_lopsided: true,
                    ..part
                });
            }
        }
        let floor = window
            .cap
            .filter(|_| !part.is_lopsided && !self.ceiling.is_lowered() || self.is_stopped);
        Ok(Part {
            floor: floor.unwrap_or(part.floor),
            ..like
        })
    }

    /// Lists the terminals by falling degree. Of a lopsided part it keeps two, at random among the
    /// first so many, since their cut is likely to be an even one.
    fn order_terminals(&mut self, turn: &mut PartTurn) -> Step {
        self.order.clear();
        for vertex in turn.graph.nodes() {
            if let Some(member) = turn
                .partition
                .member(vertex)
                .filter(|member| member.is_terminal)
            {
                let degree = turn.keys.sum(turn.graph.row(vertex)).min(turn.threshold);
                self.order.push((
                    Reverse(degree),
                    scramble(member.representative.index()),
                    vertex,
                ))?;
            }
        }
        turn.upkeep.spend(turn.graph.link_count())?;
        self.order.sort_unstable();
        if turn.part.is_lopsided && !self.is_stopped {
            let (count, seed) = (self.order.len(), 3 * turn.partition.links.len());
            let halvings = (turn.part.setbacks % 2) * (scramble(seed) % count.ilog2());
            let among = count >> halvings;
            let first = scramble(seed + 1) as usize % among;
            let second = (first + 1 + scramble(seed + 2) as usize % (among - 1)) % among;
            (self.order[0], self.order[1]) =
                (self.order[first.min(second)], self.order[first.max(second)]);
            self.order.truncate(2);
        }
        Ok(())
    }

    /// The terminals come from all over the graph, so load the first steps of the coming ones.
    #[inline]
    fn look_ahead(&self, turn: &PartTurn, at: usize) {
        if let Some(&[(.., next), _, (.., later)]) = self.order[at + 1..].first_chunk() {
            turn.graph.first.prefetch(later);
            turn.partition.prefetch(later);
            turn.keys.prefetch(turn.graph.first[next]);
            self.preflow.prefetch(turn.graph, next);
        }
    }

    /// Returns whether a cut shorter than `bound` parts a terminal from the root, and if so leaves
    /// the terminal's side of a minimum one in `side`. If not, the terminal becomes a source.
    fn draw(
        &mut self,
        turn: &mut PartTurn,
        [root, terminal]: [Vertex; 2],
        window: Window,
        bound: u64,
        has_flow: &mut bool,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (graph, keys, preflow) = (turn.graph, turn.keys, &mut self.preflow);
        meter.advance(turn.partition.links.len() as f64 / turn.terminal_count as f64);
        meter.spend(1)?;
        if !std::mem::replace(has_flow, true) {
            preflow.start(
                graph,
                |dart| keys.length(keys.at(dart), window.scale),
                meter,
            )?;
            preflow.add_sources(graph, &[root], bound, meter)?;
        }
        if !self.ceiling.promoted.is_empty() {
            preflow.add_sources(graph, &self.ceiling.promoted, bound, meter)?;
            self.ceiling.promoted.clear();
        }
        let (mut sink, start) = (Sink::new(terminal, bound), meter.work());
        while !preflow.is_met(&sink) {
            if meter.work() - start >= turn.long_cuts.patience() {
                let ends = [root, terminal].map(|end| turn.partition.representative(end));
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
                break;
            }
            if preflow.relabel_globally(graph, &mut sink, meter)?.is_some() {
                meter.copy(&mut self.side, &preflow.reached)?;
            }
            preflow.discharge(graph, &mut sink, bound, meter)?;
        }
        if sink.demand == bound {
            preflow.add_sources(graph, &[terminal], bound, meter)?;
        }
        Ok(sink.demand < bound)
    }
}
