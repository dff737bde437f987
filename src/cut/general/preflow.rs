//! A preflow from a growing set of sources, and the push-relabel method that draws it to one sink.
//!
//! Every edge out of a source is full. So a set without sources has a cut as long as its excess
//! plus the room on the darts into it. Two things follow: a vertex whose excess reaches the bound
//! is on the sources' side of every better cut, and becomes one; and the vertices that can reach
//! the sink are a cut as long as their excess.
//!
//! Labels are distances to the sink. They exist only out to a *horizon* that holds enough excess,
//! so the work for a sink stays near it.

use super::network::Network;
use crate::graph::{Adjacency, NONE};
use crate::memory::{Alloc, Grow, prefetch};
use crate::meter::{Meter, Step};
use crate::weight::UNCUTTABLE;

/// The label of a vertex beyond the horizon.
const FAR: u32 = u32::MAX;
/// How many places down the queue a row is fetched.
const AHEAD: usize = 8;
/// The darts that relabelling may scan before even the smallest survey is repeated.
const FREE_RELABELS: usize = 128;
/// The excess of a source.
const SOURCE: u64 = u64::MAX;

/// What a search from the sink has shown.
pub(super) enum Survey {
    /// The vertices in `reached` hold enough excess, if it can be moved.
    Enough,
    /// No other vertex can reach the sink, so `reached` is a cut of this length, below the bound.
    Cut(u64),
}

#[derive(Clone, Copy)]
struct Layer {
    size: u32,
    /// Its first vertex with excess to push.
    active: u32,
}

#[derive(Clone, Copy)]
struct Node {
    excess: u64,
    /// The dart to try next.
    current: u32,
    /// The next active vertex of its layer.
    next: u32,
}

#[derive(Default)]
pub(super) struct Preflow {
    /// By dart.
    room: Vec<u64>,
    nodes: Vec<Node>,
    label: Vec<u32>,
    /// By label, up to the horizon.
    layers: Vec<Layer>,
    /// The vertices that the last survey labelled, nearest first.
    pub(super) reached: Vec<u32>,
    /// The darts that it scanned.
    pub(super) scanned: usize,
    /// Whether it ran out of vertices.
    is_whole: bool,
    /// Vertices that are to become sources.
    pending: Vec<u32>,
}

impl Preflow {
    /// Starts with no flow and no source.
    ///
    /// The room on an edge's two darts must sum within 64 bits, so an uncuttable edge gets one unit
    /// less. That matters only where it is a cut by itself: see [`restore`](Self::restore).
    pub(super) fn start(&mut self, network: Network, meter: &mut Meter) -> Step {
        let (vertices, darts) = (network.vertex_count(), network.adjacency.head.len());
        let node = Node {
            excess: 0,
            current: 0,
            next: NONE,
        };
        meter.refill(&mut self.nodes, vertices, node)?;
        meter.refill(&mut self.label, vertices, FAR)?;
        self.reached.clear();
        self.reached.make_room(vertices)?;
        self.pending.clear();
        self.room.clear();
        self.room.make_room(darts)?;
        for start in (0..darts).step_by(1 << 12) {
            let block = start..darts.min(start + (1 << 12));
            meter.spend(block.len() / 4)?;
            self.room
                .extend(block.map(|dart| network.lengths.at(dart).min(UNCUTTABLE - 1)));
        }
        Ok(())
    }

    /// Gives an uncuttable dart its full length. Done to a spanning tree's darts that lead away from the first
    /// source, this covers every bridge in the only direction that it can be cut in.
    pub(super) fn restore(&mut self, dart: usize) {
        self.room[dart] = UNCUTTABLE;
    }

    pub(super) fn excess(&self, vertex: u32) -> u64 {
        self.nodes[vertex as usize].excess
    }

    pub(super) fn is_source(&self, vertex: u32) -> bool {
        self.excess(vertex) == SOURCE
    }

    /// Makes a vertex a source, once [`flood`](Self::flood) runs.
    pub(super) fn promote(&mut self, vertex: u32) -> Alloc {
        self.pending.try_push(vertex)
    }

    /// Fills the edges out of the new sources, and out of all that they turn into sources.
    pub(super) fn flood(&mut self, graph: &Adjacency, bound: u64, meter: &mut Meter) -> Step {
        for &vertex in &self.pending {
            self.nodes[vertex as usize].excess = SOURCE;
        }
        while let Some(vertex) = self.pending.pop() {
            let darts = graph.darts(vertex);
            meter.spend(1 + darts.len())?;
            self.pending.make_room(darts.len())?;
            for dart in darts {
                let (room, head) = (std::mem::take(&mut self.room[dart]), graph.head[dart]);
                let excess = &mut self.nodes[head as usize].excess;
                if room > 0 && *excess != SOURCE {
                    *excess = excess.saturating_add(room);
                    if *excess >= bound {
                        *excess = SOURCE;
                        self.pending.push(head);
                    }
                }
            }
        }
        Ok(())
    }

    /// Labels vertices outwards from the sink, until they hold excess up to the bound, and for at
    /// least `reach` darts.
    pub(super) fn survey(
        &mut self,
        graph: &Adjacency,
        sink: u32,
        bound: u64,
        reach: usize,
        meter: &mut Meter,
    ) -> Step<Survey> {
        for vertex in self.reached.drain(..) {
            self.label[vertex as usize] = FAR;
        }
        self.reached.push(sink);
        self.label[sink as usize] = 0;
        self.layers.assign([Layer {
            size: 1,
            active: NONE,
        }])?;
        let (mut seen, mut scanned, mut limit) = (self.excess(sink), 0, usize::MAX);
        let mut at = 0;
        while let Some(&vertex) = self.reached.get(at) {
            let (darts, label) = (graph.darts(vertex), self.label[vertex as usize] + 1);
            if seen >= bound {
                // A margin leaves room for detours.
                limit = limit.min(reach.max(scanned + scanned / 4));
                if scanned + darts.len() > limit {
                    break;
                }
            }
            scanned += darts.len();
            self.look_ahead(graph, at);
            meter.spend(1 + darts.len())?;
            self.layers.pad(
                label as usize + 1,
                Layer {
                    size: 0,
                    active: NONE,
                },
            )?;
            let layer = &mut self.layers[label as usize];
            let (heads, twins) = (&graph.head[darts.clone()], &graph.twin[darts]);
            for (&tail, &inward) in heads.iter().zip(twins) {
                if self.label[tail as usize] == FAR && self.room[inward as usize] > 0 {
                    self.label[tail as usize] = label;
                    self.reached.push(tail);
                    layer.size += 1;
                    prefetch(&graph.offsets, tail as usize);
                    let node = &mut self.nodes[tail as usize];
                    node.current = inward;
                    if node.excess > 0 {
                        seen = seen.saturating_add(node.excess);
                        node.next = std::mem::replace(&mut layer.active, tail);
                    }
                }
            }
            at += 1;
        }
        (self.scanned, self.is_whole) = (scanned, at == self.reached.len());
        Ok(if seen < bound {
            Survey::Cut(seen)
        } else {
            Survey::Enough
        })
    }

    /// A survey is bound by memory, so load what the coming vertices of its queue will read.
    #[inline]
    fn look_ahead(&self, graph: &Adjacency, at: usize) {
        if let Some(&later) = self.reached.get(at + AHEAD) {
            let dart = graph.offsets[later as usize] as usize;
            prefetch(&graph.head, dart);
            prefetch(&graph.twin, dart);
            let sooner = graph.darts(self.reached[at + AHEAD / 2]);
            for &inward in graph.twin[sooner].iter().take(AHEAD) {
                prefetch(&self.room, inward as usize);
            }
        }
    }

    /// Pushes the surveyed excess towards the sink, in waves from the farthest layer in, until the
    /// sink has `enough` or the labels are stale. Returns whether it stopped for lack of excess within the horizon.
    pub(super) fn drain(
        &mut self,
        graph: &Adjacency,
        sink: u32,
        enough: u64,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let mut effort = self.scanned / 2 + FREE_RELABELS;

        let mut top = self.layers.len() - 1;
        while top > 0 {
            let mut level = std::mem::take(&mut top);
            while level > 0 {
                let Some(&Layer { active: vertex, .. }) =
                    self.layers.get(level).filter(|layer| layer.active != NONE)
                else {
                    level -= 1;
                    effort = effort.saturating_sub(1);
                    continue;
                };
                self.layers[level].active = self.nodes[vertex as usize].next;
                let mut label = level;
                while !self.push(graph, vertex, label, bound, meter)? {
                    let Some(rest) = effort.checked_sub(graph.darts(vertex).len()) else {
                        return Ok(false);
                    };
                    effort = rest;
                    let Some(higher) = self.relabel(graph, vertex, label, meter)? else {
                        break;
                    };
                    (label, top) = (higher, top.max(higher - 1));
                }
                if self.excess(sink) >= enough {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Pushes a vertex's excess one layer down, and returns whether all of it went.
    #[inline]
    fn push(
        &mut self,
        graph: &Adjacency,
        vertex: u32,
        level: usize,
        bound: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let Node {
            mut excess,
            current,
            ..
        } = self.nodes[vertex as usize];
        let (mut dart, end) = (current as usize, graph.darts(vertex).end);
        while dart < end {
            let head = graph.head[dart];
            if self.label[head as usize] == level as u32 - 1 && self.room[dart] > 0 {
                let amount = excess.min(self.room[dart]);
                self.room[dart] -= amount;
                self.room[graph.twin[dart] as usize] += amount;
                excess -= amount;
                let node = &mut self.nodes[head as usize];
                if node.excess == 0 {
                    node.next = std::mem::replace(&mut self.layers[level - 1].active, head);
                }
                // Excess is lost only at a vertex that is a source before the next survey.
                let before = node.excess;
                node.excess = before.saturating_add(amount).min(UNCUTTABLE);
                if node.excess >= bound && (before < bound || node.excess == UNCUTTABLE) {
                    self.pending.try_push(head)?;
                }
                if excess == 0 {
                    break;
                }
            }
            dart += 1;
        }
        meter.spend(2 + dart - current as usize)?;
        let node = &mut self.nodes[vertex as usize];
        (node.excess, node.current) = (excess, dart as u32);
        Ok(excess == 0)
    }

    /// Returns a vertex's new label, or `None` if it has left the horizon.
    #[inline]
    fn relabel(
        &mut self,
        graph: &Adjacency,
        vertex: u32,
        level: usize,
        meter: &mut Meter,
    ) -> Step<Option<usize>> {
        let darts = graph.darts(vertex);
        meter.spend(darts.len())?;
        let mut lowest = u64::MAX;
        for dart in darts {
            let label = if self.room[dart] > 0 {
                self.label[graph.head[dart] as usize]
            } else {
                FAR
            };
            lowest = lowest.min(u64::from(label) << 32 | dart as u64);
        }
        let higher = (lowest >> 32) as usize + 1;
        self.label[vertex as usize] = FAR;
        self.layers[level].size -= 1;
        if self.layers[level].size == 0 && higher > level {
            // Nothing beyond an empty layer can reach the sink.
            self.layers.truncate(level);
            self.is_whole = false;
        } else if self.is_whole && higher == self.layers.len() {
            self.layers.try_push(Layer {
                size: 0,
                active: NONE,
            })?;
        }
        let Some(layer) = self.layers.get_mut(higher) else {
            return Ok(None);
        };
        layer.size += 1;
        self.label[vertex as usize] = higher as u32;
        self.nodes[vertex as usize].current = lowest as u32;
        Ok(Some(higher))
    }
}
